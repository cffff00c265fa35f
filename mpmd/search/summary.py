"""What a hunt may be said to have shown. Finding nothing is never a proof."""

import shlex
from typing import Any

from ..model.errors import counted
from .conformance import IDLE, UNSTEADY, Conformance
from .hunt import Hunt
from .statements import Conjecture
from .target import Target


def undecided_because(hunt: Hunt) -> str | None:
    if hunt.witness:
        return None
    return hunt.unfinished or (None if hunt.applied else "it applied to none of the instances that were tried")


def hunt_document(hunt: Hunt, target: Target) -> dict[str, Any]:
    sources = ", ".join(f"{count:,} {source}" for source, count in hunt.sources.items() if count)
    tried = f"{counted(hunt.tried, 'try', 'tries')} ({sources or 'none'})"
    if hunt.sizes:
        fewest, most = min(hunt.sizes), max(hunt.sizes)
        tried += (
            f", on {f'{fewest} to {most}' if fewest < most else most} requests. They were drawn from {target.region}"
        )
    if hunt.witness:
        paragraph = hunt.witness["explanation"]
    else:
        applied = f" It applied to {hunt.applied:,} of them." if 0 < hunt.applied < hunt.tried else ""
        paragraph = f"No fault was found in {tried}.{applied} That is not a proof."
    rerun = ["--conjecture", target.name] if isinstance(target, Conjecture) else []
    document: dict[str, Any] = {
        "subject": target.name,
        "found": hunt.witness is not None,
        "witness": hunt.witness,
        "file": hunt.file and str(hunt.file),
        "replay": hunt.file and shlex.join(["mpmd", "check", str(hunt.file), *rerun]),
        "explanation": paragraph,
        "test": hunt.test,
        "tried": hunt.tried,
        "sources": dict(hunt.sources),
        "undecided": undecided_because(hunt),
        "notes": [
            *hunt.notes,
            *([f"The search is incomplete: {hunt.unfinished}."] if hunt.witness and hunt.unfinished else []),
        ],
    }
    wrong = hunt.witness and hunt.witness["subject"]["kind"] == "wrong"
    if isinstance(target, Conformance) and not target.any_rule and wrong:
        document["notes"].append("The matcher was held to the paper's rule. For another algorithm, use --any-rule.")
    if isinstance(target, Conformance) and target.any_rule:
        document["worst_ratio"], document["worst_instance"] = hunt.worst[1:] if hunt.worst else (None, None)
        if IDLE in hunt.measures:
            document["notes"].append(
                "It also pays where OPT is 0, so no ratio bounds it; those instances are left out of the worst."
            )
        if UNSTEADY in hunt.measures:
            document["notes"].append(
                "The matcher answers one question in several ways, so its use of the future was not fully tested."
            )
    return document
