"""The instances of the paper's two appendices, and two more on which ALG does badly."""

from fractions import Fraction

from .certificates import stored
from .errors import InputError, quoted
from .instance import Instance, NumberLike, Request
from .numbers import positive
from .pattern_search import find_pattern
from .patterns import Pattern
from .problem import Pair

MAX_LEVELS = 20


def nested_positions(levels: int, ratio: Fraction) -> list[Fraction]:
    """2^levels points. Each level is two copies of the last, with a gap of `ratio` times its span between."""
    if type(levels) is not int or not 1 <= levels <= MAX_LEVELS:
        raise InputError(f"levels must be a whole number from 1 to {MAX_LEVELS}, not {quoted(levels)}")
    positions = [Fraction(0), Fraction(1)]
    for _ in range(levels - 1):
        shift = positions[-1] * (1 + ratio)
        positions += [position + shift for position in positions]
    return positions


def nested_blue_pairs(size: int) -> set[Pair]:
    """The matching drawn in blue in Appendix A: across each inner gap, and the first with the last."""
    return {(p, p + 1) for p in range(1, size - 1, 2)} | {(0, size - 1)}


def appendix_a(levels: int, *, epsilon: NumberLike = 1, theta: NumberLike = 1) -> Instance:
    """Appendix A's 2^levels requests at one place. With θ < 1 the inner gaps shrink and no tie is left.

    >>> [str(request.time) for request in appendix_a(2).requests]
    ['0', '1', '3/2', '5/2']
    """
    ratio = positive(theta, "theta") / (1 + positive(epsilon, "epsilon"))
    return Instance(map(Request, nested_positions(levels, ratio)), epsilon=epsilon)


def greedy_line(levels: int, *, epsilon: NumberLike = 1, theta: NumberLike = 1) -> Instance:
    """Appendix A's construction for ε = 0, laid along a line, with every request at time 0."""
    places = nested_positions(levels, positive(theta, "theta"))
    return Instance([Request(0, place) for place in places], epsilon=epsilon)


def appendix_b(requests: int, *, delta: NumberLike, epsilon: NumberLike = 1) -> Instance:
    """Two places 2+δ apart, each with requests at i·(1+δ) and i·(1+δ) + 1, for i below a quarter of the count."""
    if type(requests) is not int or requests < 4 or requests % 4:
        raise InputError(f"Appendix B needs a positive multiple of 4 requests, not {quoted(requests)}")
    gap = positive(delta, "delta")
    times = [block * (1 + gap) + second for block in range(requests // 4) for second in (0, 1)]
    return Instance([Request(time, place) for time in times for place in (0, 2 + gap)], epsilon=epsilon)


def lopsided_pattern(epsilon: Fraction) -> Pattern:
    return stored()[epsilon].pattern if epsilon in stored() else find_pattern(epsilon)


def lopsided(requests: int, *, epsilon: NumberLike = 1) -> Instance:
    """An even number of requests on a line, on which the worst valid run grows with nearly ALG's true exponent.

    It is two smaller instances of unequal size, and a gap between them. The bad run takes every gap.

    >>> len(lopsided(100).requests)
    100
    """
    return lopsided_pattern(positive(epsilon, "epsilon")).instance(requests)
