"""Proves decimal lower bounds on x^−p. Bernoulli's inequality is sharp near 1, and eighth powers lead on to x."""

import math
from decimal import ROUND_FLOOR
from fractions import Fraction
from functools import cache
from itertools import pairwise

from mpmd.model.numbers import rounded

from ..trusted.axioms import power
from ..trusted.kernel import Theorem, axiom, prove
from ..trusted.model import u, v
from ..trusted.terms import And, Implies, Operand, Term, as_term
from . import powers
from .arithmetic import positive_product, product
from .variables import p, u1, v1

_LINKS, _DIGITS = 7, 16


def _below(base: Operand, value: Operand) -> Term:
    return And(as_term(base) > 0, as_term(value) >= 0, value <= power(base, -p))


_square = prove(
    "square-a-bound-on-a-power",
    [u, v],
    Implies(_below(u, v), _below(u * u, v * v)),
    [powers.of_product(u, u, -p), positive_product(u, u), product(v, v)],
    [product(power(u, -p) - v, v), product(power(u, -p) - v, power(u, -p))],
)
_u2, _v2 = u * u, v * v
_u4, _v4 = _u2 * _u2, _v2 * _v2
_eighth = prove(
    "eighth-power-of-a-bound",
    [u, v, u1, v1, p],
    Implies(And(_below(u, v), p > 0, u1 > 0, u1 <= _u4 * _u4, v1 >= 0, v1 <= _v4 * _v4), _below(u1, v1)),
    [_square(u, v), _square(_u2, _v2), _square(_u4, _v4), powers.falls(u1, _u4 * _u4, p)],
)


def _eighth_root_above(value: Fraction) -> Fraction:
    unit = 10**_DIGITS
    return Fraction(math.isqrt(math.isqrt(math.isqrt(math.floor(value * unit**8)))) + 1, unit)


@cache
def negative_power(base: Fraction, exponent: Fraction) -> tuple[Fraction, Theorem]:
    """A decimal just below base^−exponent, and the theorem that it is no more."""
    bases = [base]
    for _ in range(_LINKS):
        bases.append(_eighth_root_above(bases[-1]))
    value = rounded(1 - exponent * (bases[-1] - 1), _DIGITS, ROUND_FLOOR)
    links = [axiom("bernoulli")(bases[-1], -as_term(exponent))]
    for root, larger in pairwise(reversed(bases)):
        following = rounded(value**8, 8 if larger is base else _DIGITS, ROUND_FLOOR)
        links.append(_eighth(root, value, larger, following, exponent))
        value = following
    name = f"power-of-{base}-at-{exponent}".replace("/", "_")
    return value, prove(name, [], value <= power(base, -as_term(exponent)), links)
