"""Lemma 7, and Theorems 1 and 2: ALG's cost against the cost of any schedule at all."""

from fractions import Fraction

from mpmd.model import formulas

from ..library import powers
from ..library.arithmetic import divide, product, scale
from ..library.firing import tau_as_run
from ..library.instances import parameters, positive_epsilon
from ..library.logic import conclude
from ..library.quantities import WEIGHT, bound, cost, paper_exponent, run_cost, run_weight
from ..library.runs import ALG, run
from ..library.sums import termwise
from ..library.variables import p
from ..trusted.axioms import power
from ..trusted.kernel import prove
from ..trusted.model import ALG_OFF, ALG_ON, COST, D, d, epsilon, k, t, tau, x, y
from ..trusted.terms import And, Implies
from . import event_loop, lemma_1
from .paths import ledger, paper_exponent_positive

factor, gamma = formulas.online_factor(epsilon), formulas.gamma(epsilon)

_weight = formulas.augmented(t(x), t(y), d(x, y))
_two_waits = prove(
    "two-waits",
    [p],
    2 * (p / epsilon) == (2 / epsilon) * p,
    [parameters, divide(p, epsilon), divide(2, epsilon)],
    [scale(p / epsilon, epsilon * (2 / epsilon), 2), scale(2 / epsilon, epsilon * (p / epsilon), p)],
)
pair_by_pair = prove(
    "lemma-7-pair",
    [x, y],
    cost(x, y, tau(x, y)) == factor * D(x, y),
    [tau_as_run(x, y), _two_waits(_weight), scale(2 / epsilon, D(x, y), _weight)],
)
_summed = termwise(
    "lemma-7-steps",
    [],
    True,
    run.steps,
    [(run_cost, []), (run_weight, [])],
    lambda _, paid, weight: paid == factor * weight,
    lambda step: [
        pair_by_pair(run.a(step), run.b(step)),
        scale(factor, run_weight(step + 1), 0),
        scale(factor, run_weight(step + 1), run_weight(step) + D(run.a(step), run.b(step))),
    ],
)
lemma_7 = prove("lemma-7", [], factor * ALG_OFF == ALG_ON, _summed, ALG.start(0))

bound_at_least_one = prove(
    "bound-at-least-one",
    [p],
    Implies(p > 0, bound(p) >= 1),
    parameters,
    powers.grows_with_base(1, k, p),
    powers.of_one(p),
)
online = prove(
    "offline-bound-gives-online-bound",
    [p],
    Implies(And(p >= 0, p * WEIGHT >= ALG_OFF), factor * p * COST >= ALG_ON),
    [lemma_7, lemma_1.no_cheaper, parameters, divide(2, epsilon)],
    [product(p, COST - WEIGHT), product(factor, p * COST - ALG_OFF)],
)

_competitive = prove(
    "competitive",
    [],
    factor * bound(paper_exponent) * COST >= ALG_ON,
    [ledger.bound, online(bound(paper_exponent)), bound_at_least_one(paper_exponent), paper_exponent_positive],
)
_of_the_loop = [_competitive, event_loop.gives_a_valid_run, event_loop.pays_the_same]

_small = Fraction("0.59")
_thresholds = prove(
    "theorem-1-thresholds",
    [],
    And((paper_exponent <= _small) == (epsilon <= power(2, 1 + _small) - 3), (paper_exponent < 1) == (epsilon < 1)),
    [powers.compare_logarithm(gamma / 2, _small), powers.compare_logarithm(gamma / 2, 1), positive_epsilon],
    [powers.of_sum(2, 1, _small), powers.first_power(2), scale(power(2, _small), power(2, 1), 2)],
)

PROOFS = {
    "lemma-7": [conclude("lemma-7", 1, lemma_7), conclude("lemma-7", 2, pair_by_pair(x, y))],
    "theorem-1": [
        conclude("theorem-1", 1, _of_the_loop),
        conclude("theorem-1", 2, _competitive),
        conclude("theorem-1", 3, _thresholds),
        conclude("theorem-1", 4, _thresholds),
    ],
    "theorem-2": [conclude("theorem-2", 1, _of_the_loop), conclude("theorem-2", 2, _competitive)],
}
