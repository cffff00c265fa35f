"""The theorems' irrational constants, each enclosed between two fractions by Arb's rigorous ball arithmetic."""

import math
from collections.abc import Callable
from contextlib import AbstractContextManager
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from . import formulas
from .errors import UndecidedError
from .numbers import Number

BITS = 128
"""The least precision. It grows with the length of ε, since the bounds close in on each other as ε → 0."""
_NEWTON_STEPS = 200


class Interval(NamedTuple):
    """A real number known to lie between `low` and `high`, which are equal where it is known exactly."""

    low: Fraction
    high: Fraction

    @classmethod
    def point(cls, value: Number) -> "Interval":
        fraction = value if isinstance(value, Fraction) else Fraction(value)
        return cls(fraction, fraction)

    def rounded_up(self) -> Fraction:
        """An upper bound that is short enough to print: the value if it is exact, else six decimals."""
        return self.high if self.low == self.high else Fraction(math.ceil(self.high * 10**6), 10**6)

    def through(self, increasing: Callable[[Fraction], Fraction]) -> "Interval":
        return Interval(increasing(self.low), increasing(self.high))


ONE = Interval.point(1)


def _length(value: Number) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def precision(bits: int) -> AbstractContextManager[object]:
    """Arb's working precision. It decides how narrow a ball is, never whether the ball holds the true value."""
    from flint import ctx

    manager: AbstractContextManager[object] = ctx.workprec(bits)
    return manager


def ball(low: Number, high: Number | None = None) -> Any:
    """An Arb ball that holds the number, or everything between the two."""
    from flint import arb, fmpq

    around = arb(fmpq(low.numerator, low.denominator))
    return around if high is None else around.union(ball(high))


def ends(around: Any) -> Interval:
    """Of a finite ball."""
    middle, radius = (Fraction(int(part.p), int(part.q)) for part in (around.mid().fmpq(), around.rad().fmpq()))
    return Interval(middle - radius, middle + radius)


@lru_cache(maxsize=4096)
def log2(value: Number) -> Interval:
    if value.denominator == 1 and value.numerator.bit_count() == 1:
        return Interval.point(value.numerator.bit_length() - 1)
    with precision(BITS + 3 * _length(value)):
        return ends(ball(value).log() / ball(2).log())


def power(base: Number, exponent: Interval) -> Interval:
    """`base ** exponent`, for a positive base."""
    if base == 1:
        return ONE
    if exponent.low == exponent.high and exponent.low.denominator == 1:
        return Interval.point(Fraction(base) ** exponent.low.numerator)
    with precision(BITS + _length(exponent.low)):
        return ends((ball(*exponent) * ball(base).log()).exp())


def growth(k: int, gamma: Fraction) -> Interval:
    """k^log(γ/2). It equals (γ/2)^log k, so it is exact where k or γ/2 is a power of two."""
    return power(gamma / 2, log2(k)) if k.bit_count() == 1 else power(k, log2(gamma / 2))


def paper_exponent(epsilon: Fraction) -> Interval:
    return log2(formulas.gamma(epsilon) / 2)


@lru_cache(maxsize=4096)
def sharper_exponent(epsilon: Fraction) -> Interval:
    """c = 1/r − 1, where u^r + v^r = 1. Newton's method guesses r, and intervals confirm the guess."""
    weights, bits = formulas.sharper_weights(epsilon), BITS + 3 * _length(epsilon)
    grid = 2 ** (bits - 32)
    with precision(bits):
        logs, guess = [ball(weight).log() for weight in weights], ball(0)
        # The sum is convex and falls, so from 0 the steps approach the root from below.
        for _ in range(_NEWTON_STEPS):
            excess = sum((guess * log).exp() for log in logs) - 1
            step: Any = excess / sum(log * (guess * log).exp() for log in logs)
            guess = (guess - step).mid()
            if abs(step.mid()) * grid < 1:
                break
    below, above = (Fraction(int(ends(guess).low * grid) + offset, grid) for offset in (-1, 2))
    surplus = sum(power(weight, Interval.point(below)).low for weight in weights)
    shortfall = sum(power(weight, Interval.point(above)).high for weight in weights)
    if not shortfall < 1 < surplus:
        raise UndecidedError(f"the sharper exponent at ε = {epsilon} was not enclosed within {bits} bits")
    return Interval(1 / above - 1, 1 / below - 1)


class Constants(NamedTuple):
    """The constants of the results at k pairs of requests and one ε."""

    stretch: Interval
    online_factor: Interval
    growth: Interval
    offline: Interval
    """Lemma 6's bound on ALG_OFF / OPT."""
    online: Interval
    """Theorem 1's bound on ALG_ON / OPT."""
    sharper_growth: Interval
    sharper_offline: Interval
    sharper_online: Interval


@lru_cache(maxsize=16384)
def constants(k: int, epsilon: Fraction) -> Constants:
    stretch, factor = formulas.stretch(epsilon), formulas.online_factor(epsilon)
    paper, sharper = growth(k, formulas.gamma(epsilon)), power(k, sharper_exponent(epsilon))
    offline = paper.through(formulas.cycle_bound)
    sharper_offline = sharper.through(lambda value: stretch * formulas.cycle_bound(value))
    return Constants(
        stretch=Interval.point(stretch),
        online_factor=Interval.point(factor),
        growth=paper,
        offline=offline,
        online=offline.through(lambda value: factor * value),
        sharper_growth=sharper,
        sharper_offline=sharper_offline,
        sharper_online=sharper_offline.through(lambda value: factor * value),
    )
