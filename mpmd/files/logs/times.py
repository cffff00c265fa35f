"""The time of a row, from one column or from a date and a clock time."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from re import Match

from ...model.errors import InputError, quoted
from .contents import Column, Content
from .dates import moment_parts, seconds_of
from .numerals import is_numeral, read_numeral

NUMBER, CLOCK = "a number", "a clock time"
TIME_UNITS = {
    NUMBER: "plain numbers, in the unit that --wait-cost prices",
    CLOCK: "seconds since midnight",
    "a date without a zone": "dates, in seconds since 1970",
    "a date with a zone": "dates with zones, in seconds since 1970 UTC",
}
_PACKED_CLOCK = re.compile(r"([01]\d|2[0-4])([0-5]\d)([0-5]\d(?:\.\d+)?)?")


def _style(parts: Match[str] | None) -> str:
    if not parts:
        return NUMBER
    return f"a date {'with' if parts['zone'] else 'without'} a zone" if parts["day"] else CLOCK


def clock_width(column: Column) -> int | None:
    """The digits in a column of clock times without colons: 2 for an hour, 4 for 0930, and 6 for 093000."""
    digits = [cell.partition(".")[0] for cell in column.values]
    if column.content is not Content.NUMBER or not all(map(str.isdecimal, digits)):
        return None
    longest = max(map(len, digits))
    if longest <= 2:
        return 2 if column.says({"hour", "hr"}) else None
    width = 4 if longest <= 4 else 6
    return width if all(_PACKED_CLOCK.fullmatch(cell.zfill(width)) for cell in digits) else None


class TimeSource:
    """One column, or a column of days and then one of clock times, or of hours, minutes and seconds."""

    def __init__(self, *columns: Column) -> None:
        self.columns = columns
        self._clock_width = clock_width(columns[1]) if len(columns) > 1 else None

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    def text(self, cells: Sequence[str]) -> str:
        """The time that the cells of these columns spell."""
        first = self.columns[0].spelled_out(cells[0])
        if len(cells) == 1:
            return first
        clock = self.columns[1].spelled_out(cells[1])
        if len(cells) > 2:
            clock = ":".join(cell.zfill(2) for cell in cells[1:])
        elif self._clock_width and clock.replace(".", "", 1).isdecimal():
            whole, point, part = clock.partition(".")
            digits = whole.zfill(self._clock_width).ljust(6, "0")
            clock = f"{digits[:2]}:{digits[2:4]}:{digits[4:]}{point}{part}"
        # A workbook gives a bare date a midnight, and may give a bare clock time a date.
        day = parts["day"] if (parts := moment_parts(first)) and parts["day"] else first
        clock = re.sub(r"^\d{4}-\d\d-\d\d[ T]", "", clock)
        return f"{day} {clock}"

    def sample(self) -> list[str]:
        rows = zip(*[column.sample for column in self.columns], strict=True)
        return [self.text(cells) if all(cells) else "" for cells in rows]

    def usual_style(self) -> str:
        """The majority sets it, so that a bad first row cannot make the good ones look bad."""
        styles = Counter(_style(parts) for text in self.sample() if (parts := moment_parts(text)) or is_numeral(text))
        return max(styles, key=styles.__getitem__, default=NUMBER)

    def rough_times(self) -> list[float | None]:
        """The sample's times, under whichever conventions read most of them. They only help to choose a column."""
        texts = self.sample()

        def readings(order: str) -> Iterable[float | None]:
            for text in texts:
                time = None
                with suppress(InputError, OverflowError):
                    time = float(read_time(text, order, "comma" if "," in text else "point")[0])
                yield time

        attempts = [list(readings(order)) for order in ("mdy", "dmy", "ymd")]
        return min(attempts, key=lambda times: times.count(None))


def read_time(text: str, date_order: str | None, decimal_mark: str) -> tuple[Fraction, str]:
    """The time, and its style: one of the keys of TIME_UNITS."""
    if not (parts := moment_parts(text)):
        return read_numeral(text, decimal_mark, "a time that is not a date"), NUMBER
    try:
        return seconds_of(parts, date_order), _style(parts)
    except ValueError:
        raise InputError(f"there is no such date or time as {quoted(text)}") from None
