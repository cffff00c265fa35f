"""A dual solution, and its check in whole numbers against every pair. This is what certifies a lower bound.

Every perfect matching has an edge at each request, and an edge that leaves each odd set. Give each request
and each odd set a price. If no pair's 2·D is less than the prices that it would collect, then the prices'
sum is at most 2·OPT. A pair that would collect more is overcharged.

Times, coordinates and prices must be whole, and are refused otherwise. Each D is rounded down before it is compared.
So the bound holds for the rounded weights, whose optimum is whole, and it may be rounded up.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy

from ..model.errors import UndecidedError
from .boxes import Boxes, SharedPrices
from .space import Array, Space, whole_array

_BATCH = 2**15


class Dual(NamedTuple):
    loads: list[int]
    """Each request's own price, plus those of the sets around it."""
    order: list[int]
    sets: list[tuple[int, int, int]]
    """(start, stop, price): the set order[start:stop]. Any two are nested or disjoint."""


class Overcharges(NamedTuple):
    excesses: Array
    """For each request, the most by which one of its pairs is overcharged, or 0."""
    partners: Array
    """The other request of that pair."""


def _require_well_formed(dual: Dual, size: int) -> None:
    sound = sorted(dual.order) == list(range(size)) and len(dual.loads) == size
    around = [size]
    for start, stop, price in sorted(dual.sets, key=lambda each: (each[0], -each[1])):
        while len(around) > 1 and around[-1] <= start:
            around.pop()
        is_odd, is_nested = (stop - start) % 2 == 1, 0 <= start < stop <= around[-1]
        sound = sound and price >= 0 and price == int(price) and is_odd and is_nested
        around.append(stop)
    if not sound:
        raise UndecidedError("the dual solution is malformed")


def dual_value(dual: Dual) -> int:
    """A set's price is in the load of each of its members, but counts once."""
    return sum(dual.loads) - sum(price * (stop - start - 1) for start, stop, price in dual.sets)


def _prices_across(dual: Dual) -> Array:
    """For each position in the order, the prices of the sets that hold both it and the next."""
    changes = numpy.zeros(len(dual.order), dtype=object)
    for start, stop, price in dual.sets:
        changes[start] += price
        changes[stop - 1] -= price
    return whole_array(changes.cumsum())


def _eligible_groups(classes: Sequence[int] | None, size: int) -> list[tuple[Array, Array]]:
    """Every request, in a group, beside all that the group may be paired with."""
    if classes is None:
        return [(numpy.arange(size), numpy.arange(size))]
    left, right = (numpy.flatnonzero(numpy.array(classes) == side) for side in (0, 1))
    return [(left, right), (right, left)]


def overcharges(space: Space, dual: Dual, tick: Callable[[], None] = lambda: None) -> Overcharges:
    """Each request goes down through the boxes that may hold a pair worse than its worst so far.

    `tick` is called often, and may end the work by raising.
    """
    size = space.problem.size
    _require_well_formed(dual, size)
    loads, positions, across = whole_array(dual.loads), numpy.argsort(dual.order), _prices_across(dual)
    shared = SharedPrices(across)
    worst = Overcharges(numpy.zeros_like(loads), numpy.arange(size))

    def measure(p: Array, q: Array) -> None:
        p, q = p[p != q], q[p != q]
        inside = shared.of(numpy.minimum(positions[p], positions[q]), numpy.maximum(positions[p], positions[q]))
        excesses = loads[p] + loads[q] - 2 * inside - 2 * space.weights(p, q)
        worse = excesses > worst.excesses[p]
        p, q, excesses = p[worse], q[worse], excesses[worse].astype(loads.dtype)
        numpy.maximum.at(worst.excesses, p, excesses)
        is_worst = excesses == worst.excesses[p]
        worst.partners[p[is_worst]] = q[is_worst]

    for group, eligible in _eligible_groups(space.problem.classes, size):
        boxes = Boxes(space, eligible, loads, positions, across)
        todo = [(0, group, numpy.zeros_like(group))]
        while todo:
            tick()
            level, p, box = todo.pop()
            if len(p) > _BATCH:
                todo += zip([level] * 2, numpy.array_split(p, 2), numpy.array_split(box, 2), strict=True)
                continue
            doubtful = boxes.may_exceed(level, p, box, worst.excesses[p])
            p, box = p[doubtful], box[doubtful]
            if level == boxes.depth:
                measure(p, boxes.members[box])
            elif len(p):
                todo.append((level + 1, p.repeat(2), numpy.column_stack([2 * box, 2 * box + 1]).ravel()))
                if level % 2 == boxes.depth % 2:
                    # One member of each box goes ahead. If it is bad, fewer boxes can hold a worse one.
                    todo.append((boxes.depth, p, boxes.first_in(level, box)))
    return worst


def lower_bound(dual: Dual, found: Overcharges) -> int:
    """Taking half of each request's excess off its price makes the dual feasible. Half its value is rounded up."""
    return -((sum(found.excesses.tolist()) - 2 * dual_value(dual)) // 4)
