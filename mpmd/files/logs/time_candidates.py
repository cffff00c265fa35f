"""The columns that could be a time, by their names or by their cells, and how well each fits."""

from collections.abc import Sequence
from enum import IntEnum
from functools import cached_property
from itertools import pairwise
from statistics import median

from .contents import Column, Content
from .dates import DAY
from .names import ARRIVAL, DROPOFF, PICKUP, SURELY_TIME, TIME, suggests_time, vocabulary
from .times import TimeSource, clock_width

_PLAIN_NAMES = vocabulary("time t ts timestamp datetime date arrival") | {"time stamp", "date time", "arrival time"}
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


def rank_of(column: Column) -> Rank:
    if " ".join(column.words) in _PLAIN_NAMES:
        return Rank.PLAIN
    if column.says(_LATER) and not column.says(PICKUP):
        return Rank.LATER
    if column.says({"request", "requested"}) or (suggests_time(column.name) and not _qualifiers(column)):
        return Rank.REQUEST
    return Rank.NAMED if column.says(SURELY_TIME | PICKUP | ARRIVAL) else Rank.UNNAMED


def counts_from_1970(column: Column) -> bool:
    """Whether the numbers fall in the years 1998 to 2065, in seconds or a smaller unit."""
    numbers = column.numbers
    return bool(numbers) and any(9e8 < median(numbers) / 1000**power < 3e9 for power in range(4))


def is_duration(column: Column) -> bool:
    """Whether the name says that this is a length of time, and the cells do not deny it."""
    if column.content in (Content.STAMP, Content.DAY) or counts_from_1970(column):
        return False
    if "duration" in column.words or "time to" in " ".join(column.words):
        return True
    if column.says({"start", "started", "entry", "exit", "end", "ended", "stop"}):
        return False
    return column.says(_LENGTHS) or (column.says(_ACTIVITIES) and not column.says(PICKUP | ARRIVAL | DROPOFF))


def _is_hour(column: Column) -> bool:
    return column.words in (("hour",), ("hr",))


def is_sorted(times: Sequence[float | None]) -> bool:
    """Whether nearly all rise, or nearly all fall, as in a log."""
    steps = [after - before for before, after in pairwise(time for time in times if time is not None)]
    rises, falls = sum(step > 0 for step in steps), sum(step < 0 for step in steps)
    return 10 * min(rises, falls) <= len(steps)


class Candidate:
    def __init__(self, *columns: Column) -> None:
        self.source = TimeSource(*columns)
        self.column = columns[0] if len(columns) == 1 else columns[1]
        self.rank = rank_of(self.column)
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
            return column.says(TIME) and (counts_from_1970(column) or is_sorted(self.times))
        return self._is_time_of_day()

    def _is_time_of_day(self) -> bool:
        column, is_dated = self.column, self.content is Content.STAMP
        clocks = [time for time in TimeSource(column).rough_times() if time is not None]
        if not clocks or max(clocks) > DAY:
            return False
        if not is_dated and not column.says(TIME) and clocks[0] > clocks[-1]:
            return False  # A player's clock runs down.
        has_half_or_zone = column.values[0][-1].isalpha()
        if has_half_or_zone or (is_dated and column.words == ("clock",)):
            return True
        if is_dated:
            # Where each row has a day of its own, the days alone put the rows in order.
            days = self.source.columns[0].values
            order_counts = 2 * len(set(days)) <= len(days)
        else:
            order_counts = not is_duration(column)
        could_be_minutes = column.values[0].count(":") == 1 and not (is_dated and column.says(TIME))
        return (order_counts and is_sorted(self.times)) or (median(clocks) > _LONGEST_CALL and not could_be_minutes)

    def beside(self, other: "Candidate") -> list[tuple[float, float]]:
        pairs = zip(self.times, other.times, strict=True)
        return [(mine, theirs) for mine, theirs in pairs if mine is not None and theirs is not None]

    def runs_with(self, other: "Candidate") -> bool:
        """Whether the two put the rows in one order."""
        return all(before[1] <= after[1] for before, after in pairwise(sorted(self.beside(other))))

    def is_same_as(self, other: "Candidate") -> bool:
        """Whether the two differ by a constant, as in two zones, and so give one cost."""
        gaps = {round(mine - theirs, 6) for mine, theirs in self.beside(other)}
        return len(gaps) == 1 and self.content is other.content is Content.STAMP

    def falls_on(self, day: "Candidate") -> bool:
        pairs = self.beside(day)
        return 10 * sum(-DAY < mine - midnight < 2 * DAY for mine, midnight in pairs) >= 9 * len(pairs)


def _could_be_time(column: Column) -> bool:
    # A 'trip_time' of 17:05:00 is when the trip was, and one of 00:12:30 how long it took.
    is_open = column.content is Content.CLOCK and column.says(_ACTIVITIES) and not column.says(_LENGTHS)
    if column.says(_UNRELATED) or (is_duration(column) and not is_open):
        return False
    if column.content in _MOMENTS:
        # An id may pass for a date without separators.
        return not column.is_packed or suggests_time(column.name) or column.words[-1:] not in (("id",), ("number",))
    if column.content is Content.NUMBER:
        is_named = bool(column.words) and set(column.words) <= TIME | _UNITS | PICKUP | DROPOFF
        return suggests_time(column.name) or (is_named and counts_from_1970(column))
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
        [day for day in days if rank_of(day) is not Rank.LATER],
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
    return day.says(TIME | {"day"}) or is_sorted(TimeSource(day).rough_times())


def _minutes_and_seconds(columns: Sequence[Column]) -> list[Column]:
    minutes = [column for column in columns if column.words in (("minute",), ("min",))]
    seconds = [column for column in columns if column.words in (("second",), ("sec",))]
    return minutes[:1] + seconds[:1] if minutes else []


def time_candidates(pool: Sequence[Column], columns: Sequence[Column]) -> list[Candidate]:
    candidates = []
    for column in pool:
        if not _could_be_time(column) and not _is_hour(column):
            continue
        days = _days_for(column, columns) if column.content is Content.CLOCK or _is_packed_clock(column) else []
        finer = _minutes_and_seconds(columns) if clock_width(column) == 2 else []
        if days:
            candidates += [Candidate(day, column, *finer) for day in days]
        if not _is_hour(column) and not any(map(_is_surely_the_day, days)):
            candidates.append(Candidate(column))
    return candidates
