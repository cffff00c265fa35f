"""What the checks of one claim found over many cases."""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from math import floor
from typing import Any

from ..claims.claim import Claim
from ..claims.priced_run import PricedRun
from ..claims.witness import witness_document
from ..model.numbers import decimal
from .evidence import Evidence, Kind, Status


@dataclass
class Tally:
    cases: int = 0
    applied: int = 0
    situations: Counter[str] = field(default_factory=Counter)
    closest: Fraction | None = None
    closest_detail: str = ""
    witness: dict[str, Any] | None = None
    undecided: str | None = None

    def record(self, claim: Claim, run: PricedRun) -> None:
        self.cases += 1
        record = claim.examine(run)
        self.undecided = self.undecided or record.undecided
        if not record.checks:
            return
        self.applied += 1
        if record.failure:
            self.witness = self.witness or witness_document(claim.id, run, record.failure)
            return
        for situation in claim.situations:
            if situation in record.seen or situation in run.situations:
                self.situations[situation] += 1
        call, best = record.closest, self.closest
        if call and (best is None or call.used * best.denominator > best.numerator * call.allowed):
            self.closest = Fraction(call.used, call.allowed)
            size = f" (m = {run.problem.size}, ε = {run.problem.epsilon})" if run.problem.size else ""
            self.closest_detail = record.describe(call) + size

    def document(self) -> dict[str, Any]:
        return {**vars(self), "closest": None if self.closest is None else str(self.closest)}

    @classmethod
    def from_document(cls, saved: dict[str, Any]) -> "Tally":
        closest = saved["closest"] and Fraction(saved["closest"])
        return cls(**{**saved, "situations": Counter(saved["situations"]), "closest": closest})

    def absorb(self, other: "Tally") -> None:
        self.cases += other.cases
        self.applied += other.applied
        self.situations.update(other.situations)
        if other.closest is not None and (self.closest is None or other.closest > self.closest):
            self.closest, self.closest_detail = other.closest, other.closest_detail
        self.witness = self.witness or other.witness
        self.undecided = self.undecided or other.undecided

    def as_evidence(self, claim: Claim, kind: Kind, scope: str) -> Evidence:
        status: Status = "passed" if self.applied else "not exercised"
        status = "failed" if self.witness else "unknown" if self.undecided else status
        evidence = Evidence(
            kind=kind,
            status=status,
            scope=scope,
            cases=self.cases,
            applied=self.applied,
            situations={name: self.situations[name] for name in claim.situations},
            closest=None,
        )
        if self.closest is not None:
            ratio = decimal(Fraction(floor(self.closest * 10**4), 10**4))
            evidence["closest"] = {"ratio": ratio, "detail": self.closest_detail}
        if detail := self.witness["explanation"] if self.witness else self.undecided:
            evidence["detail"] = detail
        return evidence
