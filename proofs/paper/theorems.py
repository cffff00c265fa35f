"""Lemma 7, and Theorems 1 and 2: ALG's cost against the cost of any schedule at all."""

from z3 import And, BoolVal, Implies, Not, RealVal

from mpmd.model import formulas

from . import lemma_1, powers
from .arithmetic import divide, product, scale
from .base import bipartite, d, epsilon, k, p, power, run, t, x, y
from .kernel import prove
from .lemma_6 import lemma_6, lemma_10, paper_exponent_positive
from .quantities import (
    ALG_OFF,
    ALG_ON,
    COST,
    WEIGHT,
    D,
    bound,
    cost,
    paper_exponent,
    run_cost,
    run_weight,
    tau,
)
from .runs import ALG
from .sums import termwise
from .time_metric import parameters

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
    [tau.unfold(x, y), D.unfold(x, y), _two_waits(_weight), scale(2 / epsilon, D(x, y), _weight)],
)
_summed = termwise(
    "lemma-7-steps",
    [],
    BoolVal(True),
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

_competitive = factor * bound(paper_exponent) * COST >= ALG_ON
_from_offline = [online(bound(paper_exponent)), bound_at_least_one(paper_exponent), paper_exponent_positive]
theorem_1 = prove("theorem-1", [], Implies(Not(bipartite), _competitive), lemma_6, _from_offline)
theorem_2 = prove("theorem-2", [], Implies(bipartite, _competitive), lemma_10, _from_offline)

_small = RealVal("0.59")
thresholds = prove(
    "theorem-1-thresholds",
    [],
    And((paper_exponent <= _small) == (epsilon <= power(2, 1 + _small) - 3), (paper_exponent < 1) == (epsilon < 1)),
    [powers.compare_logarithm(gamma / 2, _small), powers.compare_logarithm(gamma / 2, 1), parameters],
    [powers.of_sum(2, 1, _small), powers.first_power(2), scale(power(2, _small), power(2, 1), 2)],
)
