"""The requests as arrays of whole numbers, so that many pairs can be measured at once."""

from typing import Any

import numpy

from ..model.errors import UndecidedError
from ..model.problem import Problem

Array = Any
SAFE_BITS = 58
"""A sum of 16 numbers of this length fits in 64 bits."""


def whole_array(values: Any) -> Array:
    """64 bits if sums of a few such numbers fit, and Python's own integers if not."""
    array = numpy.array(values, dtype=object)
    if any(value != int(value) for value in array.flat if type(value) is not int):
        raise UndecidedError("the certificate of OPT needs whole times, coordinates and prices")
    return array.astype(numpy.int64) if bits(array) <= SAFE_BITS else array


def bits(array: Array) -> int:
    """The length of the largest number."""
    return int(abs(array).max(initial=0)).bit_length()


class Space:
    """Times and coordinates, counted from those of the first request."""

    def __init__(self, problem: Problem) -> None:
        assert problem.geometry
        self.problem, self.norm = problem, problem.geometry.norm
        located = [tuple(problem.geometry.locate(p)) for p in range(problem.size)]
        rows = numpy.array([(time, *point) for time, point in zip(problem.times, located, strict=True)], dtype=object)
        self.points = whole_array(rows - rows[0])
        """A row for each request: its time, then its coordinates."""
        self.places = numpy.arange(problem.size)
        """For each request, the first at its place. Under a table of distances, two places can share coordinates."""
        firsts: dict[tuple[Any, ...], list[int]] = {}
        for p, point in enumerate(located):
            alike = firsts.setdefault(point, [])
            if (first := next((q for q in alike if problem.distance(q, p) == 0), None)) is None:
                alike.append(p)
            else:
                self.places[p] = first

    def distances(self, p: Array, q: Array) -> Array:
        """From each p to its q, rounded down. The metric is asked once for each pair of places."""
        size, distance = self.problem.size, self.problem.distance
        asked, back = numpy.unique(self.places[p] * size + self.places[q], return_inverse=True)
        return whole_array([int(distance(*divmod(pair, size))) for pair in asked.tolist()])[back]

    def weights(self, p: Array, q: Array) -> Array:
        """D from each p to its q, rounded down."""
        return abs(self.points[p, 0] - self.points[q, 0]) + self.distances(p, q)
