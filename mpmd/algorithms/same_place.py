"""ALG, except that two requests at one place are matched at once."""

from ..model.formulas import firing_time, later
from ..model.logic import Term, choose
from . import blind_earlier
from .algorithm import rule


def due(s: Term, t: Term, d: Term, epsilon: Term) -> Term:
    return choose(d == 0, later(s, t), firing_time(s, t, d, epsilon))


def soonest(first: Term, nearest: Term, t: Term, d: Term, epsilon: Term) -> Term:
    return min(due(first, t, d, epsilon), due(nearest, t, d, epsilon))


ALGORITHM = rule(
    due,
    name="same-place",
    source="Azar and Jacob-Fanani, 2018, Appendix B",
    soonest=soonest,
    bad_family=blind_earlier.ALGORITHM.bad_family,
)
