"""Rows that can be read, but probably do not mean what they say."""

from collections.abc import Iterator
from statistics import median_low

from ..model.instance import Request
from .table import Table

Requests = dict[int, list[Request]]
"""The requests of each line."""

_TOTALS = ("total", "totals", "grand total", "sum")
_FIRST_SERIAL_DATE, _LAST_SERIAL_DATE = 36_526, 54_789
"""The years 2000 to 2050, in a spreadsheet's count of days."""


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


def misreadings(table: Table, by_line: Requests) -> Iterator[str]:
    times = [request.time for requests in by_line.values() for request in requests]
    if all(_FIRST_SERIAL_DATE <= time <= _LAST_SERIAL_DATE for time in times) and any(time % 1 for time in times):
        yield (
            "the times look like a spreadsheet's dates, which count days. "
            "If they are, --wait-cost 86400 makes a second of waiting cost 1."
        )
    line, cells = table.rows[-1]
    if line in by_line and str(cells[0]).strip(" :").lower() in _TOTALS:
        yield f"line {line} looks like a row of totals, but was kept. --rows {len(table.rows) - 1} leaves it out."
