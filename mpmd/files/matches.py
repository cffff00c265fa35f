"""A schedule as CSV that is safe to open in a spreadsheet."""

import csv
import io
import os
from datetime import datetime, timedelta
from fractions import Fraction

from ..model.instance import Instance
from ..model.numbers import decimal, show
from ..model.schedule import Schedule
from .text import write_text

_DIGITS = 15
"""As many as a spreadsheet keeps."""


def moment(time: Fraction, *, dated: bool) -> str:
    if dated and -6 * 10**10 < time < 25 * 10**10:
        stamp = datetime(1970, 1, 1) + timedelta(milliseconds=round(time * 1000))
        return stamp.isoformat(" ", "milliseconds")
    return show(time)


def _as_text(name: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running the cell as a formula."""
    return f"'{name}" if name[:1] in tuple("\t\r\n'") or name.lstrip()[:1] in tuple("=+-@＝＋－＠") else name


def write_matches(path: str | os.PathLike[str], instance: Instance, schedule: Schedule, *, dated: bool) -> None:
    """A pending request has a row of its own, with only the first cell filled."""
    requests, text = dict(zip(instance.ids, instance.requests, strict=True)), io.StringIO()
    # Every cell is quoted, so that no locale's separator can split an id and start a formula in mid-cell.
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    writer.writerow(["first", "second", "time", "distance", "first_wait", "second_wait"])
    for names, time in schedule.matches:
        one, other = (requests[name] for name in names)
        numbers = instance.metric.distance(one.place, other.place), time - one.time, time - other.time
        when = moment(time, dated=True) if dated else decimal(time, _DIGITS)
        writer.writerow([*map(_as_text, names), when, *[decimal(number, _DIGITS) for number in numbers]])
    writer.writerows([_as_text(name), *[""] * 5] for name in schedule.pending)
    # Without the mark, Excel reads UTF-8 as a legacy code page.
    write_text(path, "\ufeff" + text.getvalue())
