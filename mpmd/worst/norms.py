"""Finds a norm on a path's two ends that no join can make grow faster than k^c. docs/exponent.md has the argument.

All of this is in floats, and none of it is trusted: the kernel checks what it finds.
"""

import math
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy

from ..model.certificates import Norm
from ..model.errors import UndecidedError
from ..model.pattern_search import MAX_EPSILON

_ROUNDS, _MULTIPLIERS, _DECIMALS = 200, 300, 10**4
_FINEST_SPLIT, _WIDEST_SPLIT = 1 / 128, 16
_NOISE = 1e-9
_ROUNDING = 2e-6
"""Relative room for the rounding of powers in the proof."""


def _corners(forms: Any) -> list[Any]:
    """The forms come in order of β/α. One that the others make needless gives no corner."""
    kept: list[Any] = [(0, -1, 0)]
    for line in [*[(alpha, beta, 1) for alpha, beta in forms], (-1, 0, 0)]:
        while len(kept) > 1 and _value(line, _crossing(*kept[-2:])) >= line[2]:
            kept.pop()
        kept.append(line)
    return [_crossing(one, other) for one, other in pairwise(kept)]


def _crossing(one: Any, other: Any) -> Any:
    determinant = one[0] * other[1] - one[1] * other[0]
    return (one[2] * other[1] - one[1] * other[2]) / determinant, (one[0] * other[2] - one[2] * other[0]) / determinant


def _value(line: Any, point: Any) -> Any:
    return line[0] * point[0] + line[1] * point[1]


def _charges(forms: Any, multiplier: Any, e: float) -> list[tuple[Any, Any]]:
    """By duality, the two paths pay for the gap. `multiplier`, from 0 to 1, says how much falls on the left one.

    This gives the linear forms that they must then afford: the left path going onwards, it turning, and the right path.
    """
    alpha, beta = forms[:, :1], forms[:, 1:]
    left = multiplier * numpy.maximum(alpha, beta / e)
    right = numpy.maximum(numpy.maximum(alpha - left, beta - e * left), 0)
    return [(alpha + left, beta + left), (alpha + left, e * left - beta), (alpha + right, beta + e * right)]


def _needs(forms: Any, multiplier: Any, e: float) -> tuple[Any, Any]:
    """p and q such that each form of a joined path is at most p·N(left) + q·N(right)."""
    space, time = numpy.array(_corners(forms)).T
    onwards, turning, right = (
        (in_space[..., None] * space + in_time[..., None] * time).max(-1)
        for in_space, in_time in _charges(forms, multiplier, e)
    )
    return numpy.maximum(onwards, turning), right


def _fixed_point(e: float, count: int) -> tuple[Any, float]:
    """Value iteration: the forms, and the exponent at which the worst join just keeps each of them."""
    slopes = e ** ((numpy.arange(count) + 0.5) / count)
    forms, exponent = numpy.stack([slopes**-0.5, slopes**0.5], 1), 0.63
    for _ in range(_ROUNDS):
        p, q = _needs(forms, numpy.linspace(0, 1, _MULTIPLIERS) ** 2, e)
        growth = ((p ** (-1 / exponent) + q ** (-1 / exponent)) ** -exponent).max(1)
        mean = numpy.exp(numpy.log(growth).mean())
        forms /= numpy.sqrt(growth / mean)[:, None]
        exponent += 0.3 * math.log(mean)
    return forms / forms.max(), exponent


def _multipliers(forms: Any, e: float, p: float) -> Any:
    """The left need grows with the multiplier and the right need falls, so take the largest that p allows."""
    low, high = numpy.zeros((len(forms), 1)), numpy.ones((len(forms), 1))
    for _ in range(40):
        fits = _needs(forms, middle := (low + high) / 2, e)[0] <= p + _NOISE
        low, high = numpy.where(fits, middle, low), numpy.where(fits, high, middle)
    return low


def _covers(forms: Any, e: float, p: float, q: float) -> bool:
    left, right = _needs(forms, _multipliers(forms, e, p), e)
    return bool(((left <= p + _NOISE) & (right <= q + _NOISE)).all())


def _share(logit: float) -> Fraction:
    smaller = Fraction(f"{1 / (1 + math.exp(min(abs(logit), 700))):.4g}") if math.isfinite(logit) else Fraction(0)
    return 1 - smaller if logit > 0 else smaller


def _splits(forms: Any, e: float, exponent: float, low: float, high: float) -> list[Fraction] | None:
    """Halves the interval, in logits, until the corner of each piece covers every join. None if it never does."""
    tangents = [(float(u) ** (1 + exponent), float(1 - u) ** (1 + exponent), 1) for u in (_share(low), _share(high))]
    p, q = (max(each * (1 - _ROUNDING), 1) for each in _crossing(*tangents))
    if _covers(forms, e, p, q):
        return []
    middle = 0 if low == -high else high - 1 if math.isinf(low) else low + 1 if math.isinf(high) else (low + high) / 2
    if high - low < _FINEST_SPLIT or abs(middle) > _WIDEST_SPLIT:
        return None
    if (before := _splits(forms, e, exponent, low, middle)) is None:
        return None
    after = _splits(forms, e, exponent, middle, high)
    return None if after is None else [*before, _share(middle), *after]


def find_norm(epsilon: Fraction, count: int) -> Norm:
    """With about so many forms. The exponent's excess over the truth falls as the square of that number."""
    if epsilon > MAX_EPSILON:
        raise UndecidedError(f"the search works in floats, and goes only to ε = {MAX_EPSILON:,}")
    e = float(1 + epsilon)
    count = max(1, min(count, math.ceil(count * 8 * math.log(e))))
    with numpy.errstate(all="ignore"):
        found, least = _fixed_point(e, count)
        if not numpy.isfinite(found).all():
            raise UndecidedError(f"no norm was found at ε = {epsilon}")
        forms = tuple((Fraction(f"{alpha:.6g}"), Fraction(f"{beta:.6g}")) for alpha, beta in found)
        corners = _corners(forms)
        forms = tuple(form for form in forms if sum(_value(form, corner) == 1 for corner in corners) == 2)
        for doubling in range(12):
            margin = 2**doubling * max(5e-5, min(0.04 / count**2, math.log(e) / 100))
            exponent = Fraction(math.ceil((least + margin) * _DECIMALS), _DECIMALS)
            if splits := _splits(numpy.array(forms, dtype=float), e, float(exponent), -math.inf, math.inf):
                return Norm(epsilon, exponent, forms, tuple(splits))
    raise UndecidedError(f"no norm was found at ε = {epsilon}")


def longest_distance(norm: Norm) -> Fraction:
    """The largest d + |Δt| at which N is 1."""
    return Fraction(max(space + time for space, time in _corners(norm.forms)))


def forms_needed(norm: Norm, p: Fraction) -> list[tuple[list[int], list[int]]]:
    """For each form of a joined path, the few forms of the left path and of the right that bound it at a corner."""
    forms, e = numpy.array(norm.forms, dtype=float), float(1 + norm.epsilon)
    onwards, turning, right = (
        numpy.searchsorted(forms[:, 1] / forms[:, 0], (in_time / in_space)[:, 0])
        for in_space, in_time in _charges(forms, _multipliers(forms, e, float(p)), e)
    )

    def beside(*places: int) -> list[int]:
        return [int(each) for place in places for each in (place - 1, place) if 0 <= each < len(forms)]

    # A form also bounds itself, when one of the paths has nearly all of the edges.
    return [
        (sorted({own, *beside(onwards[own], turning[own])}), sorted({own, *beside(right[own])}))
        for own in range(len(forms))
    ]
