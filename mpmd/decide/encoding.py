"""All the runs of one piece as linear constraints, and the real run at one sample of them. See docs/prove.md.

Nothing here is peculiar to ALG, or to a ratio. The formulas have no negation and no `If`, which `cells.py` relies on.
"""

from fractions import Fraction
from functools import lru_cache
from itertools import combinations, pairwise, product

import z3

from ..algorithms.matcher.ties import TIE_ORDERS
from ..algorithms.rule_validity import ruled_problem
from ..algorithms.validity import run_fault
from ..claims.priced_run import PricedRun, Setting
from ..model.errors import UndecidedError
from ..model.finite_metrics import Matrix
from ..model.formulas import pair_cost
from ..model.instance import Instance, Request
from ..model.logic import Term
from ..model.problem import Pair, Step, ordered
from ..solvers.regions import Sample, any_of, total, variable
from .rules import linear_rule, require_rule
from .scope import Classes, Matching, Scope, perfect_matchings

_AXES = {"point": 0, "line": 1, "plane": 2}


class Encoding:
    """The instances with `size` requests of these classes. The plane is taken under l1."""

    def __init__(self, scope: Scope, size: int, classes: Classes) -> None:
        self.scope, self.size, self.classes = scope, size, classes
        pairs = list(combinations(range(size), 2))
        self.eligible = [(p, q) for p, q in pairs if classes is None or classes[p] != classes[q]]
        self.matchings = list(perfect_matchings(size, classes))

        self.times = [variable(f"time_{p}") for p in range(size)]
        axes = range(_AXES.get(scope.space, 0))
        self.places = [[variable(f"place_{p}_{axis}") for axis in axes] for p in range(size)]
        self.distances = {(p, q): variable(f"distance_{p}_{q}") for p, q in pairs}
        self.due = {(p, q): variable(f"due_{p}_{q}") for p, q in self.eligible}
        self.opt, self.optimum = variable("opt"), variable("optimum")
        """OPT, and the index in `matchings` of any one matching that costs that."""
        self.id_ranks = [variable(f"id_rank_{p}") for p in range(size)]
        self.match_ranks = [variable(f"match_rank_{index}") for index in range(size // 2)]
        """No constraint binds the ranks. They say how the ids sort, and in which order simultaneous matches come."""
        self.variables = [
            *self.times,
            *[coordinate for place in self.places for coordinate in place],
            *self.distances.values(),
            *self.due.values(),
            *(self.opt, self.optimum, *self.id_ranks, *self.match_ranks),
        ]

        rule = linear_rule(scope.algorithm, scope.epsilon)
        self._weights = [self.alg_off(matching) for matching in self.matchings]
        self._instances = [
            *[earlier <= later for earlier, later in pairwise(self.times)],
            *self._metric(),
            *[rule.is_due(due, self.times[p], self.times[q], self.distances[p, q]) for (p, q), due in self.due.items()],
            *[self.opt <= weight for weight in self._weights],
            any_of([z3.And(self.optimum == index, self.opt == weight) for index, weight in enumerate(self._weights)]),
        ]

    def _metric(self) -> list[Term]:
        d = self.distances
        laws = [distance >= 0 for distance in d.values()]
        for p, q, r in combinations(range(self.size), 3):
            a, b, c = d[p, q], d[p, r], d[q, r]
            laws += [a <= b + c, b <= a + c, c <= a + b]
        if self.scope.space == "tree":
            # The four-point condition: of the three ways to pair four places, the two longest are equal.
            for p, q, r, s in combinations(range(self.size), 4):
                a, b, c = d[p, q] + d[r, s], d[p, r] + d[q, s], d[p, s] + d[q, r]
                laws.append(z3.Or(z3.And(a <= b, b == c), z3.And(b <= c, c == a), z3.And(c <= a, a == b)))
        if self.scope.space in _AXES:
            # The l1 distance is the largest sum of the coordinates' gaps, over all choices of their signs.
            for (p, q), distance in d.items():
                gaps = [one - other for one, other in zip(self.places[p], self.places[q], strict=True)]
                sums = [sum(signed) for signed in product(*[(gap, -gap) for gap in gaps])]
                laws += [*[distance >= each for each in sums], any_of([distance <= each for each in sums])]
        return laws

    def weight(self, p: int, q: int) -> Term:
        """D, for p < q."""
        return self.distances[p, q] + self.times[q] - self.times[p]

    def alg_off(self, pairs: Matching) -> Term:
        return total([self.weight(p, q) for p, q in pairs])

    def alg_on(self, pairs: Matching) -> Term:
        times = self.times
        return total([pair_cost(times[p], times[q], self.distances[p, q], self.due[p, q]) for p, q in pairs])

    def _rivals(self, pairs: Matching) -> list[tuple[Pair, list[Pair]]]:
        """Each pair that is not made, with the two that take its requests."""
        taken_by = {request: pair for pair in pairs for request in pair}
        return [((p, q), [taken_by[p], taken_by[q]]) for p, q in self.eligible if (p, q) not in pairs]

    def constraints(self, pairs: Matching) -> list[Term]:
        """Some tie order makes these pairs just if no other pair is due while both of its requests still wait."""
        due = self.due
        no_overdue_pair = [z3.Or([due[pair] <= due[rival] for pair in made]) for rival, made in self._rivals(pairs)]
        return [*self._instances, *no_overdue_pair]

    def under_ties(self, pairs: Matching, ties: str | None) -> list[Term]:
        """Further constraints, under which the named tie order makes these pairs. With None, every order does."""

        def goes_first(pair: Pair, rival: Pair) -> Term:
            wins_a_tie = ties is not None and TIE_ORDERS[ties](*pair) < TIE_ORDERS[ties](*rival)
            return self.due[pair] <= self.due[rival] if wins_a_tie else self.due[pair] < self.due[rival]

        return [z3.Or([goes_first(pair, rival) for pair in made]) for rival, made in self._rivals(pairs)]

    def order_at(self, sample: Sample, pairs: Matching) -> list[Pair]:
        """The pairs in the order in which they are made."""
        ranks = {pair: sample[rank.name] for pair, rank in zip(pairs, self.match_ranks, strict=True)}
        return sorted(pairs, key=lambda pair: (sample[self.due[pair].name], ranks[pair]))

    def instance_at(self, sample: Sample) -> Instance:
        everyone = range(self.size)
        by_id = sorted(everyone, key=lambda p: sample[self.id_ranks[p].name])
        width, has_places = len(str(self.size - 1)), self.scope.space in _AXES
        requests = [
            Request(
                sample[self.times[p].name],
                [sample[coordinate.name] for coordinate in self.places[p]] if has_places else p,
                kind=None if self.classes is None else self.classes[p],
                id=str(by_id.index(p)).zfill(width),
            )
            for p in everyone
        ]

        def distance(p: int, q: int) -> Fraction:
            return Fraction(0) if p == q else sample[self.distances[ordered(p, q)].name]

        metric = "l1" if has_places else Matrix([[distance(p, q) for q in everyone] for p in everyone])
        return Instance(requests, metric, epsilon=self.scope.epsilon)

    def run_at(self, sample: Sample, pairs: Matching) -> PricedRun:
        """Of the sample, only the instance and the choices are taken. The times and OPT are worked out afresh."""
        setting = Setting(self.instance_at(sample))
        problem = ruled_problem(setting.problem, require_rule(self.scope.algorithm))
        steps = [Step(p, q, problem.tau(p, q)) for p, q in self.order_at(sample, pairs)]
        run = PricedRun(setting, steps, self.scope.algorithm)
        on_time = all(run.unscaled(time) == sample[self.due[p, q].name] for p, q, time in steps)
        if not on_time or run_fault(problem, steps) or run.unscaled(setting.opt) != sample[self.opt.name]:
            raise UndecidedError(f"a run that z3 proposed is not one that {self.scope.algorithm.name} makes")
        setting.optimum = list(self.matchings[int(sample[self.optimum.name])])
        return run


encoding_of = lru_cache(maxsize=4)(Encoding)
