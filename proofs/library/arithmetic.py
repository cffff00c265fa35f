"""Signs of products. With their instances as premises, a nonlinear step becomes linear in its monomials."""

from ..trusted.kernel import prove
from ..trusted.model import u, v
from ..trusted.terms import And, Implies
from .variables import w

product = prove("product-not-negative", [u, v], Implies(And(u >= 0, v >= 0), u * v >= 0))
positive_product = prove("product-positive", [u, v], Implies(And(u > 0, v > 0), u * v > 0))
cancel = prove("cancel-positive-factor", [u, v], Implies(u > 0, And((u * v >= 0) == (v >= 0), (u * v > 0) == (v > 0))))
scale = prove("scale-equation", [w, u, v], Implies(u == v, w * u == w * v))
divide = prove(
    "divide", [u, v], Implies(v > 0, And(v * (u / v) == u, (u / v > 0) == (u > 0), (u / v >= 0) == (u >= 0)))
)
_times_inverse = (1 / w) * u
invert = prove(
    "multiply-by-inverse",
    [w, u, v],
    Implies(w > 0, And((u <= w * v) == (_times_inverse <= v), (u >= w * v) == (_times_inverse >= v))),
    [divide(1, w), scale(u, w * (1 / w), 1), cancel(w, v - _times_inverse), cancel(w, _times_inverse - v)],
)
