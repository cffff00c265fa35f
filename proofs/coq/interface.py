"""What `mpmd` calls, through the entry point `coq`. The proofs are loaded only when they are exported."""

import time
from collections.abc import Sequence
from pathlib import Path
from typing import Literal, NotRequired, TypedDict

from mpmd.campaign.workers import LocalWorkers
from mpmd.model.errors import InputError, quoted
from mpmd.model.progress import Progress, unwatched

from ..trusted.kernel import Theorem
from ..trusted.statements import STATEMENTS
from . import folder
from .checking import check_sources
from .compiling import coq_version
from .sources import statement_of

__all__ = ["check", "recheck", "statement_of", "write"]

_WRITING_PERCENT = 25


class ClaimOutcome(TypedDict):
    id: str
    status: Literal["passed", "failed", "unknown", "written"]
    """Only `passed` means that Coq has checked it. `written` is exported and not checked."""
    detail: NotRequired[str]
    """Why it failed, or is unknown."""


class Outcome(TypedDict):
    claims: list[ClaimOutcome]
    coq: str | None
    """The version that ran, if one did."""
    axioms: list[str]
    """As `Print Assumptions` gave them, for the claims together."""


def _stated(claims: Sequence[str]) -> list[str]:
    """No claims means all."""
    for claim in claims:
        if claim not in STATEMENTS:
            raise InputError(f"{quoted(claim)} has no proof for Coq to check; these have: {', '.join(STATEMENTS)}")
    return list(dict.fromkeys(claims or STATEMENTS))


def _theorems_of(claim: str) -> Sequence[Theorem]:
    from ..catalogue import PROOFS

    return PROOFS[claim].theorems


def write(claims: Sequence[str], out: Path, *, jobs: int, seconds: float, progress: Progress = unwatched) -> Outcome:
    """Writes the project, which needs no Coq. Raises UndecidedError if the time runs out."""
    from .export import export

    claims, deadline = _stated(claims), time.time() + seconds
    folder.require_free(out)
    with LocalWorkers(jobs) as workers:
        sources, left_out = export(claims, _theorems_of, workers, deadline, progress)
    folder.save(out, sources)
    outcomes = [
        ClaimOutcome(id=claim, status="unknown", detail=left_out[claim])
        if claim in left_out
        else ClaimOutcome(id=claim, status="written")
        for claim in claims
    ]
    return Outcome(claims=outcomes, coq=None, axioms=[])


def recheck(claims: Sequence[str], out: Path, *, jobs: int, seconds: float, progress: Progress = unwatched) -> Outcome:
    """Has Coq check a project that was written earlier, as it now stands. Raises UndecidedError without Coq."""
    claims, deadline = _stated(claims), time.time() + seconds
    version = coq_version()
    findings = check_sources(folder.load(out), claims, jobs, deadline, progress)
    outcomes = [
        ClaimOutcome(id=claim, status=status)
        if status == "passed"
        else ClaimOutcome(id=claim, status=status, detail=text)
        for claim, (status, text) in findings.claims.items()
    ]
    return Outcome(claims=outcomes, coq=version, axioms=findings.axioms)


def _between(start: int, end: int, progress: Progress) -> Progress:
    """Shows one stage as a stretch of the whole, in percent."""
    return lambda done, total, word: progress(start + (end - start) * done // max(total, 1), 100, word)


def check(claims: Sequence[str], out: Path, *, jobs: int, seconds: float, progress: Progress = unwatched) -> Outcome:
    """Writes the project and has Coq check it. Without Coq it raises UndecidedError at once."""
    claims, deadline = _stated(claims), time.time() + seconds
    coq_version()
    outcome = write(claims, out, jobs=jobs, seconds=seconds, progress=_between(0, _WRITING_PERCENT, progress))
    if not (written := [entry["id"] for entry in outcome["claims"] if entry["status"] == "written"]):
        return outcome
    rest = _between(_WRITING_PERCENT, 100, progress)
    checked = recheck(written, out, jobs=jobs, seconds=deadline - time.time(), progress=rest)
    latest = {entry["id"]: entry for entry in [*outcome["claims"], *checked["claims"]]}
    return Outcome(claims=list(latest.values()), coq=checked["coq"], axioms=checked["axioms"])
