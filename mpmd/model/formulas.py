"""The problem and the algorithm as formulas. The checkers run these functions and the proofs are about them.

`s` and `t` are two requests' arrival times and `d` is the distance between their places.
"""

from collections.abc import Callable
from typing import Protocol

from .logic import Term, both, choose, implies, product, quotient


def later(s: Term, t: Term) -> Term:
    return choose(s >= t, s, t)


def gap(s: Term, t: Term) -> Term:
    return choose(s >= t, s - t, t - s)


def augmented(s: Term, t: Term, d: Term) -> Term:
    """D, the distance in place × time."""
    return d + gap(s, t)


def tilted(s: Term, t: Term, d: Term, epsilon: Term) -> Term:
    """Φ = D + ε·|Δt|, the measure behind the sharper exponent."""
    return augmented(s, t, d) + product(epsilon, gap(s, t))


def firing_time(s: Term, t: Term, d: Term, epsilon: Term) -> Term:
    """τ, the moment at which the later request's hemisphere reaches the earlier request."""
    return later(s, t) + quotient(augmented(s, t, d), epsilon)


def pair_cost(s: Term, t: Term, d: Term, matched_at: Term) -> Term:
    """What the problem charges for one pair: the connection and both waits."""
    return d + (matched_at - s) + (matched_at - t)


def may_pair(p: Term, q: Term, class_of_p: Term, class_of_q: Term, bipartite: Term) -> Term:
    return both(p != q, implies(bipartite, class_of_p != class_of_q))


class Pairs(Protocol):
    """Which pairs may be matched, and when each would fire."""

    def eligible(self, p: Term, q: Term, /) -> Term: ...
    def tau(self, p: Term, q: Term, /) -> Term: ...


def available(pairs: Pairs, unmatched: Callable[[Term], Term], p: Term, q: Term) -> Term:
    return both(unmatched(p), unmatched(q), pairs.eligible(p, q))


def valid_step(pairs: Pairs, unmatched: Callable[[Term], Term], a: Term, b: Term, x: Term, y: Term) -> Term:
    """Matching (a, b) next is allowed if this holds for every rival pair (x, y)."""
    no_earlier_rival = implies(available(pairs, unmatched, x, y), pairs.tau(a, b) <= pairs.tau(x, y))
    return both(available(pairs, unmatched, a, b), no_earlier_rival)


def stretch(epsilon: Term) -> Term:
    """Lemma 2's factor."""
    return 1 + epsilon


def gamma(epsilon: Term) -> Term:
    """The divisor in the paper's recurrence."""
    return 3 + epsilon


def online_factor(epsilon: Term) -> Term:
    """ALG_ON / ALG_OFF, by Lemma 7."""
    return 1 + quotient(2, epsilon)


def cycle_bound(growth: Term) -> Term:
    """The bound on ALG_OFF / OPT, given `growth` = k to the power of the exponent."""
    return 2 * growth - 1


def sharper_weights(epsilon: Term) -> tuple[Term, Term]:
    """The u and v for which u^r + v^r = 1 defines the sharper exponent 1/r − 1."""
    return quotient(1 + epsilon, 3 + 2 * epsilon), quotient(1, 3 + 2 * epsilon)


def worst_of_four(epsilon: Term) -> Term:
    """The largest ALG_OFF / OPT on four requests."""
    return later(quotient(4 + 3 * epsilon, 2 + epsilon), 1 + epsilon)


def worst_fours(epsilon: Term) -> list[list[tuple[Term, Term]]]:
    """For each of its two terms, the times and places of requests that reach it. Classes may alternate."""
    far = 1 + epsilon
    return [[(0, 0), (0, far), (0, 2 * far), (1, 2 * far)], [(1, 0), (0, 0), (0, far), (1, far)]]
