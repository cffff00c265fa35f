"""The closed polygon of equation (5) is the triangle on three vertices."""

from mpmd.model import formulas

from ..library.arithmetic import cancel, divide, positive_product, product, scale
from ..library.instances import parameters
from ..library.variables import p, q, r, w
from ..trusted.kernel import prove
from ..trusted.model import epsilon, u, v
from ..trusted.terms import And, Implies, Term

stretch, gamma = formulas.stretch(epsilon), formulas.gamma(epsilon)


def inside(alpha: Term, beta: Term) -> Term:
    edge = 1 - alpha - beta
    return And(edge >= 0, edge <= stretch * alpha, edge <= stretch * beta)


def mixes(alpha: Term, beta: Term, first: Term, second: Term, third: Term) -> Term:
    """(α, β) is this convex combination of (1,0), (0,1) and (1/γ, 1/γ). `third` is that weight over γ."""
    weights = And(first >= 0, second >= 0, third >= 0, first + second + gamma * third == 1)
    return And(weights, alpha == first + third, beta == second + third)


_third = (1 - u - v) / stretch
covered_by_vertices = prove(
    "polygon-within-its-vertices",
    [u, v],
    Implies(inside(u, v), mixes(u, v, u - _third, v - _third, _third)),
    [parameters, divide(1 - u - v, stretch), cancel(stretch, u - _third), cancel(stretch, v - _third)],
)
holds_the_vertices = prove(
    "polygon-holds-its-vertices",
    [u, v, p, q, r],
    Implies(mixes(u, v, p, q, r), inside(u, v)),
    [parameters, product(stretch, p), product(stretch, q), product(stretch, r)],
    [scale(stretch, u, p + r), scale(stretch, v, q + r)],
)
none_is_spare = prove(
    "polygon-vertices-are-not-in-line",
    [w],
    Implies(gamma * w == 1, And(w > 0, w + w < 1)),
    [parameters, cancel(gamma, w), positive_product(stretch, w)],
)
