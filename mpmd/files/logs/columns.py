"""The columns of each request in a row: its time, place, class and id. A trip has two requests."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...model.errors import InputError
from ..options import LogOptions
from .contents import Column, Content, listed, one_column
from .coordinates import Place, find_place, given_place, place_candidates
from .durations import Duration, find_duration
from .named_places import Gazetteer, find_place_name, folded, place_name_candidates
from .names import DROPOFF, NAMED_PLACE, PICKUP, flag_for, vocabulary
from .time_columns import find_time, has_time
from .times import TimeSource

_CLASS_NAMES = {"class", "side", "role", "kind", "type"}
_ID_NAMES = {"id", "request", "request id"}
_SIDES = [
    vocabulary(sides)
    for sides in (
        *("rider driver", "passenger driver", "customer driver", "customer agent", "caller agent", "supply demand"),
        *("buy sell", "b s", "bid ask", "bid offer", "buyer seller"),
    )
]
_TRIPS_ADVICE = ", or read each row as a rider and a driver with --trips"


@dataclass(frozen=True)
class Columns:
    time: TimeSource | None
    """None if all requests arrive at once."""
    place: Place
    kind: Column | None = None
    id: Column | None = None
    duration: Duration | None = None
    """Added to the time."""


def names_two_sides(column: Column) -> bool:
    """Whether the cells are such as buy and sell."""
    return set(map(folded, column.values)) in _SIDES


def _pickup_columns(columns: Sequence[Column]) -> list[Column]:
    return [column for column in columns if column.says(PICKUP)]


def _dropoff_columns(columns: Sequence[Column]) -> list[Column]:
    return [column for column in columns if column.says(DROPOFF) and not column.says(PICKUP)]


class ColumnFinder:
    """`derived` are the names of columns that are halves of another, and `table` is where places are looked up."""

    def __init__(
        self, columns: Sequence[Column], derived: set[str], table: Gazetteer | None, options: LogOptions
    ) -> None:
        self._columns, self._derived, self._table, self._options = columns, derived, table, options
        self._pickups, self._dropoffs = _pickup_columns(columns), _dropoff_columns(columns)

    def _optional(self, given: str | None, names: set[str], what: str) -> Column | None:
        if given:
            return one_column(self._columns, given, f"--{what}")
        found = [column for column in self._columns if " ".join(column.words) in names]
        if what == "class" and len(found) > 1:
            found = list(filter(names_two_sides, found)) or found
        if len(found) > 1:
            flags = " or ".join(flag_for(f"--{what}", [column.name]) for column in found)
            raise InputError(f"the {what} could be in any of {listed(found)}; choose with {flags} or --{what} none")
        return found[0] if found else None

    def _has_place(self, pool: Sequence[Column]) -> bool:
        return bool(place_name_candidates(pool, self._table) if self._table else place_candidates(pool, self._derived))

    def _place(self, pool: Sequence[Column], given: str | None, flag: str, advice: str = "") -> Place:
        metric = self._options.metric
        if not self._table:
            if given:
                return given_place(self._columns, given, flag, metric)
            return find_place(pool, self._derived, flag, metric, advice)
        name = one_column(self._columns, given, flag) if given else find_place_name(pool, self._table, flag, advice)
        if name is None:
            raise InputError(f"{self._table.flag} needs a column of places, so {flag} cannot be none")
        own_name = Column(name.index, name.name, [name.name], None)
        if not given and not name.says(NAMED_PLACE) and self._table.share_known(own_name):
            raise InputError(
                f"it has no header: {listed([name])} is a place. Name the columns with --header, as in --header place"
            )
        return Place([name])

    def _pool_at_the_end_of(self, time: TimeSource | None) -> Sequence[Column]:
        """Where both ends of a trip have a place, the one that goes with the time."""
        if time is None or not (self._has_place(self._pickups) and self._has_place(self._dropoffs)):
            return self._columns
        column = time.columns[-1]
        if column.says({"request", "requested"}) or (self._options.time and column in self._pickups):
            return self._pickups
        return self._dropoffs if self._options.time and column in self._dropoffs else self._columns

    def of_request(self) -> Columns:
        options, pool = self._options, self._columns
        is_trip = has_time(self._pickups, pool) and has_time(self._dropoffs, pool)
        if is_trip and options.place and set(self._place(pool, options.place, "--place").columns) & {*self._dropoffs}:
            pool = self._dropoffs
        time = find_time(self._columns, options.time, pool=pool)
        if time:
            pool = [column for column in self._pool_at_the_end_of(time) if column not in time.columns]
        return Columns(
            time,
            self._place(pool, options.place, "--place", _TRIPS_ADVICE if is_trip else ""),
            self._optional(options.kind, _CLASS_NAMES, "class"),
            self._optional(options.id, _ID_NAMES, "id"),
        )

    def _dropoff_time(self, pickup: Columns) -> Columns:
        """The pickup's columns, with the time at which its trip ends."""
        options, flag = self._options, "--dropoff-time"
        if pickup.time is None and not options.dropoff_time:
            return pickup
        pool = [column for column in self._dropoffs if not pickup.time or column not in pickup.time.columns]
        by_length = options.duration or not (options.dropoff_time or has_time(pool, self._columns))
        if pickup.time and by_length and (duration := find_duration(self._columns, pickup.time, options)):
            return replace(pickup, duration=duration)
        try:
            time = find_time(self._columns, options.dropoff_time, pool=pool, flag=flag, what="drop-off time")
        except InputError as error:
            raise InputError(f"{error}{', or give --duration COL' if by_length else ''}") from None
        return replace(pickup, time=time)

    def of_trip(self) -> tuple[Columns, Columns]:
        """The pickup's columns and the drop-off's. Those that name neither end are the pickup's, if it needs them."""
        options = self._options
        not_dropoffs = [column for column in self._columns if column not in self._dropoffs]
        pool = self._pickups if has_time(self._pickups, self._columns) else not_dropoffs
        time = find_time(self._columns, options.time, pool=pool, what="pickup time")
        pickup = Columns(time, Place([]), id=self._optional(options.id, _ID_NAMES, "id"))
        dropoff = self._dropoff_time(pickup)
        times = {column for end in (pickup, dropoff) if end.time for column in end.time.columns}
        pickups, others, dropoffs = (
            [column for column in pool if column not in times] for pool in (self._pickups, not_dropoffs, self._dropoffs)
        )
        if not self._table:
            others = [column for column in others if column.content is Content.NUMBER]
        start = self._place(pickups if self._has_place(pickups) else others, options.place, "--place")
        is_off = options.place and not start.columns and not options.dropoff_place
        end = start if is_off else self._place(dropoffs, options.dropoff_place, "--dropoff-place")
        if len(start.columns) != len(end.columns) or (start.geographic != end.geographic and not options.metric):
            raise InputError(
                "the two ends of a trip have different place columns; name them with --place and --dropoff-place, "
                "or give --place none"
            )
        return replace(pickup, place=start), replace(dropoff, place=end)
