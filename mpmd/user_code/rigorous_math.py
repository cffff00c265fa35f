"""For the length of one call, `math` and `float` keep a run's numbers tracked instead of rounding them."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from .tracked_numbers import Tracked, tracked


def _is_close(a: Any, b: Any, *, rel_tol: Any = 1e-9, abs_tol: Any = 0) -> Any:
    gap = abs(a - b)
    return gap <= abs_tol or gap <= rel_tol * abs(a) or gap <= rel_tol * abs(b)


_RIGOROUS: dict[str, Callable[..., Any]] = {
    "sqrt": Tracked.sqrt,
    "exp": Tracked.exp,
    "expm1": lambda x: x.exp() - 1,
    "log": Tracked.log,
    "log2": Tracked.log2,
    "log10": Tracked.log10,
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
    """Other code in the process sees no change, since it has no tracked numbers."""

    def function(*numbers: Any, **options: Any) -> Any:
        if any(isinstance(number, Tracked) for number in numbers):
            return rigorous(*map(tracked, numbers), **options)
        return plain(*numbers, **options)

    return function


def _sum(numbers: Any, plain: Callable[..., float] = math.fsum) -> Any:
    terms = list(numbers)
    return sum(map(tracked, terms)) if any(isinstance(term, Tracked) for term in terms) else plain(terms)


class _LikeFloat(type):
    def __instancecheck__(cls, thing: object) -> bool:
        return isinstance(thing, float)


class _Float(float, metaclass=_LikeFloat):
    def __new__(cls, number: Any = 0.0) -> Any:
        return number if isinstance(number, Tracked) else float(number)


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
        names.setdefault("float", _Float)
        yield
    finally:
        for space, name, value in replaced:
            space[name] = value
        if names.get("float") is _Float:
            del names["float"]
