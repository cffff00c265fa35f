"""Chooses the grid of a certificate's tables, and the charges that make them low. It is in floats, and not trusted."""

from fractions import Fraction
from typing import Any, NamedTuple

import numpy
from scipy.ndimage import map_coordinates

from .certificate import Ceilings
from .outlines import Outline

MAX_EPSILON = 10**12
"""Beyond this, doubles cannot tell a good charge from a bad one."""
COARSE, FINE = 1, 4
_BITS = 28


def new_ceilings(epsilon: Fraction, one_point: bool, fineness: int) -> Ceilings:
    """A join prices time at 1 to 1 + ε times space, and W at no more than space. A finer grid prunes more."""
    tilt, slopes = 1 + epsilon, {Fraction(1)}
    if not one_point and epsilon <= MAX_EPSILON:
        steps = fineness * (3 if epsilon <= 4 else 6)
        rounded = [Fraction(f"{float(tilt) ** (step / steps):.4g}") for step in range(steps)]
        slopes |= {slope for slope in rounded if slope < tilt} | {tilt}
    steps = fineness * (16 if one_point else 2)
    return Ceilings(epsilon, one_point, sorted(slopes), [Fraction(step, steps) for step in range(steps + 1)])


def _floats(numbers: Any) -> Any:
    return numpy.array([float(number) for number in numbers])


class _Joins(NamedTuple):
    """Arrays with a row for each size of the left part, from 1 up, and a column for each measure."""

    charges: Any
    bounds: Any
    left: tuple[Any, Any]
    right: tuple[Any, Any]
    """The parts' prices of time and of W, where that of space is 1."""


def _best_joins(ceilings: Ceilings, pairs: int, time: Any, inside: Any) -> _Joins:
    """The left part's bound grows with the charge and the right part's falls, so halve until they meet."""
    slopes, weights, tilt = _floats(ceilings.slopes), _floats(ceilings.weights), float(1 + ceilings.epsilon)
    tables = numpy.array([_floats(ceilings.tables[size]).reshape(len(slopes), -1) for size in range(1, pairs)])
    low = numpy.zeros((pairs - 1, len(time)))
    sizes = low + numpy.arange(pairs - 1)[:, None]

    def part(sizes: Any, space: Any, time: Any) -> tuple[Any, tuple[Any, Any]]:
        scale = time if ceilings.one_point else space
        rows = numpy.interp(time / scale, slopes, numpy.arange(len(slopes)))
        columns = numpy.interp(inside / scale, weights, numpy.arange(len(weights)))
        ceiling = map_coordinates(tables, [sizes, rows, columns], order=1, mode="nearest")
        return scale * ceiling, (time / scale, inside / scale)

    for_space = 0 if ceilings.one_point else 1 + inside
    high = low + numpy.maximum(for_space, (time + inside) / tilt)
    for _ in range(_BITS + int(tilt).bit_length()):
        left = (low + high) / 2
        right = numpy.maximum(numpy.maximum(for_space - left, time + inside - tilt * left), 0)
        left_time = time + left if ceilings.one_point else numpy.maximum(time + left, tilt * left - time)
        left_bound, left_measure = part(sizes, 1 + left, left_time)
        right_bound, right_measure = part(sizes[::-1], 1 + right, time + tilt * right)
        low, high = numpy.where(left_bound > right_bound, (low, left), (left, high))
    return _Joins(high, numpy.maximum(left_bound, right_bound), left_measure, right_measure)


def next_charges(ceilings: Ceilings) -> list[list[float]]:
    """What `ceilings.extend` takes."""
    _, time, inside = map(_floats, zip(*ceilings.grid, strict=True))
    charges: list[list[float]] = _best_joins(ceilings, ceilings.pairs + 1, time, inside).charges.tolist()
    return charges


def likely_outline(ceilings: Ceilings, pairs: int, time: float = 1, inside: float = 1) -> Outline:
    """A quick guess at the worst outline of single edges: each join splits where its bound is highest."""
    if pairs == 1:
        return 1
    joins = _best_joins(ceilings, pairs, numpy.array([time]), numpy.array([inside]))
    row = int(joins.bounds.argmax())
    left, right = ([price[row, 0] for price in measure] for measure in (joins.left, joins.right))
    return likely_outline(ceilings, row + 1, *left), likely_outline(ceilings, pairs - row - 1, *right)
