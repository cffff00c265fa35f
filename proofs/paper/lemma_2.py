"""Lemmas 2 and 8: a pair that fires first is nearly as short as any rival that shares a request."""

from z3 import And, Implies, Or

from mpmd.model import formulas
from mpmd.model.logic import Term

from .arithmetic import divide, product, scale
from .base import bipartite, d, eligible, epsilon, n, run, side, t, x, y, z
from .kernel import prove
from .quantities import D, Phi, tau
from .runs import ALG
from .time_metric import parameters, phi_between, phi_in_order, places, symmetric

stretch = formulas.stretch(epsilon)
a, b = run.a(n), run.b(n)

_wait = formulas.augmented(t(x), t(y), d(x, y))
tau_in_order = prove(
    "tau-in-order",
    [x, y],
    Implies(t(x) <= t(y), epsilon * tau(x, y) == epsilon * t(y) + D(x, y)),
    [tau.unfold(x, y), D.unfold(x, y), parameters, divide(_wait, epsilon)],
    scale(epsilon, tau(x, y), t(y) + _wait / epsilon),
)
tau_symmetric = prove("tau-symmetric", [x, y], tau(x, y) == tau(y, x), tau.unfold(x, y), tau.unfold(y, x), places(x, y))

# ε times x's wait for y is Φ if x is the earlier, and D if it is the later.
_waited = epsilon * (tau(x, y) - t(x))
_wait_of = prove(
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
    [_wait_of(x, y), _wait_of(x, z), phi_between(x, y), phi_between(x, z)],
    [parameters, product(epsilon, tau(x, z) - tau(x, y))],
)


def rival(matched: Term, other: Term) -> Term:
    """The one is matched at step n. The other could have been its partner, but is matched later."""
    return And(run.is_step(n), Or(matched == a, matched == b), run.unmatched(n + 1, other), eligible(matched, other))


beats_rivals = prove(
    "step-beats-its-rivals",
    [n, x, y],
    Implies(rival(x, y), And(tau(a, b) <= tau(x, y), tau(b, a) <= tau(x, y))),
    [ALG.step(n), ALG.next(n, y), ALG.earliest(n, x, y), tau_symmetric(a, b)],
)
lemma_2 = prove(
    "lemma-2",
    [n, x, y],
    Implies(rival(x, y), D(a, b) <= stretch * D(x, y)),
    [beats_rivals(n, x, y), fires_first(a, b, y), fires_first(b, a, y), phi_between(x, y), symmetric(a, b)],
)

_next_pair = Or(And(x == run.a(n + 1), y == run.b(n + 1)), And(y == run.a(n + 1), x == run.b(n + 1)))
lemma_8 = prove(
    "lemma-8",
    [n, x, y],
    Implies(
        And(bipartite, run.is_step(n), run.is_step(n + 1), _next_pair, side(a) == side(y), side(b) == side(x)),
        And(D(a, b) <= stretch * D(a, x), D(a, b) <= stretch * D(b, y)),
    ),
    [lemma_2(n, a, x), lemma_2(n, b, y), ALG.step(n), ALG.step(n + 1)],
)
