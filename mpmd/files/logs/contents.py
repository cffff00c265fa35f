"""What a column holds, judged from a sample of its cells."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from enum import Enum, auto
from functools import cached_property

from ...model.errors import InputError, quoted
from .dates import moment_parts, seconds_of
from .names import same_name, suggests_time, words
from .numerals import is_numeral
from .table import Table, is_missing

_SAMPLE_ROWS = 300
_LISTED_NAMES = 40
_PACKED_DATE = re.compile(
    r"(19\d\d|20\d\d)(\d\d)(\d\d)(?:\.0+|(\d\d)(?:(\d\d)(?:(\d\d)(?:\.(\d+)|(\d{3}|\d{6}|\d{9}))?)?)?)?", re.ASCII
)
_SHORT_DATE = re.compile(r"(\d\d?)(\d\d)(\d\d|19\d\d|20\d\d)", re.ASCII)
_SHORT_STAMP = re.compile(r"(\d\d)(\d\d)(\d\d)[ T_-]?(\d\d):?(\d\d):?(\d\d)", re.ASCII)
_PACKED_CLOCK = re.compile(r"([01]\d|2[0-3])([0-5]\d)([0-5]\d(?:\.\d+)?)", re.ASCII)
_DAYS_OF_A_BARE_CLOCK = ("1899-12-30", "1899-12-31", "1900-01-01")
"""What spreadsheets and pandas put before a clock time that has no date."""


class Content(Enum):
    STAMP = auto()
    """A date with a clock time."""
    DAY = auto()
    CLOCK = auto()
    NUMBER = auto()
    TEXT = auto()
    EMPTY = auto()


def _unpacked_date(text: str) -> str:
    """20240131 as 2024-01-31, and likewise with a clock time."""
    if not (packed := _PACKED_DATE.fullmatch(text)):
        return text
    year, month, day, hour, minute, second, after_point, more_digits = packed.groups()
    clock = f" {hour}:{minute or '00'}:{second or '00'}.{after_point or more_digits or 0}" if hour else ""
    return f"{year}-{month}-{day}{clock}"


def _unpacked_short_date(text: str) -> str:
    """240131 as 24-01-31 and 31012024 as 31-01-2024. The order is settled later."""
    short = _SHORT_DATE.fullmatch(text)
    return "-".join(short.groups()) if short and len(text) >= 6 else text


def _unpacked_short_stamp(text: str) -> str:
    """240131233500 as 24-01-31 23:35:00."""
    return stamp.expand(r"\1-\2-\3 \4:\5:\6") if (stamp := _SHORT_STAMP.fullmatch(text)) else text


def _unpacked_clock(text: str) -> str:
    return ":".join(clock.groups()) if (clock := _PACKED_CLOCK.fullmatch(text)) else text


def _is_date(text: str) -> bool:
    if parts := moment_parts(text):
        for order in ("ymd", "dmy", "mdy"):
            with suppress(ValueError):
                seconds_of(parts, order)
                return True
    return False


def _content_of(text: str) -> Content:
    if not (parts := moment_parts(text)):
        return Content.NUMBER if is_numeral(text) or re.fullmatch(r"-?\d+/\d+", text) else Content.TEXT
    if not parts["hour"]:
        return Content.DAY
    return Content.CLOCK if parts["day"] in (None, *_DAYS_OF_A_BARE_CLOCK) else Content.STAMP


def _is_midnight(text: str) -> bool:
    return bool(re.search(r"[ T](?:0?0:00(?::00)?(?:\.0+)?Z?|12:00(?::00)? ?AM)$", text))


class Column:
    """A column's name, and its cells in rows that are spread over the table. A missing value is "" there."""

    def __init__(self, index: int, name: str, sample: list[str], date_order: str | None) -> None:
        self.index, self.name, self.sample = index, name, sample
        self.words = words(name)
        self.values = [cell for cell in sample if cell]
        self._date_order = date_order

    def says(self, vocabulary: frozenset[str] | set[str]) -> bool:
        """Whether the name has one of these words."""
        return not vocabulary.isdisjoint(self.words)

    def _share_unpacked_by(self, unpack: Callable[[str], str]) -> float:
        changed = [spelled for cell in self.values if (spelled := unpack(cell)) != cell]
        return sum(map(_is_date, changed)) / max(len(self.values), 1)

    @cached_property
    def _unpack(self) -> Callable[[str], str] | None:
        """What puts in the separators, if the cells are dates or clock times without them."""
        if self._date_order == "none":
            return None
        # Many plain numbers would pass for the shorter forms, so the name or a flag must speak for those.
        ways: list[Callable[[str], str]] = [_unpacked_date]
        if is_time := suggests_time(self.name):
            ways.append(_unpacked_short_stamp)
        if self.says({"date", "day"}) or (is_time and self._date_order):
            ways.append(_unpacked_short_date)
        for unpack in ways:
            if self._share_unpacked_by(unpack) > 1 / 2:
                return unpack
        is_morning = any(re.match(r"0[1-9]", cell) for cell in self.values)
        return _unpacked_clock if is_time and is_morning and self._share_unpacked_by(_unpacked_clock) == 1 else None

    @property
    def is_packed(self) -> bool:
        return self._unpack is not None

    @property
    def could_be_short_dates(self) -> bool:
        """Whether these plain numbers would all pass for dates such as 240131, and are too many for chance."""
        return not self.is_packed and len(set(self.values)) > 3 and self._share_unpacked_by(_unpacked_short_date) == 1

    def spelled_out(self, cell: str) -> str:
        """The cell, with separators if the column's dates lack them."""
        return self._unpack(cell) if self._unpack else cell

    @cached_property
    def content(self) -> Content:
        """What most cells hold. Stamps that are all at midnight are bare days."""
        cells = [self.spelled_out(cell) for cell in self.values]
        counts = Counter(map(_content_of, cells))
        if counts[Content.STAMP]:
            stamps = [cell for cell in cells if _content_of(cell) is Content.STAMP]
            dates = counts.pop(Content.STAMP) + counts.pop(Content.DAY, 0)
            counts[Content.DAY if all(map(_is_midnight, stamps)) else Content.STAMP] = dates
        return max(counts, key=lambda content: (counts[content], -content.value), default=Content.EMPTY)

    @cached_property
    def numbers(self) -> list[float]:
        """The cells that are numbers, roughly. They suggest a reading, and never enter a cost."""
        return [number for number in map(rough_number, self.values) if number is not None]


def rough_number(text: str) -> float | None:
    try:
        return float(text.replace(",", "" if "." in text else "."))
    except ValueError:
        return None


def describe_columns(table: Table, date_order: str | None = None) -> list[Column]:
    # An odd step, so that rows that alternate between two sorts are both seen.
    rows = [cells for _, cells in table.rows[:: len(table.rows) // _SAMPLE_ROWS | 1]]
    columns = []
    for index, name in enumerate(table.header):
        sample = ["" if index >= len(cells) or is_missing(cells[index]) else cells[index] for cells in rows]
        columns.append(Column(index, name, sample, date_order))
    return columns


def listed(columns: Sequence[Column]) -> str:
    return ", ".join(quoted(column.name) for column in columns[:_LISTED_NAMES])


def named_columns(columns: Sequence[Column], given: str, flag: str) -> list[Column]:
    """The columns that a flag's value lists. The word "none" is no column, unless one has that name."""
    whole = any(same_name(column.name, given) for column in columns)
    if not whole and same_name("none", given):
        return []
    chosen = []
    for wanted in [given] if whole else given.split(","):
        found = [column for column in columns if column.name == wanted.strip()]
        found = found or [column for column in columns if same_name(column.name, wanted)]
        if len(found) != 1:
            problem = "several columns are" if found else "no column is"
            raise InputError(f"{flag}: {problem} called {quoted(wanted)}; the columns are {listed(columns)}")
        chosen += found
    return chosen


def one_column(columns: Sequence[Column], given: str, flag: str) -> Column | None:
    chosen = named_columns(columns, given, flag)
    if len(chosen) > 1:
        raise InputError(f"{flag} takes one column, not {listed(chosen)}")
    return chosen[0] if chosen else None
