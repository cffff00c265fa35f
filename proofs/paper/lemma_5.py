"""The recurrence, for every γ > 2. Here f(n) is the paper's f(2n)."""

from ..library import powers
from ..library.arithmetic import cancel, divide, scale
from ..library.logic import at, body, conclude, quantifier, unfold, witnessed, witnesses
from ..library.powers import two_to_positive
from ..library.quantities import HALF
from ..library.variables import p, w
from ..trusted.axioms import log2, power
from ..trusted.kernel import n, prove
from ..trusted.model import j, two_to, u, v
from ..trusted.statements import STATEMENTS, alpha, beta, f, gamma, obeys_recurrence
from ..trusted.terms import And, Implies, Operand, Term


def decay(size: Operand, gamma: Term) -> Term:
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

_recurrence = obeys_recurrence()
_splits = body(quantifier(_recurrence), n)
(_i,) = witnesses(_splits)
"""Where the minimum lies."""
_at_most_each_split = quantifier(STATEMENTS["lemma-5"][1])

_lower = prove(
    "lemma-5-by-induction",
    [n],
    Implies(And(_recurrence, n >= 1), f(n) >= decay(n, gamma)),
    [at(_recurrence, n), witnessed(_splits), powers.of_one(-log2(gamma / 2)), exponent_positive(gamma)],
    [powers.falls(_i, n, log2(gamma / 2)), two_parts(_i, n - _i, gamma), cancel(gamma, f(n) - decay(n, gamma))],
    induction=[(_i,), (n - _i,)],
)
_size, _half = two_to(j), two_to(j - 1)
_equal = prove(
    "lemma-5-equal-by-induction",
    [j],
    Implies(And(_recurrence, _at_most_each_split, j >= 0), f(_size) == decay(_size, gamma)),
    [two_to.unfold(j), two_to_positive(j - 1), unfold(_recurrence), powers.of_one(-log2(gamma / 2)), _lower(_size)],
    [at(_at_most_each_split, _size, _half), _doubling(_half, gamma), cancel(gamma, decay(_size, gamma) - f(_size))],
    induction=[(j - 1,)],
)

PROOFS = {
    "lemma-5": [
        conclude("lemma-5", 1, _lower(n), _as_printed(n, gamma), unfold(_recurrence)),
        conclude("lemma-5", 2, _equal(j), _as_printed(_size, gamma), two_to_positive(j), unfold(_recurrence)),
        conclude("lemma-5", 3, powers.convex(alpha, beta, u, v, alpha * u + beta * v, p)),
    ]
}
