"""Rows that can be read, but probably do not mean what they say."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from statistics import median_low

from ...model.instance import Request
from .table import Table

Requests = dict[int, list[Request]]
"""The requests of each line."""

_TOTALS = ("total", "totals", "grand total", "sum")
_DAY = 86_400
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
    if style == "a clock time" and any(before - after > _DAY // 2 for before, after in pairwise(times)):
        yield "the clock times seem to pass midnight, but without dates they are all read as one day."
    if style != "a number":
        return
    first, last = min(times), max(times)
    if _SERIAL_DATES[0] <= first and last <= _SERIAL_DATES[1] and any(time % 1 for time in times):
        yield f"the times look like a spreadsheet's dates, in days. If so, --wait-cost {_DAY} makes a second cost 1."
    for unit, power in (("milliseconds", 3), ("microseconds", 6), ("nanoseconds", 9)):
        if _UNIX_TIMES[0] * 10**power <= first and last <= _UNIX_TIMES[1] * 10**power:
            yield f"the times look like {unit} since 1970. If so, --wait-cost 1e-{power} makes a second cost 1."


def misreadings(table: Table, by_line: Requests, time_style: str) -> Iterator[str]:
    yield from _misread_times([requests[0].time for requests in by_line.values()], time_style)
    line, cells = table.rows[-1]
    if line in by_line and str(cells[0]).strip(" :").lower() in _TOTALS:
        yield f"line {line} looks like a row of totals, but was kept. --rows {len(table.rows) - 1} leaves it out."
