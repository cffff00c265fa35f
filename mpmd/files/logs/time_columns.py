"""Which column holds the time at which a request arrives.

Every column that could be a time, by its name or by its cells, is a candidate with a rank. The best is taken if
nothing else in the table speaks against it. Otherwise the error gives the flag for each.
"""

from collections.abc import Sequence
from enum import IntEnum
from functools import cached_property
from itertools import pairwise
from statistics import median

from ...model.errors import InputError, quoted
from .contents import Column, Content, listed, named_columns
from .dates import DAY
from .names import ARRIVAL, DROPOFF, PICKUP, SURELY_TIME, TIME, flag_for, suggests_time, vocabulary
from .times import TimeSource, clock_width

_PLAIN_NAMES = {
    "t",
    "arrival",
    "arrival time",
    "time stamp",
    "date time",
    "time",
    "timestamp",
    "datetime",
    "date",
    "ts",
}
_UNITS = vocabulary("utc gmt local unix iso s sec secs seconds ms millis us ns min minutes h in of day")
_EVENTS = PICKUP | ARRIVAL | DROPOFF | vocabulary("event order trade transaction sim simulation log")
_LATER = (DROPOFF - {"arrival"}) | vocabulary(
    "updated update modified closed close completion answered answer resolved resolution exit cancelled "
    "canceled cancel accepted assigned delivered delivery filled matched exported due expiry expires "
    "expire expiration fill last"
)
_LENGTHS = vocabulary(
    "duration talk wait waiting hold handle handling control delay inter interarrival wrap acw ring idle response "
    "lead total avg average mean spent left remaining limit taken processing latency gap between delta diff length "
    "increment zone timezone dwell prep"
)
_ACTIVITIES = vocabulary("trip ride travel journey service ser queue q drive driving transit air work")
"""With "time" alone these name how long something took, and with "start" a moment."""
_UNRELATED = vocabulary("birth birthday dob born")
_MOMENTS = (Content.STAMP, Content.DAY, Content.CLOCK)
_LONGEST_CALL = 3 * 3600


class Rank(IntEnum):
    PLAIN = 0
    """Called time, date or the like, and nothing more."""
    REQUEST = 1
    NAMED = 2
    UNNAMED = 3
    """Only its cells say that it is a time."""
    LATER = 4
    """The name says that the request came before it."""


def _qualifiers(column: Column) -> set[str]:
    return set(column.words) - TIME - _UNITS


def _rank(column: Column) -> Rank:
    if " ".join(column.words) in _PLAIN_NAMES:
        return Rank.PLAIN
    if column.says(_LATER) and not column.says(PICKUP):
        return Rank.LATER
    if column.says({"request", "requested"}) or (suggests_time(column.name) and not _qualifiers(column)):
        return Rank.REQUEST
    return Rank.NAMED if column.says(SURELY_TIME | PICKUP | ARRIVAL) else Rank.UNNAMED


def _counts_from_1970(column: Column) -> bool:
    """Whether the numbers fall in the years 1998 to 2065, in seconds or a smaller unit."""
    numbers = column.numbers
    return bool(numbers) and any(9e8 < median(numbers) / 1000**power < 3e9 for power in range(4))


def is_duration(column: Column) -> bool:
    """Whether the name says that this is a length of time, and the cells do not deny it."""
    if column.content in (Content.STAMP, Content.DAY) or _counts_from_1970(column):
        return False
    if "duration" in column.words or "time to" in " ".join(column.words):
        return True
    if column.says({"start", "started", "entry", "exit", "end", "ended", "stop"}):
        return False
    return column.says(_LENGTHS) or (column.says(_ACTIVITIES) and not column.says(PICKUP | ARRIVAL | DROPOFF))


def _is_hour(column: Column) -> bool:
    return column.words in (("hour",), ("hr",))


def _is_sorted(times: Sequence[float | None]) -> bool:
    """Whether nearly all rise, or nearly all fall, as in a log."""
    steps = [after - before for before, after in pairwise(time for time in times if time is not None)]
    rises, falls = sum(step > 0 for step in steps), sum(step < 0 for step in steps)
    return 10 * min(rises, falls) <= len(steps)


class _Candidate:
    def __init__(self, *columns: Column) -> None:
        self.source = TimeSource(*columns)
        self.column = columns[0] if len(columns) == 1 else columns[1]
        self.rank = _rank(self.column)
        self.content = Content.STAMP if len(columns) > 1 else self.column.content

    @cached_property
    def times(self) -> list[float | None]:
        return self.source.rough_times()

    @cached_property
    def is_convincing(self) -> bool:
        """A number or a clock time under an unknown name may be a duration, unless it behaves as arrivals do."""
        column = self.column
        if column.content in (Content.STAMP, Content.DAY) or self.rank is Rank.PLAIN or _is_hour(column):
            return True
        if column.content in (Content.TEXT, Content.EMPTY):
            return self.rank is Rank.REQUEST and not _qualifiers(column)
        if _qualifiers(column) <= _EVENTS or (column.says(_EVENTS) and column.says(TIME)):
            return True
        if column.content is Content.NUMBER:
            return column.says(TIME) and (_counts_from_1970(column) or _is_sorted(self.times))
        clocks = [time for time in TimeSource(column).rough_times() if time is not None]
        if not clocks or max(clocks) > DAY:
            return False
        if self.content is Content.CLOCK and not column.says(TIME) and clocks[0] > clocks[-1]:
            return False  # A player's clock runs down.
        is_called_one = self.content is Content.STAMP and column.words == ("clock",)
        if is_called_one or _is_sorted(self.times) or column.values[0][-1].isalpha():
            return True
        could_be_minutes = column.values[0].count(":") == 1 and not (
            self.content is Content.STAMP and column.says(TIME)
        )
        return median(clocks) > _LONGEST_CALL and not could_be_minutes

    def beside(self, other: "_Candidate") -> list[tuple[float, float]]:
        pairs = zip(self.times, other.times, strict=True)
        return [(mine, theirs) for mine, theirs in pairs if mine is not None and theirs is not None]

    def runs_with(self, other: "_Candidate") -> bool:
        """Whether the two put the rows in one order."""
        return all(before[1] <= after[1] for before, after in pairwise(sorted(self.beside(other))))

    def is_same_as(self, other: "_Candidate") -> bool:
        """Whether the two differ by a constant, as in two zones, and so give one cost."""
        gaps = {round(mine - theirs, 6) for mine, theirs in self.beside(other)}
        return len(gaps) == 1 and self.content is other.content is Content.STAMP

    def falls_on(self, day: "_Candidate") -> bool:
        pairs = self.beside(day)
        return 10 * sum(-DAY < mine - midnight < 2 * DAY for mine, midnight in pairs) >= 9 * len(pairs)


def _could_be_time(column: Column) -> bool:
    if column.says(_UNRELATED) or is_duration(column):
        return False
    if column.content in _MOMENTS:
        # An id may pass for a date without separators.
        return not column.is_packed or suggests_time(column.name) or column.words[-1:] not in (("id",), ("number",))
    if column.content is Content.NUMBER:
        is_named = bool(column.words) and set(column.words) <= TIME | _UNITS | PICKUP | DROPOFF
        return suggests_time(column.name) or (is_named and _counts_from_1970(column))
    # A time in an unknown spelling must lead to an error, and not to a worse column.
    return suggests_time(column.name) and any(map(str.isdigit, "".join(column.values)))


def _days_for(clock: Column, columns: Sequence[Column]) -> list[Column]:
    """The columns that may hold the day of this clock time: 'Start Date' for 'Start Time', or else 'Date'."""
    days = [column for column in columns if column.content is Content.DAY and _could_be_time(column)]
    ends = [end for end in (PICKUP, DROPOFF) if clock.says(end)]
    for related in (
        [day for day in days if set(day.words) - TIME == set(clock.words) - TIME],
        [day for day in days if any(map(day.says, ends))],
        [day for day in days if not _qualifiers(day)],
        [day for day in days if _rank(day) is not Rank.LATER],
    ):
        if related:
            return related
    return []


def _is_packed_clock(column: Column) -> bool:
    """093000 beside a date is a clock time, but 930 could be a count of seconds."""
    width = clock_width(column)
    padded = any(cell.startswith("0") and len(cell) == width for cell in column.values)
    return width == 2 or bool(width and (padded or width == 6 == min(map(len, column.values))))


def _is_surely_the_day(day: Column) -> bool:
    """Dates such as 'member since' are neither called a date nor in order."""
    return day.says(TIME | {"day"}) or _is_sorted(TimeSource(day).rough_times())


def _minutes_and_seconds(columns: Sequence[Column]) -> list[Column]:
    minutes = [column for column in columns if column.words in (("minute",), ("min",))]
    seconds = [column for column in columns if column.words in (("second",), ("sec",))]
    return minutes[:1] + seconds[:1] if minutes else []


def _candidates(pool: Sequence[Column], columns: Sequence[Column]) -> list[_Candidate]:
    candidates = []
    for column in pool:
        if not _could_be_time(column) and not _is_hour(column):
            continue
        days = _days_for(column, columns) if column.content is Content.CLOCK or _is_packed_clock(column) else []
        finer = _minutes_and_seconds(columns) if clock_width(column) == 2 else []
        if days:
            candidates += [_Candidate(day, column, *finer) for day in days]
        if not _is_hour(column) and not any(map(_is_surely_the_day, days)):
            candidates.append(_Candidate(column))
    return candidates


def _best(candidates: Sequence[_Candidate]) -> list[_Candidate]:
    """Those of the best rank, without any that only repeats another."""
    rank = min(candidate.rank for candidate in candidates)
    tied = [candidate for candidate in candidates if candidate.rank == rank]
    if any(each.column.says(ARRIVAL & SURELY_TIME) for each in tied):
        # Beside 'created_at', a mere 'started_at' is what happened next.
        tied = [each for each in tied if each.column.says(SURELY_TIME)]
    # 'user.created_at' is nested in the record that 'created_at' belongs to.
    tied = [each for each in tied if not any(each.column.name.endswith(f".{other.column.name}") for other in tied)]
    best: list[_Candidate] = []
    for candidate in sorted(tied, key=lambda each: each.content.value):
        is_raw_copy = candidate.content is Content.NUMBER and _counts_from_1970(candidate.column)
        if not any(
            candidate.is_same_as(kept) or (is_raw_copy and kept.content is Content.STAMP and candidate.runs_with(kept))
            for kept in best
        ):
            best.append(candidate)
    return best


def _speaks_against(other: _Candidate, best: _Candidate) -> bool:
    """Whether a candidate of a worse rank, or a bare day, is a plausible reading too."""
    if other.content is Content.DAY:
        if best.content is Content.STAMP:
            is_outranked = other.rank < best.rank and best.rank > Rank.REQUEST
            return is_outranked and (best.rank is Rank.LATER or not best.falls_on(other))
        if _counts_from_1970(best.column):
            return False
        restarts_daily = _is_sorted(other.times) and len(set(other.times)) > 1 and not _is_sorted(best.times)
        return other.rank <= max(best.rank, Rank.REQUEST) or restarts_daily
    if other.content is not Content.STAMP or other.rank is Rank.LATER or len(set(other.times)) == 1:
        return False
    return best.content in (Content.NUMBER, Content.CLOCK) and not best.runs_with(other)


def _plausible(candidates: Sequence[_Candidate]) -> tuple[list[_Candidate], bool]:
    """The readings that deserve a mention, and whether the first may be taken without asking."""
    days = [each for each in candidates if each.content is Content.DAY]
    finer = [each for each in candidates if each.content is not Content.DAY]
    convincing = [each for each in finer if each.is_convincing]
    if convincing:
        best = _best(convincing)
        if len(best) == 1:
            others = [each for each in convincing + days if each.column not in best[0].source.columns]
            best += [other for other in others if _speaks_against(other, best[0])]
        return best, len(best) == 1
    readings = (_best(days) if days else []) + finer
    return readings, len(readings) == 1 and bool(days)


def _given_time(columns: Sequence[Column], given: str, flag: str) -> TimeSource | None:
    chosen = named_columns(columns, given, flag)
    if len(chosen) == 2 and chosen[1].content is Content.DAY:
        chosen.reverse()
    if len(chosen) > 1 and chosen[0].content in (Content.DAY, Content.STAMP):
        is_whole_clock = len(chosen) == 2 and (chosen[1].content is Content.CLOCK or clock_width(chosen[1]))
        if is_whole_clock or (len(chosen) <= 4 and clock_width(chosen[1]) == 2):
            return TimeSource(*chosen)
    if len(chosen) > 1:
        raise InputError(f"{flag} takes one column, or a date and a clock time, and {listed(chosen)} are not those")
    return TimeSource(*chosen) if chosen else None


def has_time(pool: Sequence[Column], columns: Sequence[Column]) -> bool:
    return bool(_candidates(pool, columns))


def _last_resort(pool: Sequence[Column]) -> list[Column]:
    """Columns that are called a time but do not hold one, so that the error can point at a cell; or a bare 'start'."""
    named = [column for column in pool if suggests_time(column.name) and not is_duration(column)]
    bare = [column for column in pool if column.words in (("start",), ("end",)) and column.content is Content.NUMBER]
    return [column for column in named if _rank(column) is Rank.PLAIN] or named or bare[:1]


def find_time(
    columns: Sequence[Column], given: str | None, *, pool: Sequence[Column], flag: str = "--time", what: str = "time"
) -> TimeSource | None:
    """The time among the columns of `pool`, or None for `--time none`. Its date may be in any of `columns`."""
    if given:
        return _given_time(columns, given, flag)
    if not (candidates := _candidates(pool, columns)):
        if len(last := _last_resort(pool)) == 1:
            return TimeSource(*last)
        lengths = [column for column in pool if suggests_time(column.name) and is_duration(column)]
        aside = f" ({listed(lengths[:1])} looks like a length of time)" if lengths else ""
        at_once = ", or give --time none if all arrive at once" if what == "time" else ""
        raise InputError(f"no {what} column was found among {listed(columns)}{aside}; name it with {flag} COL{at_once}")
    readings, is_clear = _plausible(candidates)
    if is_clear:
        return readings[0].source
    flags = [flag_for(flag, reading.source.names) for reading in readings]
    if len(readings) == 1:
        name = quoted(readings[0].column.name)
        raise InputError(
            f"{name} could be a length of time, and not the {what} of a request; if it is, give {flags[0]}"
        )
    days = [each.column for each in readings if each.content is Content.DAY]
    clocks = [each.column for each in readings if clock_width(each.column) and each.content is Content.NUMBER]
    flags += [flag_for(flag, (day.name, clock.name)) for day in days for clock in clocks]
    names = listed(
        sorted({each for reading in readings for each in reading.source.columns}, key=lambda column: column.index)
    )
    raise InputError(f"the {what} could be in any of {names}; choose with {' or '.join(flags)}")
