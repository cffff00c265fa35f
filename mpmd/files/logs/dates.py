"""Dates and clock times as people write them, turned into exact seconds since 1970."""

import re
from collections.abc import Iterable
from datetime import date
from fractions import Fraction
from functools import lru_cache

from ...model.errors import InputError, quoted

_MONTHS = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
]
_MOMENT = re.compile(
    r"""(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?
    (?P<day> \d{1,4}[-/.]\s?\d{1,2}[-/.]\s?\d{1,4}
           | \d{1,2}\.?[-\s][a-z]{3,9}\.?[-\s,]+\d{2,4}
           | [a-z]{3,9}\.?\s+\d{1,2},?\s+\d{4} )?
    (?: (?(day)(?:t|,?\s+))
        (?P<hour>\d{1,2}):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,](?P<part>\d{1,30}))?)?
        \s*(?P<half>[ap])?(?(half)\.?m\.?)
        \s*(?P<zone>z|utc|gmt|(?:utc|gmt)?\s*(?P<sign>[-+])(?P<zone_hour>\d\d?)(?::?(?P<zone_minute>\d\d))?)? )?""",
    re.VERBOSE | re.ASCII,
)
_YEAR_LAST = re.compile(r"(?:[a-z]+\.?,?\s+)?(\d{1,2})[-/.]\s?(\d{1,2})[-/.]\s?\d{2,4}\b", re.ASCII | re.IGNORECASE)
_EPOCH = date(1970, 1, 1).toordinal()


def moment_parts(text: str) -> re.Match[str] | None:
    return _MOMENT.fullmatch(" ".join(text.lower().split())) if text.strip() else None


def settle_date_order(cells: Iterable[tuple[int, str]]) -> str | None:
    """ "mdy" or "dmy", from (line, text) cells; None if no date depends on it."""
    shown: dict[str, str] = {}
    doubtful = None
    for line, text in cells:
        if parts := _YEAR_LAST.match(text):
            first, second = int(parts[1]), int(parts[2])
            if (first > 12) != (second > 12):
                shown.setdefault("dmy" if first > 12 else "mdy", f"{quoted(text)} on line {line}")
            elif first != second and first <= 12:
                doubtful = doubtful or f"line {line}: {quoted(text)}"
    if len(shown) == 2:
        raise InputError(
            f"{shown['mdy']} has the month first, but {shown['dmy']} has the day first; "
            "give --date-order mdy or --date-order dmy"
        )
    if doubtful and not shown:
        raise InputError(f"{doubtful} could have the day or the month first; give --date-order mdy or --date-order dmy")
    return next(iter(shown), None)


@lru_cache(maxsize=4096)
def _days(text: str, order: str | None) -> int:
    fields = re.findall(r"\d+|[a-z]+", text)
    if word := next((field for field in fields if field.isalpha()), None):
        day, year = (field for field in fields if field != word)
        month = str(1 + [name.startswith(word) for name in _MONTHS].index(True))
    elif len(fields[0]) > 2:
        year, month, day = fields
    else:
        month, day, year = (fields[1], fields[0], fields[2]) if order == "dmy" else fields
    if len(year) not in (2, 4):
        raise ValueError
    # Two-digit years follow POSIX: 69 is 1969 and 68 is 2068.
    century = 0 if len(year) == 4 else 1900 if int(year) >= 69 else 2000
    return date(century + int(year), int(month), int(day)).toordinal() - _EPOCH


def seconds_of(parts: re.Match[str], order: str | None) -> Fraction:
    """Raises ValueError for a day or time that does not exist. A moment without a zone is taken as UTC."""
    hour, minute, second = (int(parts[name] or 0) for name in ("hour", "minute", "second"))
    if minute > 59 or second > 60 or (parts["half"] and not 1 <= hour <= 12):
        raise ValueError
    if parts["half"]:
        hour = hour % 12 + (12 if parts["half"] == "p" else 0)
    total = 3600 * hour + 60 * minute + second
    if parts["day"]:
        if hour > 23 and total != 86400:
            raise ValueError
        total += 86400 * _days(parts["day"], order)
    if parts["sign"]:
        hours, minutes = int(parts["zone_hour"]), int(parts["zone_minute"] or 0)
        if hours > 14 or minutes > 59:
            raise ValueError
        total -= (3600 * hours + 60 * minutes) * (1 if parts["sign"] == "+" else -1)
    return total + Fraction(f"0.{parts['part']}") if parts["part"] else Fraction(total)
