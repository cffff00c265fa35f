"""The recurrence, for every γ > 2. Here f(n) is the paper's f(2n), and `split` is where its minimum lies."""

from z3 import And, Implies, Or

from mpmd.model.logic import Term

from . import powers
from .arithmetic import cancel, divide, scale
from .base import INT, REAL, i, j, log2, n, power, symbol, u, v, w
from .kernel import for_all, prove
from .quantities import HALF, two_to


def decay(size: Term, gamma: Term) -> Term:
    """size^−log(γ/2)."""
    return power(size, -log2(gamma / 2))


exponent_positive = prove(
    "exponent-positive", [w], Implies(w > 2, log2(w / 2) > 0), powers.compare_logarithm(w / 2, 0), powers.zeroth(2)
)
_doubling = prove(
    "decay-of-double",
    [u, w],
    Implies(And(u > 0, w > 2), w * decay(2 * u, w) == 2 * decay(u, w)),
    [powers.of_product(2, u, -log2(w / 2)), powers.logarithm(w / 2), powers.reciprocal(2, log2(w / 2))],
    scale(decay(2, w), power(2, log2(w / 2)), w / 2),
    [scale(decay(u, w), w * decay(2, w), 2), scale(w, decay(2 * u, w), decay(2, w) * decay(u, w))],
)
two_parts = prove(
    "lemma-5-two-parts",
    [u, v, w],
    Implies(And(u > 0, v > 0, w > 2), decay(u, w) + decay(v, w) >= w * decay(u + v, w)),
    [powers.convex(HALF, HALF, u, v, (u + v) / 2, log2(w / 2)), exponent_positive(w), _doubling((u + v) / 2, w)],
)
_inverse = prove(
    "logarithm-of-inverse",
    [w],
    Implies(w > 2, log2(2 / w) == -log2(w / 2)),
    [powers.compare_logarithm(2 / w, -log2(w / 2)), powers.reciprocal(2, log2(w / 2)), powers.logarithm(w / 2)],
    [divide(2, w), scale(decay(2, w), power(2, log2(w / 2)), w / 2), cancel(w, 2 / w - decay(2, w))],
)
_as_printed = prove(
    "decay-as-printed",
    [u, w],
    Implies(And(u > 0, w > 2), power(2 / w, log2(u)) == decay(u, w)),
    [powers.swap(2 / w, u), divide(2, w), _inverse(w)],
)

f, split, gamma = symbol("f", INT, REAL), symbol("split", INT, INT), symbol("gamma", REAL)
_i = split(n)
_at_least = And(_i >= 1, _i < n, Or(f(n) >= f(_i), gamma * f(n) >= f(_i) + f(n - _i)))
recurrence = for_all("recurrence", [], [n], And(gamma > 2, f(1) == 1, Implies(n >= 2, _at_least)))
at_most_each_split = for_all(
    "at_most_each_split", [], [n, i], Implies(And(i >= 1, i < n), gamma * f(n) <= f(i) + f(n - i))
)
"""With `recurrence`, this holds whenever the recurrence is an equality."""

_lower = prove(
    "lemma-5-by-induction",
    [n],
    Implies(And(recurrence(), n >= 1), f(n) >= decay(n, gamma)),
    [recurrence.at(n), powers.of_one(-log2(gamma / 2)), exponent_positive(gamma)],
    [powers.falls(_i, n, log2(gamma / 2)), two_parts(_i, n - _i, gamma), cancel(gamma, f(n) - decay(n, gamma))],
    induction=[(_i,), (n - _i,)],
)
lemma_5 = prove(
    "lemma-5",
    [n],
    Implies(And(recurrence(), n >= 1), f(n) >= power(2 / gamma, log2(n))),
    [_lower(n), _as_printed(n, gamma), recurrence.at(n)],
)

two_to_positive = prove("two-to-positive", [j], two_to(j) >= 1, two_to.unfold(j), induction=[(j - 1,)])
_size, _half = two_to(j), two_to(j - 1)
_equal = prove(
    "lemma-5-equal-by-induction",
    [j],
    Implies(And(recurrence(), at_most_each_split(), j >= 0), f(_size) == decay(_size, gamma)),
    [two_to.unfold(j), two_to_positive(j - 1), recurrence.at(1), powers.of_one(-log2(gamma / 2)), _lower(_size)],
    [at_most_each_split.at(_size, _half), _doubling(_half, gamma), cancel(gamma, decay(_size, gamma) - f(_size))],
    induction=[(j - 1,)],
)
equal_at_powers_of_two = prove(
    "lemma-5-equality",
    [j],
    Implies(And(recurrence(), at_most_each_split(), j >= 0), f(_size) == power(2 / gamma, log2(_size))),
    [_equal(j), _as_printed(_size, gamma), two_to_positive(j), recurrence.at(1)],
)
