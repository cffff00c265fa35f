"""The arithmetic of the ledger: what it means for a path to be covered, and why joining two keeps it so."""

from ..trusted.axioms import power
from ..trusted.kernel import define, prove
from ..trusted.model import u, v
from ..trusted.terms import And, Implies, Term
from . import powers
from .arithmetic import product, scale
from .variables import p, q, r, s, u1, u2, v1, v2, w, w1, w2

covered = define("covered", [p, u, v, w], power(u, -p) * v <= w)
"""A path with u of M's edges and length v, of which M's share is w, under the exponent p."""

one_edge = prove(
    "one-edge-is-covered",
    [p, v],
    covered(p, 1, v, v),
    covered.unfold(p, 1, v, v),
    powers.of_one(-p),
    scale(v, power(1, -p), 1),
)

_f, _f1, _f2 = power(u1 + u2, -p), power(u1, -p), power(u2, -p)


def both_covered(exponent: Term) -> Term:
    return And(u1 >= 1, u2 >= 1, s >= 0, covered(exponent, u1, v1, w1), covered(exponent, u2, v2, w2))


def join_is_covered(exponent: Term) -> Term:
    return covered(exponent, u1 + u2, v1 + s + v2, w1 + w2)


_spare = q * (_f1 - _f) + r * (_f2 - _f) - _f
join = prove(
    "join-is-covered",
    [p, q, r, u1, u2, v1, v2, w1, w2, s],
    Implies(And(both_covered(p), p > 0, q * s <= v1, r * s <= v2, _spare >= 0), join_is_covered(p)),
    [covered.unfold(p, u1, v1, w1), covered.unfold(p, u2, v2, w2), covered.unfold(p, u1 + u2, v1 + s + v2, w1 + w2)],
    [powers.falls(u1, u1 + u2, p), powers.falls(u2, u1 + u2, p)],
    [product(_f1 - _f, v1 - q * s), product(_f2 - _f, v2 - r * s), product(s, _spare)],
)
"""Two paths and an edge s between them. The one is at least q times as long as the edge, the other r times."""

length_within = prove(
    "covered-length",
    [p, u, v, w, s],
    Implies(And(covered(p, u, v, w), p > 0, u >= 1, u <= s, v >= 0), v <= power(s, p) * w),
    [covered.unfold(p, u, v, w), powers.falls(u, s, p), powers.reciprocal(s, p)],
    [product(power(u, -p) - power(s, -p), v), product(power(s, p), w - power(s, -p) * v)],
    scale(v, power(s, p) * power(s, -p), 1),
)
