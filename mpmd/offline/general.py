"""The problem without classes, solved on a few edges by the blossom algorithm. Nothing here is trusted."""

from collections.abc import Callable

import numpy

from ..model.problem import Pair
from .blossom import Matching
from .dual import Dual
from .neighbours import chained_pairs, nearest_pairs
from .space import Array, Space

_NEIGHBOURS = 10


class General:
    """A `certified.Solver`. Weights are doubled, so that every dual is whole."""

    def __init__(self, space: Space, tick: Callable[[], None]) -> None:
        self._space, self._tick, size = space, tick, space.problem.size
        self._neighbours: list[dict[int, int]] = [{} for _ in range(size)]
        everyone = numpy.arange(size)
        self.admit(*numpy.hstack([nearest_pairs(space, everyone, _NEIGHBOURS), chained_pairs(space, everyone)]))

    def admit(self, p: Array, q: Array) -> bool:
        any_new = False
        for u, v, weight in zip(p.tolist(), q.tolist(), self._space.weights(p, q).tolist(), strict=True):
            if v not in self._neighbours[u]:
                self._neighbours[u][v] = self._neighbours[v][u] = 2 * weight
                any_new = True
        return any_new

    def _greedy_start(self) -> Matching:
        """Each load is raised as far as its edges allow, and then tight edges are matched as they come."""
        neighbours = self._neighbours
        loads = [min(around.values()) // 2 for around in neighbours]
        for p, around in enumerate(neighbours):
            loads[p] = min(weight - loads[q] for q, weight in around.items())
        taken: dict[int, int] = {}
        for p, around in enumerate(neighbours):
            for q in around:
                if p not in taken and q not in taken and loads[p] + loads[q] == around[q]:
                    taken[p], taken[q] = q, p
        return Matching(neighbours, loads, list(taken.items()))

    def solve(self) -> tuple[list[Pair], Dual]:
        matching = self._greedy_start()
        matching.complete(self._tick)
        return matching.finish()
