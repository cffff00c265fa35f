"""Coq's check of the proofs, as evidence in a verification. It counts only in the run that made it."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ..model.errors import UndecidedError
from ..model.progress import Progress
from ..model.proofs import from_the_proofs
from .evidence import Evidence

_SECONDS = 3600


def coq_evidence(claims: Sequence[str], folder: Path, jobs: int, progress: Progress) -> dict[str, Evidence]:
    if not claims:
        return {}
    if not (exporter := from_the_proofs("coq")):
        raise UndecidedError("mpmd is installed without its proofs")
    outcome = exporter.check(claims, folder, jobs=jobs, seconds=_SECONDS, progress=progress)
    evidence = {}
    for claim in outcome["claims"]:
        piece = Evidence(kind="coq", status=claim["status"], scope="its statement in Statements.v")
        if claim["status"] == "passed":
            piece["scope"] += f", by Coq {outcome['coq']}, on {len(outcome['axioms'])} axioms of the standard library"
        else:
            piece["detail"] = claim["detail"]
        evidence[claim["id"]] = piece
    return evidence


def without_passes_by_coq(results: Mapping[str, Any]) -> dict[str, Any]:
    """For saved results. Anyone can edit a file, and a referee who reads “Coq” must know that Coq has run."""
    claims = [
        entry
        | {"evidence": [each for each in entry["evidence"] if (each["kind"], each["status"]) != ("coq", "passed")]}
        for entry in results["claims"]
    ]
    return {**results, "claims": claims}
