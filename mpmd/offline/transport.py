"""Two classes as a transport problem, solved on a few arcs. Nothing here is trusted.

Each request of one class supplies a unit, and each of the other demands one. A unit may pass through any request on
its way, since by the triangle inequality that is never shorter than going straight. So every connected graph has a
solution, and requests with the same time and place are one node.
"""

from collections.abc import Callable
from math import inf

import numpy

from ..model.problem import Pair
from .dual import Dual
from .flows import cheapest_flow, move_along
from .neighbours import chained_pairs, nearest_pairs
from .space import Array, Space

_NEIGHBOURS = {1: 6, 0.1: 4, 0.01: 4}
"""How many to take at each weight of time. While one class is in surplus, partners are near in place, not in time."""
_ARCS_A_NODE = 5


class Transport:
    """A `certified.Solver`."""

    def __init__(self, space: Space, tick: Callable[[], None]) -> None:
        self._space, self._tick, self._size = space, tick, space.problem.size
        firsts: dict[tuple[int, int], int] = {}
        spots = zip(space.points[:, 0].tolist(), space.places.tolist(), strict=True)
        self._node = numpy.array([firsts.setdefault(spot, p) for p, spot in enumerate(spots)])
        """A node has the number of its first request."""
        self._signs = 1 - 2 * numpy.array(space.problem.classes)
        self._supplies = numpy.bincount(self._node, self._signs, self._size).astype(numpy.int64)

        self._arcs = self._costs = numpy.zeros(0, dtype=numpy.int64)
        """In order. The arc from u to v is the number u·size + v."""
        self._in_play = numpy.zeros(0, dtype=bool)
        self._any_recalled = self._precise = False
        self._least_cost: float = inf
        self._pairs: list[Pair] = []
        nodes = numpy.unique(self._node)
        near = [nearest_pairs(space, nodes, count, weight) for weight, count in _NEIGHBOURS.items()]
        p, q = numpy.hstack([*near, chained_pairs(space, nodes)])
        tick()
        self._add_arcs(numpy.r_[p, q], numpy.r_[q, p])

    def _add_arcs(self, starts: Array, ends: Array) -> bool:
        """Whether any was new."""
        offered = numpy.unique(self._node[starts] * self._size + self._node[ends])
        new = offered[~numpy.isin(offered, self._arcs, assume_unique=True)]
        at, costs = numpy.searchsorted(self._arcs, new), self._space.weights(*divmod(new, self._size))
        self._arcs = numpy.insert(self._arcs, at, new)
        self._costs = numpy.insert(self._costs.astype(numpy.result_type(self._costs, costs)), at, costs)
        self._in_play = numpy.insert(self._in_play, at, True)
        return bool(len(new))

    def admit(self, p: Array, q: Array) -> bool:
        supplies = self._signs[p] > 0
        if self._add_arcs(numpy.where(supplies, p, q), numpy.where(supplies, q, p)) or self._any_recalled:
            # Each unit also gets the straight way to where it ended up, which saves rounds.
            self._add_arcs(*numpy.array(self._pairs).T)
            return True
        # No arc is missing, so any gap that is left comes from rounding long costs.
        was_precise, self._precise = self._precise, True
        return not was_precise

    def _choose_next_arcs(self, used: Array, amounts: Array, potentials: Array) -> None:
        """Arcs with much slack sit out. That is decided only when the cost has fallen, so the rounds cannot cycle."""
        starts, ends = divmod(self._arcs, self._size)
        slack = self._costs + potentials[starts] - potentials[ends]
        cost, kept = amounts.astype(object) @ self._costs[used].astype(object), _ARCS_A_NODE * self._size
        if cost < self._least_cost and kept < len(slack):
            self._least_cost, self._in_play = cost, slack <= numpy.partition(slack, kept)[kept]
        self._any_recalled = bool((slack < 0).any())
        self._in_play[slack < 0] = self._in_play[used] = True

    def _pairs_along(self, used: Array, amounts: Array) -> list[Pair]:
        """Follow each unit from its supplier to a request that demands one."""
        units: list[list[int]] = [[] for _ in range(self._size)]
        demands: list[list[int]] = [[] for _ in range(self._size)]
        for p, (node, sign) in enumerate(zip(self._node.tolist(), self._signs.tolist(), strict=True)):
            (units if sign > 0 else demands)[node].append(p)
        starts, ends = divmod(self._arcs[used], self._size)
        move_along(units, starts, ends, amounts)
        return [pair for own in zip(units, demands, strict=True) for pair in zip(*own, strict=True)]

    def solve(self) -> tuple[list[Pair], Dual]:
        chosen = numpy.flatnonzero(self._in_play)
        starts, ends = divmod(self._arcs[chosen], self._size)
        flow = cheapest_flow(self._supplies, starts, ends, self._costs[chosen], self._tick, precise=self._precise)
        used, amounts = chosen[flow.amounts > 0], flow.amounts[flow.amounts > 0]
        self._choose_next_arcs(used, amounts, flow.potentials)
        self._pairs = self._pairs_along(used, amounts)
        loads = -2 * self._signs * flow.potentials[self._node]
        return self._pairs, Dual(loads.tolist(), list(range(self._size)), [])
