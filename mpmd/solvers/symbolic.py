"""Runs a Python function on numbers that stand for many.

A `Symbolic` has an exact value at one sample, and a z3 term for its value everywhere. A comparison gives a plain
`bool` by the sample, and adds to the `Trace` the condition under which it comes out that way. So one call shows what
the function does on every input that meets the trace's conditions. Whatever else would let the sample's value out,
such as `int`, `hash` or `str`, is refused.
"""

import math
import operator
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple, NoReturn

import z3

from ..model.logic import Term
from .varying import Varying

_LARGEST_POWER = 8


@lru_cache(maxsize=4096)
def rational(value: Fraction) -> Term:
    return z3.RealVal(str(value))


@dataclass(frozen=True)
class Sampled:
    """A term with its value at the sample. A constant has no `varying` term."""

    value: Fraction
    varying: Term = None

    @property
    def term(self) -> Term:
        return rational(self.value) if self.varying is None else self.varying

    def is_constant(self, value: int | None = None) -> bool:
        return self.varying is None and value in (None, self.value)

    def is_same(self, other: "Sampled") -> bool:
        if self.is_constant() or other.is_constant():
            return self.varying is other.varying and self.value == other.value
        return bool(self.varying.eq(other.varying))

    def _joined(self, operation: Callable[[Any, Any], Any], other: "Sampled") -> "Sampled":
        constant = self.is_constant() and other.is_constant()
        return Sampled(operation(self.value, other.value), None if constant else operation(self.term, other.term))

    def __add__(self, other: "Sampled") -> "Sampled":
        if self.is_constant(0):
            return other
        return self if other.is_constant(0) else self._joined(operator.add, other)

    def __sub__(self, other: "Sampled") -> "Sampled":
        return self if other.is_constant(0) else self._joined(operator.sub, other)

    def __mul__(self, other: "Sampled") -> "Sampled":
        if self.is_constant(0) or other.is_constant(1):
            return self
        if other.is_constant(0) or self.is_constant(1):
            return other
        return self._joined(operator.mul, other)

    def __neg__(self) -> "Sampled":
        return ZERO - self


ZERO, ONE = Sampled(Fraction(0)), Sampled(Fraction(1))


class Quotient(NamedTuple):
    """Some number within `doubt / bottom` of `top / bottom`, where bottom > 0.

    Keeping the divisor apart leaves `a / b <= 3` linear. The doubt comes from a constant that is only enclosed.
    """

    top: Sampled
    bottom: Sampled = ONE
    doubt: Sampled = ZERO


class Trace(ABC):
    """The conditions on which one call of a function has depended. They hold at the sample, and have no negations."""

    def __init__(self) -> None:
        self.conditions: list[Term] = []

    @abstractmethod
    def constant(self, thing: object) -> tuple[Fraction, Fraction] | None:
        """The least and the most that a plain number may mean, or None for what is no finite number."""

    @abstractmethod
    def refuse(self, what: str) -> NoReturn:
        """Ends the call. The function may catch that, so it must be remembered too."""

    @abstractmethod
    def note_product(self) -> None:
        """Two varying numbers are being multiplied, so the conditions may no longer be linear."""

    @abstractmethod
    def note_division(self) -> None:
        """A number is being divided by a varying one."""

    def product(self, one: Sampled, other: Sampled) -> Sampled:
        if not one.is_constant() and not other.is_constant():
            self.note_product()
        return one * other

    def magnitude(self, number: Sampled) -> Sampled:
        if number.is_constant():
            return Sampled(abs(number.value))
        return Sampled(abs(number.value), z3.If(number.term >= 0, number.term, -number.term))

    def at_most(self, left: Sampled, right: Sampled) -> bool:
        holds = left.value <= right.value
        if not (left.is_constant() and right.is_constant()):
            self.conditions.append(left.term <= right.term if holds else left.term > right.term)
        return holds

    def equal(self, left: Sampled, right: Sampled) -> bool:
        holds = left.value == right.value
        if not (left.is_constant() and right.is_constant()):
            one, other = left.term, right.term
            self.conditions.append(one == other if holds else z3.Or(one < other, one > other))
        return holds


def _sum(trace: Trace, one: Quotient, other: Quotient) -> Quotient:
    if one.bottom.is_same(other.bottom):
        return Quotient(one.top + other.top, one.bottom, one.doubt + other.doubt)
    times = trace.product
    return Quotient(
        times(one.top, other.bottom) + times(other.top, one.bottom),
        times(one.bottom, other.bottom),
        times(one.doubt, other.bottom) + times(other.doubt, one.bottom),
    )


def _difference(trace: Trace, one: Quotient, other: Quotient) -> Quotient:
    return _sum(trace, one, other._replace(top=-other.top))


def _product(trace: Trace, one: Quotient, other: Quotient) -> Quotient:
    times = trace.product
    doubt = times(one.doubt, other.doubt)
    for doubtful, factor in ((one, other), (other, one)):
        if not doubtful.doubt.is_constant(0):
            doubt += times(doubtful.doubt, trace.magnitude(factor.top))
    return Quotient(times(one.top, other.top), times(one.bottom, other.bottom), doubt)


def _enclosing(low: Fraction, high: Fraction) -> Quotient:
    return Quotient(Sampled((low + high) / 2), doubt=Sampled((high - low) / 2))


def _reciprocal(trace: Trace, number: Quotient) -> Quotient:
    top, bottom, doubt = number
    if doubt.is_constant(0) and trace.equal(top, ZERO):
        raise ZeroDivisionError("division by zero")
    if top.is_constant() and doubt.is_constant() and doubt.value < abs(top.value):
        inverse = _enclosing(1 / (top.value + doubt.value), 1 / (top.value - doubt.value))
        return _product(trace, Quotient(bottom), inverse)
    if not doubt.is_constant(0):
        trace.refuse("a division by a number that is only enclosed")
    trace.note_division()
    return Quotient(-bottom, -top) if trace.at_most(top, ZERO) else Quotient(bottom, top)


def _quotient(trace: Trace, one: Quotient, other: Quotient) -> Quotient:
    return _product(trace, one, _reciprocal(trace, other))


def _certain_sign(trace: Trace, difference: Quotient) -> int:
    top, _, doubt = difference
    if not trace.at_most(top, doubt):
        return 1
    if not trace.at_most(-doubt, top):
        return -1
    if not trace.at_most(doubt, ZERO):
        trace.refuse("a rounded constant (write Fraction(7, 3), not 7 / 3) that makes a comparison too close to call")
    return 0


def _arithmetic(operation: Callable[[Trace, Quotient, Quotient], Quotient]) -> tuple[Any, Any]:
    """The method and its reflection."""

    def method(self: "Symbolic", other: object, *, reflected: bool = False) -> Any:
        if (operand := self._operand(other)) is None:
            return NotImplemented
        left, right = (operand, self._number) if reflected else (self._number, operand)
        return Symbolic(self._trace, operation(self._trace, left, right))

    return method, lambda self, other: method(self, other, reflected=True)


def _comparison(holds: Callable[[Any, Any], bool], decide: Callable[[Trace, Sampled], bool]) -> Any:
    """`decide` gives `holds(difference, 0)` with one condition, which keeps the paths few."""

    def method(self: "Symbolic", other: object) -> Any:
        if isinstance(other, float) and not math.isfinite(other):
            return holds(0.0, other)
        if (operand := self._operand(other)) is None:
            return NotImplemented
        difference = _difference(self._trace, self._number, operand)
        if difference.doubt.is_constant(0):
            return decide(self._trace, difference.top)
        return holds(_certain_sign(self._trace, difference), 0)

    return method


def _refusal(what: str) -> Any:
    return lambda self, *_: self._trace.refuse(what)


class Symbolic(Varying):
    """A real number, as far as Python's operators can tell."""

    def __init__(self, trace: Trace, number: Quotient) -> None:
        self._trace, self._number = trace, number

    def _operand(self, other: object) -> Quotient | None:
        if isinstance(other, Symbolic):
            if other._trace is not self._trace:
                self._trace.refuse("a number that was kept from an earlier call")
            return other._number
        if ends := self._trace.constant(other):
            return _enclosing(*ends)
        if isinstance(other, complex) or hasattr(type(other), "__float__"):
            # Left to Python, `==` would be false without any condition.
            self._trace.refuse(f"an operation with {other!r}")
        return None

    __add__, __radd__ = _arithmetic(_sum)
    __sub__, __rsub__ = _arithmetic(_difference)
    __mul__, __rmul__ = _arithmetic(_product)
    __truediv__, __rtruediv__ = _arithmetic(_quotient)

    __le__ = _comparison(operator.le, lambda trace, difference: trace.at_most(difference, ZERO))
    __gt__ = _comparison(operator.gt, lambda trace, difference: not trace.at_most(difference, ZERO))
    __ge__ = _comparison(operator.ge, lambda trace, difference: trace.at_most(ZERO, difference))
    __lt__ = _comparison(operator.lt, lambda trace, difference: not trace.at_most(ZERO, difference))
    __eq__ = _comparison(operator.eq, lambda trace, difference: trace.equal(difference, ZERO))
    __ne__ = _comparison(operator.ne, lambda trace, difference: not trace.equal(difference, ZERO))

    def __bool__(self) -> bool:
        return bool(self != 0)

    def __pos__(self) -> Any:
        return self

    def __neg__(self) -> Any:
        return 0 - self

    def __abs__(self) -> Any:
        return Symbolic(self._trace, self._number._replace(top=self._trace.magnitude(self._number.top)))

    def __pow__(self, exponent: object) -> Any:
        low, high = self._trace.constant(exponent) or (None, None)
        if low is None or low != high or low.denominator != 1 or abs(low) > _LARGEST_POWER:
            self._trace.refuse(f"a root, or a power that is not a whole number up to {_LARGEST_POWER}")
        power = math.prod([self] * abs(low.numerator), start=Symbolic(self._trace, Quotient(ONE)))
        return power if low >= 0 else 1 / power

    def __copy__(self, *_: object) -> Any:
        return self

    __deepcopy__ = __copy__

    @property  # type: ignore[misc]
    def __class__(self) -> type:
        """`isinstance` asks this. A library that learnt the truth would treat it as no number, and without a word."""
        caller = sys._getframe(1)
        while caller.f_globals.get("__name__") == "abc" and caller.f_back:
            caller = caller.f_back
        if str(caller.f_globals.get("__name__")).partition(".")[0] not in ("mpmd", "fractions"):
            self._trace.refuse("a question about the type of a varying number")
        return Symbolic

    def __getattr__(self, name: str) -> Any:
        """Such as `numerator`, or the `log` that NumPy asks for."""
        if name.startswith("__"):
            raise AttributeError(name)
        self._trace.refuse(f"`{name}` of a varying number")

    __rpow__ = _refusal("a varying exponent")
    __float__ = _refusal("a varying number as a float")
    __int__ = __trunc__ = __floor__ = __ceil__ = __round__ = _refusal("the rounding of a varying number")
    __floordiv__ = __rfloordiv__ = __divmod__ = __rdivmod__ = _refusal("the rounding of a varying quotient")
    __mod__ = __rmod__ = _refusal("a varying remainder")
    __hash__ = _refusal("a varying number in a set or as a key")
    __reduce_ex__ = _refusal("the pickling of a varying number")
    __repr__ = __format__ = _refusal("a varying number as text")


def exact_term(number: Symbolic) -> Sampled | None:
    """Its term, if it has neither a varying divisor nor a doubt."""
    top, bottom, doubt = number._number
    return top if bottom.is_constant(1) and doubt.is_constant(0) else None


def _extreme(plain: Callable[..., Any], beats: Callable[[Any, Any], Any]) -> Callable[..., Any]:
    def function(*given: Any, **options: Any) -> Any:
        if "key" in options or not given:
            return plain(*given, **options)
        numbers = list(given[0] if len(given) == 1 else given)
        trace = next((number._trace for number in numbers if isinstance(number, Symbolic)), None)
        operands = [_exact_operand(number, trace) for number in numbers]
        if trace is None or None in operands:
            return plain(numbers, **options)
        best, *others = filter(None, operands)
        for other in others:
            term = z3.If(beats(other.term, best.term), other.term, best.term)
            best = Sampled(plain(best.value, other.value), term)
        return Symbolic(trace, Quotient(best))

    return function


def _exact_operand(number: object, trace: Trace | None) -> Sampled | None:
    if isinstance(number, Symbolic):
        return exact_term(number) if number._trace is trace else None
    ends = trace.constant(number) if trace and not isinstance(number, float) else None
    return Sampled(ends[0]) if ends and ends[0] == ends[1] else None


BRANCHLESS = {"max": _extreme(max, operator.gt), "min": _extreme(min, operator.lt)}
"""To stand in for Python's own, which take 2ⁿ⁻¹ paths over n numbers. The answer is a new object, unlike Python's."""
