"""Dates and clock times as people write them, turned into exact seconds since 1970.

General date parsers do not fit here. They drop digits beyond a microsecond, fill a missing field from today's date, and
choose between day and month cell by cell.
"""

import re
from datetime import date
from fractions import Fraction
from functools import lru_cache

DAY = 86_400
_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
_ZONE_HOURS = {
    **{"z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "bst": 1, "cet": 1, "cest": 2, "eet": 2, "eest": 3},
    **{"est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7},
    **{"sgt": 8, "hkt": 8, "jst": 9, "kst": 9, "aest": 10, "aedt": 11, "nzst": 12, "nzdt": 13},
}
_MONTH = f"(?:{'|'.join(month[:3] for month in _MONTHS)})[a-z]*"
_MOMENT = re.compile(
    rf"""(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?
    (?P<day> \d{{1,4}}[-/.]\s?\d{{1,2}}[-/.]\s?\d{{1,4}}
           | \d{{1,4}}\.?[-/\s]?{_MONTH}\.?[-/\s,]*\d{{1,4}}
           | {_MONTH}\.?[-/\s]+\d{{1,2}}[-/\s,]+\d{{2,4}} )?
    (?: (?(day)(?:[t:_-]|,?\s+))
        (?P<hour>\d{{1,2}}):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,](?P<part>\d{{1,30}}))?)?
        \s*(?P<half>[ap])?(?(half)\.?m\.?)
        \s*(?P<zone>{"|".join(_ZONE_HOURS)}
                  | (?:utc|gmt)?\s*(?P<sign>[-+])(?P<zone_hour>\d\d?)(?::?(?P<zone_minute>\d\d))?)? )?""",
    re.VERBOSE | re.ASCII,
)
_RESPELLINGS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"(?<=\d)(?:st|nd|rd|th)\b(?: of)?| (?:at|@|-)(?= )", ""),  # January 31st, 2024 at 11:35
        (r"([-+]\d\d:?\d\d) ?(?:[a-z]{3,5}|\(.*\)|\[.*\])$", r"\1"),  # 11:35 +0100 (Central European Time)
        (r"^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일] ?", r"\1-\2-\3 "),
        (r"^(\d{4})(\d\d)(\d\d)(?=[t _-]\d)", r"\1-\2-\3"),  # 20240131-11:35:00
        (r"^(\d{4}-\d\d-\d\d)[t _-](\d\d)-?(\d\d)-?(\d\d)", r"\1 \2:\3:\4"),  # 2024-01-31t113500
        (r"^(\d{4}-\d\d-\d\d)[t _](\d\d)(\d\d)(?=z|$)", r"\1 \2:\3"),  # 2024-01-31t1135
        (r"^(\S{6,}) (\d\d?)\.(\d\d)\.(\d\d)", r"\1 \2:\3:\4"),  # 31-jan-24 11.35.00
        (r"(^| )(\d\d?) ?([ap]\.?m)", r"\1\2:00 \3"),  # 11 pm
        (r"^(.*[a-z]\.? \d\d?),? (\d\d?:\d\d.*) (\d{4})$", r"\1 \3 \2"),  # jan 31 11:35:00 utc 2024
        (r"^(\d\d?:[\d:.]+(?: ?[ap]m)?)(?: on)?,? (.*\d.*\d{2})$", r"\2 \1"),  # 11:35 pm, jan 31, 2024
    )
]
_LONGEST = 120
_EPOCH = date(1970, 1, 1).toordinal()


def moment_parts(text: str) -> re.Match[str] | None:
    """The fields of a date, a clock time or both. Whether they exist on the calendar is not yet asked."""
    if len(text) > _LONGEST or text.replace(".", "", 1).isdigit() or not (text := " ".join(text.lower().split())):
        return None
    if parts := _MOMENT.fullmatch(text):
        return parts
    if not re.search(r"\d", text):
        return None
    for pattern, replacement in _RESPELLINGS:
        text = pattern.sub(replacement, text)
    return _MOMENT.fullmatch(text.strip())


@lru_cache(maxsize=4096)
def day_number(text: str, order: str | None) -> int:
    """Days since 1970. `order` is "mdy", "dmy" or "ymd", and matters only where the spelling leaves it open."""
    fields = re.findall(r"\d+|[a-z]+", text)
    year_first = len(fields[0]) == 4 or (order == "ymd" and len(fields[2]) <= 2)
    if word := next((field for field in fields if field.isalpha()), None):
        month = str(1 + [name.startswith(word) for name in _MONTHS].index(True))
        day, year = (field for field in fields if field != word)
        if year_first and word == fields[1]:
            day, year = year, day
    elif year_first:
        year, month, day = fields
    elif order == "dmy":
        day, month, year = fields
    elif order == "ymd":
        raise ValueError
    else:
        month, day, year = fields
    if len(year) not in (2, 4):
        raise ValueError
    # Two-digit years follow POSIX: 69 is 1969 and 68 is 2068.
    century = 0 if len(year) == 4 else 1900 if int(year) >= 69 else 2000
    return date(century + int(year), int(month), int(day)).toordinal() - _EPOCH


def _zone_seconds(parts: re.Match[str]) -> int:
    if not parts["sign"]:
        return 3600 * _ZONE_HOURS[parts["zone"]]
    hours, minutes = int(parts["zone_hour"]), int(parts["zone_minute"] or 0)
    if hours > 14 or minutes > 59:
        raise ValueError
    ahead = 3600 * hours + 60 * minutes
    return ahead if parts["sign"] == "+" else -ahead


def seconds_of(parts: re.Match[str], order: str | None) -> Fraction:
    """Raises ValueError for a day or time that does not exist. A moment without a zone is taken as UTC."""
    hour, minute, second = (int(parts[name] or 0) for name in ("hour", "minute", "second"))
    if minute > 59 or second > 60 or (parts["half"] and not 1 <= hour <= 12):
        raise ValueError
    if parts["half"]:
        hour = hour % 12 + (12 if parts["half"] == "p" else 0)
    total = 3600 * hour + 60 * minute + second
    if parts["day"]:
        if hour > 23 and total != DAY:
            raise ValueError
        total += DAY * day_number(parts["day"], order)
    if parts["zone"]:
        total -= _zone_seconds(parts)
    return total + Fraction(f"0.{parts['part']}") if parts["part"] else Fraction(total)
