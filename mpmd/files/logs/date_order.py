"""Whether a log writes the day, the month or the year first."""

import re
from collections.abc import Collection, Iterable

from ...model.errors import InputError, quoted
from .dates import day_number

ORDER_IN_WORDS = {"mdy": "month first", "dmy": "day first", "ymd": "year first"}
_OPEN_DATE = re.compile(
    r"(?:^|[a-zA-Z.,]\s|:\d\d\s)(\d{1,2}[-/.]\s?\d{1,2}[-/.]\s?(?:\d{4}|\d\d)|\d\d[-/][a-zA-Z]{3}[-/]\d\d)(?!\d)",
    re.ASCII,
)
_MUCH_LONGER = 5


def _readings(days: Collection[str], order: str) -> dict[str, int]:
    """The number of each of these days that exists when it is read in this order."""
    numbers = {}
    for day in days:
        try:
            if order != "ymd" or re.fullmatch(r"\d\d\W+\w+\W+\d\d", day):
                numbers[day] = day_number(day.lower(), order)
        except ValueError:
            continue
    return numbers


def _span(numbers: dict[str, int]) -> int:
    return max(numbers.values(), default=0) - min(numbers.values(), default=0)


def _advice(orders: Iterable[str]) -> str:
    return "give " + " or ".join(f"--date-order {order}" for order in orders)


def settle_date_order(cells: Iterable[tuple[int, str]], noun: str = "line") -> str | None:
    """The order that (line, text) cells show, or None if no date depends on it.

    The year is taken to come last unless that scatters the days: 24-01-15 and 24-01-16 would be a year apart.
    """
    where: dict[str, tuple[int, str]] = {}
    for line, text in cells:
        if found := _OPEN_DATE.search(text):
            where.setdefault(found[1], (line, text))
    mdy, dmy, ymd = (_readings(where, order) for order in ORDER_IN_WORDS)
    year_last = max(mdy, dmy, key=len)
    if len(ymd) > len(year_last):
        return "ymd"
    if not year_last:
        return None

    def example(days: Iterable[str]) -> tuple[int, str]:
        line, text = min(where[day] for day in days)
        return line, quoted(text)

    only_mdy, only_dmy = mdy.keys() - dmy.keys(), dmy.keys() - mdy.keys()
    if only_mdy and only_dmy:
        (one_line, one), (other_line, other) = example(only_mdy), example(only_dmy)
        raise InputError(
            f"{one} on {noun} {one_line} has the month first, but {other} on {noun} {other_line} has the day first; "
            + _advice(["mdy", "dmy"])
        )
    orders = ["mdy"] if only_mdy else ["dmy"] if only_dmy else ["mdy", "dmy"]
    # Dashes between numbers are how ISO dates are written, so there the year is more readily first.
    leeway = _MUCH_LONGER if any(day.replace("-", "").isdigit() for day in ymd) else 1
    if len(ymd) == len(year_last) and _span(ymd) < leeway * _span(year_last):
        line, text = example(ymd)
        raise InputError(f"{noun} {line}: {text} could have the year first or last; {_advice(['ymd', *orders])}")
    if len(orders) == 1:
        return orders[0]
    if doubtful := [day for day in mdy if mdy[day] != dmy[day]]:
        line, text = example(doubtful)
        raise InputError(f"{noun} {line}: {text} could have the day or the month first; {_advice(orders)}")
    return None


def may_have_year_first(text: str) -> bool:
    """Whether this is spelled as 24-01-15 is, which alone cannot show where its year is."""
    found = re.match(r"\d\d-\d\d-\d\d(?!\d)", text)
    return bool(found and _readings([found[0]], "ymd"))
