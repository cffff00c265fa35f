"""For the length of one call, `math`, `float` and plain Fractions keep the user's numbers exact or enclosed."""

import math
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

from ..solvers.varying import Varying
from .source_files import is_users_file
from .tracked_numbers import RECORD, Exact, Tracked, note_rounding, tracked

_OPERATORS = ("add", "sub", "mul", "truediv", "floordiv", "mod", "pow")
_COMPARISONS = ("lt", "le", "gt", "ge", "eq")


def _called_by_conjecture() -> bool:
    """Of the function that asks. Libraries and other threads see no change."""
    return RECORD.get(None) is not None and is_users_file(sys._getframe(2).f_code.co_filename)


def _is_close(a: Any, b: Any, *, rel_tol: Any = 1e-9, abs_tol: Any = 0) -> Any:
    gap = abs(a - b)
    return gap <= abs_tol or gap <= rel_tol * abs(a) or gap <= rel_tol * abs(b)


_RIGOROUS: dict[str, Callable[..., Any]] = {
    "sqrt": lambda x: x.sqrt(),
    "exp": lambda x: x.exp(),
    "expm1": lambda x: x.exp() - 1,
    "log": lambda x, *base: x.log(*base),
    "log2": lambda x: x.log2(),
    "log10": lambda x: x.log10(),
    "log1p": lambda x: (1 + x).log(),
    "pow": pow,
    "fabs": abs,
    "hypot": lambda *sides: sum(side * side for side in sides) ** 0.5,
    "isclose": _is_close,
    "isfinite": lambda _: True,
    "isinf": lambda _: False,
    "isnan": lambda _: False,
}


def _stand_in(plain: Callable[..., Any], rigorous: Callable[..., Any]) -> Callable[..., Any]:
    def function(*numbers: Any, **options: Any) -> Any:
        kinds = (Tracked, Varying, Fraction) if _called_by_conjecture() else (Tracked, Varying)
        if any(isinstance(number, kinds) for number in numbers):
            return rigorous(*map(tracked, numbers), **options)
        return plain(*numbers, **options)

    return function


def _sum(numbers: Any, plain: Callable[..., float] = math.fsum) -> Any:
    terms = list(numbers)
    return sum(map(tracked, terms)) if any(isinstance(term, Tracked | Varying) for term in terms) else plain(terms)


class _LikeFloat(type):
    def __instancecheck__(cls, thing: object) -> bool:
        return isinstance(thing, float)


class _Float(float, metaclass=_LikeFloat):
    def __new__(cls, number: Any = 0.0) -> Any:
        return tracked(number) if isinstance(number, Tracked | Varying | Fraction) else float(number)


def _fraction_method(name: str) -> Callable[..., Any]:
    plain = getattr(Fraction, name)

    def method(self: Fraction, *other: Any) -> Any:
        if _called_by_conjecture():
            if not other:
                note_rounding(sys._getframe(1))
            elif isinstance(other[0], float) or "pow" in name:
                return getattr(Exact(self), name)(*other)
        return plain(self, *other)

    return method


_FRACTION_METHODS = {
    f"__{name}__": _fraction_method(f"__{name}__")
    for name in (*_OPERATORS, *[f"r{name}" for name in _OPERATORS], *_COMPARISONS, "float")
}
_PLAIN_METHODS = {name: getattr(Fraction, name) for name in _FRACTION_METHODS}
_STAND_INS = {getattr(math, name): _stand_in(getattr(math, name), each) for name, each in _RIGOROUS.items()}
_STAND_INS[math.fsum] = _sum
_PLAIN_TYPE = type(math.sqrt)


@contextmanager
def rigorous_math(names: dict[str, Any]) -> Iterator[None]:
    """`names` are the globals of the conjecture's module, which may hold `from math import sqrt`."""
    replaced = [
        (space, name, value)
        for space in (vars(math), names)
        for name, value in space.items()
        if type(value) is _PLAIN_TYPE and value in _STAND_INS
    ]
    try:
        for space, name, value in replaced:
            space[name] = _STAND_INS[value]
        for name, method in _FRACTION_METHODS.items():
            setattr(Fraction, name, method)
        names.setdefault("float", _Float)
        yield
    finally:
        for space, name, value in replaced:
            space[name] = value
        for name, method in _PLAIN_METHODS.items():
            setattr(Fraction, name, method)
        if names.get("float") is _Float:
            del names["float"]
