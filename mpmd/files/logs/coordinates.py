"""Which columns hold a place's coordinates, and which only look as if they did."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import combinations, product
from statistics import median
from typing import NamedTuple

from ...model.errors import InputError, quoted
from .contents import Column, Content, listed, named_columns
from .names import LATITUDE, LONGITUDE, NAMED_PLACE, flag_for, vocabulary

_AXES = (vocabulary("x easting"), vocabulary("y northing"), vocabulary("z"))
_POSITION = vocabulary("place position pos location")
_POINT = _POSITION | vocabulary(
    "coordinates coordinate coords coord point loc xy geo gps pickup dropoff origin destination"
)
_TWINS = (("x", "y"), ("east", "north"), ("lat", "lon"), ("lat", "lng"))
_CODE = vocabulary("id code number no num zip zipcode postcode tract") | (NAMED_PLACE - {"place", "location"})
_AMOUNTS = vocabulary("price bid ask rate amount fare cost size volume qty open high low close score distance")
_TABLES = "--distances FILE gives the distances between such places, and --stations FILE their coordinates"


class Place(NamedTuple):
    columns: list[Column]
    geographic: bool = False

    def flags(self, flag: str) -> str:
        return flag_for(flag, [column.name for column in self.columns])


def _is_numeric(column: Column) -> bool:
    return column.content in (Content.NUMBER, Content.EMPTY)


def _axis_columns(pool: Sequence[Column], axis: frozenset[str]) -> list[Column]:
    """Those with just this name or, failing that, those with this word in their name and numbers in their cells."""
    exact = [column for column in pool if len(column.words) == 1 and column.says(axis)]
    # pandas ends a name with _x or _y when it joins two tables.
    return exact or [
        column for column in pool if column.says(axis) and _is_numeric(column) and not column.says({"id", "score"})
    ]


def _by_axis(pool: Sequence[Column], axes: Sequence[frozenset[str]]) -> list[list[Column]]:
    """The sets of columns that could be one point, each in the order of the axes."""
    found = [_axis_columns(pool, axis) for axis in axes]
    if len(axes) == 3 and any(len(column.words) == 1 for column in found[0]):
        found[2] = [column for column in found[2] if len(column.words) == 1]
    if all(len(columns) <= 1 for columns in found):
        return [point] if (point := [column for columns in found for column in columns]) else []
    points: dict[tuple[str, ...], list[Column]] = {}
    for axis, columns in zip(axes, found, strict=True):
        for column in columns:
            points.setdefault(tuple(word for word in column.words if word not in axis), []).append(column)
    return list(points.values())


def _positions(pool: Sequence[Column]) -> list[list[Column]]:
    """'position', or the items of a list such as 'place 1' and 'place 2'."""
    points: dict[tuple[str, ...], list[Column]] = {}
    for column in pool:
        is_item = bool(column.words) and column.words[-1].isdigit()
        stem = column.words[:-1] if is_item else column.words
        is_position = len(stem) == 1 and stem[0] in _POSITION
        if is_position or (is_item and stem and stem[-1] in _POINT and _is_numeric(column)):
            points.setdefault(stem, []).append(column)
    # A column of points has been split into such items.
    return [[column for column in point if column.words[-1].isdigit()] or point for point in points.values()]


def _middle_in_degrees(column: Column) -> float | None:
    """The median, if the column could be latitudes or longitudes within one region."""
    numbers = [number for number in column.numbers if number]
    precise = sum(bool(re.search(r"[.,]\d{3}", cell)) for cell in column.values)
    if column.content is not Content.NUMBER or not numbers or 2 * precise <= len(numbers) or column.says(_AMOUNTS):
        return None
    middle = median(numbers)
    is_one_region = median(abs(number - middle) for number in numbers) <= 0.5
    return middle if abs(middle) <= 180 and is_one_region else None


def _degree_pairs(pool: Sequence[Column]) -> Iterator[tuple[Column, Column]]:
    middles = {column: middle for column in pool if (middle := _middle_in_degrees(column)) is not None}
    for one, other in combinations(middles, 2):
        smaller, larger = sorted([abs(middles[one]), abs(middles[other])])
        # Two shares, or a bid and an ask, are small or close together.
        if smaller <= 90 and larger > 3 and abs(middles[one] - middles[other]) > 0.5:
            yield one, other


def look_like_degrees(one: Column, other: Column) -> bool:
    """Whether these could be a latitude and a longitude, in some order."""
    return any(_degree_pairs([one, other]))


def _require_no_hidden_point(pool: Sequence[Column], flag: str) -> None:
    """Coordinates under unknown names show by their values, or by names that differ as px and py do."""
    for one, other in _degree_pairs(pool):
        raise _doubt_of_degrees(one, other, flag, f"; {flag} none ignores them")
    by_name = {column.name.lower(): column for column in pool if column.content is Content.NUMBER}
    for (name, one), (first, second) in product(by_name.items(), _TWINS):
        if first in name and (twin := by_name.get(name.replace(first, second))) and not one.says({"id", "score"}):
            flags = Place([one, twin]).flags(flag) + (" --metric geo" if first == "lat" else "")
            degrees = "" if first == "lat" else f"; for degrees, give {flag} LATITUDE,LONGITUDE --metric geo"
            raise InputError(
                f"{listed([one, twin])} look like coordinates; choose with {flags} or {flag} none{degrees}"
            )


def _could_be_latitude(column: Column) -> bool:
    return median(map(abs, column.numbers or [0])) <= 90


def _orders(one: Column, other: Column) -> list[Place]:
    """The ways to take these as a latitude and a longitude."""
    return [Place(list(pair), True) for pair in ((one, other), (other, one)) if _could_be_latitude(pair[0])]


def _doubt_of_degrees(one: Column, other: Column, flag: str, otherwise: str) -> InputError:
    flags = " or ".join(f"{place.flags(flag)} --metric geo" for place in _orders(one, other))
    return InputError(
        f"{listed([one, other])} look like latitude and longitude, but their names do not say which is which; "
        f"with the latitude first, give {flags}{otherwise}"
    )


def holds_codes(column: Column) -> bool:
    """Whether these numbers name places, as a zone's id does, and so say nothing of how far apart they are."""
    if not column.values or not all(re.fullmatch(r"\d+(?:\.0+)?", cell) for cell in column.values):
        return bool(column.words) and column.words[-1] in ("id", "code")
    if column.words and (column.words[-1] in _CODE or column.words in (("pu", "location"), ("do", "location"))):
        return True
    if column.says(_AXES[0] | _AXES[1] | _AXES[2]):
        return False
    widths = {len(cell) for cell in column.values}
    is_padded = any(re.match(r"0\d", cell) for cell in column.values)
    repeats = len(set(column.values)) < len(column.values)
    return is_padded or ("location" in column.words and repeats and len(widths) == 1 and min(widths) > 2)


def _require_positions(place: Place, metric: str | None) -> Place:
    for column in place.columns:
        if column.content is Content.TEXT and (len(place.columns) == 1 or holds_codes(column)):
            example = quoted(column.values[0])
            raise InputError(
                f"{quoted(column.name)} holds names, such as {example}; {_TABLES}; --place none ignores it"
            )
        if not metric and not place.geographic and holds_codes(column):
            raise InputError(
                f"{quoted(column.name)} looks like the ids of places, which say nothing of how far apart they are; "
                f"{_TABLES}; --metric l1 takes the numbers as positions on a line, and --place none ignores them"
            )
    return place


def given_place(columns: Sequence[Column], given: str, flag: str, metric: str | None) -> Place:
    """The columns of --place. Their names, where they say so, decide which is the latitude."""
    chosen = named_columns(columns, given, flag)
    if len(chosen) == 2:
        for first, second in (chosen, chosen[::-1]):
            named_so = first.says(LATITUDE), second.says(LONGITUDE)
            if all(named_so) or (metric == "geo" and any(named_so) and not first.says(LONGITUDE)):
                return Place([first, second], True)
    return _require_positions(Place(chosen), metric)


def _counts_rows(place: Place) -> bool:
    """R calls a column of row numbers X."""
    first = place.columns[0]
    return len(place.columns) == 1 and first.index == 0 and first.name == "X" and first.sample[:1] == ["1"]


def place_candidates(pool: Sequence[Column], derived: Collection[str]) -> list[Place]:
    """Every set of columns whose names say that they are a place, less those that only repeat or label another."""
    places = [Place(point, True) for point in _by_axis(pool, (LATITUDE, LONGITUDE))]
    taken = {column for place in places for column in place.columns}
    rest = [column for column in pool if column not in taken]
    places += [Place(point) for point in _by_axis(rest, _AXES) + _positions(rest)]
    # A lone 'long' or 'z' is more likely something else, if there is a whole point too.
    whole = [place for place in places if len(place.columns) > 1]
    lone = [place for place in places if len(place.columns) == 1]
    if whole:
        lone = [place for place in lone if _is_numeric(place.columns[0]) and not holds_codes(place.columns[0])]
        lone = [place for place in lone if not _counts_rows(place)]
    own = [place for place in whole if place.columns[0].name not in derived]
    return (own or whole) + lone


def find_place(
    pool: Sequence[Column], derived: Collection[str], flag: str, metric: str | None, advice: str = ""
) -> Place:
    """The place among these columns, or one without columns if there is none."""
    places = place_candidates(pool, derived)
    if not places:
        _require_no_hidden_point(pool, flag)
        return Place([])
    place, *others = places
    if others or (place.geographic and len(place.columns) != 2):
        names = listed(sorted((column for each in places for column in each.columns), key=lambda each: each.index))
        flags = " or ".join(each.flags(flag) for each in places) if others else f"{flag} COL,COL or {flag} none"
        raise InputError(f"no clear place comes from {names}; choose with {flags}{advice}")
    if len(place.columns) == 2 and not place.geographic:
        one, other = place.columns
        if metric == "geo" and len(orders := _orders(one, other)) == 1:
            return orders[0]
        # In an instance file a geo place has the latitude first. On a map, x is the longitude.
        if metric == "geo" and one.words[0] not in _POSITION:
            raise _doubt_of_degrees(one, other, flag, "")
        is_own_list = one.words[0] == "place" or one.says(_AXES[0])
        if not metric and not is_own_list and look_like_degrees(one, other):
            raise _doubt_of_degrees(one, other, flag, "; --metric l1 takes them as they stand")
    return _require_positions(place, metric)
