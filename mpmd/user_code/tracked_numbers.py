"""The numbers that a conjecture sees. No rounding decides a comparison of them, and each comparison is recorded.

A rational value is an `Exact`. Anything else, such as a root, is an `Enclosed`: a ball that holds the true value.
Where two balls overlap, the comparison has no answer and the call ends as undecided.
"""

import dis
import math
import operator
import sys
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from types import FrameType
from typing import Any, NamedTuple, NoReturn

from ..model.bounds import ball, ends, precision
from ..model.numbers import show
from ..solvers.varying import Varying

Value = Any
"""A Fraction, or an Arb ball."""

_BITS = 512
_TYPED_DIGITS = 12
"""A float with more digits than this was computed, not typed, and is trusted only to this many."""
_LONGEST_POWER_BITS = 100_000
_LARGEST_ROOT = 64
_PERCENT_OPERATOR = next(
    bytes([step.opcode, step.arg or 0])
    for step in dis.get_instructions(lambda a, b: a % b)
    if step.opname == "BINARY_OP"
)


def _shown(value: Value) -> str:
    return show(value) if isinstance(value, Fraction) else f"about {value.mid().str(15, radius=False)}"


def _as_ball(value: Value) -> Any:
    return ball(value) if isinstance(value, Fraction) else value


class Comparison(NamedTuple):
    site: str
    left: Value
    sign: str
    right: Value
    outcome: bool

    @property
    def nearness(self) -> float:
        """1 where the sides are equal, and less the further apart they are."""
        left, right = self.left, self.right
        if not (isinstance(left, Fraction) and isinstance(right, Fraction)):
            left, right = _as_ball(left).mid(), _as_ball(right).mid()
        sizes = abs(left) + abs(right)
        return float(1 - abs(left - right) / sizes) if sizes > 0 else 0.0

    def __str__(self) -> str:
        return f"{_shown(self.left)} {self.sign} {_shown(self.right)}"


@dataclass
class CallRecord:
    """What happened in one call of a conjecture. It holds even if the conjecture catches `EndOfCall`."""

    comparisons: list[Comparison] = field(default_factory=list)
    assumed_after: int = 0
    """How many of the comparisons came before the last `assume`."""
    applies: bool = True
    undecided: str | None = None
    rounded_at: str | None = None
    """Where a number was first turned into a float."""
    saw_instance: bool = False
    """The instance's numbers are plain Fractions, which round unseen."""
    unknown_name: str | None = None


RECORD: ContextVar[CallRecord] = ContextVar("record")


def current_record() -> CallRecord:
    """Outside a conjecture, nothing is kept."""
    return RECORD.get(None) or CallRecord()


class EndOfCall(BaseException):
    """The conjecture's answer can no longer count. Not an Exception, so that `except Exception` lets it through."""


def undecided(reason: str) -> NoReturn:
    record = current_record()
    record.undecided = record.undecided or reason
    raise EndOfCall(reason)


def note_rounding(caller: FrameType) -> None:
    """A float that is made only for `"%.2f" % number` decides nothing."""
    if caller.f_code.co_code[caller.f_lasti : caller.f_lasti + 2] != _PERCENT_OPERATOR:
        record = current_record()
        record.rounded_at = record.rounded_at or f"line {caller.f_lineno}, in {caller.f_code.co_name}"


def _value_of(number: object) -> Value | None:
    """None for what is not a finite number. The float 3.4 means 17/5."""
    if isinstance(number, int | Fraction | Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    if isinstance(number, Enclosed):
        return number.ball
    if isinstance(number, Decimal) and number.is_finite():
        return Fraction(number)
    if not isinstance(number, float) or not math.isfinite(number):
        return None
    typed = Fraction(repr(float(number)))
    if float(f"{number:.{_TYPED_DIGITS}g}") == number:
        return typed
    error = abs(typed) / 10**_TYPED_DIGITS
    with precision(_BITS):
        return ball(typed - error, typed + error)


def tracked(number: object) -> Any:
    """Any finite number as a tracked one. A varying one tracks itself."""
    if isinstance(number, Varying):
        return number
    value = _value_of(number)
    if value is None:
        raise TypeError(f"must be a finite real number, not {number!r}")
    return _wrapped(value)


def ends_of(number: object) -> tuple[Fraction, Fraction] | None:
    """The least and the most that a finite number may mean to a conjecture."""
    value = _value_of(number)
    if value is None:
        return None
    return (value, value) if isinstance(value, Fraction) else ends(value)


def between(low: Fraction, high: Fraction) -> Any:
    """A number of which only a bracket is known."""
    with precision(_BITS):
        return Exact(low) if low == high else Enclosed(ball(low, high))


def _wrapped(value: Value) -> Any:
    if isinstance(value, Fraction):
        return Exact(value)
    if not value.is_finite():
        undecided("a divisor, or the argument of a root or a logarithm, cannot be told from 0")
    return Exact(0) if value.is_zero() else Enclosed(value)


def _applied(operation: Callable[[Any, Any], Any], left: Value, right: Value) -> Any:
    if isinstance(left, Fraction) and isinstance(right, Fraction):
        return operation(left, right)
    with precision(_BITS):
        return operation(_as_ball(left), _as_ball(right))


def _quotient(left: Value, right: Value) -> Value:
    if right == 0:
        raise ZeroDivisionError("division by zero")
    return left / right


def _rational_root(base: Fraction, degree: int) -> Fraction | None:
    from flint import fmpz

    root = Fraction(*[int(fmpz(part).root(degree)) for part in base.as_integer_ratio()])
    return root if root**degree == base else None


def _power(base: Value, exponent: Value) -> Value:
    """Exact where the result is rational and not huge."""
    if isinstance(base, Fraction) and isinstance(exponent, Fraction):
        if base < 0 and exponent.denominator > 1:
            raise ValueError("a negative number has no real power that is not whole")
        if exponent.denominator <= _LARGEST_ROOT:
            root = base if exponent.denominator == 1 else _rational_root(base, exponent.denominator)
            length = sum(part.bit_length() for part in base.as_integer_ratio())
            if root is not None and (root in (0, 1) or length * abs(exponent) <= _LONGEST_POWER_BITS):
                return root**exponent.numerator
    if base == 0 and exponent > 0:
        return Fraction(0)
    with precision(_BITS):
        return _as_ball(base) ** _as_ball(exponent)


def _arithmetic(operation: Callable[[Any, Any], Any]) -> tuple[Any, Any]:
    """The method and its reflection."""

    def method(left: object, right: object) -> Any:
        one, other = _value_of(left), _value_of(right)
        if one is not None and other is not None:
            return _wrapped(_applied(operation, one, other))
        if isinstance(left, float) or isinstance(right, float):  # An infinity, beside which rounding is nothing.
            plain = operator.pow if operation is _power else operation
            return plain(left if one is None else float(one), right if other is None else float(other))
        return NotImplemented

    return method, lambda right, left: method(left, right)


def _comparison(holds: Callable[[Any, Any], bool], fails: Callable[[Any, Any], bool], sign: str) -> Any:
    """Between balls, `holds` and `fails` are each true only if they are certain."""

    def method(self: object, other: object) -> Any:
        left, right = _value_of(self), _value_of(other)
        if right is None:
            return holds(0.0, other) if isinstance(other, float) else NotImplemented
        caller, outcome = sys._getframe(1), _applied(holds, left, right)
        comparison = Comparison(
            f"{caller.f_code.co_name} {caller.f_lineno} {caller.f_lasti}", left, sign, right, outcome
        )
        if not outcome and not _applied(fails, left, right):
            undecided(f"{comparison} is too close to call")
        current_record().comparisons.append(comparison)
        return outcome

    return method


class Tracked:
    __add__, __radd__ = _arithmetic(operator.add)
    __sub__, __rsub__ = _arithmetic(operator.sub)
    __mul__, __rmul__ = _arithmetic(operator.mul)
    __truediv__, __rtruediv__ = _arithmetic(_quotient)
    __pow__, __rpow__ = _arithmetic(_power)
    __lt__, __ge__ = _comparison(operator.lt, operator.ge, "<"), _comparison(operator.ge, operator.lt, "≥")
    __gt__, __le__ = _comparison(operator.gt, operator.le, ">"), _comparison(operator.le, operator.gt, "≤")
    __eq__, __ne__ = _comparison(operator.eq, operator.ne, "="), _comparison(operator.ne, operator.eq, "≠")

    def __pos__(self) -> Any:
        return self

    def __neg__(self) -> Any:
        return self * -1

    def __abs__(self) -> Any:
        with precision(_BITS):
            return _wrapped(abs(_value_of(self)))  # type: ignore[arg-type]

    def __floordiv__(self, other: Any) -> Any:
        return Exact(math.floor(self / other))

    def __rfloordiv__(self, other: Any) -> Any:
        return Exact(math.floor(other / self))

    def __mod__(self, other: Any) -> Any:
        return self - self // other * other

    def __rmod__(self, other: Any) -> Any:
        return other - other // self * self

    def _stepped(self, rounding: Callable[[Fraction], Any]) -> Any:
        value = _value_of(self)
        low, high = map(rounding, (value, value) if isinstance(value, Fraction) else ends(value))
        if low != high:
            undecided(f"{_shown(value)} is too close to a step to be rounded")
        return low

    def __floor__(self) -> Any:
        return self._stepped(math.floor)

    def __ceil__(self) -> Any:
        return self._stepped(math.ceil)

    def __trunc__(self) -> Any:
        return self._stepped(math.trunc)

    __int__ = __trunc__

    def __round__(self, digits: int | None = None) -> Any:
        rounded = self._stepped(lambda value: round(value, digits))
        return rounded if digits is None else Exact(rounded)

    def __float__(self) -> float:
        note_rounding(sys._getframe(1))
        return float(_value_of(self))  # type: ignore[arg-type]

    def __format__(self, spec: str) -> str:
        return format(float(_value_of(self)), spec) if spec else str(self)  # type: ignore[arg-type]

    # NumPy's functions of these names call them.

    def sqrt(self) -> Any:
        return self ** Fraction(1, 2)

    def exp(self) -> Any:
        with precision(_BITS):
            return _wrapped(_as_ball(_value_of(self)).exp())

    def log(self, base: object = None) -> Any:
        """Exact where the number is a whole power of a rational base."""
        value: Value = _value_of(self)
        if value <= 0:
            raise ValueError("math domain error")
        with precision(_BITS):
            natural = _wrapped(_as_ball(value).log())
        if base is None:
            return natural
        result, radix = natural / tracked(base).log(), _value_of(base)
        if isinstance(result, Enclosed) and isinstance(value, Fraction) and isinstance(radix, Fraction):
            whole = result.ball.unique_fmpz()
            if whole is not None and _power(radix, Fraction(int(whole))) == value:
                return Exact(int(whole))
        return result

    def log2(self) -> Any:
        return self.log(2)

    def log10(self) -> Any:
        return self.log(10)


class Exact(Tracked, Fraction):  # type: ignore[misc]
    """A Fraction that stays exact when it meets a float."""

    __hash__ = Fraction.__hash__

    def __repr__(self) -> str:
        return repr(Fraction(self))


class Enclosed(Tracked):
    def __init__(self, around: Any) -> None:
        self.ball = around

    def __bool__(self) -> bool:
        return bool(self != 0)

    def __repr__(self) -> str:
        return _shown(self.ball)
