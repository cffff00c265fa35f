"""The exact distances from one request to many, as a NumPy array."""

from collections.abc import Callable
from typing import Any

from .metrics import Chebyshev, Euclidean, Geographic, Manhattan, Metric
from .problem import Problem

Array = Any
"""NumPy is loaded late, so its types are not named."""
Rows = Callable[[int, Array], Array]

ROOM = 2**58
"""Whole numbers below this are kept in 64 bits, where a sum of a few still fits. Others stay Python's own."""


def distance_rows(problem: Problem, metric: Metric) -> Rows:
    import numpy

    def one_by_one(p: int, others: Array) -> Array:
        row = [problem.distance(p, q) for q in others.tolist()]
        fits = all(type(distance) is int and distance < ROOM for distance in row)
        return numpy.array(row, dtype=numpy.int64 if fits else object)

    geometry = problem.geometry
    if geometry is None or type(metric) not in (Manhattan, Chebyshev, Euclidean, Geographic):
        return one_by_one
    points = numpy.array([geometry.locate(p) for p in range(problem.size)], dtype=object)
    # A rounded distance is a multiple of the shortest one that there can be.
    step = geometry.between([0], [1])
    if not points.size or abs(points).max() * 2 * points.shape[1] + step >= ROOM:
        return one_by_one
    axes = points.T.astype(numpy.int64, order="C")

    def all_at_once(p: int, others: Array) -> Array:
        gaps = abs(axes.take(others, axis=1) - axes[:, p, None])
        if geometry.norm == 1:
            return gaps.sum(axis=0)
        if geometry.norm != 2:
            return gaps.max(axis=0)
        steps = numpy.sqrt((gaps.astype(float) ** 2).sum(axis=0)) / step
        row = numpy.ceil(steps).astype(numpy.int64) * step
        # A float decides only where it is further from a whole number than its error can reach.
        unsure = abs(steps - numpy.rint(steps)) < steps * (len(axes) + 8) * 2.0**-52
        row[unsure] = one_by_one(p, others[unsure])
        return row

    return all_at_once
