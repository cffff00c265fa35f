"""The closed polygon of equation (5) is the triangle on three vertices."""

from mpmd.model import formulas

from ..library.arithmetic import cancel, divide, product, scale
from ..library.instances import positive_epsilon
from ..library.logic import at, conclusion, quantifier, witnessed, witnesses
from ..library.quantities import stretch
from ..library.variables import p, q, r
from ..trusted.kernel import prove
from ..trusted.model import epsilon, u, v
from ..trusted.statements import alpha, beta
from ..trusted.terms import And, Implies, Term

gamma = formulas.gamma(epsilon)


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
    [positive_epsilon, divide(1 - u - v, stretch), cancel(stretch, u - _third), cancel(stretch, v - _third)],
)
holds_the_vertices = prove(
    "polygon-holds-its-vertices",
    [u, v, p, q, r],
    Implies(mixes(u, v, p, q, r), inside(u, v)),
    [positive_epsilon, product(stretch, p), product(stretch, q), product(stretch, r)],
    [scale(stretch, u, p + r), scale(stretch, v, q + r)],
)
_mixture = quantifier(conclusion("lemma-6", 3).args[1])
_share = (1 - alpha - beta) / stretch
is_the_triangle = prove(
    "polygon-is-the-triangle",
    [],
    inside(alpha, beta) == _mixture,
    [covered_by_vertices(alpha, beta), at(_mixture, alpha - _share, beta - _share, _share)],
    [witnessed(_mixture), holds_the_vertices(alpha, beta, *witnesses(_mixture))],
)
