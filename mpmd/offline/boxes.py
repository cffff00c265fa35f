"""Rules out most pairs of requests in bulk, so that the check of a dual need not measure each.

The requests are halved again and again into boxes. For a request p and a box, `may_exceed` takes the best case for
each term of  load(p) + load(q) − 2·shared(p,q) − 2·|time(p) − time(q)| − 2·distance(p,q)  over all q in the box.
Its answer is right however the requests are dealt into boxes: that affects only the speed.
"""

from collections.abc import Callable

import numpy

from .space import SAFE_BITS, Array, Space, bits

_SQUARE_BITS = 30


class SharedPrices:
    """The prices of the sets that hold a whole stretch of the dual's order: a range minimum, since they are nested."""

    def __init__(self, across: Array) -> None:
        """`across[i]` is the price of the sets that hold both position i and the next."""
        minima = [across]
        while (span := 1 << (len(minima) - 1)) < len(across):
            minima.append(numpy.minimum(minima[-1], numpy.roll(minima[-1], -span)))
        self._minima = numpy.array(minima)
        self._level = numpy.array([max(length.bit_length() - 1, 0) for length in range(len(across))])

    def of(self, first: Array, last: Array) -> Array:
        level = self._level[last - first]
        return numpy.minimum(self._minima[level, first], self._minima[level, last - (1 << level)])


def surely_reaches(gaps: list[Array], needed: Array, norm: float) -> Array:
    """Whether this norm of the gaps along the axes, rounded down and then doubled, is certainly at least `needed`."""
    if norm == 1 or not gaps:
        return 2 * sum(gaps) >= needed
    if norm != 2:
        return 2 * numpy.maximum.reduce(gaps) >= needed
    # Squares would overflow, so both sides lose some bits, each in the direction that keeps the test safe.
    # The 1 that is added also pays for rounding the root down.
    shift = max(max(bits(sum(gaps)), bits(numpy.maximum(needed, 0))) - _SQUARE_BITS, 0)
    squares = sum((gap >> shift) ** 2 for gap in gaps)
    return (needed <= 0) | (4 * squares >= ((numpy.maximum(needed, 0) >> shift) + 1) ** 2)


def _dealt(members: Array, columns: Array) -> Array:
    """The members in the order of the smallest boxes. Some come twice, to make their number a power of two.

    Each box is halved along its widest axis. The last two columns stand for time, and the narrower of them counts.
    """
    count = 1 << (len(members) - 1).bit_length()
    order = members[numpy.arange(count) * len(members) // count].reshape(1, count)
    while order.shape[1] > 2:
        inside = columns[:, order]
        widths = inside.max(axis=2) - inside.min(axis=2)
        widths[-2:] = widths[-2:].min(axis=0)
        along = inside[widths.argmax(axis=0), numpy.arange(len(order))]
        order = numpy.take_along_axis(order, along.argsort(axis=1, kind="stable"), axis=1).reshape(2 * len(order), -1)
    return order.ravel()


class Boxes:
    """Level 0 is one box with all the members. Box b has the halves 2b and 2b + 1 on the next level."""

    def __init__(self, space: Space, members: Array, loads: Array, positions: Array, across: Array) -> None:
        # Long numbers lose their last bits. Each term then errs by less than 1, which the margin makes up for.
        axes = space.points.shape[1] - 1
        self._shift = max(max(bits(space.points) + axes.bit_length(), bits(loads), bits(across)) - SAFE_BITS, 0)
        self._margin = 2 * axes + 8 if self._shift else 0
        self._space, self._positions = space, positions
        self._shared = SharedPrices(self._short(across)) if across.any() else None
        time, *self._axes = self._short(space.points.T.copy())
        # With these two, a load that rises as fast as time passes does not loosen the bound.
        self._plus, self._minus = self._short(loads) + 2 * time, self._short(loads) - 2 * time

        self.members = _dealt(members, numpy.array([*self._axes, self._plus // 2, self._minus // 2]))
        self.depth = len(self.members).bit_length() - 1
        self._sides = [(self._each(numpy.minimum, axis), self._each(numpy.maximum, axis)) for axis in self._axes]
        self._most_plus = self._each(numpy.maximum, self._plus)
        self._most_minus = self._each(numpy.maximum, self._minus)
        self._first, self._last = self._each(numpy.minimum, positions), self._each(numpy.maximum, positions)
        places = zip(self._each(numpy.minimum, space.places), self._each(numpy.maximum, space.places), strict=True)
        self._one_place = [least == most for least, most in places]

    def _short(self, numbers: Array) -> Array:
        return (numbers >> self._shift).astype(numpy.int64) if self._shift else numbers.astype(numpy.int64, copy=False)

    def _each(self, extreme: Callable[[Array, Array], Array], values: Array) -> list[Array]:
        """For each level, the least or the greatest of these values in each box."""
        levels = [values[self.members]]
        while len(levels[-1]) > 1:
            levels.append(extreme(levels[-1][::2], levels[-1][1::2]))
        return levels[::-1]

    def first_in(self, level: int, box: Array) -> Array:
        """The first of the smallest boxes in each."""
        return box << (self.depth - level)

    def may_exceed(self, level: int, p: Array, box: Array, limit: Array) -> Array:
        """False only if no pair of p and a member of its box is overcharged by more than its limit."""
        needed = numpy.minimum(
            self._plus[p] + self._most_minus[level][box], self._minus[p] + self._most_plus[level][box]
        )
        needed += self._margin - self._short(limit)
        if self._shared:
            own = self._positions[p]
            first, last = numpy.minimum(own, self._first[level][box]), numpy.maximum(own, self._last[level][box])
            needed -= 2 * self._shared.of(first, last)
        gaps = []
        for axis, (least, most) in zip(self._axes, self._sides, strict=True):
            own = axis[p]
            gaps.append(numpy.maximum(numpy.maximum(least[level][box] - own, own - most[level][box]), 0))
        may = ~surely_reaches(gaps, needed, self._space.norm)
        if level < self.depth:
            # At a station, a great many pairs can be charged exactly their weight. Only the true distance shows that.
            at = numpy.flatnonzero(may & self._one_place[level][box])
            distances = self._space.distances(p[at], self.members[self.first_in(level, box[at])])
            may[at] = 2 * (distances >> self._shift) < needed[at]
        return may
