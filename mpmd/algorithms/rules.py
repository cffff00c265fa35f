"""When a pair fires under each online rule, and which pair goes first in a tie."""

from collections.abc import Callable

from ..model.formulas import firing_time, gap, later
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


def _budgets_cover(s: Term, t: Term, d: Term) -> Term:
    return quotient(s + t, 2) + d


def _waits_balance(s: Term, t: Term) -> Term:
    return later(s, t) + gap(s, t)


def budget(s: Term, t: Term, d: Term, epsilon: Term) -> Term:
    """Half of the two waits together covers the distance, and neither wait is more than twice the other.

    This is Bienkowski, Kraska and Schmidt's rule (2017) as two implementations have it, not as read in their paper.
    """
    return later(_budgets_cover(s, t, d), _waits_balance(s, t))


def nearest_first(s: Term, t: Term, d: Term, epsilon: Term) -> Term:
    """Where arrival times are whole, this orders pairs by their later arrival, and then by distance."""
    return later(s, t) + quotient(d, d + 1)


def soonest(rule: Rule, first: Term, nearest: Term, t: Term, d: Term, epsilon: Term) -> Term:
    """No request at distance d or more fires sooner, if its time is in a range with this start and point nearest t."""
    if rule is budget:
        return later(_budgets_cover(first, t, d), _waits_balance(nearest, t))
    due = rule(nearest, t, d, epsilon)
    # The other rules are least at the nearest time, or else grow with the time.
    return due if rule is firing_time else min(due, rule(first, t, d, epsilon))


TIME_BLIND_RULES: dict[str, Rule] = {
    "blind-earlier": blind_earlier,
    "blind-later": blind_later,
    "same-place": same_place,
}
RULES: dict[str, Rule] = {"alg": firing_time, **TIME_BLIND_RULES, "budget": budget}

TIE_ORDERS: dict[str, Priority] = {
    "first": lambda earlier, later: (later, earlier),
    "last": lambda earlier, later: (-later, -earlier),
}
