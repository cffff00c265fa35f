"""Checks one run of a user's instance against every claim that applies to it."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from ..algorithms.alg import ALG
from ..algorithms.catalogue import is_built_in
from ..claims.claim import Claim
from ..claims.priced_run import PricedRun
from ..claims.registry import all_claims, claims_in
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


def _proved_bound(run: PricedRun) -> tuple[Fraction | None, str | None]:
    """ALG's bound, and the claim that gives it."""
    if run.made_by is not ALG or run.fault:
        return None, None
    claim = "theorem-1" if run.problem.classes is None else "theorem-2"
    if run.constants.sharper_online.high < run.constants.online.high:
        claim = "sharper-exponent"
    return ALG.bound_on(run.setting.instance), claim


def _require_metric(run: PricedRun) -> None:
    """A function that is no metric is bad input, and must not pass for a fault in the paper."""
    instance, problem = run.setting.instance, run.setting.untabulated
    if isinstance(instance.metric, DistanceFunction):
        rows = [[problem.distance(p, q) for q in range(problem.size)] for p in range(problem.size)]
        if fault := broken_law(rows, [request.place for request in instance.requests], problem.scale):
            raise InputError(f"the distance function is not a metric: {fault}")


def _claims_on(run: PricedRun, witnessed: Claim | None) -> Iterator[Claim]:
    """Errata are false, and the paper says nothing of someone's own algorithm. A witness's claim is always asked."""
    paper = set() if is_built_in(run.made_by) else {claim.id for claim in claims_in("paper")}
    for claim in all_claims():
        if claim is witnessed:
            yield claim.asked_of(run.made_by)
        elif claim.expected != "refuted" and claim.id not in paper:
            yield claim


def interrupted_audit(run: PricedRun) -> Audit | None:
    """The run beside the best bracket so far, with no claim checked. None if the search for OPT had not begun."""
    if not (best := run.setting.search.best):
        return None
    schedule = as_schedule(run.setting.instance, run.problem, run.steps)
    return Audit(schedule, run.unscaled(best.lower), run.unscaled(best.upper), None, None, (), ())


def audit(run: PricedRun, witnessed: Claim | None = None) -> Audit:
    setting, claims = run.setting, list(_claims_on(run, witnessed))
    lower, upper = run.unscaled(setting.opt_lower), run.unscaled(setting.opt)
    _require_metric(run)
    findings, left_out = [], []
    for done, claim in enumerate(claims):
        setting.progress(done, len(claims), "checking the claims")
        record = claim.examine(run)
        if record.failure:
            findings.append(Finding(claim.id, False, record.failure))
        elif record.undecided:
            findings.append(Finding(claim.id, None, record.undecided))
        elif record.checks:
            findings.append(Finding(claim.id, True, record.note))
        elif record.note:
            left_out.append(Finding(claim.id, None, record.note))
    schedule = as_schedule(setting.instance, run.problem, run.steps)
    return Audit(schedule, lower, upper, *_proved_bound(run), tuple(findings), tuple(left_out))
