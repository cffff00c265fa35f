"""OPT at any size, by the route that suits it, in the time that there is."""

import time
from contextlib import suppress
from fractions import Fraction
from math import ceil, inf
from typing import NamedTuple

from ..model.errors import UndecidedError
from ..model.numbers import Number, decimal
from ..model.problem import Pair, Problem
from ..model.progress import Progress, unwatched
from .libraries import require_perfect, rustworkx_optimum

COMPLETE_GRAPH_REQUESTS = 120
FUNCTION_REQUESTS = 2000
"""A distance function gives no way to rule pairs out, so it needs the complete graph."""
ALWAYS_EXACT_REQUESTS = 10_000
USUAL_SECONDS = 120
USUAL_GAP = Fraction(1, 100)
"""With no time-out, the search on more requests than these ends once both are reached."""


class Bracket(NamedTuple):
    """OPT is at least `lower`, and at most `upper`, the weight of `pairs`."""

    pairs: list[Pair]
    lower: Number
    upper: Number

    @property
    def exact(self) -> bool:
        return self.lower == self.upper


class _OutOfTimeError(Exception):
    pass


class OptimumSearch:
    """Narrows a bracket on OPT. If the search is interrupted, `best` is the narrowest so far."""

    def __init__(self, problem: Problem, progress: Progress = unwatched, timeout: float | None = None) -> None:
        self._problem, self._progress, self._timeout = problem, progress, timeout
        self._started = 0.0
        self.best: Bracket | None = None

    def run(self) -> Bracket:
        problem, self._started = self._problem, time.monotonic()
        if problem.size > COMPLETE_GRAPH_REQUESTS and problem.geometry:
            self._run_rounds()
        elif problem.size <= FUNCTION_REQUESTS:
            self._record(rustworkx_optimum(problem), None)
        else:
            raise UndecidedError(f"under a distance function, OPT is found for at most {FUNCTION_REQUESTS:,} requests")
        assert self.best
        return self.best

    def _run_rounds(self) -> None:
        from .certified import certified_rounds

        self._progress(0, 1, "finding OPT")
        with suppress(_OutOfTimeError):
            for pairs, lower in certified_rounds(self._problem, self._tick):
                if self._record(require_perfect(self._problem, pairs), lower).exact:
                    return

    def _record(self, pairs: list[Pair], lower: Number | None) -> Bracket:
        """Keep the better of each end. With no `lower`, the pairs are known to be optimal."""
        upper = sum([self._problem.weight(p, q) for p, q in pairs])
        found = Bracket(pairs, upper if lower is None else lower, upper)
        if self.best:
            cheaper = found if found.upper < self.best.upper else self.best
            found = cheaper._replace(lower=max(found.lower, self.best.lower))
        if found.lower > found.upper:
            raise UndecidedError("the bound on OPT exceeds a real matching, so it cannot be right")
        self.best = found
        return found

    def _tick(self) -> None:
        """Show the progress, and end the search if its time is up."""
        assert self.best
        _, lower, upper = self.best
        spent, allowed = time.monotonic() - self._started, self._timeout
        if allowed is None:
            may_stop = self._problem.size > ALWAYS_EXACT_REQUESTS and upper - lower < USUAL_GAP * lower
            allowed = USUAL_SECONDS if may_stop else inf
        if spent >= allowed:
            raise _OutOfTimeError
        word = "finding OPT"
        if upper < 2 * lower:
            word += f", gap {decimal(Fraction(100 * (upper - lower), lower), 2)}%"
        total = ceil(USUAL_SECONDS if allowed == inf else allowed)
        self._progress(min(int(spent), total), total, word)


def require_exact(bracket: Bracket) -> Bracket:
    if not bracket.exact:
        raise UndecidedError("OPT is only bracketed; `check` gives the bracket")
    return bracket


def exact_optimum(problem: Problem, timeout: float = inf) -> Bracket:
    return require_exact(OptimumSearch(problem, timeout=timeout).run())
