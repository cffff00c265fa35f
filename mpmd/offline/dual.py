"""A dual solution, and its check in whole numbers against every pair. This is what certifies a lower bound.

Every perfect matching has an edge at each request, and an edge that leaves each odd set. Give each request
and each odd set a price. If no pair's 2·D is less than the prices that it would collect, then the prices'
sum is at most 2·OPT.

Times, coordinates and prices must be whole, and are refused otherwise. Each D is rounded down before it is compared.
So the bound holds for the rounded weights, whose optimum is whole, and it may be rounded up.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy

from ..model.errors import UndecidedError
from ..model.problem import Problem

Array = Any
_BATCH = 2**20
_SQUARE_BITS = 28


class Dual(NamedTuple):
    loads: list[int]
    """Each request's own price, plus those of the sets around it."""
    order: list[int]
    sets: list[tuple[int, int, int]]
    """(start, stop, price): the set order[start:stop]. Any two are nested or disjoint."""


def whole_array(values: Any) -> Array:
    """64 bits if sums of a few such numbers fit, and Python's own integers if not."""
    array = numpy.array(values, dtype=object)
    if any(value != int(value) for value in array.flat if type(value) is not int):
        raise UndecidedError("the certificate of OPT needs whole times, coordinates and prices")
    return (
        array.astype(numpy.int64)
        if not array.size or abs(array).max() < 2**56 // max(array.shape[1:], default=1)
        else array
    )


def space_time(problem: Problem) -> Array:
    """A row for each request: its time and its coordinates, from those of the first."""
    assert problem.geometry
    rows = numpy.array([[time, *problem.geometry.locate(p)] for p, time in enumerate(problem.times)], dtype=object)
    return whole_array(rows - rows[0])


def _require_well_formed(dual: Dual, size: int) -> None:
    sound = sorted(dual.order) == list(range(size)) and len(dual.loads) == size
    around = [size]
    for start, stop, price in sorted(dual.sets, key=lambda each: (each[0], -each[1])):
        while len(around) > 1 and around[-1] <= start:
            around.pop()
        sound = (
            sound and price >= 0 and price == int(price) and (stop - start) % 2 == 1 and 0 <= start < stop <= around[-1]
        )
        around.append(stop)
    if not sound:
        raise UndecidedError("the dual solution is malformed")


def dual_value(dual: Dual) -> int:
    """A set's price is in the load of each of its members, but counts once."""
    return sum(dual.loads) - sum(price * (stop - start - 1) for start, stop, price in dual.sets)


class _SharedPrices:
    """The prices of the sets that hold both of two requests: a range minimum, since the sets are nested."""

    def __init__(self, dual: Dual) -> None:
        self._position = numpy.argsort(dual.order)
        changes = [0] * (len(dual.order) + 1)
        for start, stop, price in dual.sets:
            changes[start] += price
            changes[stop - 1] -= price
        levels = [whole_array(numpy.array(changes, dtype=object).cumsum())]
        while dual.sets and (span := 1 << (len(levels) - 1)) < len(changes):
            levels.append(numpy.minimum(levels[-1], numpy.roll(levels[-1], -span)))
        self._levels, self._any = numpy.array(levels), bool(dual.sets)

    def of(self, p: Array, q: Array) -> Array:
        if not self._any:
            return 0
        low, high = (
            numpy.minimum(self._position[p], self._position[q]),
            numpy.maximum(self._position[p], self._position[q]),
        )
        level = numpy.searchsorted(1 << numpy.arange(32), high - low, "right") - 1
        return numpy.minimum(self._levels[level, low], self._levels[level, high - (1 << level)])


def _near_pairs(points: Array, loads: Array) -> Iterator[tuple[Array, Array]]:
    """Every pair that could be overcharged, the more loaded first.

    Such a pair has 2·D < twice its larger load, and D is at least its gap along any one axis.
    """
    axis = points[:, numpy.argmax(points.max(axis=0) - points.min(axis=0))]
    order = numpy.argsort(axis, kind="stable")
    starts = numpy.searchsorted(axis[order], axis - loads, "right")
    counts = numpy.maximum(numpy.searchsorted(axis[order], axis + loads, "left") - starts, 0)
    ends = counts.cumsum()
    for batch in numpy.split(
        numpy.arange(len(loads)), numpy.searchsorted(ends, numpy.arange(_BATCH, ends[-1], _BATCH))
    ):
        p = numpy.repeat(batch, counts[batch])
        within = numpy.arange(len(p)) - numpy.repeat(counts[batch].cumsum() - counts[batch], counts[batch])
        q = order[starts[p] + within]
        heavier = (loads[p] > loads[q]) | ((loads[p] == loads[q]) & (p < q))
        yield p[heavier], q[heavier]


def _surely_reaches(gaps: Array, needed: Array, norm: float) -> Array:
    """Whether twice this norm of each row is certainly at least `needed`."""
    if norm != 2:
        return 2 * (gaps.sum(axis=1) if norm == 1 else gaps.max(axis=1, initial=0)) >= needed
    # Squares would overflow, so both sides lose some bits, each in the direction that keeps the test safe.
    shift = max(int(max(gaps.max(initial=0) * gaps.shape[1], needed.max(initial=0))).bit_length() - _SQUARE_BITS, 0)
    return (needed <= 0) | (4 * ((gaps >> shift) ** 2).sum(axis=1) >= ((numpy.maximum(needed, 0) >> shift) + 1) ** 2)


def overcharges(problem: Problem, points: Array, dual: Dual) -> dict[int, tuple[int, int]]:
    """For each request, the most by which a pair in which it is the more loaded is overcharged, and the partner."""
    assert problem.geometry
    _require_well_formed(dual, problem.size)
    loads, shared = whole_array(dual.loads), _SharedPrices(dual)
    classes = None if problem.classes is None else numpy.array(problem.classes)
    worst: dict[int, tuple[int, int]] = {}
    for p, q in _near_pairs(points, loads):
        if classes is not None:
            p, q = p[eligible := classes[p] != classes[q]], q[eligible]
        gaps, charges = abs(points[p] - points[q]), loads[p] + loads[q] - 2 * shared.of(p, q)
        # Reaching the next even number, twice the norm still reaches the charge when the norm is rounded down.
        needed = charges + charges % 2 - 2 * gaps[:, 0]
        doubtful = ~_surely_reaches(gaps[:, 1:], needed, problem.geometry.norm).astype(bool)
        for one, other, charge in zip(
            p[doubtful].tolist(), q[doubtful].tolist(), charges[doubtful].tolist(), strict=True
        ):
            if (excess := charge - 2 * int(problem.weight(one, other))) > worst.get(one, (0, 0))[0]:
                worst[one] = excess, other
    return worst


def lower_bound(dual: Dual, excesses: dict[int, tuple[int, int]]) -> int:
    """Taking each request's excess off its own price makes the dual feasible. Half its value is rounded up."""
    return -(-(dual_value(dual) - sum(excess for excess, _ in excesses.values())) // 2)
