"""Patterns: a few shapes of path that are built from each other, and so give bad instances of every size.

A path lies along a line. M pairs its requests from the left, and the run takes the gaps between those pairs. A shape
says only how far apart a path's ends are, in space and in time. docs/exponent.md has the argument.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import ROUND_FLOOR
from fractions import Fraction
from typing import NamedTuple

from .errors import InputError, quoted
from .instance import Instance, Request
from .numbers import rounded

MAX_REQUESTS = 2**20


class Part(NamedTuple):
    shape: int
    scale: Fraction
    share: Fraction
    """Of the edges of M."""


class Shape(NamedTuple):
    """With u edges, a path of this shape costs M at most `weight`·u^−c. It is two smaller paths and the gap between."""

    space: Fraction
    time: Fraction
    weight: Fraction
    left: Part
    right: Part
    turns: bool
    """The left part runs backwards in time, so the path dips to its gap and rises again."""


@dataclass(frozen=True)
class Pattern:
    """Nothing is taken on trust: `mpmd exponent` has the kernel check a pattern, and runs are replayed."""

    epsilon: Fraction
    exponent: Fraction
    dip: Fraction
    """No request of a path is earlier than both of its ends by more than this times its extent in space."""
    shapes: tuple[Shape, ...]
    """The instance has the first."""

    @property
    def constant(self) -> Fraction:
        """With at most k pairs, ALG_OFF is at least constant·k^exponent·OPT."""
        first = self.shapes[0]
        return rounded((first.space + first.time) / first.weight, 3, ROUND_FLOOR)

    def instance(self, requests: int) -> Instance:
        """The run that takes every gap, and then the two ends, is valid."""
        if type(requests) is not int or not 2 <= requests <= MAX_REQUESTS or requests % 2:
            raise InputError(f"the number of requests must be even, from 2 to {MAX_REQUESTS:,}, not {quoted(requests)}")
        points = list(self._path(0, Fraction(1), Fraction(requests // 2)))
        # Spare pairs sit on the first request, where they are matched at once and cost nothing.
        points = [points[0]] * (requests - len(points)) + points
        start = min(time for _, time in points)
        return Instance([Request(time - start, place) for place, time in points], epsilon=self.epsilon)

    def _path(self, index: int, scale: Fraction, edges: Fraction) -> Iterator[tuple[Fraction, Fraction]]:
        """The places and times of a path from (0, 0), with at most so many edges."""
        space, time, _, left, right, turns = self.shapes[index]
        space, time = scale * space, scale * time
        if min(left.share, right.share) * edges < 1:
            yield from [(Fraction(0), Fraction(0)), (space, time)]
            return
        first = list(self._path(left.shape, scale * left.scale, left.share * edges))
        if turns:
            first = [(first[-1][0] - place, moment - first[-1][1]) for place, moment in reversed(first)]
        second = list(self._path(right.shape, scale * right.scale, edges - len(first) // 2))
        yield from first
        yield from [(space - second[-1][0] + place, time - second[-1][1] + moment) for place, moment in second]
