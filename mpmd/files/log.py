"""A table's rows as requests."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from unicodedata import normalize

from ..model.errors import InputError, quoted
from ..model.instance import Admission, Instance, Request, as_metric
from .columns import Columns, find_columns
from .dates import moment_parts, seconds_of, settle_date_order
from .numerals import read_numeral, settle_decimal_mark
from .options import LogOptions
from .table import Table

_TIME_UNITS = {
    "a number": "plain numbers, in the unit that --wait-cost prices",
    "a clock time": "seconds since midnight",
    "a date without a zone": "dates, in seconds since 1970",
    "a date with a zone": "dates with zones, in seconds since 1970 UTC",
}


class RowReader:
    """Reads cells under conventions that are settled once for the whole table."""

    def __init__(self, table: Table, columns: Columns, options: LogOptions) -> None:
        self._table, self._columns = table, columns
        self.date_order = options.date_order or settle_date_order(self._cells(columns.time[:1]))
        numeric = self._cells([*columns.time, *columns.place])
        self.mark = options.decimal or settle_decimal_mark(numeric, commas_likely=table.commas_likely)
        self.time_style: str | None = None
        self._kinds: dict[str, str] = {}

    def _cells(self, columns: Sequence[int]) -> Iterator[tuple[int, str]]:
        return ((line, cells[column]) for line, cells in self._table.rows for column in columns if column < len(cells))

    def _value(self, cells: list[str], column: int) -> str:
        if column >= len(cells) or not cells[column]:
            raise InputError(f"{quoted(self._table.header[column])} is empty")
        return cells[column]

    def _time(self, cells: list[str]) -> Fraction:
        text = " ".join([self._value(cells, column) for column in self._columns.time])
        if parts := moment_parts(text):
            zone = "with" if parts["zone"] else "without"
            style = f"a date {zone} a zone" if parts["day"] else "a clock time"
            try:
                time = seconds_of(parts, self.date_order)
            except ValueError:
                raise InputError(f"there is no such date or time as {quoted(text)}") from None
        else:
            style, time = "a number", read_numeral(text, self.mark, "a time that is not a date")
        self.time_style = self.time_style or style
        if style != self.time_style:
            raise InputError(f"the time {quoted(text)} is {style}, but the first time is {self.time_style}")
        return time

    def request(self, cells: list[str], name: str) -> Request:
        header, columns = self._table.header, self._columns
        if len(cells) > len(header):
            raise InputError(f"it has {len(cells)} values, but the header names only {len(header)} columns")
        place = [read_numeral(self._value(cells, axis), self.mark, quoted(header[axis])) for axis in columns.place]
        kind = None if columns.kind is None else self._value(cells, columns.kind)
        kind = kind and self._kinds.setdefault(normalize("NFKC", kind).casefold(), kind)
        return Request(self._time(cells), place, kind=kind, id=name)

    def given_id(self, cells: list[str]) -> str | None:
        return None if self._columns.id is None else self._value(cells, self._columns.id)


def _summary(table: Table, columns: Columns, reader: RowReader, metric: str) -> str:
    def names(*chosen: int) -> str:
        return " and ".join(quoted(table.header[column]) for column in chosen)

    order = {"mdy": ", month first", "dmy": ", day first", None: ""}[reader.date_order]
    parts = [f"Time from {names(*columns.time)} ({_TIME_UNITS[reader.time_style or 'a number']}{order})"]
    if columns.place:
        parts.append(f"place from {names(*columns.place)} ({'geo, in metres' if metric == 'geo' else metric})")
    else:
        parts.append("no place column, so all requests share one place (see --place)")
    parts += [
        f"{what} from {names(column)}"
        for what, column in (("class", columns.kind), ("id", columns.id))
        if column is not None
    ]
    return "; ".join(parts) + "."


def read_log(table: Table, options: LogOptions, notes: list[str]) -> tuple[Instance, bool]:
    """The instance, and whether its times are dates."""
    columns = find_columns(table, options)
    if not table.rows:
        raise InputError("it has a header but no rows")
    reader = RowReader(table, columns, options)
    metric = options.metric or ("geo" if columns.geographic else "l1")
    admission = Admission(as_metric(metric))
    requests: list[Request] = []
    uses: Counter[str] = Counter()
    for position, (line, cells) in enumerate(table.rows[: options.rows]):
        try:
            name = given = reader.given_id(cells) or str(position)
            while name in uses:
                uses[given] += 1
                name = f"{given}#{uses[given]}"
            uses[name] = 1
            requests.append(admission.admit(reader.request(cells, name)))
        except InputError as error:
            raise InputError(f"line {line}: {error}") from None
    notes.append(_summary(table, columns, reader, metric))
    if repeats := uses.total() - len(uses):
        notes.append(f"{repeats} rows repeat an earlier id. Each is a request of its own, marked #2, #3, …")
    if len(requests) < len(table.rows):
        notes.append(f"Took the first {len(requests):,} of {len(table.rows):,} rows.")
    return Instance(requests, metric), "date" in (reader.time_style or "")
