"""One run, as a user's conjecture sees it."""

from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from ..claims.priced_run import PricedRun
from ..model.instance import Instance
from ..model.numbers import Number
from ..model.schedule import Match
from .tracked_numbers import Comparison, TrackedNumber


class Cycle(NamedTuple):
    requests: tuple[str, ...]
    """In order around the cycle, starting along an edge of OPT."""
    alg_off: Fraction
    opt: Fraction


class Run:
    """Requests are named by id. Every number is exact, and a float such as 3.4 means the decimal as typed."""

    def __init__(self, run: PricedRun, log: list[Comparison]) -> None:
        self._run, self._log = run, log
        self.instance: Instance = run.setting.instance
        self.algorithm: str = run.algorithm
        self.bipartite: bool = self.instance.bipartite
        self.m: int = run.problem.size
        self.k: int = self.m // 2
        self.epsilon: Fraction = TrackedNumber.of(self.instance.epsilon, log)

    def _number(self, scaled: Number) -> Fraction:
        return TrackedNumber.of(self._run.unscaled(scaled), self._log)

    @cached_property
    def ids(self) -> tuple[str, ...]:
        """In order of arrival."""
        return self.instance.ids

    @cached_property
    def matches(self) -> tuple[Match, ...]:
        """In the order in which they were made."""
        return tuple([Match((self.ids[p], self.ids[q]), self._number(time)) for p, q, time in self._run.steps])

    @property
    def connection(self) -> Fraction:
        return self._number(sum(self._run.problem.distance(p, q) for p, q, _ in self._run.steps))

    @property
    def delay(self) -> Fraction:
        return self.alg_on - self.connection

    @property
    def alg_on(self) -> Fraction:
        return self._number(self._run.alg_on)

    @property
    def alg_off(self) -> Fraction:
        return self._number(self._run.alg_off)

    @property
    def opt(self) -> Fraction:
        return self._number(self._run.setting.opt)

    @cached_property
    def opt_pairs(self) -> tuple[tuple[str, str], ...]:
        """One optimal matching. There may be others."""
        return tuple([(self.ids[p], self.ids[q]) for p, q in self._run.setting.optimum])

    @cached_property
    def cycles(self) -> tuple[Cycle, ...]:
        return tuple(
            Cycle(tuple(self.ids[p] for p in cycle.requests), self._number(cycle.alg), self._number(cycle.opt))
            for cycle in self._run.cycles
        )

    def t(self, request: str) -> Fraction:
        """Its arrival."""
        return self._number(self._run.problem.times[self.ids.index(request)])

    def d(self, one: str, other: str) -> Fraction:
        """The distance between their places."""
        return self._number(self._run.problem.distance(self.ids.index(one), self.ids.index(other)))

    def D(self, one: str, other: str) -> Fraction:
        """The distance in place × time."""
        return self._number(self._run.problem.weight(self.ids.index(one), self.ids.index(other)))
