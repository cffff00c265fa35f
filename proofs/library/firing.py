"""When a pair fires under ALG, and what follows if one pair fires before another."""

from mpmd.model import formulas

from ..trusted.kernel import prove
from ..trusted.model import D, d, epsilon, t, tau, x, y, z
from ..trusted.terms import And, If, Implies, Term
from .arithmetic import divide, product, scale
from .instances import parameters
from .metric import identity, phi_between, phi_in_order, symmetric
from .quantities import Phi

_wait = formulas.augmented(t(x), t(y), d(x, y))
tau_as_run = prove(
    "tau-as-run",
    [x, y],
    And(tau(x, y) == formulas.firing_time(t(x), t(y), d(x, y), epsilon), D(x, y) == _wait),
    [tau.unfold(x, y), D.unfold(x, y)],
)
"""The model's τ and D are those of the running code."""
tau_in_order = prove(
    "tau-in-order",
    [x, y],
    Implies(t(x) <= t(y), epsilon * tau(x, y) == epsilon * t(y) + D(x, y)),
    [tau_as_run(x, y), parameters, divide(_wait, epsilon)],
    scale(epsilon, tau(x, y), t(y) + _wait / epsilon),
)
tau_symmetric = prove(
    "tau-symmetric", [x, y], tau(x, y) == tau(y, x), tau.unfold(x, y), tau.unfold(y, x), symmetric(x, y)
)

# ε times x's wait for y is Φ if x is the earlier, and D if it is the later.
_waited = epsilon * (tau(x, y) - t(x))
wait_of = prove(
    "wait-for-a-partner",
    [x, y],
    And(Implies(t(x) <= t(y), _waited == Phi(x, y)), Implies(t(x) >= t(y), _waited == D(x, y))),
    [tau_in_order(x, y), tau_in_order(y, x), tau_symmetric(x, y), scale(epsilon, tau(x, y), tau(y, x))],
    [phi_in_order(x, y), symmetric(x, y)],
)
fires_first = prove(
    "firing-first",
    [x, y, z],
    Implies(tau(x, y) <= tau(x, z), And(D(x, y) <= Phi(x, z), Implies(t(x) <= t(y), Phi(x, y) <= Phi(x, z)))),
    [wait_of(x, y), wait_of(x, z), phi_between(x, y), phi_between(x, z)],
    [parameters, product(epsilon, tau(x, z) - tau(x, y))],
)


after_arrival = prove(
    "fires-after-arrival",
    [x, y],
    And(tau(x, y) >= t(x), tau(x, y) >= t(y), tau(x, x) == t(x)),
    [tau.unfold(x, y), tau.unfold(x, x), symmetric(x, y), identity(x, y), parameters],
    [divide(D(x, y), epsilon), divide(D(x, x), epsilon)],
)


def scaled_firing(distance: Term, one: Term, other: Term) -> Term:
    """ε·τ, from a pair's distance and its two arrivals. It needs no division."""
    return distance + If(one >= other, epsilon * one + one - other, epsilon * other + other - one)


scaled_tau = prove(
    "tau-scaled",
    [x, y],
    epsilon * tau(x, y) == scaled_firing(d(x, y), t(x), t(y)),
    [wait_of(x, y), phi_in_order(x, y), D.unfold(x, y)],
)
