"""The alternating paths of a run: the ledger under D, with Lemma 2 for its short edges and Lemma 5 for its joins."""

from mpmd.model import formulas

from ..library import merging
from ..library.arithmetic import invert, product
from ..library.instances import parameters
from ..library.ledger import Ledger, Measure, is_moment
from ..library.metric import symmetric, triangle
from ..library.quantities import matching_weight, paper_exponent, run_weight, stretch
from ..library.runs import a, b, run
from ..library.variables import s, u1, u2, v1, v2, w1, w2
from ..trusted.axioms import power
from ..trusted.kernel import define, n, prove
from ..trusted.model import D, epsilon, x, y
from ..trusted.terms import And, Implies
from .lemma_2 import lemma_2, rival
from .lemma_5 import decay, exponent_positive, two_parts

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
        symmetric=symmetric,
        triangle=triangle,
        exponent=paper_exponent,
        exponent_positive=paper_exponent_positive,
        step_is_short=_step_is_short,
        join=_join,
        of_run=run_weight,
        of_matching=matching_weight,
    )
)

_path = ledger.path(n, x)
length_within_growth = prove(
    "ledger-as-checked",
    [n, x],
    Implies(And(is_moment, run.unmatched(n, x)), _path.length <= power(_path.edges, paper_exponent) * _path.share),
    [ledger.invariant(n, x), merging.length_within(paper_exponent, *_path[1:], _path.edges), paper_exponent_positive],
    symmetric(x, _path.end),
)
