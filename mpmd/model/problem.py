"""An instance as the algorithms see it: requests 0, 1, … in order of arrival, in whole numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from operator import attrgetter
from typing import Any, NamedTuple

from . import formulas
from .metrics import Distance, Geometry
from .numbers import Number

Pair = tuple[int, int]


class Step(NamedTuple):
    earlier: int
    later: int
    time: Number


time_of = attrgetter("time")


@dataclass(eq=False)
class Problem:
    """Times and distances are the instance's, times `scale`. Scaling both changes no run and no ratio.

    The scale makes every time, distance and firing time whole, unless the metric is a user's function.
    Nothing relies on that but speed: fractions work too.
    """

    times: Sequence[Number]
    distance: Distance
    classes: Sequence[int] | None
    epsilon: Fraction
    scale: int = 1
    geometry: Geometry | None = None
    """Its `locate` takes a request."""

    def __post_init__(self) -> None:
        self.size = len(self.times)

    def eligible(self, p: int, q: int) -> bool:
        classes = self.classes
        verdict: bool = (
            formulas.may_pair(p, q, None, None, False)
            if classes is None
            else formulas.may_pair(p, q, classes[p], classes[q], True)
        )
        return verdict

    def weight(self, p: int, q: int) -> Number:
        """D(p, q)."""
        weight: Number = formulas.augmented(self.times[p], self.times[q], self.distance(p, q))
        return weight

    def tau(self, p: int, q: int) -> Number:
        due: Number = formulas.firing_time(self.times[p], self.times[q], self.distance(p, q), self.epsilon)
        return due

    def cost(self, step: Step) -> Number:
        """Connection plus delay."""
        p, q, time = step
        cost: Number = formulas.pair_cost(self.times[p], self.times[q], self.distance(p, q), time)
        return cost

    @cached_property
    def pairs(self) -> list[Pair]:
        """Every eligible (earlier, later). Quadratic in size, as is the queue."""
        return [(p, q) for p, q in combinations(range(self.size), 2) if self.eligible(p, q)]

    @cached_property
    def queue(self) -> list[Step]:
        """Every eligible pair with its τ, the earliest first."""
        return sorted([Step(p, q, self.tau(p, q)) for p, q in self.pairs], key=time_of)

    def restricted(self, members: Sequence[int]) -> "Problem":
        """The problem on these requests alone, given in increasing order and numbered from 0 again."""
        classes = None if self.classes is None else [self.classes[member] for member in members]
        times, distance = [self.times[member] for member in members], self.distance
        geometry = self.geometry_of(members)
        return Problem(
            times, lambda i, j: distance(members[i], members[j]), classes, self.epsilon, self.scale, geometry
        )

    def geometry_of(self, members: Sequence[int]) -> Geometry | None:
        """For a problem whose request i is at the place of members[i]."""
        if self.geometry is None:
            return None
        locate, between, norm = self.geometry
        return Geometry(lambda i: locate(members[i]), between, norm)


@dataclass(eq=False, kw_only=True)
class Tabulated(Problem):
    """A problem whose formulas are worked out once for every pair, since the checkers ask for them often.

    Only one direction of each pair is worked out, so it cannot show that a distance is asymmetric.
    """

    table: Sequence[Sequence[tuple[Number, Number, Number, bool]]]
    """For each p and q: d, D, τ and whether they are eligible."""

    @classmethod
    def of(cls, problem: Problem) -> "Tabulated":
        times = problem.times
        table: list[list[Any]] = []
        for p, s in enumerate(times):
            row = [earlier[p] for earlier in table]
            for q in range(p, problem.size):
                t, d = times[q], problem.distance(p, q)
                tau = formulas.firing_time(s, t, d, problem.epsilon)
                row.append((d, formulas.augmented(s, t, d), tau, problem.eligible(p, q)))
            table.append(row)
        return cls._from_table(problem, table)

    @classmethod
    def _from_table(cls, problem: Problem, table: Sequence[Sequence[Any]]) -> "Tabulated":
        return cls(
            problem.times,
            lambda p, q: table[p][q][0],
            problem.classes,
            problem.epsilon,
            problem.scale,
            problem.geometry,
            table=table,
        )

    def weight(self, p: int, q: int) -> Number:
        return self.table[p][q][1]

    def tau(self, p: int, q: int) -> Number:
        return self.table[p][q][2]

    def eligible(self, p: int, q: int) -> bool:
        return self.table[p][q][3]

    def restricted(self, members: Sequence[int]) -> "Tabulated":
        return self._from_table(super().restricted(members), [[self.table[p][q] for q in members] for p in members])


def ordered(p: int, q: int) -> Pair:
    return (p, q) if p < q else (q, p)
