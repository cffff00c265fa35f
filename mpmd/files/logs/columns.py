"""Which columns of a log hold the time, the place, the class and the id."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...model.errors import InputError, quoted
from ..options import LogOptions
from .dates import moment_parts
from .table import Table

_TIME_NAMES = {
    "time",
    "t",
    "ts",
    "timestamp",
    "time stamp",
    "datetime",
    "date time",
    "date",
    "arrival",
    "arrival time",
}
_TIME_WORDS = {"time", "timestamp", "datetime", "date", "arrival", "arrived", "created", "requested"}
_LATITUDE_WORDS = {"lat", "latitude"}
_LONGITUDE_WORDS = {"lon", "lng", "long", "longitude"}
_CLASS_NAMES = {"class", "side", "role", "kind", "type"}
_ID_NAMES = {"id", "request", "request id"}
_PLACE_NAME = re.compile(r"(place|position|pos|location)( \d+)?")
_NAMED_PLACE_WORDS = {"place", "location", "city", "town", "station", "stop", "zone", "site", "node", "region"}
_PICKUP_WORDS = {"pickup", "pick", "pu", "start", "started", "origin", "from", "departure"}
_DROPOFF_WORDS = {"dropoff", "drop", "do", "end", "ended", "stop", "destination", "dest", "to", "arrival"}


class Columns(NamedTuple):
    time: list[int]
    """One column, or a date and a clock time."""
    place: list[int]
    geographic: bool
    kind: int | None
    id: int | None


def _words(name: str) -> list[str]:
    """Without a unit in brackets: "Pickup_Time (UTC)" and "pickupTime" are both pickup, time."""
    bare = re.sub(r"[(\[].*?[)\]]", " ", name)
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=[a-z]{3})(?=ID$)", " ", bare)
    return re.findall(r"[^\W_]+", spaced.lower())


def _plain(name: str) -> str:
    return " ".join(_words(name))


def _same(name: str, given: str) -> bool:
    return name.casefold() == given.strip().casefold()


def time_test(options: LogOptions) -> Callable[[str], bool]:
    """Whether a cell could be the name of the time column."""
    given = [options.time, *options.time.split(",")] if options.time else []
    return lambda name: (
        any(_same(name, each) for each in given)
        or _plain(name) in _TIME_NAMES
        or not _TIME_WORDS.isdisjoint(_words(name))
    )


def _names(header: Sequence[str], columns: Sequence[int] | None = None) -> str:
    return ", ".join(quoted(header[column]) for column in columns or range(min(len(header), 40)))


def named_columns(header: Sequence[str], given: str, flag: str) -> list[int]:
    """The columns that a flag's value lists. The word "none" is no column, unless one has that name."""
    whole = any(_same(name, given) for name in header)
    if not whole and _same("none", given):
        return []
    columns = []
    for wanted in [given] if whole else given.split(","):
        found = [index for index, name in enumerate(header) if name == wanted.strip()]
        found = found or [index for index, name in enumerate(header) if _same(name, wanted)]
        if len(found) != 1:
            problem = "several columns are" if found else "no column is"
            raise InputError(f"{flag}: {problem} called {quoted(wanted)}; the columns are {_names(header)}")
        columns += found
    return columns


def _where(header: Sequence[str], names: set[str], words: set[str] | None = None) -> list[int]:
    """The columns with one of these names or, failing that, with one of these words in theirs."""
    exact = [index for index, name in enumerate(header) if _plain(name) in names]
    return exact or [index for index, name in enumerate(header) if words and not words.isdisjoint(_words(name))]


def _at_most_one(header: Sequence[str], columns: list[int], what: str, flag: str) -> list[int]:
    if len(columns) > 1:
        raise InputError(f"the {what} could be in any of {_names(header, columns)}; choose with {flag}")
    return columns


def _date_then_clock(table: Table, columns: list[int]) -> list[int] | None:
    """The two columns in that order, if one holds bare dates and the other bare clock times."""
    for _, cells in table.rows[:100]:
        moments = [moment_parts(cells[column]) if column < len(cells) else None for column in columns]
        days = [c for c, moment in zip(columns, moments, strict=True) if moment and not moment["hour"]]
        clocks = [c for c, moment in zip(columns, moments, strict=True) if moment and not moment["day"]]
        if len(columns) == 2 and len(days) == len(clocks) == 1:
            return days + clocks
    return None


def _time_columns(table: Table, given: str | None) -> list[int]:
    header = table.header
    found = named_columns(header, given, "--time") if given else _where(header, _TIME_NAMES, _TIME_WORDS)
    if not given and [_plain(header[column]) for column in found] in (["date"], ["time"]):
        # Alone, either may be half of the moment, with the other half under a longer name.
        related = _where(header, set(), _TIME_WORDS)
        found = related if _plain(header[found[0]]) == "date" or _date_then_clock(table, related) else found
    if not found:
        raise InputError(f"no time column was found among {_names(header)}; name it with --time COL")
    has_trips = all(_where(header, set(), words) for words in (_PICKUP_WORDS, _DROPOFF_WORDS))
    trips = ", or read each row as a rider and a driver with --trips" if has_trips else ""
    return _date_then_clock(table, found) or _at_most_one(header, found, "time", f"--time COL{trips}")


def _place_columns(header: Sequence[str], given: str | None) -> tuple[list[int], bool]:
    flag = "--place COL,COL"
    if given:
        chosen = named_columns(header, given, "--place")
        names = [header[column] for column in chosen]
        order = _where(names, set(), _LATITUDE_WORDS) + _where(names, set(), _LONGITUDE_WORDS)
        return (
            ([chosen[index] for index in order], True)
            if sorted(order) == [0, 1] == [*range(len(names))]
            else (chosen, False)
        )
    latitudes, longitudes = (_where(header, words, words) for words in (_LATITUDE_WORDS, _LONGITUDE_WORDS))
    axes = [_where(header, {axis}, {axis}) for axis in "xyz"]
    listed = [index for index, name in enumerate(header) if _PLACE_NAME.fullmatch(_plain(name))]
    ways = [way for way in ([latitudes, longitudes], axes, [[column] for column in listed]) if any(way)]
    if not ways:
        return [], False
    found = [column for way in ways for axis in way for column in axis]
    mixed_lists = len({_words(header[column])[0] for column in listed}) > 1
    if len(ways) > 1 or mixed_lists or bool(latitudes) != bool(longitudes) or max(map(len, ways[0])) > 1:
        raise InputError(f"no clear place comes from {_names(header, sorted(found))}; choose with {flag}")
    return found, bool(latitudes)


def _optional_column(header: Sequence[str], given: str | None, names: set[str], what: str) -> int | None:
    found = named_columns(header, given, f"--{what}") if given else _where(header, names)
    return next(iter(_at_most_one(header, found, what, f"--{what} COL")), None)


def _named_place_column(header: Sequence[str], given: str | None) -> tuple[list[int], bool]:
    found = named_columns(header, given, "--place") if given else _where(header, _NAMED_PLACE_WORDS, _NAMED_PLACE_WORDS)
    if not found:
        raise InputError(f"--distances needs a column of places among {_names(header)}; name it with --place COL")
    return _at_most_one(header, found, "place", "--place COL"), False


def find_columns(table: Table, options: LogOptions) -> Columns:
    return Columns(
        _time_columns(table, options.time),
        *(_named_place_column if options.distances else _place_columns)(table.header, options.place),
        _optional_column(table.header, options.kind, _CLASS_NAMES, "class"),
        _optional_column(table.header, options.id, _ID_NAMES, "id"),
    )


def _trip_end(table: Table, options: LogOptions, words: set[str], what: str) -> Columns:
    """Only the columns that name this end of the trip, or that a flag names, are looked at."""
    header = table.header
    shown = set(_where(header, set(), words))
    for given, flag in ((options.time, "--time"), (options.place, "--place")):
        shown.update(named_columns(header, given, flag) if given else ())
    masked = table._replace(header=[name if index in shown else "" for index, name in enumerate(header)])
    if not options.time and not _where(masked.header, _TIME_NAMES, _TIME_WORDS):
        raise InputError(f"no {what} time was found among {_names(header)}; name it with --time COL")
    found = find_columns(masked, replace(options, id=None))
    return found._replace(kind=None, id=_optional_column(header, options.id, _ID_NAMES, "id"))


def find_trip_columns(table: Table, options: LogOptions) -> tuple[Columns, Columns]:
    """The pickup's columns and the drop-off's."""
    pickup = _trip_end(table, options, _PICKUP_WORDS, "pickup")
    try:
        flags = replace(options, time=options.dropoff_time, place=options.dropoff_place)
        dropoff = _trip_end(table, flags, _DROPOFF_WORDS, "drop-off")
    except InputError as error:
        raise InputError(re.sub(r"--(?=time|place)", "--dropoff-", str(error))) from None
    if len(pickup.place) != len(dropoff.place):
        raise InputError(
            "the two ends of a trip have different place columns; name them with --place and --dropoff-place"
        )
    return pickup, dropoff
