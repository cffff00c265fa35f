"""Which column holds the time at which a request arrives.

The candidate of the best rank is taken if nothing else in the table speaks against it. Otherwise the error gives the
flag for each.
"""

from collections.abc import Sequence

from ...model.errors import InputError, quoted
from .contents import Column, Content, listed, named_columns
from .names import ARRIVAL, SURELY_TIME, flag_for, suggests_time
from .time_candidates import Candidate, Rank, counts_from_1970, is_duration, is_sorted, rank_of, time_candidates
from .times import TimeSource, clock_width


def _best(candidates: Sequence[Candidate]) -> list[Candidate]:
    """Those of the best rank, without any that only repeats another."""
    rank = min(candidate.rank for candidate in candidates)
    tied = [candidate for candidate in candidates if candidate.rank == rank]
    if any(each.column.says(ARRIVAL & SURELY_TIME) for each in tied):
        # Beside 'created_at', a mere 'started_at' is what happened next.
        tied = [each for each in tied if each.column.says(SURELY_TIME)]
    # 'user.created_at' is nested in the record that 'created_at' belongs to.
    tied = [each for each in tied if not any(each.column.name.endswith(f".{other.column.name}") for other in tied)]
    best: list[Candidate] = []
    for candidate in sorted(tied, key=lambda each: each.content.value):
        is_raw_copy = candidate.content is Content.NUMBER and counts_from_1970(candidate.column)
        if not any(
            candidate.is_same_as(kept) or (is_raw_copy and kept.content is Content.STAMP and candidate.runs_with(kept))
            for kept in best
        ):
            best.append(candidate)
    return best


def _speaks_against(other: Candidate, best: Candidate) -> bool:
    """Whether a candidate of a worse rank, or a bare day, is a plausible reading too."""
    if other.content is Content.DAY:
        if best.content is Content.STAMP:
            is_outranked = other.rank < best.rank and best.rank > Rank.REQUEST
            return is_outranked and (best.rank is Rank.LATER or not best.falls_on(other))
        if counts_from_1970(best.column):
            return False
        restarts_daily = is_sorted(other.times) and len(set(other.times)) > 1 and not is_sorted(best.times)
        return other.rank <= max(best.rank, Rank.REQUEST) or restarts_daily
    if other.content is not Content.STAMP or other.rank is Rank.LATER or len(set(other.times)) == 1:
        return False
    return best.content in (Content.NUMBER, Content.CLOCK) and not best.runs_with(other)


def _plausible(candidates: Sequence[Candidate]) -> tuple[list[Candidate], bool]:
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
    return bool(time_candidates(pool, columns))


def _last_resort(pool: Sequence[Column]) -> list[Column]:
    """Columns that are called a time but do not hold one, so that the error can point at a cell; or a bare 'start'."""
    named = [column for column in pool if suggests_time(column.name) and not is_duration(column)]
    bare = [column for column in pool if column.words in (("start",), ("end",)) and column.content is Content.NUMBER]
    return [column for column in named if rank_of(column) is Rank.PLAIN] or named or bare[:1]


def find_time(
    columns: Sequence[Column], given: str | None, *, pool: Sequence[Column], flag: str = "--time", what: str = "time"
) -> TimeSource | None:
    """The time among the columns of `pool`, or None for `--time none`. Its date may be in any of `columns`."""
    if given:
        return _given_time(columns, given, flag)
    if not (candidates := time_candidates(pool, columns)):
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
