"""Rows and columns that can be read, but probably do not mean what they say."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from statistics import median_low

from ...model.errors import quoted
from ...model.instance import Request
from ...model.schedule import Schedule
from ..options import LogOptions
from .columns import Columns, names_two_sides
from .contents import Column, listed
from .coordinates import look_like_degrees
from .date_order import may_have_year_first
from .dates import DAY
from .names import flag_for
from .table import Table
from .times import CLOCK, NUMBER, TimeSource

Requests = dict[int, list[Request]]
"""The requests of each line."""

_TOTALS = ("total", "totals", "grand total", "sum")
_SERIAL_DATES, _UNIX_TIMES = (38_353, 54_789), (1_104_537_600, 2_524_608_000)
"""The years 2005 to 2050, as a spreadsheet's days and as seconds since 1970."""


def lines_without_a_fix(by_line: Requests, *, geographic: bool) -> list[int]:
    """Lines with a place of 0,0, if that is much further from the other places than they are from each other."""
    places = [request.place for requests in by_line.values() for request in requests]
    if not (isinstance(places[0], tuple) and len(places[0]) > 1) or all(map(any, places)):
        return []
    others = [place for place in places if any(place)]
    if len(others) < (1 if geographic else 5):
        return []
    middle = [median_low(axis) for axis in zip(*others, strict=True)]
    spread = median_low(max(abs(x - m) for x, m in zip(place, middle, strict=True)) for place in others)
    # A few other wild places must not hide these.
    nearest = sorted(max(map(abs, place)) for place in others)[len(others) // 20]
    far = nearest > max(10 * spread, 1 if geographic else 0)
    return [line for line, requests in by_line.items() if far and not all(any(each.place) for each in requests)]


def _misread_times(times: list[Fraction], style: str) -> Iterator[str]:
    if style == CLOCK and any(before - after > DAY // 2 for before, after in pairwise(times)):
        yield "the clock times seem to pass midnight, but without dates they are all read as one day."
    if style != NUMBER:
        return
    first, last = min(times), max(times)
    if _SERIAL_DATES[0] <= first and last <= _SERIAL_DATES[1] and any(time % 1 for time in times):
        yield f"the times look like a spreadsheet's dates, in days. If so, --wait-cost {DAY} makes a second cost 1."
    for unit, power in (("milliseconds", 3), ("microseconds", 6), ("nanoseconds", 9)):
        if _UNIX_TIMES[0] * 10**power <= first and last <= _UNIX_TIMES[1] * 10**power:
            yield f"the times look like {unit} since 1970. If so, --wait-cost 1e-{power} makes a second cost 1."


def is_totals(cells: Sequence[str]) -> bool:
    return next(filter(None, cells), "").strip(" :").lower() in _TOTALS


def misreadings(table: Table, by_line: Requests, time_style: str) -> Iterator[str]:
    yield from _misread_times([requests[0].time for requests in by_line.values()], time_style)
    line, cells = table.rows[-1]
    if line in by_line and is_totals(cells):
        advice = f"--rows {len(table.rows) - 1} leaves it out"
        yield f"{table.noun} {line} looks like a row of totals, but was kept. {advice}."


def _time_doubts(columns: Sequence[Column], time: TimeSource, options: LogOptions) -> Iterator[str]:
    if not options.date_order:
        days = {text.partition(" ")[0] for text in time.sample() if text}
        if len(days) == 1 and may_have_year_first(day := days.pop()):
            yield f"{quoted(day)} was read with its year last. --date-order ymd reads it first, at the same cost."
        if time.columns[0].could_be_short_dates:
            yield f"{listed(time.columns[:1])} was read as plain numbers. If they are dates, give --date-order."
    day_numbers = [column for column in columns if column.words == ("day",) and len(set(column.values)) > 1]
    if day_numbers and time.usual_style() == CLOCK:
        yield f"{listed(day_numbers)} holds no dates and was ignored, so all the clock times fall on one day."


def column_doubts(columns: Sequence[Column], chosen: Columns, options: LogOptions) -> Iterator[str]:
    """Other readings that are less likely than the one that was taken, or that cost the same."""
    if chosen.time:
        yield from _time_doubts(columns, chosen.time, options)
    yield from _place_doubts(columns, chosen, options)
    sides = list(filter(names_two_sides, columns))
    if sides and not (chosen.kind or options.kind or options.trips):
        flag = flag_for("--class", [sides[0].name])
        yield f"{listed(sides[:1])} holds two sides, but any two may be paired. {flag} pairs only across them."


def _place_doubts(columns: Sequence[Column], chosen: Columns, options: LogOptions) -> Iterator[str]:
    axes = chosen.place.columns
    is_own_list = bool(axes) and axes[0].words[:1] == ("place",)
    if options.metric == "geo" and len(axes) == 2 and not (chosen.place.geographic or options.place or is_own_list):
        yield f"{listed(axes[:1])} was taken as the latitude. If it is the longitude, put it last in --place."
    if options.metric or options.distances or options.stations or chosen.place.geographic:
        return
    if len(axes) == 2 and look_like_degrees(*axes):
        yield (
            f"{listed(axes)} look like degrees, but were read as a plane. "
            "--place LATITUDE,LONGITUDE --metric geo gives metres."
        )
    if len(axes) == 1 and "location" in axes[0].words and all(map(str.isdecimal, axes[0].values)):
        yield f"{listed(axes)} was read as positions on a line. If it holds ids, give --distances or --stations."
    names = [
        column for column in columns if column.says({"station", "location", "zone"}) and "time" not in column.words
    ]
    if axes or options.place:
        return
    used = [chosen.kind, chosen.id, *(chosen.time.columns if chosen.time else [])]
    unused = [column for column in columns if column not in used and column.values and not names_two_sides(column)]
    if names:
        yield f"the places in {listed(names[:1])} were ignored, since they need --distances FILE or --stations FILE."
    elif unused:
        yield (
            f"no column was read as a place, so every distance is 0, and {listed(unused)} went unused. "
            "--place names the columns, and --place none says that there are none."
        )


def own_trip_doubt(schedule: Schedule) -> str | None:
    """Counts the pairs of a trip's rider and the driver whom that same trip frees."""
    own = sum(len({name.rpartition("_")[0] for name in match.requests}) == 1 for match in schedule.matches)
    if not own:
        return None
    return (
        f"in {own:,} of {len(schedule.matches):,} pairs a rider gets the driver that the rider's own trip frees, "
        "which could not happen. The log has too few other free drivers nearby, so read the costs with care."
    )
