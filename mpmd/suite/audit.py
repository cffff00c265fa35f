"""Checks one run of a user's instance against every claim that applies to it."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from ..claims.claim import Claim
from ..claims.priced_run import PricedRun
from ..claims.registry import all_claims
from ..model.bounds import Interval
from ..model.errors import InputError
from ..model.finite_metrics import broken_law
from ..model.metrics import DistanceFunction
from ..model.schedule import Schedule, as_schedule


class Finding(NamedTuple):
    """One claim on one run. `holds` is None if it could not be decided."""

    id: str
    holds: bool | None
    detail: str | None
    """Why it fails or is undecided, or how far the check went."""


@dataclass(frozen=True)
class Audit:
    schedule: Schedule
    opt_lower: Fraction
    opt_upper: Fraction
    """The weight of a real matching. The two are equal unless OPT is only bracketed."""
    bound: Fraction | None
    """The proved bound on cost / OPT for a valid run of ALG, rounded up if it is irrational."""
    bound_claim: str | None
    """The claim that gives the better bound at this size and ε."""
    claims: tuple[Finding, ...]
    left_out: tuple[Finding, ...]
    """Claims that apply, but are too costly to check at this size."""

    @property
    def opt(self) -> Fraction | None:
        """None if OPT is only bracketed."""
        return self.opt_upper if self.opt_lower == self.opt_upper else None

    @property
    def holds(self) -> bool:
        return all(finding.holds for finding in self.claims)


def _better_bound(run: PricedRun) -> tuple[Fraction | None, str | None]:
    if run.algorithm != "alg" or run.fault:
        return None, None
    theorem = "theorem-1" if run.problem.classes is None else "theorem-2"
    bounds: dict[str, Interval] = {
        theorem: run.constants.online,
        "sharper-exponent": run.constants.sharper_online,
    }
    name = min(bounds, key=lambda name: bounds[name].high)
    return bounds[name].rounded_up(), name


def _require_metric(run: PricedRun) -> None:
    """A function that is no metric is bad input, and must not pass for a fault in the paper."""
    instance, problem = run.setting.instance, run.setting.untabulated
    if isinstance(instance.metric, DistanceFunction):
        rows = [[problem.distance(p, q) for q in range(problem.size)] for p in range(problem.size)]
        if fault := broken_law(rows, [request.place for request in instance.requests], problem.scale):
            raise InputError(f"the distance function is not a metric: {fault}")


def audit(run: PricedRun, witnessed: Claim | None = None) -> Audit:
    """Errata are left alone, since they are false, unless the case is a witness against one."""
    setting = run.setting
    lower, upper = run.unscaled(setting.opt_lower), run.unscaled(setting.opt)
    _require_metric(run)
    findings, left_out = [], []
    for done, claim in enumerate(all_claims()):
        setting.progress(done, len(all_claims()), "checking the claims")
        if claim.expected != "refuted" or claim is witnessed:
            record = (claim.asked_of(run.algorithm) if claim is witnessed else claim).examine(run)
            if record.checks or record.undecided:
                holds = False if record.failure else None if record.undecided else True
                findings.append(Finding(claim.id, holds, record.failure or record.undecided or record.note))
            elif record.note:
                left_out.append(Finding(claim.id, None, record.note))
    schedule = as_schedule(run.setting.instance, run.problem, run.steps)
    return Audit(schedule, lower, upper, *_better_bound(run), tuple(findings), tuple(left_out))
