"""A pair is due when half of its two waits together covers the distance, and neither is more than twice the other."""

from ..model.formulas import gap, later
from ..model.logic import Term, quotient
from .algorithm import rule


def _budgets_cover(s: Term, t: Term, d: Term) -> Term:
    return quotient(s + t, 2) + d


def _waits_balance(s: Term, t: Term) -> Term:
    return later(s, t) + gap(s, t)


def due(s: Term, t: Term, d: Term, epsilon: Term) -> Term:
    return later(_budgets_cover(s, t, d), _waits_balance(s, t))


def soonest(first: Term, nearest: Term, t: Term, d: Term, epsilon: Term) -> Term:
    return later(_budgets_cover(first, t, d), _waits_balance(nearest, t))


ALGORITHM = rule(
    due,
    name="budget",
    source="Bienkowski, Kraska and Schmidt, 2017, as two implementations have it",
    uses_epsilon=False,
    soonest=soonest,
)
