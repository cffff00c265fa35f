"""One piece of evidence about one claim, as results.json holds it, and what the proofs hand over."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal, NamedTuple, NotRequired, TypedDict

from ..model.proofs import from_the_proofs

Status = Literal["passed", "failed", "unknown", "not exercised"]
Kind = Literal["proof", "partial proof", "coq", "algebra", "exhaustive", "hypothesis", "bulk", "examples"]


class Closest(TypedDict):
    ratio: str
    """The left side over the right, rounded down, so that 1 is equality."""
    detail: str


class Evidence(TypedDict):
    kind: Kind
    status: Status
    scope: str
    detail: NotRequired[str]
    cases: NotRequired[int]
    applied: NotRequired[int]
    situations: NotRequired[dict[str, int]]
    closest: NotRequired[Closest | None]
    theorems: NotRequired[list[str]]
    obligations: NotRequired[int]
    rests_on: NotRequired[list[str]]


class ProofStep(TypedDict):
    name: str
    uses: list[str]
    status: Status
    answers: dict[str, str]


class Trusted(TypedDict):
    name: str
    statement: str


class CheckedBound(NamedTuple):
    """ALG_OFF/OPT is at most, or at least, constant·k^exponent. It is proved if there is no doubt."""

    exponent: Fraction
    constant: Fraction
    doubt: str | None
    smtlib: dict[str, str]


@dataclass
class Proofs:
    evidence: dict[str, list[Evidence]] = field(default_factory=dict)
    steps: list[ProofStep] = field(default_factory=list)
    smtlib: dict[str, str] = field(default_factory=dict)
    """The query of each step that passed."""
    trusted_base: list[Trusted] = field(default_factory=list)
    exponents: list[dict[str, Any]] = field(default_factory=list)


def gather_proofs(claims: Sequence[str]) -> Proofs:
    gather = from_the_proofs("paper")
    return gather(claims) if gather else Proofs()
