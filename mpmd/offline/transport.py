"""Two classes as a transport problem, solved on a few edges by LEMON's network simplex. Nothing here is trusted.

Each request of one class supplies a unit, and each of the other demands one. A unit may pass through any request on
its way, since by the triangle inequality that is never shorter than going straight. So every connected graph has a
solution, and requests with the same time and place are one node.
"""

from collections.abc import Callable

import numpy

from ..model.problem import Pair
from .dual import Dual
from .neighbours import likely_pairs
from .space import Array, Space, bits, whole_array

_UNBOUNDED = numpy.iinfo(numpy.int64).max
_BITS_A_PASS = 16
NEIGHBOURS = 6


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
        self._precise = False
        self._pairs: list[Pair] = []
        p, q = likely_pairs(space, numpy.unique(self._node), NEIGHBOURS)
        self._add_arcs(numpy.r_[p, q], numpy.r_[q, p])

    def _add_arcs(self, starts: Array, ends: Array) -> bool:
        offered = numpy.unique(self._node[starts] * self._size + self._node[ends])
        new = offered[~numpy.isin(offered, self._arcs, assume_unique=True)]
        at = numpy.searchsorted(self._arcs, new)
        costs = self._space.weights(*divmod(new, self._size))
        self._costs = numpy.insert(self._costs.astype(numpy.result_type(self._costs, costs)), at, costs)
        self._arcs = numpy.insert(self._arcs, at, new)
        return bool(len(new))

    def admit(self, p: Array, q: Array) -> bool:
        supplies = self._signs[p] > 0
        if self._add_arcs(numpy.where(supplies, p, q), numpy.where(supplies, q, p)):
            # Each unit also gets the straight way to where it ended up, which saves rounds.
            self._add_arcs(*numpy.array(self._pairs).T)
            return True
        was_precise, self._precise = self._precise, True
        return not was_precise

    def _cheapest_flow(self, starts: Array, ends: Array) -> tuple[Array, Array]:
        """The flow on each arc, and each node's potential.

        LEMON has 64 bits, so it gets the leading bits of longer costs. Once the graph is complete, further passes
        solve for what the potentials so far leave of each cost, some more bits at a time.
        """
        import pylmcf

        room = 60 - self._size.bit_length()
        shift, remaining = max(bits(self._costs) - room, 0), self._costs
        potentials = numpy.zeros(self._size, dtype=object)
        while True:
            self._tick()
            graph = pylmcf.Graph(self._size, starts, ends)
            graph.set_node_supply(self._supplies)
            graph.set_edge_capacities(numpy.full(len(starts), _UNBOUNDED))
            graph.set_edge_costs(numpy.minimum(remaining >> shift, 1 << room).astype(numpy.int64))
            graph.solve()
            potentials += graph.potentials().astype(object) << shift
            if not (shift and self._precise):
                return graph.result(), whole_array(potentials)
            shift, remaining = max(shift - _BITS_A_PASS, 0), self._costs + potentials[starts] - potentials[ends]

    def _pairs_along(self, starts: Array, ends: Array, flows: Array) -> list[Pair]:
        """Follow each unit from its supplier to a request that demands one."""
        onward: list[list[tuple[int, int]]] = [[] for _ in range(self._size)]
        for start, end, flow in zip(starts.tolist(), ends.tolist(), flows.tolist(), strict=True):
            onward[start].append((end, flow))
        units: list[list[int]] = [[] for _ in range(self._size)]
        demands: list[list[int]] = [[] for _ in range(self._size)]
        for p, (node, sign) in enumerate(zip(self._node.tolist(), self._signs.tolist(), strict=True)):
            (units if sign > 0 else demands)[node].append(p)
        # The simplex leaves no cycle. A node is ready when all that flows into it has come.
        awaited = numpy.bincount(ends, minlength=self._size).tolist()
        ready = [node for node, count in enumerate(awaited) if not count]
        while ready:
            node = ready.pop()
            for end, flow in onward[node]:
                units[end] += units[node][-flow:]
                del units[node][-flow:]
                awaited[end] -= 1
                if not awaited[end]:
                    ready.append(end)
        return [pair for own in zip(units, demands, strict=True) for pair in zip(*own, strict=True)]

    def solve(self) -> tuple[list[Pair], Dual]:
        starts, ends = divmod(self._arcs, self._size)
        flows, potentials = self._cheapest_flow(starts, ends)
        used = flows > 0
        loads = -2 * self._signs * potentials[self._node]
        self._pairs = self._pairs_along(starts[used], ends[used], flows[used])
        return self._pairs, Dual(loads.tolist(), list(range(self._size)), [])
