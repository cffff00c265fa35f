"""When a pair fires under each online rule, and which pair goes first in a tie."""

from collections.abc import Callable

from ..model.formulas import firing_time, later
from ..model.logic import Term, choose, quotient

Rule = Callable[[Term, Term, Term, Term], Term]
"""The firing time of a pair, from both arrival times, the distance and ε. It is never before an arrival."""
Priority = Callable[[int, int], tuple[int, ...]]
"""Ranks an (earlier, later) pair. Of the pairs that fire together, the least goes first."""


def blind_earlier(s: Term, t: Term, d: Term, epsilon: Term) -> Term:
    """A ball grows in space alone around the earlier request."""
    return later(later(s, t), choose(s <= t, s, t) + quotient(d, epsilon))


def blind_later(s: Term, t: Term, d: Term, epsilon: Term) -> Term:
    """A ball grows in space alone around the later request."""
    return later(s, t) + quotient(d, epsilon)


def same_place(s: Term, t: Term, d: Term, epsilon: Term) -> Term:
    """ALG, except that two requests at one place are matched at once."""
    return choose(d == 0, later(s, t), firing_time(s, t, d, epsilon))


TIME_BLIND_RULES: dict[str, Rule] = {
    "blind-earlier": blind_earlier,
    "blind-later": blind_later,
    "same-place": same_place,
}
RULES: dict[str, Rule] = {"alg": firing_time, **TIME_BLIND_RULES}

TIE_ORDERS: dict[str, Priority] = {
    "first": lambda earlier, later: (later, earlier),
    "last": lambda earlier, later: (-later, -earlier),
}
