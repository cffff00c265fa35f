"""A ball grows in space alone around the earlier request."""

from fractions import Fraction

from ..model.families import appendix_b
from ..model.formulas import later
from ..model.logic import Term, choose, quotient
from .algorithm import Family, rule


def due(s: Term, t: Term, d: Term, epsilon: Term) -> Term:
    return later(later(s, t), choose(s <= t, s, t) + quotient(d, epsilon))


def soonest(first: Term, nearest: Term, t: Term, d: Term, epsilon: Term) -> Term:
    return due(first, t, d, epsilon)


ALGORITHM = rule(
    due,
    name="blind-earlier",
    source="Azar and Jacob-Fanani, 2018, Appendix B",
    soonest=soonest,
    bad_family=Family("Appendix B", lambda requests: appendix_b(requests, delta=Fraction(1, requests))),
)
