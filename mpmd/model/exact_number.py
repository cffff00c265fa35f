"""The numbers that a user's algorithm computes with."""

import operator
from collections.abc import Callable
from fractions import Fraction
from math import gcd, isfinite
from typing import Any


def ratio(top: int, bottom: int) -> "Exact":
    """top / bottom. A rule runs on every waiting pair, and Fraction's constructor would take most of its time."""
    if not bottom:
        raise ZeroDivisionError("division by zero")
    common = gcd(top, bottom) if bottom > 0 else -gcd(top, bottom)
    number = object.__new__(Exact)
    number._numerator, number._denominator = top // common, bottom // common
    return number


def _method(name: str, formula: Callable[[int, int, int, int], Any]) -> Any:
    """The operator of that name, from its `formula` for a/b and c/d."""

    def method(self: "Exact", other: Any) -> Any:
        if type(other) is Exact:
            return formula(self._numerator, self._denominator, other._numerator, other._denominator)
        if isinstance(other, float) and isfinite(other):
            other = Fraction(repr(float(other)))
        if isinstance(other, (int, Fraction)):
            return formula(self._numerator, self._denominator, other.numerator, other.denominator)
        return getattr(Fraction, name)(self, other)

    return method


def _kept_exact(operation: Callable[..., Any]) -> Any:
    def method(self: "Exact", *others: Any) -> Any:
        result = operation(Fraction(self), *[Fraction(each) if type(each) is Exact else each for each in others])
        return Exact(result) if isinstance(result, int | Fraction) else result

    return method


class Exact(Fraction):
    """A Fraction that stays exact when it meets a float, which it takes for the decimal that was typed.

    >>> 0.1 * ratio(1, 3) + 1
    Fraction(31, 30)
    """

    __slots__ = ()
    _numerator: int
    _denominator: int

    __add__ = _method("__add__", lambda a, b, c, d: ratio(a * d + c * b, b * d))
    __sub__ = _method("__sub__", lambda a, b, c, d: ratio(a * d - c * b, b * d))
    __rsub__ = _method("__rsub__", lambda a, b, c, d: ratio(c * b - a * d, b * d))
    __mul__ = _method("__mul__", lambda a, b, c, d: ratio(a * c, b * d))
    __truediv__ = _method("__truediv__", lambda a, b, c, d: ratio(a * d, b * c))
    __rtruediv__ = _method("__rtruediv__", lambda a, b, c, d: ratio(b * c, a * d))
    __radd__, __rmul__ = __add__, __mul__
    __lt__ = _method("__lt__", lambda a, b, c, d: a * d < c * b)
    __le__ = _method("__le__", lambda a, b, c, d: a * d <= c * b)
    __gt__ = _method("__gt__", lambda a, b, c, d: a * d > c * b)
    __ge__ = _method("__ge__", lambda a, b, c, d: a * d >= c * b)
    __eq__ = _method("__eq__", lambda a, b, c, d: a * d == c * b)
    __hash__ = Fraction.__hash__
    __neg__, __abs__ = _kept_exact(operator.neg), _kept_exact(operator.abs)
    __pow__, __mod__ = _kept_exact(operator.pow), _kept_exact(operator.mod)

    def __repr__(self) -> str:
        return repr(Fraction(self))
