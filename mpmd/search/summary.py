"""What a hunt may be said to have shown. Finding nothing is never a proof."""

import shlex
from typing import Any

from ..campaign.journal import short_hash
from ..files.instance_file import read_instance
from ..model.errors import counted
from .conformance import IDLE, UNSTEADY, Conformance
from .explanation import pasteable_test
from .hunt import Hunt
from .target import Target


def _undecided_because(hunt: Hunt) -> str | None:
    if hunt.witness:
        return None
    if hunt.unfinished:
        return hunt.unfinished.removesuffix(".")
    if count := hunt.counts["doubtful"]:
        return f"on {counted(count, 'try', 'tries')} {hunt.reasons['doubtful']}"
    if not hunt.tried:
        return "no instance was tried"
    if not hunt.counts["applied"]:
        refusal = f"; {hunt.reasons['refused']}" if "refused" in hunt.reasons else ""
        return f"it applied to none of the instances that were tried{refusal}"
    if hunt.counts["applied"] == hunt.counts["undecided"]:
        return f"no try could be decided; in one, {hunt.reasons['undecided']}"
    return None


def _nothing_found(hunt: Hunt, target: Target) -> str:
    sources = ", ".join(f"{count:,} {source}" for source, count in hunt.sources.items() if count)
    text = f"No fault was found in {counted(hunt.tried, 'try', 'tries')} ({sources or 'none'})"
    if hunt.sizes:
        fewest, most = min(hunt.sizes), max(hunt.sizes)
        text += (
            f", on {f'{fewest} to {most}' if fewest < most else most} requests. They were drawn from {target.region}"
        )
    sentences = [f"{text}."]
    if 0 < hunt.counts["applied"] < hunt.tried:
        sentences.append(f"It applied to {hunt.counts['applied']:,} of them.")
    if count := hunt.counts["undecided"]:
        sentences.append(f"{count:,} could not be decided; in one, {hunt.reasons['undecided']}.")
    if hunt.closest:
        instance = hunt.closest["instance"]
        where = (
            f", on {len(instance['requests'])} requests with ε = {instance['epsilon']}" if instance["requests"] else ""
        )
        sentences.append(f"The closest call was {hunt.closest['text']}{where}.")
    return " ".join([*sentences, "That is not a proof."])


def _test_to_paste(witness: dict[str, Any], target: Target) -> str:
    seed = witness.get("parameters", {}).get("seed")
    call = target.test_call if seed is None else f"{target.test_call}, seed={seed}"
    label = short_hash([witness[key] for key in ("epsilon", "metric", "requests")])[:8]
    return pasteable_test(read_instance(witness, []), call, label)


def _matcher_notes(hunt: Hunt, target: Conformance) -> list[str]:
    notes = []
    if not target.any_rule and hunt.witness and hunt.witness["subject"]["kind"] == "wrong":
        notes.append("The matcher was held to the paper's rule. For another algorithm, use --any-rule.")
    if IDLE in hunt.measures:
        notes.append("It also pays where OPT is 0, so no ratio bounds it; those instances are left out of the worst.")
    if UNSTEADY in hunt.measures:
        notes.append("The matcher answers one question in several ways, so its use of the future was not fully tested.")
    return notes


def hunt_document(hunt: Hunt, target: Target) -> dict[str, Any]:
    witness, notes = hunt.witness, list(hunt.notes)
    if witness and hunt.unfinished:
        notes.append(f"The search is incomplete: {hunt.unfinished.removesuffix('.')}.")
    document: dict[str, Any] = {
        "subject": target.name,
        "found": witness is not None,
        "witness": witness,
        "file": hunt.file and str(hunt.file),
        "replay": hunt.file and shlex.join(["mpmd", "check", str(hunt.file), *target.replay_flags]),
        "explanation": witness["explanation"] if witness else _nothing_found(hunt, target),
        "test": witness and _test_to_paste(witness, target),
        "tried": hunt.tried,
        "applied": hunt.counts["applied"],
        "undecided_tries": hunt.counts["undecided"],
        "closest": hunt.closest and {"comparison": hunt.closest["text"], "instance": hunt.closest["instance"]},
        "sources": dict(hunt.sources),
        "undecided": _undecided_because(hunt),
        "notes": notes,
    }
    if isinstance(target, Conformance):
        notes += _matcher_notes(hunt, target)
        if target.any_rule:
            document["worst_ratio"] = hunt.worst and hunt.worst["text"]
            document["worst_instance"] = hunt.worst and hunt.worst["instance"]
    return document
