"""Reading, scaling and showing exact numbers."""

import re
from collections.abc import Iterable
from decimal import Context, Decimal
from fractions import Fraction
from math import lcm
from numbers import Rational, Real

from .errors import InputError, quoted

Number = int | Fraction

MAX_DIGITS = 400
MAX_EXPONENT = 400
MAX_DENOMINATOR = 10**1000

_NUMBER = re.compile(r"[+-]?(?:\d+/\d+|(?:\d+\.?\d*|\.\d+)(?:[eE]([+-]?\d+))?)", re.ASCII)


def exact(value: object, what: str) -> Fraction:
    """Read a whole number, a fraction, a decimal or the text of one. A float means the decimal it prints as.

    >>> exact("0.1", "time"), exact(0.1, "time"), exact("7/3", "time")
    (Fraction(1, 10), Fraction(1, 10), Fraction(7, 3))
    """
    if type(value) is Fraction:
        return value
    if type(value) is int:
        return Fraction(value)
    if isinstance(value, Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    text = str(value).strip() if isinstance(value, str | Real | Decimal) else ""
    if len(text) > MAX_DIGITS:
        raise InputError(f"{what} has more than {MAX_DIGITS} digits: {quoted(value)}")
    parts = _NUMBER.fullmatch(text)
    if not parts:
        raise InputError(f"{what} must be a finite number, not {quoted(value)}")
    if parts[1] and abs(int(parts[1])) > MAX_EXPONENT:
        raise InputError(f"{what} has an exponent beyond ±{MAX_EXPONENT}: {quoted(value)}")
    try:
        return Fraction(text)
    except ZeroDivisionError:
        raise InputError(f"{what} divides by zero: {quoted(value)}") from None


def positive(value: object, what: str) -> Fraction:
    number = exact(value, what)
    if number <= 0:
        raise InputError(f"{what} must be greater than 0, not {quoted(value)}")
    return number


def non_negative(value: object, what: str) -> Fraction:
    number = exact(value, what)
    if number.numerator < 0:
        raise InputError(f"{what} must not be negative, but is {quoted(value)}")
    return number


def common_denominator(numbers: Iterable[Number]) -> int:
    common = 1
    for denominator in {number.denominator for number in numbers}:
        common = lcm(common, denominator)
        if common > MAX_DENOMINATOR:
            raise InputError("the numbers' common denominator has more than 1,000 digits; round them")
    return common


def whole(number: Number, scale: int) -> int:
    """`number * scale`, where `scale` is a multiple of its denominator."""
    return number.numerator * (scale // number.denominator)


def decimal(number: Number, digits: int = 6) -> str:
    """The number to `digits` significant digits, or to its whole part if that is longer."""
    precision = max(digits, min(len(str(abs(int(number)))), 15))
    context = Context(prec=precision)
    rounded = context.divide(number.numerator, number.denominator).normalize(context)
    return f"{rounded:f}" if -7 < rounded.adjusted() < 15 else f"{rounded:e}"


def written(number: Number) -> str:
    """As `str`, which refuses more than 4,300 digits. A sum of many unlike fractions can have more."""
    top, bottom = Decimal(number.numerator), Decimal(number.denominator)
    return f"{top:f}" if bottom == 1 else f"{top:f}/{bottom:f}"


def show(number: Number) -> str:
    """The exact value for a person, with a decimal where the value is not one. A very long fraction is left out.

    >>> show(Fraction(7, 3)), show(Fraction(5, 2)), show(12)
    ('7/3 ≈ 2.33333', '2.5', '12')
    """
    text = decimal(number, 15)
    if Fraction(text) == number:
        return text
    return f"{number} ≈ {decimal(number)}" if number.denominator < 10**12 else f"about {decimal(number, 17)}"


def rounded(number: Fraction, digits: int, direction: str) -> Fraction:
    """To so many significant digits, by decimal.ROUND_FLOOR or ROUND_CEILING."""
    return Fraction(Context(digits, direction).divide(number.numerator, number.denominator))
