"""The stored certificates of the exponent: at each of a few ε, a pattern from below and a norm from above.

They spare `mpmd verify` the search, not the check. `python -m tests.worst.make_certificates` writes them.
"""

import json
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from .patterns import Part, Pattern, Shape


@dataclass(frozen=True)
class Norm:
    """N(d, Δt) is the largest α·d + β·|Δt| over the forms (α, β)."""

    epsilon: Fraction
    exponent: Fraction
    forms: tuple[tuple[Fraction, Fraction], ...]
    splits: tuple[Fraction, ...]
    """Increasing shares of the edges. Between two of them, linear checks cover every join."""


class Certificates(NamedTuple):
    pattern: Pattern
    norm: Norm


def _shape(space: str, time: str, weight: str, left: list[Any], right: list[Any], turns: bool) -> Shape:
    first, second = (Part(shape, Fraction(scale), Fraction(share)) for shape, scale, share in (left, right))
    return Shape(Fraction(space), Fraction(time), Fraction(weight), first, second, turns)


def _read(epsilon: Fraction, pattern: dict[str, Any], norm: dict[str, Any]) -> Certificates:
    shapes = tuple(_shape(*shape) for shape in pattern["shapes"])
    forms = tuple((Fraction(alpha), Fraction(beta)) for alpha, beta in norm["forms"])
    return Certificates(
        Pattern(epsilon, Fraction(pattern["exponent"]), Fraction(pattern["dip"]), shapes),
        Norm(epsilon, Fraction(norm["exponent"]), forms, tuple(map(Fraction, norm["splits"]))),
    )


@cache
def stored() -> dict[Fraction, Certificates]:
    """By ε."""
    entries = json.loads(files(__package__).joinpath("certificates.json").read_text("utf-8"))
    return {
        Fraction(each["epsilon"]): _read(Fraction(each["epsilon"]), each["pattern"], each["norm"]) for each in entries
    }
