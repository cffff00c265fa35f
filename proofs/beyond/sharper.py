"""The same ledger under Φ. A step's edge is no longer than the path at its earlier request."""

from ..library import merging
from ..library.arithmetic import invert, product, scale
from ..library.firing import fires_first
from ..library.instances import parameters
from ..library.ledger import Ledger, Measure
from ..library.logic import conclude
from ..library.metric import phi_between, phi_symmetric, phi_triangle, symmetric
from ..library.quantities import WEIGHT, Phi, bound, matching_weight, over_pairs, over_steps, run_weight, stretch
from ..library.runs import ALG, a, b, run
from ..library.sums import termwise
from ..library.variables import s, u1, u2, v1, v2, w1, w2
from ..paper import theorems
from ..paper.lemma_2 import beats_rivals, rival
from ..trusted.axioms import power
from ..trusted.kernel import define, n, prove
from ..trusted.model import ALG_OFF, ALG_ON, COST, D, M, m, x, y
from ..trusted.statements import c
from ..trusted.terms import And, Implies, Or
from . import sharper_root

short = define("short_under_phi", [s, v1, v2], Or(And(s <= v1, s <= stretch * v2), And(s <= v2, s <= stretch * v1)))
_step_is_short = prove(
    "step-is-short-under-phi",
    [n, x, y, v1, v2],
    Implies(And(rival(a, x), rival(b, y), Phi(a, x) <= v1, Phi(b, y) <= v2), short(Phi(a, b), v1, v2)),
    [short.unfold(Phi(a, b), v1, v2), beats_rivals(n, a, x), beats_rivals(n, b, y)],
    [fires_first(a, b, x), fires_first(b, a, y), symmetric(a, b), phi_symmetric(a, b)],
    [phi_between(a, b), parameters, [product(stretch, length - D(a, b)) for length in (v1, v2)]],
)
_joined = power(u1 + u2, -c)
_join = prove(
    "short-edge-joins-under-phi",
    [u1, u2, v1, v2, w1, w2, s],
    Implies(And(merging.both_covered(c), short(s, v1, v2)), merging.join_is_covered(c)),
    [merging.join(c, *factors, u1, u2, v1, v2, w1, w2, s) for factors in ((1, 1 / stretch), (1 / stretch, 1))],
    [short.unfold(s, v1, v2), sharper_root.positive, parameters],
    [sharper_root.two_unequal_parts(u1, u2), sharper_root.two_unequal_parts(u2, u1)],
    [invert(stretch, s, v1), invert(stretch, s, v2)],
    [invert(stretch, power(one, -c) - _joined, 2 * _joined - power(other, -c)) for one, other in ((u1, u2), (u2, u1))],
)

run_phi, matching_phi = over_steps(Phi), over_pairs(M, Phi)
ledger = Ledger(
    Measure(
        name="phi_ledger",
        weight=Phi,
        symmetric=phi_symmetric,
        triangle=phi_triangle,
        exponent=c,
        exponent_positive=sharper_root.positive,
        step_is_short=_step_is_short,
        join=_join,
        of_run=run_phi,
        of_matching=matching_phi,
    )
)

_run_within_phi = termwise(
    "run-weight-within-phi",
    [],
    True,
    run.steps,
    [(run_weight, []), (run_phi, [])],
    lambda _, weight, phi: weight <= phi,
    lambda step: [phi_between(run.a(step), run.b(step))],
)
_phi_within_matching = termwise(
    "phi-within-matching-weight",
    [],
    True,
    m,
    [(matching_phi, []), (matching_weight, [])],
    lambda _, phi, weight: phi <= stretch * weight,
    lambda each: [
        phi_between(each, M(each)),
        scale(stretch, matching_weight(each + 1), 0),
        scale(stretch, matching_weight(each + 1), matching_weight(each) + matching_weight.term(each)),
    ],
)
_at_least_one = [theorems.bound_at_least_one(c), sharper_root.positive, parameters]
offline = prove(
    "sharper-offline-bound",
    [],
    stretch * bound(c) * WEIGHT >= ALG_OFF,
    [ledger.bound, _run_within_phi, _phi_within_matching, ALG.start(0), _at_least_one],
    product(bound(c), stretch * WEIGHT - matching_phi(m)),
)
online = prove(
    "sharper-online-bound",
    [],
    theorems.factor * (stretch * bound(c)) * COST >= ALG_ON,
    [offline, theorems.online(stretch * bound(c)), _at_least_one, product(stretch, bound(c))],
)

PROOFS = {
    "sharper-exponent": [
        conclude("sharper-exponent", 1, offline),
        conclude("sharper-exponent", 2, online),
        conclude("sharper-exponent", 3, sharper_root.is_solvable),
        conclude("sharper-exponent", 4, sharper_root.below_the_paper, sharper_root.sublinear),
    ]
}
