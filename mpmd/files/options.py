"""How to read a log. Each field is the command-line flag of the same name; `kind` is --class."""

from dataclasses import dataclass

from ..model.errors import InputError, quoted

DATE_ORDERS = ("mdy", "dmy")
DECIMAL_MARKS = ("point", "comma")


@dataclass(frozen=True, kw_only=True)
class LogOptions:
    time: str | None = None
    place: str | None = None
    kind: str | None = None
    id: str | None = None
    metric: str | None = None
    date_order: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    rows: int | None = None

    def __post_init__(self) -> None:
        for value, choices in ((self.date_order, DATE_ORDERS), (self.decimal, DECIMAL_MARKS)):
            if value not in (None, *choices):
                raise InputError(f"{quoted(value)} is not one of {', '.join(choices)}")
        if self.rows is not None and (type(self.rows) is not int or self.rows < 0):
            raise InputError(f"rows must be a whole number that is not negative, not {quoted(self.rows)}")
