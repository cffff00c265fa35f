"""From evidence to a verdict that says no more than the evidence does."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..claims.claim import Claim, Verdict
from .evidence import Evidence

EXPECTED, VIOLATION, BAD_INPUT, UNDECIDED = 0, 1, 2, 3


def decide(claim: Claim, evidence: Sequence[Evidence], *, witness_replays: bool) -> tuple[Verdict, str | None]:
    """The verdict and, if it is `unknown`, the reason."""
    if witness_replays:
        return "refuted", None
    for piece in evidence:
        # A broken proof, or a failure that does not replay, refutes nothing.
        if piece["status"] in ("failed", "unknown"):
            return "unknown", f"{piece['kind']}: {piece.get('detail', piece['status'])}"
    if not any(piece.get("applied") for piece in evidence):
        return "unknown", "its hypothesis never applied to any case"
    for situation in claim.situations:
        if not any(piece.get("situations", {}).get(situation) for piece in evidence):
            return "unknown", f"it was never checked on {situation}"
    passed = {piece["kind"] for piece in evidence if piece["status"] == "passed"}
    if "proof" in passed:
        return "proved", None
    if claim.expected == "proved":
        return "unknown", "no proof of it was found; is mpmd installed with its proofs?"
    return "bounded" if "exhaustive" in passed else "tested", None


def exit_code(results: Mapping[str, Any]) -> int:
    """The corrections that stand beside errata count too, and a partial run never passes."""
    entries = results["claims"]
    judged = [*entries, *[fix for entry in entries for fix in entry.get("correction", {}).get("claims", ())]]
    surprises = {entry["verdict"] for entry in judged if entry["verdict"] != entry["expected"]}
    return VIOLATION if surprises - {"unknown"} else UNDECIDED if surprises or not results["complete"] else EXPECTED
