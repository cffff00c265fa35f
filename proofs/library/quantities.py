"""The quantities that the theorems speak of. These are definitions: they assume nothing."""

from collections.abc import Callable

from z3 import RealVal

from mpmd.model import formulas
from mpmd.model.logic import Term

from .base import INT, M, d, epsilon, k, log2, m, matched_at, n, power, root, run, t, x, y
from .kernel import Sum, define, recursion, summation

D = define("D", [x, y], formulas.augmented(t(x), t(y), d(x, y)))
Phi = define("Phi", [x, y], formulas.tilted(t(x), t(y), d(x, y), epsilon))
tau = define("tau", [x, y], run.pairs.tau(x, y))


def cost(a: Term, b: Term, time: Term) -> Term:
    return formulas.pair_cost(t(a), t(b), d(a, b), time)


def over_steps(name: str, price: Callable[[Term, Term], Term]) -> Sum:
    return summation(name, [], lambda step: price(run.a(step), run.b(step)))


def over_pairs(name: str, partner: Callable[[Term], Term], price: Callable[[Term, Term], Term]) -> Sum:
    """Each pair is met from both of its ends, so each end counts half."""
    return summation(name, [], lambda a: price(a, partner(a)) / 2)


run_weight = over_steps("run_weight", D)
run_cost = over_steps("run_cost", lambda a, b: cost(a, b, tau(a, b)))
matching_weight = over_pairs("matching_weight", M, D)
schedule_cost = over_pairs("schedule_cost", M, lambda a, b: cost(a, b, matched_at(a)))

ALG_OFF, ALG_ON = run_weight(run.steps), run_cost(run.steps)
WEIGHT, COST = matching_weight(m), schedule_cost(m)
"""Of any perfect matching and any schedule, so of the optimal ones too."""

paper_exponent = log2(formulas.gamma(epsilon) / 2)
sharper_root = root(*formulas.sharper_weights(epsilon))
sharper_exponent = define("c", [], 1 / sharper_root - 1)


def bound(exponent: Term) -> Term:
    """2·k^exponent − 1."""
    return formulas.cycle_bound(power(k, exponent))


HALF = RealVal("1/2")
(two_to,) = recursion({"two_to": INT}, [], [1], lambda f: [2 * f(n - 1)])
