"""The ledger's invariant and its running totals, for any measure of length that suits the algorithm.

The paths are defined by `mpmd.model.ledger`, the same functions that certify a run on numbers.
"""

from typing import NamedTuple

from mpmd.model.ledger import Path, first_path, path_after

from ..trusted.axioms import power
from ..trusted.kernel import Defined, Facts, Theorem, n, prove, recursion
from ..trusted.model import M, eligible, k, m, unmatched, x
from ..trusted.terms import INT, REAL, And, If, Implies, Not, Operand, Term
from . import merging
from .arithmetic import scale
from .instances import matching, parameters
from .quantities import bound
from .runs import ALG, a, b, run
from .sums import Series, changes_only_at, termwise

is_moment = And(n >= 0, n <= run.steps)


class Measure(NamedTuple):
    """What the ledger needs to know of a length W and an exponent."""

    name: str
    weight: Defined
    symmetric: Theorem
    triangle: Theorem
    exponent: Term
    exponent_positive: Theorem
    step_is_short: Theorem
    """(n, c, d, L₁, L₂): the step's edge is short beside paths of those lengths to unmatched c and d."""
    join: Theorem
    """(k₁, k₂, L₁, L₂, O₁, O₂, w): a short edge joins two covered paths into a covered path."""
    of_run: Series
    of_matching: Series


class Ledger:
    def __init__(self, measure: Measure) -> None:
        self.measure, weight = measure, measure.weight

        def after_last_step(*fields: Term) -> Path:
            last_a, last_b = run.a(n - 1), run.b(n - 1)
            return path_after(lambda c: Path(*[f(n - 1, c) for f in fields]), x, last_a, last_b, weight(last_a, last_b))

        sorts = {f"{measure.name}_{field}": INT if field == "end" else REAL for field in Path._fields}
        self._fields = recursion(sorts, [x], first_path(M(x), weight(x, M(x))), after_last_step)
        self.closes = self.path(n, a).end == b
        self.invariant = self._invariant()
        self.nothing_is_left = prove(
            f"{measure.name}-nothing-is-left",
            [x],
            Not(unmatched(run.steps, x)),
            [self.invariant(run.steps, x), ALG.end(x, self.path(run.steps, x).end), ALG.start(x)],
        )
        self.totals = {field: Total(self, field) for field in ("edges", "length", "share")}
        self.few_edges = self._few_edges()
        self.bound = self._bound()

    def path(self, moment: Operand, start: Term) -> Path:
        return Path(*[field(moment, start) for field in self._fields])

    def unfold(self, moment: Operand, start: Term, *fields: str) -> Facts:
        return [self._fields[Path._fields.index(field)].unfold(moment, start) for field in fields or Path._fields]

    def _holds(self, moment: Operand, start: Term) -> Term:
        path = self.path(moment, start)
        back = self.path(moment, path.end)
        return Implies(
            unmatched(moment, start),
            And(
                unmatched(moment, path.end),
                eligible(start, path.end),
                *[mine == its for mine, its in zip(path._replace(end=start), back, strict=True)],
                path.edges >= 1,
                path.share >= 0,
                self.measure.weight(start, path.end) <= path.length,
                merging.covered(self.measure.exponent, path.edges, path.length, path.share),
            ),
        )

    def _invariant(self) -> Theorem:
        measure, name = self.measure, self.measure.name
        start = prove(
            f"{name}-start",
            [x],
            self._holds(0, x),
            [self.unfold(0, x), self.unfold(0, M(x)), ALG.start(x), ALG.start(M(x)), matching(x)],
            [measure.symmetric(x, M(x)), merging.one_edge(measure.exponent, measure.weight(x, M(x)))],
        )
        at_a, at_b, edge = self.path(n, a), self.path(n, b), measure.weight(a, b)
        c, d, new_end = at_a.end, at_b.end, self.path(n + 1, x).end
        joined = at_a.edges + at_b.edges, at_a.length + edge + at_b.length, at_a.share + at_b.share
        join = prove(
            f"{name}-join",
            [n],
            Implies(
                And(run.is_step(n), self._holds(n, a), self._holds(n, b), Not(self.closes)),
                And(measure.weight(c, d) <= joined[1], merging.covered(measure.exponent, *joined)),
            ),
            [ALG.step(n), ALG.next(n, c), ALG.next(n, d), measure.step_is_short(n, c, d, at_a.length, at_b.length)],
            measure.join(at_a.edges, at_b.edges, at_a.length, at_b.length, at_a.share, at_b.share, edge),
            [measure.triangle(c, a, d), measure.triangle(a, b, d), measure.symmetric(a, b), measure.symmetric(a, c)],
        )
        step = prove(
            f"{name}-step",
            [n, x],
            Implies(And(run.is_step(n), *[self._holds(n, each) for each in (x, a, b)]), self._holds(n + 1, x)),
            [join(n), ALG.step(n), ALG.next(n, x), ALG.next(n, new_end), measure.symmetric(c, d)],
            [self.unfold(n + 1, x), self.unfold(n + 1, new_end)],
        )
        return prove(
            f"{name}-invariant",
            [n, x],
            Implies(is_moment, self._holds(n, x)),
            [start(x), step(n - 1, x)],
            induction=[(n - 1, each) for each in (x, run.a(n - 1), run.b(n - 1))],
        )

    def _few_edges(self) -> Theorem:
        name, edges = self.measure.name, self.totals["edges"]
        few_edges = prove(
            f"{name}-edges-never-grow",
            [n],
            Implies(is_moment, edges(n) <= k),
            [edges.start, parameters, edges.step(n - 1), self.invariant(n - 1, run.a(n - 1)), ALG.step(n - 1)],
            induction=[(n - 1,)],
        )
        return prove(
            f"{name}-cycle-has-few-edges",
            [n],
            Implies(And(run.is_step(n), self.closes), self.path(n, a).edges <= k),
            [few_edges(n), edges.step(n), edges.not_negative(n + 1), parameters],
        )

    def _bound(self) -> Theorem:
        measure, name = self.measure, self.measure.name
        growth, closing = power(k, measure.exponent), self.path(n, a)
        cycle = prove(
            f"{name}-cycle",
            [n],
            Implies(
                And(run.is_step(n), self.closes), closing.length + measure.weight(a, b) <= 2 * growth * closing.share
            ),
            [self.few_edges(n), self.invariant(n, a), ALG.step(n), measure.exponent_positive, measure.symmetric(a, b)],
            merging.length_within(measure.exponent, *closing[1:], k),
        )
        claim = measure.of_run(run.steps) <= bound(measure.exponent) * measure.of_matching(m)
        return prove(f"{name}-bound", [], claim, self.add_up_cycles(name, 2 * growth, cycle))

    def add_up_cycles(self, name: str, factor: Term, cycle: Theorem) -> Theorem:
        """`cycle` says that a cycle which closes at step n is at most `factor` times M's share of it. So are all."""
        of_run, total = self.measure.of_run, self.measure.of_matching(m)
        _, length, share = self.totals.values()
        closed_cycles = prove(
            f"{name}-closed-cycles",
            [n],
            Implies(is_moment, of_run(n) + total - length(n) <= factor * (total - share(n))),
            [of_run.unfold(n), length.start, share.start, parameters, length.step(n - 1), share.step(n - 1)],
            [cycle(n - 1), scale(factor, share(n), total), scale(factor, share(n), share(n - 1))],
            scale(factor, share(n), share(n - 1) - self.path(n - 1, run.a(n - 1)).share),
            induction=[(n - 1,)],
        )
        return prove(
            f"{name}-all-cycles",
            [],
            of_run(run.steps) + total <= factor * total,
            [closed_cycles(run.steps), length.end, share.end, parameters, ALG.start(0)],
            scale(factor, share(run.steps), 0),
        )


class Total:
    """One field, summed over the open paths. Each path is met from both ends, so each end counts half."""

    def __init__(self, ledger: Ledger, field: str) -> None:
        measure = ledger.measure
        name = f"{measure.name}-{field}"

        def value(moment: Operand, start: Term) -> Term:
            of_path: Term = getattr(ledger.path(moment, start), field)
            return of_path

        self._sum = Series(
            lambda start, moment: If(unmatched(moment, start), value(moment, start) / 2, 0),
        )
        self.start = termwise(
            f"{name}-at-first",
            [],
            True,
            m,
            [(self._sum, [0]), (measure.of_matching, [])],
            lambda count, total, weight: 2 * total == count if field == "edges" else total == weight,
            lambda each: [ALG.start(each), ledger.unfold(0, each, field)],
        )
        self.end = termwise(
            f"{name}-at-last",
            [],
            True,
            m,
            [(self._sum, [run.steps])],
            lambda _, total: total == 0,
            lambda each: [ledger.nothing_is_left(each)],
        )
        c, d = ledger.path(n, a).end, ledger.path(n, b).end
        change = changes_only_at(
            f"{name}-changes",
            [n],
            run.is_step(n),
            self._sum,
            [n],
            [n + 1],
            [a, b, c, d],
            lambda each: [ALG.next(n, each), ledger.unfold(n + 1, each, field), ledger.invariant(n, each)],
        )
        added = measure.weight(a, b) if field == "length" else 0
        self.step = prove(
            f"{name}-after-a-step",
            [n],
            Implies(run.is_step(n), self(n + 1) == self(n) + If(ledger.closes, -value(n, a), added)),
            [change(n), parameters, ALG.step(n), ledger.invariant(n, a), ledger.invariant(n, b)],
            [[ALG.next(n, each), ALG.members(n, each)] for each in (a, b, c, d)],
            [ledger.unfold(n + 1, each, field) for each in (c, d)],
        )
        self.not_negative = termwise(
            f"{name}-not-negative",
            [n],
            is_moment,
            m,
            [(self._sum, [n])],
            lambda _, total: total >= 0,
            lambda each: [ledger.invariant(n, each), measure.symmetric(each, ledger.path(n, each).end)],
        )

    def __call__(self, moment: Operand) -> Term:
        return self._sum(m, moment)
