"""What a metric is, and the metrics on coordinates."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from operator import sub
from typing import Any, NamedTuple

from .errors import InputError, quoted
from .logic import product, quotient
from .numbers import Number, common_denominator, exact, non_negative, show

Distance = Callable[[int, int], Number]
Point = tuple[Fraction, ...]

L2_STEPS = 10**9
"""Euclidean distances are rounded up to a multiple of 1 / L2_STEPS."""
EARTH_RADIUS_MM = 6_371_008_800


class Geometry(NamedTuple):
    """Places as points, so that far ones can be ruled out without measuring each."""

    locate: Callable[[Any], Sequence[Number]]
    between: Callable[[Sequence[Number], Sequence[Number]], Number]
    """Never more than the places' distance, and it grows with each coordinate's gap."""
    norm: float
    """1, 2 or infinity: this norm of two points' difference is never more than the distance either."""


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
    def geometry(self, scale: int) -> Geometry | None:
        """In the same units as `scaled`. Any scale will do, but fractions are slower."""

    @abstractmethod
    def require_comparable(self, one: Any, other: Any) -> None:
        """Raise InputError unless the two places have a distance."""

    def distance(self, one: Any, other: Any) -> Fraction:
        scale = self.denominator([one, other])
        return Fraction(self.scaled([one, other], scale)(0, 1), scale)


def manhattan(one: Sequence[Any], other: Sequence[Any]) -> Any:
    return sum(map(abs, map(sub, one, other)))


def chebyshev(one: Sequence[Any], other: Sequence[Any]) -> Any:
    return max(map(abs, map(sub, one, other)), default=0)


def _euclidean(step: Number) -> Callable[[Sequence[Any], Sequence[Any]], Number]:
    """Rounded up to a multiple of `step`. The ceiling of a metric is a metric; rounding to nearest is not."""
    square_step = step * step

    def between(one: Sequence[Any], other: Sequence[Any]) -> Number:
        steps_squared = -(-sum([gap * gap for gap in map(sub, one, other)]) // square_step)
        return (math.isqrt(steps_squared - 1) + 1) * step if steps_squared else 0

    return between


def _locator(scale: int) -> Callable[[Point], list[Number]]:
    return lambda place: [product(coordinate, scale) for coordinate in place]


@dataclass(frozen=True)
class Coordinates(Metric):
    """A metric on lists of numbers. No place at all is the empty list: the one-point space."""

    def place(self, given: Any) -> Point:
        if given is None:
            return ()
        given = given.tolist() if hasattr(given, "tolist") else given
        coordinates = given if isinstance(given, list | tuple) else [given]
        return tuple([exact(coordinate, "a coordinate") for coordinate in coordinates])

    def denominator(self, places: Sequence[Point]) -> int:
        return common_denominator(coordinate for place in places for coordinate in place)

    @abstractmethod
    def geometry(self, scale: int) -> Geometry:
        """Here `between` is the distance itself."""

    def scaled(self, places: Sequence[Point], scale: int) -> Distance:
        locate, between, _ = self.geometry(scale)
        points = [locate(place) for place in places]
        return lambda i, j: between(points[i], points[j])

    def require_comparable(self, one: Point, other: Point) -> None:
        if len(one) != len(other):
            raise InputError(f"its place has {len(other)} coordinates where others have {len(one)}")


class Manhattan(Coordinates):
    def geometry(self, scale: int) -> Geometry:
        return Geometry(_locator(scale), manhattan, 1)


class Chebyshev(Coordinates):
    def geometry(self, scale: int) -> Geometry:
        return Geometry(_locator(scale), chebyshev, math.inf)


class Euclidean(Coordinates):
    def denominator(self, places: Sequence[Point]) -> int:
        return math.lcm(super().denominator(places), L2_STEPS)

    def geometry(self, scale: int) -> Geometry:
        return Geometry(_locator(scale), _euclidean(quotient(scale, L2_STEPS)), 2)


class Geographic(Coordinates):
    """Metres along the chord between (latitude, longitude) places on a sphere, rounded up to a millimetre."""

    def place(self, given: Any) -> Point:
        point = super().place(given)
        if len(point) != 2:
            raise InputError(f"a geo place is [latitude, longitude], not {quoted(given)}")
        for name, limit, degrees in zip(("latitude", "longitude"), (90, 180), point, strict=True):
            if abs(degrees.numerator) > limit * degrees.denominator:
                raise InputError(f"{name} {show(degrees)} is outside ±{limit}")
        return point

    def denominator(self, places: Sequence[Point]) -> int:
        return 1000

    def geometry(self, scale: int) -> Geometry:
        millimetre = quotient(scale, 1000)

        def earth_centred(place: Point) -> list[Number]:
            # Floats only choose the grid point. Whichever they choose, the distances are an exact metric.
            latitude, longitude = map(math.radians, place)
            ring = math.cos(latitude)
            direction = ring * math.cos(longitude), ring * math.sin(longitude), math.sin(latitude)
            return [round(EARTH_RADIUS_MM * component) * millimetre for component in direction]

        return Geometry(earth_centred, _euclidean(millimetre), 2)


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

    def geometry(self, scale: int) -> None:
        return None

    def require_comparable(self, one: Any, other: Any) -> None:
        """Only the function could tell, and it is not asked ahead of time."""


NAMED_METRICS: dict[str, Metric] = {
    "l1": Manhattan(),
    "l2": Euclidean(),
    "linf": Chebyshev(),
    "geo": Geographic(),
}
