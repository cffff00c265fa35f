"""A ball grows in space alone around the later request."""

from ..model.formulas import later
from ..model.logic import Term, quotient
from . import blind_earlier
from .algorithm import rule


def due(s: Term, t: Term, d: Term, epsilon: Term) -> Term:
    return later(s, t) + quotient(d, epsilon)


def soonest(first: Term, nearest: Term, t: Term, d: Term, epsilon: Term) -> Term:
    return due(first, t, d, epsilon)


ALGORITHM = rule(
    due,
    name="blind-later",
    source="Azar and Jacob-Fanani, 2018, Appendix B",
    soonest=soonest,
    bad_family=blind_earlier.ALGORITHM.bad_family,
)
