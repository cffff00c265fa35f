"""OPT at scale: solve on a few likely edges, check the dual against all pairs, and add the edges that object."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Protocol

import numpy

from ..model.problem import Pair, Problem
from .dual import Dual, lower_bound, overcharges
from .general import General
from .space import Array, Space
from .transport import Transport


class Solver(Protocol):
    """Finds the cheapest matching on a sparse graph. It is not trusted."""

    def solve(self) -> tuple[list[Pair], Dual]: ...

    def admit(self, p: Array, q: Array) -> bool:
        """Add these pairs to the graph. False if solving again would change nothing."""


@contextmanager
def _no_garbage_collection() -> Iterator[None]:
    """The collector would walk the whole graph again and again, for a third of the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _twins(space: Space) -> tuple[list[Pair], list[int]]:
    """As many eligible pairs with D = 0 as there are, and the other requests.

    Some optimum has these pairs. If twins are matched to a and b instead, then by the triangle inequality it costs
    no more to match a with b.
    """
    problem, pairs = space.problem, []
    waiting: dict[tuple[object, int], list[int]] = {}
    for p, spot in enumerate(zip(problem.times, space.places.tolist(), strict=True)):
        there = waiting.setdefault(spot, [])
        if there and problem.eligible(there[-1], p):
            pairs.append((there.pop(), p))
        else:
            there.append(p)
    return pairs, sorted(p for there in waiting.values() for p in there)


def _in_order_of_arrival(problem: Problem) -> tuple[list[Pair], int]:
    """If only time counted, this matching would be the best. So its gaps in time are a lower bound."""
    sides = problem.classes or [p % 2 for p in range(problem.size)]
    left, right = ([p for p, side in enumerate(sides) if side == wanted] for wanted in (0, 1))
    pairs, times = list(zip(left, right, strict=True)), problem.times
    return pairs, sum(int(max(times[p], times[q]) - min(times[p], times[q])) for p, q in pairs)


def _rounds(space: Space, tick: Callable[[], None]) -> Iterator[tuple[list[Pair], int]]:
    yield _in_order_of_arrival(space.problem)
    tick()
    solver: Solver = General(space, tick) if space.problem.classes is None else Transport(space, tick)
    while True:
        with _no_garbage_collection():
            pairs, dual = solver.solve()
        found = overcharges(space, dual, tick)
        yield pairs, lower_bound(dual, found)
        objectors = numpy.flatnonzero(found.excesses)
        if not solver.admit(objectors, found.partners[objectors]):
            return


def certified_rounds(problem: Problem, tick: Callable[[], None]) -> Iterator[tuple[list[Pair], int]]:
    """After each round, a perfect matching and a number that OPT is certainly no less than. The first comes at once.

    `tick` is called often after that, and may end the work by raising.
    """
    space = Space(problem)
    twins, rest = _twins(space)
    if not rest:
        yield twins, 0
        return
    for pairs, lower in _rounds(Space(problem.restricted(rest)) if twins else space, tick):
        yield twins + [(rest[p], rest[q]) for p, q in pairs], lower
