"""Schedules as users see them: ids, the instance's own units, and the costs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from .errors import InputError, quoted
from .instance import Instance, NumberLike
from .numbers import exact
from .problem import Problem, Step, ordered


class Match(NamedTuple):
    """The ids of two requests, the earlier first, and the time at which they are matched."""

    requests: tuple[str, str]
    time: Fraction


MatchLike = tuple[Sequence[str | int], NumberLike]


@dataclass(frozen=True)
class Schedule:
    """Matches and their price. Pending requests have no partner left, and add nothing to the costs."""

    matches: tuple[Match, ...]
    pending: tuple[str, ...]
    connection: Fraction
    delay: Fraction
    weight: Fraction
    """The pairs' total D: ALG_OFF, for a run of ALG."""

    @property
    def cost(self) -> Fraction:
        """Connection plus delay: ALG_ON, for a run of ALG."""
        return self.connection + self.delay


def as_schedule(instance: Instance, problem: Problem, steps: Sequence[Step]) -> Schedule:
    ids, tick = instance.ids, problem.scale * instance.wait_cost
    matched = {request for step in steps for request in step[:2]}
    connection = sum(problem.distance(p, q) for p, q, _ in steps)
    return Schedule(
        matches=tuple([Match((ids[p], ids[q]), time / tick) for p, q, time in steps]),
        pending=tuple([name for index, name in enumerate(ids) if index not in matched]),
        connection=Fraction(connection, problem.scale),
        delay=Fraction(sum(map(problem.cost, steps)) - connection, problem.scale),
        weight=Fraction(sum(problem.weight(p, q) for p, q, _ in steps), problem.scale),
    )


def as_steps(instance: Instance, problem: Problem, matches: Iterable[MatchLike]) -> list[Step]:
    """Someone's matches, in order of time. They need not be a valid run."""
    index = {name: position for position, name in enumerate(instance.ids)}
    steps = []
    for match in matches:
        try:
            (one, other), time = match
        except (TypeError, ValueError):
            raise InputError(f"a match is ((id, id), time), not {quoted(match)}") from None
        for name in (one, other):
            if str(name) not in index:
                raise InputError(f"a match names {quoted(name)}, which is not a request")
        scaled = exact(time, "a match's time") * problem.scale * instance.wait_cost
        steps.append(Step(*ordered(index[str(one)], index[str(other)]), scaled))
    return sorted(steps, key=lambda step: step.time)
