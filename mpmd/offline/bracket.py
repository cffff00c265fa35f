"""OPT at any size, by the route that suits it."""

from typing import NamedTuple

from ..model.errors import UndecidedError
from ..model.numbers import Number
from ..model.problem import Pair, Problem
from ..model.progress import Progress, unwatched
from .libraries import require_perfect, rustworkx_optimum

COMPLETE_GRAPH_REQUESTS = 120
FUNCTION_REQUESTS = 2000
"""A distance function gives no way to rule pairs out, so it needs the complete graph."""


class Bracket(NamedTuple):
    """OPT is at least `lower`, and at most `upper`, the weight of `pairs`."""

    pairs: list[Pair]
    lower: Number
    upper: Number

    @property
    def exact(self) -> bool:
        return self.lower == self.upper


def bracket_optimum(problem: Problem, progress: Progress = unwatched) -> Bracket:
    lower = None
    if problem.size > COMPLETE_GRAPH_REQUESTS and problem.geometry:
        from .certified import certified_optimum

        pairs, lower = certified_optimum(problem, progress)
        require_perfect(problem, pairs)
    elif problem.size <= FUNCTION_REQUESTS:
        pairs = rustworkx_optimum(problem)
    else:
        raise UndecidedError(f"under a distance function, OPT is found for at most {FUNCTION_REQUESTS:,} requests")
    upper = sum([problem.weight(p, q) for p, q in pairs])
    if lower is not None and lower > upper:
        raise UndecidedError("the bound on OPT exceeds a real matching, so it cannot be right")
    return Bracket(pairs, upper if lower is None else lower, upper)


def exact_optimum(problem: Problem) -> Bracket:
    if not (bracket := bracket_optimum(problem)).exact:
        raise UndecidedError(f"at {problem.size:,} requests OPT is only bracketed; `check` gives the bracket")
    return bracket
