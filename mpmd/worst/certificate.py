"""The checker of upper bounds. It is exact, and does no searching. docs/worst.md has the argument.

A path starts and ends with an edge of a perfect matching M, and has the run's edges between those. Its ends are d apart
in space and T apart in time, and the run's edges inside it weigh W. A bound h on a measure says that
space·d + time·T + inside·W ≤ h·(M's weight on the path). The run's last edge joins the two ends, so a bound on
d + T + W is a bound on the ratio.

A certificate says only what to charge each join's left part. Any charge gives a true bound; a good one gives a low one.
"""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import inf
from typing import Any, NamedTuple

from flint import fmpq

from ..model.errors import UndecidedError
from .outlines import Outline, refinements

Rational = Any
"""An `fmpq`, which is several times faster than a Fraction."""
_ROUNDING = 2**40
"""Tables are rounded up to this many parts of 1, so that their numbers stay short."""


def rational(number: float | Fraction) -> Rational:
    return fmpq(*number.as_integer_ratio())


class Measure(NamedTuple):
    space: Rational
    time: Rational
    inside: Rational


class Charge(NamedTuple):
    """How one join is paid for."""

    left: float | Fraction
    time: float | Fraction = 0
    """The price of time is first raised to this. That asks for more, but can make a turn cheaper."""


class Ceilings:
    """For each number of M's edges, a bound on each measure (1, slope, weight) of a grid."""

    def __init__(self, epsilon: Fraction, one_point: bool, slopes: Sequence[Fraction], weights: Sequence[Fraction]):
        assert all(axis[0] >= 0 and axis[-1] > 0 and list(axis) == sorted(axis) for axis in (slopes, weights))
        self.epsilon, self.one_point, self._tilt = epsilon, one_point, rational(1 + epsilon)
        self.slopes, self.weights = ([rational(each) for each in axis] for axis in (slopes, weights))
        self.grid = [Measure(fmpq(1), slope, weight) for slope in self.slopes for weight in self.weights]
        self.tables = {1: [self.ceiling(1, measure) for measure in self.grid]}

    @property
    def pairs(self) -> int:
        """The largest size that has a table."""
        return len(self.tables)

    def parts(self, whole: Measure, charge: Charge) -> tuple[Measure, Measure]:
        """Measures of a join's two parts whose sum is at least the measure of the joined path."""
        if not all(0 <= number < inf for number in charge):
            raise UndecidedError(f"the certificate has {charge}, but a charge is finite and not negative")
        space, inside, tilt, left = whole.space, whole.inside, self._tilt, rational(charge.left)
        time = max(whole.time, inside, rational(charge.time))
        if self.one_point:
            right = max(time + inside - tilt * left, 0)
            return Measure(0, time + left, inside), Measure(0, time + tilt * right, inside)
        right = max(space + inside - left, time + inside - tilt * left, 0)
        onwards, turning = time + left, tilt * left - time
        return Measure(space + left, max(onwards, turning), inside), Measure(space + right, time + tilt * right, inside)

    def ceiling(self, pairs: int, measure: Measure) -> Rational:
        """A bound for every path with so many edges of M. Bounds can be scaled and averaged, so the grid gives one."""
        if pairs == 1:
            return max(measure.space, measure.time)
        if pairs not in self.tables:
            raise UndecidedError(f"the certificate has no table for {2 * pairs} requests")
        # Raising a price only asks for more, and brings the measure onto the grid.
        scale = max(measure.space, measure.time / self.slopes[-1], measure.inside / self.weights[-1])
        table, width = self.tables[pairs], len(self.weights)
        total = fmpq(0)
        for row, row_share in _between(self.slopes, measure.time / scale):
            for column, column_share in _between(self.weights, measure.inside / scale):
                total += row_share * column_share * table[row * width + column]
        return scale * total

    def extend(self, charges: Sequence[Sequence[float]]) -> None:
        """Adds the next size. For each size of the left part, from 1 up, there is a charge for each measure."""
        pairs = self.pairs + 1
        if [len(row) for row in charges] != [len(self.grid)] * (pairs - 1):
            raise UndecidedError(f"the certificate leaves out a join of {2 * pairs} requests")
        table = []
        for place, measure in enumerate(self.grid):
            bounds = [
                self.bound((left, pairs - left), [Charge(row[place])], measure) for left, row in enumerate(charges, 1)
            ]
            table.append(fmpq((max(bounds) * _ROUNDING).ceil(), _ROUNDING))
        self.tables[pairs] = table

    def bound(self, outline: Outline, charges: Sequence[Charge], measure: Measure) -> Rational:
        """A bound for every path with this outline. Each join takes a charge: itself first, then its left part's."""
        unused = iter(charges)

        def of(outline: Outline, measure: Measure) -> Rational:
            if isinstance(outline, int):
                return self.ceiling(outline, measure)
            if (charge := next(unused, None)) is None:
                raise UndecidedError(f"the certificate has no charge for the join {outline}")
            left, right = self.parts(measure, charge)
            return max(of(outline[0], left), of(outline[1], right))

        return of(outline, measure)

    def ratio_bound(self, outline: Outline, charges: Sequence[Charge]) -> Fraction:
        """No cycle with this outline has a larger ALG_OFF/OPT."""
        bound = self.bound(outline, charges, Measure(fmpq(1), fmpq(1), fmpq(1)))
        return Fraction(int(bound.p), int(bound.q))


def _between(axis: Sequence[Rational], value: Rational) -> list[tuple[int, Rational]]:
    """Places on the axis, with shares that add up to 1, whose average is at least the value."""
    above = bisect_right(axis, value)
    if above in (0, len(axis)):
        return [(max(above - 1, 0), 1)]
    share = (value - axis[above - 1]) / (axis[above] - axis[above - 1])
    return [(above - 1, 1 - share), (above, share)]


def checked_bound(ceilings: Ceilings, cases: Mapping[Outline, Sequence[Charge]], outline: Outline) -> Fraction:
    """No cycle with this outline has a larger ratio. Either it is a case, or each of its refinements is covered."""
    if outline in cases:
        return ceilings.ratio_bound(outline, cases[outline])
    if not (finer := refinements(outline)):
        raise UndecidedError(f"the certificate leaves out the case {outline}")
    return max(checked_bound(ceilings, cases, each) for each in finer)
