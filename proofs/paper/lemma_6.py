"""Lemmas 6 and 10: the ledger under D, with Lemma 2 for its short edges and Lemma 5 for its joins."""

from z3 import And, Implies, Not

from mpmd.model import formulas

from . import merging, time_metric
from .arithmetic import invert, product
from .base import bipartite, epsilon, n, power, run, s, u1, u2, v1, v2, w1, w2, x, y
from .kernel import define, prove
from .ledger import Ledger, Measure, is_moment
from .lemma_2 import a, b, lemma_2, rival, stretch
from .lemma_5 import decay, exponent_positive, two_parts
from .quantities import ALG_OFF, WEIGHT, D, bound, matching_weight, paper_exponent, run_weight
from .runs import ALG
from .time_metric import parameters

gamma = formulas.gamma(epsilon)

short = define("short", [s, v1, v2], And(s <= stretch * v1, s <= stretch * v2))
_step_is_short = prove(
    "step-is-short",
    [n, x, y, v1, v2],
    Implies(And(rival(a, x), rival(b, y), D(a, x) <= v1, D(b, y) <= v2), short(D(a, b), v1, v2)),
    [short.unfold(D(a, b), v1, v2), lemma_2(n, a, x), lemma_2(n, b, y)],
    [parameters, product(stretch, v1 - D(a, x)), product(stretch, v2 - D(b, y))],
)
paper_exponent_positive = prove("paper-exponent-positive", [], paper_exponent > 0, exponent_positive(gamma), parameters)
_join = prove(
    "short-edge-joins",
    [u1, u2, v1, v2, w1, w2, s],
    Implies(And(merging.both_covered(paper_exponent), short(s, v1, v2)), merging.join_is_covered(paper_exponent)),
    [merging.join(paper_exponent, 1 / stretch, 1 / stretch, u1, u2, v1, v2, w1, w2, s), short.unfold(s, v1, v2)],
    [paper_exponent_positive, parameters, two_parts(u1, u2, gamma)],
    [invert(stretch, s, v1), invert(stretch, s, v2)],
    invert(stretch, decay(u1, gamma) + decay(u2, gamma) - 2 * decay(u1 + u2, gamma), decay(u1 + u2, gamma)),
)

ledger = Ledger(
    Measure(
        name="ledger",
        weight=D,
        symmetric=time_metric.symmetric,
        triangle=time_metric.triangle,
        exponent=paper_exponent,
        exponent_positive=paper_exponent_positive,
        step_is_short=_step_is_short,
        join=_join,
        of_run=run_weight,
        of_matching=matching_weight,
    )
)

_within_bound = bound(paper_exponent) * WEIGHT >= ALG_OFF
lemma_6 = prove("lemma-6", [], Implies(Not(bipartite), _within_bound), ledger.bound)
lemma_10 = prove("lemma-10", [], Implies(bipartite, _within_bound), ledger.bound)

_path = ledger.path(n, x)
length_within_growth = prove(
    "ledger-as-checked",
    [n, x],
    Implies(And(is_moment, run.unmatched(n, x)), _path.length <= power(_path.edges, paper_exponent) * _path.share),
    [ledger.invariant(n, x), merging.length_within(paper_exponent, *_path[1:], _path.edges), paper_exponent_positive],
    time_metric.symmetric(x, _path.end),
)

c = ledger.path(n, a).end
_length = ledger.totals["length"]
_open_length = prove(
    "open-length-within-both-matchings",
    [n],
    Implies(is_moment, _length(n) <= WEIGHT + run_weight(n)),
    [_length.start, parameters, _length.step(n - 1), run_weight.unfold(n), ALG.step(n - 1)],
    [ledger.invariant(n - 1, run.a(n - 1)), time_metric.symmetric(run.a(n - 1), run.b(n - 1))],
    induction=[(n - 1,)],
)
_T = WEIGHT + run_weight(n)
equation_1 = prove(
    "lemma-6-equation-1",
    [n],
    Implies(And(n >= 0, n == run.steps - 1), And(D(a, b) <= _T, ALG_OFF <= 2 * _T - WEIGHT)),
    [_open_length(n), _length.step(n), _length.end, parameters, run_weight.unfold(run.steps)],
    [ALG.step(n), ledger.invariant(n, a), ALG.next(n, c), ledger.nothing_is_left(c)],
)
