"""What follows from the laws of powers, up to the convexity of x^−p."""

from ..trusted.axioms import log2, power
from ..trusted.kernel import axiom, prove
from ..trusted.model import j, two_to, u, v
from ..trusted.terms import And, Implies
from .arithmetic import cancel, divide, positive_product, product, scale
from .variables import p, q, u1, u2, v1, v2, w, w1, w2

positive, first_power = axiom("power-positive"), axiom("power-one")
of_product, of_sum, of_power = axiom("power-of-product"), axiom("power-of-sum"), axiom("power-of-power")
grows_with_base, grows_with_exponent = axiom("power-grows-with-base"), axiom("power-grows-with-exponent")
logarithm = axiom("logarithm")

two_to_positive = prove("two-to-positive", [j], two_to(j) >= 1, two_to.unfold(j), induction=[(j - 1,)])
zeroth = prove(
    "power-zero",
    [u],
    Implies(u > 0, power(u, 0) == 1),
    of_sum(u, 0, 0),
    positive(u, 0),
    cancel(power(u, 0), power(u, 0) - 1),
)
of_one = prove(
    "power-of-one", [p], power(1, p) == 1, of_product(1, 1, p), positive(1, p), cancel(power(1, p), power(1, p) - 1)
)
reciprocal = prove(
    "power-reciprocal",
    [u, p],
    Implies(u > 0, And(power(u, p) * power(u, -p) == 1, power(u, p) > 0, power(u, -p) > 0)),
    [of_sum(u, p, -p), zeroth(u), positive(u, p), positive(u, -p)],
)
falls = prove(
    "negative-power-falls",
    [u, v, p],
    Implies(And(u > 0, u < v, p > 0), power(v, -p) < power(u, -p)),
    [reciprocal(u, p), reciprocal(v, p), grows_with_base(u, v, p)],
    positive_product(power(v, p) - power(u, p), power(v, -p)),
    cancel(power(u, p), power(u, -p) - power(v, -p)),
)
compare_logarithm = prove(
    "compare-logarithm",
    [u, q],
    Implies(u > 0, And((log2(u) < q) == (u < power(2, q)), (log2(u) <= q) == (u <= power(2, q)))),
    [logarithm(u), grows_with_exponent(2, log2(u), q), grows_with_exponent(2, q, log2(u))],
)
swap = prove(
    "swap-base-and-logarithm",
    [u, v],
    Implies(And(u > 0, v > 0), power(u, log2(v)) == power(v, log2(u))),
    [logarithm(u), logarithm(v), of_power(2, log2(u), log2(v)), of_power(2, log2(v), log2(u))],
)

_tangent = prove(
    "negative-power-above-tangent",
    [w, v, p],
    Implies(And(w > 0, v > 0, p >= 0), power(w * v, -p) >= power(v, -p) * (1 - p * (w - 1))),
    [axiom("bernoulli")(w, -p), of_product(w, v, -p), positive(v, -p)],
    product(power(v, -p), power(w, -p) - (1 - p * (w - 1))),
)
_weights = And(u1 > 0, u2 > 0, u1 + u2 == 1, p >= 0)
_around_the_mean = prove(
    "convex-around-the-mean",
    [u1, u2, w1, w2, v, p],
    Implies(
        And(_weights, w1 > 0, w2 > 0, v > 0, u1 * w1 + u2 * w2 == 1),
        u1 * power(w1 * v, -p) + u2 * power(w2 * v, -p) >= power(v, -p),
    ),
    [_tangent(each, v, p) for each in (w1, w2)],
    [
        product(weight, power(each * v, -p) - power(v, -p) * (1 - p * (each - 1)))
        for weight, each in ((u1, w1), (u2, w2))
    ],
    scale(power(v, -p) * (1 + p), u1 + u2, 1),
    scale(power(v, -p) * p, u1 * w1 + u2 * w2, 1),
)
convex = prove(
    "negative-power-is-convex",
    [u1, u2, v1, v2, v, p],
    Implies(
        And(_weights, v1 > 0, v2 > 0, v == u1 * v1 + u2 * v2),
        u1 * power(v1, -p) + u2 * power(v2, -p) >= power(v, -p),
    ),
    _around_the_mean(u1, u2, v1 / v, v2 / v, v, p),
    [positive_product(u1, v1), positive_product(u2, v2), divide(v1, v), divide(v2, v)],
    [scale(u1, v * (v1 / v), v1), scale(u2, v * (v2 / v), v2), cancel(v, u1 * (v1 / v) + u2 * (v2 / v) - 1)],
    [scale(u1, power(v1 / v * v, -p), power(v1, -p)), scale(u2, power(v2 / v * v, -p), power(v2, -p))],
)

fraction_falls = prove(
    "power-of-fraction-falls",
    [u, p, q],
    Implies(And(u > 0, u < 1, p < q), power(u, q) < power(u, p)),
    [of_sum(u, p, q - p), grows_with_base(u, 1, q - p), of_one(q - p), positive(u, p)],
    positive_product(power(u, p), 1 - power(u, q - p)),
)
_rescaled = prove(
    "negative-power-rescaled",
    [u, v, p],
    Implies(And(u > 0, v > 0), u * power(v / u, -p) == power(u, 1 + p) * power(v, -p)),
    [divide(v, u), of_product(u, v / u, -p), of_sum(u, 1 + p, -p), first_power(u)],
    scale(power(u, 1 + p), power(v, -p), power(u, -p) * power(v / u, -p)),
    scale(power(v / u, -p), u, power(u, 1 + p) * power(u, -p)),
)
weighted_parts = prove(
    "negative-power-of-a-sum",
    [u1, u2, v1, v2, p],
    Implies(
        And(_weights, v1 > 0, v2 > 0),
        power(u1, 1 + p) * power(v1, -p) + power(u2, 1 + p) * power(v2, -p) >= power(v1 + v2, -p),
    ),
    [convex(u1, u2, v1 / u1, v2 / u2, v1 + v2, p), divide(v1, u1), divide(v2, u2)],
    [_rescaled(u1, v1, p), _rescaled(u2, v2, p)],
)
