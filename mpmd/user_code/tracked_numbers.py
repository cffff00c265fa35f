"""Exact numbers that notice how close each comparison came. That turns a truth value into a slack."""

import math
import operator
import sys
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

_ROUNDING = Fraction(1, 10**9)
_TYPED_DIGITS = 12
"""A float with more digits than this was computed, not typed, and carries rounding error."""


class Comparison(NamedTuple):
    site: str
    left: Fraction
    sign: str
    right: Fraction
    outcome: bool

    @property
    def nearness(self) -> float:
        """1 where the sides are equal, and less the further apart they are."""
        sizes = abs(self.left) + abs(self.right)
        return float(1 - abs(self.left - self.right) / sizes) if sizes else 0.0


def _operand(value: object) -> tuple[Fraction, bool] | None:
    """Its exact value, and whether it carries rounding error. The float 3.4 means 17/5."""
    if isinstance(value, float):
        if not math.isfinite(value):
            return None
        return Fraction(repr(float(value))), float(f"{value:.{_TYPED_DIGITS}g}") != value
    if isinstance(value, int | Fraction):
        return Fraction(value.numerator, value.denominator), getattr(value, "rounded", False)
    return None


def _arithmetic(operation: Callable[[Any, Any], Any], *, reflected: bool = False) -> Any:
    def method(self: "TrackedNumber", other: object) -> Any:
        operand = _operand(other)
        own, theirs = Fraction(self.numerator, self.denominator), operand[0] if operand else other
        if operand is None and not isinstance(other, float):
            return NotImplemented
        result = _operand(raw := operation(theirs, own) if reflected else operation(own, theirs))
        return (
            TrackedNumber.of(result[0], self.log, self.rounded or result[1] or bool(operand and operand[1]))
            if result
            else raw
        )

    return method


def _comparison(operation: Callable[[Any, Any], bool], sign: str) -> Any:
    def method(self: "TrackedNumber", other: object) -> Any:
        own = Fraction(self.numerator, self.denominator)
        if (operand := _operand(other)) is None:
            return operation(own, other) if isinstance(other, float) else NotImplemented
        value, rounded = operand
        # Rounding error must not pass for a counterexample.
        if (rounded or self.rounded) and abs(own - value) <= _ROUNDING * abs(own):
            value = own
        caller, outcome = sys._getframe(1), operation(own, value)
        self.log.append(
            Comparison(f"{caller.f_code.co_name} {caller.f_lineno} {caller.f_lasti}", own, sign, value, outcome)
        )
        return outcome

    return method


class TrackedNumber(Fraction):
    """A Fraction that stays exact when it meets a float, and logs its comparisons."""

    log: list[Comparison] = []  # noqa: RUF012  (only for copies that Fraction's own methods make)
    rounded = False

    @classmethod
    def of(cls, value: Fraction | int, log: list[Comparison], rounded: bool = False) -> "TrackedNumber":
        number = cls(value)
        number.log, number.rounded = log, rounded
        return number

    __add__, __radd__ = _arithmetic(operator.add), _arithmetic(operator.add, reflected=True)
    __sub__, __rsub__ = _arithmetic(operator.sub), _arithmetic(operator.sub, reflected=True)
    __mul__, __rmul__ = _arithmetic(operator.mul), _arithmetic(operator.mul, reflected=True)
    __truediv__, __rtruediv__ = _arithmetic(operator.truediv), _arithmetic(operator.truediv, reflected=True)
    __pow__, __rpow__ = _arithmetic(operator.pow), _arithmetic(operator.pow, reflected=True)
    __lt__, __le__ = _comparison(operator.lt, "<"), _comparison(operator.le, "≤")
    __gt__, __ge__ = _comparison(operator.gt, ">"), _comparison(operator.ge, "≥")
    __eq__, __ne__ = _comparison(operator.eq, "="), _comparison(operator.ne, "≠")
    __hash__ = Fraction.__hash__

    def __neg__(self) -> "TrackedNumber":
        return TrackedNumber.of(-Fraction(self), self.log, self.rounded)

    def __abs__(self) -> "TrackedNumber":
        return TrackedNumber.of(abs(Fraction(self)), self.log, self.rounded)

    def __repr__(self) -> str:
        return repr(Fraction(self))
