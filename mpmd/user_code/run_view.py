"""One run, as a user's conjecture sees it."""

from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ..claims.priced_run import PricedRun
from ..model.errors import did_you_mean, quoted
from ..model.instance import Instance
from ..model.numbers import Number
from ..model.schedule import Match
from .tracked_numbers import EndOfCall, Exact, between, current_record, undecided


def is_truth_value(value: object) -> bool:
    """A number, a list or a generator is almost always true, so taking it for a truth value would check nothing."""
    return type(value).__name__ in ("bool", "bool_") or (type(value) is int and value in (0, 1))


class Cycle(NamedTuple):
    requests: tuple[str, ...]
    """In order around the cycle, starting along an edge of OPT."""
    alg_off: Fraction
    opt: Fraction


class Run:
    """Requests are named by id. Every number is exact, and a float such as 3.4 means the decimal as typed."""

    algorithm: str
    bipartite: bool
    m: int
    k: int
    epsilon: Fraction

    def __init__(self, run: PricedRun) -> None:
        self._run, self._instance, self.algorithm = run, run.setting.instance, run.algorithm
        self.bipartite, self.m, self.k = self._instance.bipartite, run.problem.size, run.problem.size // 2
        self.epsilon = Exact(self._instance.epsilon)

    @property
    def instance(self) -> Instance:
        current_record().saw_instance = True
        return self._instance

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            if not name.startswith("_"):
                current_record().unknown_name = name
            hint = did_you_mean(name, [*dir(type(self)), *Run.__annotations__])
            raise AttributeError(f"'Run' object has no attribute {name!r}{hint}")

    def _position(self, request: str) -> int:
        if request not in self.ids:
            raise KeyError(f"no request has the id {request!r}; the ids are the texts in run.ids")
        return self.ids.index(request)

    def assume(self, condition: object) -> None:
        """State a hypothesis. Where it is false the call ends, and counts neither for the conjecture nor against it."""
        if not is_truth_value(condition):
            raise TypeError(f"assume takes a truth value, not {quoted(condition)}")
        record = current_record()
        record.assumed_after = len(record.comparisons)
        if not condition:
            record.applies = False
            raise EndOfCall("an assumption does not hold")

    def _number(self, scaled: Number) -> Fraction:
        return Exact(scaled, self._run.problem.scale)

    @cached_property
    def ids(self) -> tuple[str, ...]:
        """In order of arrival."""
        return self._instance.ids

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
        """On a large log, where OPT is only bracketed, a comparison counts if it holds for the whole bracket."""
        opt: Fraction = between(*map(self._run.unscaled, (self._run.setting.opt_lower, self._run.setting.opt)))
        return opt

    def _require_exact_optimum(self) -> None:
        if self._run.setting.opt_lower != self._run.setting.opt:
            undecided("OPT is only bracketed at this size, so its pairs are not known")

    @cached_property
    def opt_pairs(self) -> tuple[tuple[str, str], ...]:
        """One optimal matching. There may be others."""
        self._require_exact_optimum()
        return tuple([(self.ids[p], self.ids[q]) for p, q in self._run.setting.optimum])

    @cached_property
    def cycles(self) -> tuple[Cycle, ...]:
        self._require_exact_optimum()
        return tuple(
            Cycle(tuple(self.ids[p] for p in cycle.requests), self._number(cycle.alg), self._number(cycle.opt))
            for cycle in self._run.cycles
        )

    def t(self, request: str) -> Fraction:
        """Its arrival."""
        return self._number(self._run.problem.times[self._position(request)])

    def d(self, one: str, other: str) -> Fraction:
        """The distance between their places."""
        return self._number(self._run.problem.distance(self._position(one), self._position(other)))

    def D(self, one: str, other: str) -> Fraction:
        """The distance in place × time."""
        return self._number(self._run.problem.weight(self._position(one), self._position(other)))
