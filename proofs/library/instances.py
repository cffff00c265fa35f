"""What is known of an instance and of a perfect matching, and how to show that something is one."""

from collections.abc import Callable

from mpmd.model import formulas

from ..trusted.kernel import assume, prove
from ..trusted.model import M, apart, bipartite, d, epsilon, is_instance, is_perfect, j, k, request, side, x, y, z
from ..trusted.terms import INT, REAL, And, Implies, Lambda, Term, variable
from .logic import at, unfold, witnessed, witnesses

an_instance = assume(is_instance())
parameters = prove("parameters", [], And(epsilon > 0, k >= 1), an_instance, unfold(is_instance()))
metric_laws = prove(
    "metric-laws",
    [x, y, z],
    And(d(x, x) == 0, d(x, y) == d(y, x), d(x, z) <= d(x, y) + d(y, z)),
    [an_instance, at(is_instance(), x, y, z)],
)
positive_epsilon = assume(epsilon > 0)
"""For what needs no instance."""


def pairs_off(partner: Callable[[Term], Term], member: Callable[[Term], Term] = request) -> Term:
    """At x, `partner` is a perfect matching of the members, in eligible pairs."""
    may_pair = formulas.may_pair(x, partner(x), side(x), side(partner(x)), bipartite)
    return Implies(member(x), And(member(partner(x)), partner(partner(x)) == x, may_pair))


matching = prove("matching", [x], pairs_off(M), assume(is_perfect(M)), at(is_perfect(M), x))

place = variable("place", INT, REAL)
ON_A_LINE = Lambda([x, y], apart(place(x), place(y)))
line_is_an_instance = prove(
    "line-is-an-instance",
    [place],
    Implies(And(epsilon > 0, k >= 1), is_instance().where({d: ON_A_LINE})),
    witnessed(is_instance().where({d: ON_A_LINE})),
)

_through = variable("through", INT, INT)
_pulled_back = is_instance().where({k: j, d: Lambda([x, y], d(_through(x), _through(y)))})
borrowed_places = prove(
    "borrowed-places-are-an-instance",
    [j, _through],
    Implies(And(is_instance(), j >= 1), _pulled_back),
    [witnessed(_pulled_back), at(is_instance(), *map(_through, witnesses(_pulled_back)))],
)
"""2j requests, each at the place of a request of the instance."""
