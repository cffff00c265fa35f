"""What a metric is, and the metrics on coordinates."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from operator import sub
from typing import Any

from .errors import InputError, quoted
from .numbers import Number, common_denominator, exact, non_negative, whole

Distance = Callable[[int, int], Number]
Point = tuple[Fraction, ...]

L2_STEPS = 10**9
"""Euclidean distances are rounded up to a multiple of 1 / L2_STEPS."""
EARTH_RADIUS_MM = 6_371_008_800


class Metric(ABC):
    @abstractmethod
    def place(self, given: Any) -> Any:
        """Check a place and return its standard form."""

    @abstractmethod
    def denominator(self, places: Sequence[Any]) -> int:
        """A number that makes every distance among these places whole, as far as that can be known."""

    @abstractmethod
    def scaled(self, places: Sequence[Any], scale: int) -> Distance:
        """The distance between places i and j, times `scale`, which is a multiple of the denominator."""

    @abstractmethod
    def require_comparable(self, one: Any, other: Any) -> None:
        """Raise InputError unless the two places have a distance."""

    def distance(self, one: Any, other: Any) -> Fraction:
        scale = self.denominator([one, other])
        return Fraction(self.scaled([one, other], scale)(0, 1), scale)


def _root_rounded_up(square: int) -> int:
    # The ceiling of a metric is a metric; rounding to the nearest step can break the triangle inequality.
    return math.isqrt(square - 1) + 1 if square else 0


def _squared_distance(one: Sequence[int], other: Sequence[int]) -> int:
    return sum([step * step for step in map(sub, one, other)])


def _whole_points(places: Sequence[Point], scale: int) -> list[list[int]]:
    return [[whole(coordinate, scale) for coordinate in place] for place in places]


@dataclass(frozen=True)
class Coordinates(Metric):
    """A metric on lists of numbers. No place at all is the empty list: the one-point space."""

    def place(self, given: Any) -> Point:
        if given is None:
            return ()
        coordinates = given if isinstance(given, list | tuple) else [given]
        return tuple([exact(coordinate, "a coordinate") for coordinate in coordinates])

    def denominator(self, places: Sequence[Point]) -> int:
        return common_denominator(coordinate for place in places for coordinate in place)

    def require_comparable(self, one: Point, other: Point) -> None:
        if len(one) != len(other):
            raise InputError(f"its place has {len(other)} coordinates where others have {len(one)}")


class Manhattan(Coordinates):
    def scaled(self, places: Sequence[Point], scale: int) -> Distance:
        points = _whole_points(places, scale)
        return lambda i, j: sum(map(abs, map(sub, points[i], points[j])))


class Chebyshev(Coordinates):
    def scaled(self, places: Sequence[Point], scale: int) -> Distance:
        points = _whole_points(places, scale)
        return lambda i, j: max(map(abs, map(sub, points[i], points[j])), default=0)


class Euclidean(Coordinates):
    def denominator(self, places: Sequence[Point]) -> int:
        return L2_STEPS

    def scaled(self, places: Sequence[Point], scale: int) -> Distance:
        fine = math.lcm(super().denominator(places), L2_STEPS)
        points, per_step, step = _whole_points(places, fine), fine // L2_STEPS, scale // L2_STEPS
        return lambda i, j: -(-_root_rounded_up(_squared_distance(points[i], points[j])) // per_step) * step


class Geographic(Coordinates):
    """Metres along the chord between (latitude, longitude) places on a sphere, rounded up to a millimetre."""

    def place(self, given: Any) -> Point:
        point = super().place(given)
        if len(point) != 2:
            raise InputError(f"a geo place is [latitude, longitude], not {quoted(given)}")
        for name, limit, degrees, text in zip(("latitude", "longitude"), (90, 180), point, given, strict=True):
            if abs(degrees) > limit:
                raise InputError(f"{name} {quoted(text)} is outside ±{limit}")
        return point

    def denominator(self, places: Sequence[Point]) -> int:
        return 1000

    def scaled(self, places: Sequence[Point], scale: int) -> Distance:
        points, millimetre = [self._earth_centred(place) for place in places], scale // 1000
        return lambda i, j: _root_rounded_up(_squared_distance(points[i], points[j])) * millimetre

    @staticmethod
    def _earth_centred(place: Point) -> list[int]:
        # Floats only choose the grid point. Whichever they choose, the distances are an exact metric.
        latitude, longitude = map(math.radians, place)
        ring = math.cos(latitude)
        direction = ring * math.cos(longitude), ring * math.sin(longitude), math.sin(latitude)
        return [round(EARTH_RADIUS_MM * component) for component in direction]


@dataclass(frozen=True)
class DistanceFunction(Metric):
    """A user's function of two places, asked only for the distances that are needed, when they are needed."""

    function: Callable[[Any, Any], object]

    def place(self, given: Any) -> Any:
        return given

    def denominator(self, places: Sequence[Any]) -> int:
        return 1

    def scaled(self, places: Sequence[Any], scale: int) -> Distance:
        def distance(i: int, j: int) -> Fraction:
            answer = self.function(places[i], places[j])
            try:
                return non_negative(answer, "the distance") * scale
            except InputError as error:
                raise InputError(f"from {quoted(places[i])} to {quoted(places[j])}: {error}") from None

        return distance

    def require_comparable(self, one: Any, other: Any) -> None:
        """Only the function could tell, and it is not asked ahead of time."""


NAMED_METRICS: dict[str, Metric] = {
    "l1": Manhattan(),
    "l2": Euclidean(),
    "linf": Chebyshev(),
    "geo": Geographic(),
}
