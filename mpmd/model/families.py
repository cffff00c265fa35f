"""The instances of the paper's two appendices, and two more on which ALG does badly."""

from fractions import Fraction

from .errors import InputError, quoted
from .instance import Instance, NumberLike, Request
from .numbers import positive
from .problem import Pair

MAX_LEVELS = 20
MAX_LOPSIDED = 1024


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


def lopsided_shares(pairs: int, epsilon: Fraction) -> dict[int, tuple[Fraction, int]]:
    """For each k: OPT's least share of the lopsided instance's span, and how many pairs its early part takes."""
    e, shares = 1 + epsilon, {1: (Fraction(1), 0)}
    for k in range(2, pairs + 1):
        # The early part weighs more, so it takes at least half.
        splits = range((k + 1) // 2, k)
        shares[k] = min(((e * e * shares[i][0] + shares[k - i][0]) / (e * e + e + 1), i) for i in splits)
    return shares


def lopsided(requests: int, *, epsilon: NumberLike = 1) -> Instance:
    """At one place: a smaller copy, a gap and another copy, spanning (1+ε)², 1+ε and 1 parts of the time.

    >>> [str(7 * request.time) for request in lopsided(4).requests]
    ['0', '4', '6', '7']
    """
    if type(requests) is not int or not 2 <= requests <= MAX_LOPSIDED or requests % 2:
        raise InputError(
            f"the lopsided family has an even number of requests from 2 to {MAX_LOPSIDED}, not {quoted(requests)}"
        )
    rate = positive(epsilon, "epsilon")
    e, shares = 1 + rate, lopsided_shares(requests // 2, rate)
    times, copies = [], [(requests // 2, Fraction(0), Fraction(1))]
    while copies:
        k, start, span = copies.pop()
        if k == 1:
            times += [start, start + span]
        else:
            part, early = span / (e * e + e + 1), shares[k][1]
            copies += [(k - early, start + span - part, part), (early, start, e * e * part)]
    return Instance(map(Request, times), epsilon=rate)
