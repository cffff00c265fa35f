"""How long a trip took, where a log gives that in place of the time of the drop-off."""

import re
from collections.abc import Sequence
from fractions import Fraction
from statistics import median
from typing import NamedTuple

from ...model.errors import InputError, quoted
from ..options import LogOptions
from .contents import Column, Content, listed, one_column
from .names import TIME, flag_for, vocabulary, words
from .numerals import is_numeral, read_numeral
from .time_candidates import is_duration
from .times import NUMBER, TimeSource

_UNITS = {
    "nanoseconds": (Fraction(1, 10**9), vocabulary("ns")),
    "microseconds": (Fraction(1, 10**6), vocabulary("us")),
    "milliseconds": (Fraction(1, 1000), vocabulary("ms millis milliseconds")),
    "seconds": (Fraction(1), vocabulary("s sec secs second seconds")),
    "minutes": (Fraction(60), vocabulary("m min mins minute minutes")),
    "hours": (Fraction(3600), vocabulary("h hr hrs hour hours")),
    "days": (Fraction(86_400), vocabulary("d day days")),
}
"""The seconds in each unit, and its spellings."""
_SECONDS_IN = {spelling: seconds for seconds, spellings in _UNITS.values() for spelling in spellings}
_OF_THE_TRIP = vocabulary("trip ride travel journey rental drive")
_AMOUNT = re.compile(r"(\d+(?:\.\d+)?) ?([a-z]+)\.?,? ?")
_CLOCK = re.compile(r"(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?")
_SURELY_SECONDS = (180, 20_000)
"""A usual trip of so many minutes would take over three hours, and one of so many milliseconds a few seconds."""


class Duration(NamedTuple):
    column: Column
    unit: str | None
    """Of a plain number, or of the first field of 12:30. None if the cells say it, or if it is the time's own."""
    time_unit: str
    """What the log's times count."""

    def read(self, cell: str, decimal_mark: str) -> Fraction:
        """In the unit of the log's times."""
        what = quoted(self.column.name)
        if is_numeral(cell):
            length = read_numeral(cell, decimal_mark, what)
            return length * _UNITS[self.unit][0] / _UNITS[self.time_unit][0] if self.unit else length
        seconds = _spelled_seconds(cell, self.unit)
        if seconds is None:
            raise InputError(f"{what} must be a length of time, not {quoted(cell)}")
        return seconds / _UNITS[self.time_unit][0]


def _spelled_seconds(cell: str, unit: str | None) -> Fraction | None:
    """The seconds in 0:12:30, 0 days 00:12:30, 12m 30s or PT12M30S, and in 12:30 if its unit is known."""
    rest, seconds = re.sub(r"^p(\d+d)?t", r"\1", cell.lower()), Fraction(0)
    if not 0 < len(rest) < 100:
        return None
    while (amount := _AMOUNT.match(rest)) and amount[2] in _SECONDS_IN:
        seconds += Fraction(amount[1]) * _SECONDS_IN[amount[2]]
        rest = rest[amount.end() :]
    if not (clock := _CLOCK.fullmatch(rest)):
        return None if rest else seconds
    if clock[3]:
        return seconds + 3600 * int(clock[1]) + 60 * int(clock[2]) + Fraction(clock[3])
    if unit not in ("minutes", "hours"):
        return None
    return seconds + (int(clock[1]) + Fraction(int(clock[2]), 60)) * _UNITS[unit][0]


def _unit_in_name(column: Column) -> str | None:
    every_word = words(re.sub(r"[()\[\]]", " ", column.name))
    return next((unit for unit, (_, spellings) in _UNITS.items() if spellings.intersection(every_word)), None)


def duration_columns(columns: Sequence[Column]) -> list[Column]:
    """Those that may say how long the trip took. A wait, for one, does not."""
    known = _OF_THE_TRIP | TIME | _SECONDS_IN.keys() | {"duration", "length", "total", "in", "elapsed"}

    def is_of_time(column: Column) -> bool:
        """A trip's "length" may be a distance, and its "m" metres."""
        has_unit = _unit_in_name(column) and not column.says({"length", "m"})
        return bool(column.says(TIME | {"duration"}) or column.content is Content.CLOCK or has_unit)

    return [column for column in columns if is_duration(column) and set(column.words) <= known and is_of_time(column)]


def _unit_of(column: Column, options: LogOptions, *, times_are_numbers: bool) -> str | None:
    if column.content is not Content.NUMBER:
        has_two_fields = any(re.fullmatch(r"\d+:\d\d", cell) for cell in column.values)
        if has_two_fields and options.duration_unit not in ("minutes", "hours"):
            raise InputError(
                f"{quoted(column.name)} could hold minutes and seconds, or hours and minutes; "
                "give --duration-unit minutes or --duration-unit hours"
            )
        return options.duration_unit
    if (unit := options.duration_unit or _unit_in_name(column)) or times_are_numbers:
        return unit
    if column.numbers and _SURELY_SECONDS[0] <= median(column.numbers) <= _SURELY_SECONDS[1]:
        return "seconds"
    raise InputError(
        f"{quoted(column.name)} does not say its unit; give --duration-unit seconds or --duration-unit minutes"
    )


def find_duration(columns: Sequence[Column], start: TimeSource, options: LogOptions) -> Duration | None:
    given = options.duration and one_column(columns, options.duration, "--duration")
    found = [given] if given else duration_columns(columns)
    if len(found) > 1:
        flags = " or ".join(flag_for("--duration", [column.name]) for column in found)
        raise InputError(f"the length of a trip could be in any of {listed(found)}; choose with {flags}")
    if not found:
        return None
    times_are_numbers = start.usual_style() == NUMBER
    time_unit = _unit_in_name(start.columns[0]) if times_are_numbers else None
    if times_are_numbers and not time_unit and median(start.columns[0].numbers or [0]) > 9e11:
        time_unit = "milliseconds"
    return Duration(found[0], _unit_of(found[0], options, times_are_numbers=times_are_numbers), time_unit or "seconds")
