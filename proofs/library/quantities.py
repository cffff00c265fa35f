"""The model's sums with any number of terms, and the constants of the running code as terms."""

from collections.abc import Callable
from fractions import Fraction

from mpmd.model import formulas

from ..trusted.axioms import log2, power
from ..trusted.kernel import define
from ..trusted.model import D, M, d, epsilon, k, matched_at, t, tau, weight, x, y
from ..trusted.terms import Term
from .runs import run
from .sums import Series

Phi = define("Phi", [x, y], formulas.tilted(t(x), t(y), d(x, y), epsilon))


def cost(one: Term, other: Term, time: Term) -> Term:
    paid: Term = formulas.pair_cost(t(one), t(other), d(one, other), time)
    return paid


def over_steps(price: Callable[[Term, Term], Term]) -> Series:
    return Series(lambda step: price(run.a(step), run.b(step)))


def over_pairs(partner: Callable[[Term], Term], price: Callable[[Term, Term], Term]) -> Series:
    """Each pair is met from both of its ends, so each end counts half."""
    return Series(lambda each: price(each, partner(each)) / 2)


run_weight = over_steps(D)
run_cost = over_steps(lambda one, other: cost(one, other, tau(one, other)))
matching_weight = over_pairs(M, D)
schedule_cost = over_pairs(M, lambda one, other: cost(one, other, matched_at(one)))
WEIGHT = weight(M)

stretch = formulas.stretch(epsilon)
paper_exponent = log2(formulas.gamma(epsilon) / 2)
HALF = Fraction(1, 2)


def bound(exponent: Term) -> Term:
    """2·k^exponent − 1."""
    factor: Term = formulas.cycle_bound(power(k, exponent))
    return factor
