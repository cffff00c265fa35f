"""One piece of evidence about one claim, as results.json holds it, and what the proofs hand over."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from importlib.metadata import entry_points
from typing import Literal, NotRequired, TypedDict

Status = Literal["passed", "failed", "unknown", "not exercised"]
Kind = Literal["proof", "partial proof", "algebra", "exhaustive", "hypothesis", "bulk", "examples"]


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


@dataclass
class Proofs:
    evidence: dict[str, list[Evidence]] = field(default_factory=dict)
    steps: list[ProofStep] = field(default_factory=list)
    smtlib: dict[str, str] = field(default_factory=dict)
    """The query of each step that passed."""
    trusted_base: list[Trusted] = field(default_factory=list)


def gather_proofs(claims: Sequence[str]) -> Proofs:
    """The proofs import this package, so it finds them through an entry point. Without it there are none."""
    for entry in entry_points(group="mpmd.proofs", name="paper"):
        proofs: Proofs = entry.load()(claims)
        return proofs
    return Proofs()
