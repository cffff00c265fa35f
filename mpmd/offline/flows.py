"""The cheapest flow through a graph with no capacities, by LEMON's network simplex, for costs of any length."""

from collections.abc import Callable
from typing import NamedTuple

import numpy

from .space import Array, bits, whole_array

_UNBOUNDED = numpy.iinfo(numpy.int64).max
_BITS_A_PASS = 16


class Flow(NamedTuple):
    amounts: Array
    """On each arc."""
    potentials: Array
    """Of each node. No arc climbs more than its cost, and one that is used climbs just that."""


def cheapest_flow(
    supplies: Array, starts: Array, ends: Array, costs: Array, tick: Callable[[], None], *, precise: bool
) -> Flow:
    """The arcs must be in order of (start, end).

    LEMON has 64 bits, so it gets only the leading bits of long costs. If `precise`, further passes solve for what the
    potentials so far leave of each cost, some more bits at a time.
    """
    import pylmcf

    room = 60 - len(supplies).bit_length()
    shift, remaining = max(bits(costs) - room, 0), costs
    potentials = numpy.zeros(len(supplies), dtype=object)
    while True:
        tick()
        graph = pylmcf.Graph(len(supplies), starts, ends)
        graph.set_node_supply(supplies)
        graph.set_edge_capacities(numpy.full(len(starts), _UNBOUNDED))
        graph.set_edge_costs(numpy.minimum(remaining >> shift, 1 << room).astype(numpy.int64))
        graph.solve()
        potentials += graph.potentials().astype(object) << shift
        if not (shift and precise):
            return Flow(graph.result(), whole_array(potentials))
        shift, remaining = max(shift - _BITS_A_PASS, 0), costs + potentials[starts] - potentials[ends]


def move_along(units: list[list[int]], starts: Array, ends: Array, amounts: Array) -> None:
    """Move the units at each node to where this flow takes them. It has no cycle, as the simplex leaves none."""
    onward: list[list[tuple[int, int]]] = [[] for _ in units]
    for start, end, amount in zip(starts.tolist(), ends.tolist(), amounts.tolist(), strict=True):
        onward[start].append((end, amount))
    # A node is ready when all that flows into it has come.
    awaited = numpy.bincount(ends, minlength=len(units)).tolist()
    ready = [node for node, count in enumerate(awaited) if not count]
    while ready:
        node = ready.pop()
        for end, amount in onward[node]:
            units[end] += units[node][-amount:]
            del units[node][-amount:]
            awaited[end] -= 1
            if not awaited[end]:
                ready.append(end)
