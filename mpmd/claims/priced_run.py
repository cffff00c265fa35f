"""What a claim is checked on: an instance, one run of it, an optimum, and the cycles that they form."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import cycle as in_turn
from itertools import islice
from math import inf
from typing import Any

from ..algorithms.alg import ALG
from ..algorithms.algorithm import Algorithm, Recorded
from ..algorithms.matcher.ties import TIE_ORDERS
from ..algorithms.validity import Fault, all_runs, overdue_pairs, perfect_schedule_fault, require_schedule, run_fault
from ..model.bounds import Constants, constants
from ..model.cycles import alternating_cycles
from ..model.instance import Instance, as_problem, require_perfect_matching
from ..model.numbers import Number
from ..model.problem import Pair, Problem, Step, Tabulated
from ..model.progress import Progress, unwatched
from ..offline.bracket import Bracket, OptimumSearch, exact_optimum, require_exact
from ..offline.exhaustive_search import cheapest_schedule_cost
from ..offline.libraries import networkx_optimum

UNNAMED = Recorded(name="external")
"""Stands for a matcher under test, of which only the answers are known."""
SEEDS_TRIED = 4

TIES = "a tie between pairs that share a request"
LONG_CYCLE = "a cycle of more than two edges"
SEVERAL_CYCLES = "a long cycle beside other cycles"
ZERO_CYCLE = "a cycle of weight 0"
BIPARTITE = "the bipartite problem"


TABULATED_REQUESTS = 1000
"""Beyond this a setting is large, and no check looks at more than PAIRS_IN_A_CHECK pairs."""
PAIRS_IN_A_CHECK = 10_000_000
_FEW_REQUESTS = 6


def total_weight(problem: Problem, pairs: Sequence[Sequence[Any]]) -> Number:
    return sum([problem.weight(pair[0], pair[1]) for pair in pairs])


def fresh_opt(problem: Problem) -> Number:
    """For a few requests, trying every schedule is the quickest way."""
    return cheapest_schedule_cost(problem) if problem.size <= _FEW_REQUESTS else exact_optimum(problem).upper


class Setting:
    """An instance with a perfect matching, and what all of its runs share."""

    def __init__(
        self,
        instance: Instance,
        progress: Progress = unwatched,
        opt_timeout: float | None = None,
        *,
        with_networkx: bool = True,
    ) -> None:
        require_perfect_matching(instance)
        self.instance, self.progress = instance, progress
        self.with_networkx = with_networkx
        """Whether the checks also ask networkx for OPT, which is slow."""
        self.large = len(instance.requests) > TABULATED_REQUESTS
        self.untabulated = as_problem(instance)
        self.problem = self.untabulated if self.large else Tabulated.of(self.untabulated)
        self.search = OptimumSearch(self.problem, progress, opt_timeout if self.large else inf)

    @cached_property
    def bracket(self) -> Bracket:
        return self.search.run()

    @cached_property
    def optimum(self) -> list[Pair]:
        """An optimal matching or, only in a large setting, the best that was found."""
        return (self.bracket if self.large else require_exact(self.bracket)).pairs

    @cached_property
    def opt(self) -> Number:
        """That matching's weight."""
        return total_weight(self.problem, self.optimum)

    @property
    def opt_lower(self) -> Number:
        return self.bracket.lower if self.large else self.opt

    @cached_property
    def networkx_opt(self) -> Number:
        return total_weight(self.problem, networkx_optimum(self.problem))

    def run(self, algorithm: Algorithm = ALG, ties: str = "first", seed: int = 0) -> "PricedRun":
        steps, state = algorithm.run(self.instance, self.problem, ties, seed, self.progress)
        return PricedRun(self, steps, algorithm, ties, seed=seed if algorithm.randomised else None, state=state)

    def runs(self, others: int | None, algorithm: Algorithm = ALG, seed: int = 0) -> Iterator["PricedRun"]:
        """The run under each tie order, then, for ALG, up to `others` further valid runs (None is all).

        A randomised algorithm runs with a few seeds from `seed` up. There is no run of an instance that the algorithm
        refuses. If another algorithm's answer is not a perfect schedule, that is an InputError.
        """
        if algorithm is ALG:
            yield from self._runs_of_alg(others)
        elif not algorithm.refusal(self.instance):
            count = SEEDS_TRIED if algorithm.randomised else len(TIE_ORDERS)
            for offset, ties in zip(range(count), in_turn(TIE_ORDERS)):
                run = self.run(algorithm, ties, seed + offset)
                require_schedule(algorithm.name, self.instance, self.problem, run.fault)
                yield run

    def _runs_of_alg(self, others: int | None) -> Iterator["PricedRun"]:
        first = self.run()
        yield first
        if first.fault or TIES in first.situations:
            last = self.run(ties="last")
            yield last
            made = set(first.steps), set(last.steps)
            yield from islice((run for run in self.every_run() if set(run.steps) not in made), others)

    def every_run(self) -> Iterator["PricedRun"]:
        return (PricedRun(self, steps) for steps in all_runs(self.problem))


class Part:
    """Some requests as an instance of their own, with the steps among them renumbered to suit."""

    def __init__(self, whole: Problem, requests: Sequence[int], steps: Sequence[Step]) -> None:
        self.members = sorted(requests)
        self.problem = whole.restricted(self.members)
        number = {request: index for index, request in enumerate(self.members)}
        self.steps = [Step(number[p], number[q], time) for p, q, time in steps]

    @cached_property
    def opt(self) -> Number:
        return fresh_opt(self.problem)


@dataclass(eq=False)
class Cycle:
    requests: list[int]
    """In order around the cycle, starting along an edge of OPT."""
    steps: list[Step]
    """The run's edges on it, in the order in which they were made."""
    whole: Problem

    def __post_init__(self) -> None:
        self.alg = total_weight(self.whole, self.steps)
        self.opt = total_weight(self.whole, list(zip(self.requests[::2], self.requests[1::2], strict=True)))

    @cached_property
    def alone(self) -> Part:
        return Part(self.whole, self.requests, self.steps)

    def side_paths(self) -> tuple[list[int], list[int]]:
        """Without the run's last two edges (a,b) and (c,d), the cycle is the paths a…c and b…d."""
        (a, b, _), last = self.steps[-2], self.steps[-1][:2]
        size = len(self.requests)

        def path_from(request: int) -> list[int]:
            position = self.requests.index(request)
            direction = -1 if position % 2 else 1
            path = [request]
            while path[-1] not in last:
                path.append(self.requests[(position + direction * len(path)) % size])
            return path

        return path_from(a), path_from(b)


@dataclass(eq=False)
class PricedRun:
    setting: Setting
    steps: list[Step]
    made_by: Algorithm = ALG
    ties: str | None = None
    """The tie order under which the matcher made the steps, or None if they came from elsewhere."""
    parameters: Mapping[str, Any] = field(default_factory=dict)
    """The subject of a claim that is not about requests, as JSON values."""
    seed: int | None = None
    """None unless the algorithm is randomised."""
    state: object = None
    """An event-driven algorithm's, at the end."""

    def __post_init__(self) -> None:
        self.problem = self.setting.problem

    @property
    def algorithm(self) -> str:
        """The name of the algorithm that it was made by."""
        return self.made_by.name

    @classmethod
    def of_parameters(cls, *, epsilon: Number = 1, **parameters: Any) -> "PricedRun":
        return cls(Setting(Instance([], epsilon=epsilon)), [], parameters=parameters)

    @cached_property
    def _overdue(self) -> list[Step] | None:
        return overdue_pairs(self.problem, self.steps, PAIRS_IN_A_CHECK)

    @property
    def too_crowded(self) -> bool:
        """Whether too many pairs waited together for the validator to look at each."""
        return self.setting.large and not self.fault and self._overdue is None

    @cached_property
    def fault(self) -> Fault | None:
        """Why the steps are not a valid run of ALG or, where that cannot be asked, not a perfect schedule."""
        if self.made_by is not ALG:
            return perfect_schedule_fault(self.problem, self.steps)
        if not self.setting.large:
            return run_fault(self.problem, self.steps)
        return perfect_schedule_fault(self.problem, self.steps) or run_fault(
            self.problem, self.steps, self._overdue or []
        )

    @cached_property
    def alg_off(self) -> Number:
        return total_weight(self.problem, self.steps)

    @cached_property
    def alg_on(self) -> Number:
        return sum(map(self.problem.cost, self.steps))

    @cached_property
    def constants(self) -> Constants:
        return constants(max(len(self.steps), 1), self.problem.epsilon)

    @cached_property
    def matched_at(self) -> dict[int, Number]:
        return {request: time for p, q, time in self.steps for request in (p, q)}

    @cached_property
    def cycles(self) -> list[Cycle]:
        rings = alternating_cycles(self.setting.optimum, [step[:2] for step in self.steps])
        home = {request: index for index, ring in enumerate(rings) for request in ring}
        steps: list[list[Step]] = [[] for _ in rings]
        for step in self.steps:
            steps[home[step.earlier]].append(step)
        return [Cycle(ring, own, self.problem) for ring, own in zip(rings, steps, strict=True)]

    @cached_property
    def long_cycles(self) -> list[Cycle]:
        return [cycle for cycle in self.cycles if len(cycle.steps) > 1]

    @cached_property
    def situations(self) -> set[str]:
        at, made = self.matched_at, set(self.steps)
        present = {
            TIES: any(
                rival.time == min(at[rival.earlier], at[rival.later]) and rival not in made
                for rival in self.problem.queue
            ),
            LONG_CYCLE: self.long_cycles,
            SEVERAL_CYCLES: self.long_cycles and len(self.cycles) > 1,
            ZERO_CYCLE: any(cycle.opt == 0 for cycle in self.cycles),
            BIPARTITE: self.problem.classes is not None,
        }
        return {name for name, holds in present.items() if holds}

    def unscaled(self, value: Number) -> Fraction:
        """A cost or distance in the instance's own units."""
        return Fraction(value, self.problem.scale)
