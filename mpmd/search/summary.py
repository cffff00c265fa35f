"""What a hunt may be said to have shown. Finding nothing is never a proof."""

import shlex
from typing import Any

from ..campaign.journal import short_hash
from ..claims.service_witness import NOT_COVERED
from ..claims.witness import saved_instance
from ..model.errors import counted
from .conformance import IDLE, UNSTEADY, Conformance
from .explanation import pasteable_test
from .hunt import Hunt
from .statements import Conjecture
from .target import Target

_ORDINARY_TIME = 10**6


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
    sentences.append("That is not a proof.")
    if isinstance(target, Conjecture):
        sentences.append("`mpmd prove` can decide it on every instance of a few requests.")
    return " ".join(sentences)


def _test_to_paste(witness: dict[str, Any], target: Target) -> str:
    seed = witness.get("parameters", {}).get("seed")
    call = target.test_call if seed is None else f"{target.test_call}, seed={seed}"
    label = short_hash([witness[key] for key in ("epsilon", "metric", "requests")])[:8]
    return pasteable_test(saved_instance(witness), call, label)


def _other_readings(hunt: Hunt, witness: dict[str, Any], target: Conformance) -> list[str]:
    """The flags with which a correct matcher would not have been accused."""
    hints, kind, options = [], witness["subject"]["kind"], target.options
    if kind == "wrong" and not options.any_rule:
        hints.append("The matcher was held to the paper's rule. For another algorithm, use --any-rule.")
        if not target.terms.tolerance:
            hints.append("If it wakes on a timer or rounds its times, give a --tolerance.")
    if kind != "wrong" and hunt.tried == 1 and target.is_a_program and not options.stream:
        hints.append("If it speaks the streaming protocol, add --stream.")
    times = [request.time for request in saved_instance(witness).requests]
    if any(time.denominator != 1 for time in times):
        hints.append("If it takes only integers, add --whole-numbers.")
    if options.max_time is None and not 0 <= times[0] <= times[-1] <= _ORDINARY_TIME:
        hints.append("If it is not made for such times, give a --max-time.")
    return hints


def _matcher_notes(hunt: Hunt, target: Conformance) -> list[str]:
    notes = []
    if hunt.witness and (hints := _other_readings(hunt, hunt.witness, target)):
        notes.append(" ".join(hints))
    if target.leaves_requests_unmatched:
        notes.append(NOT_COVERED)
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
        if target.terms.any_rule:
            document["worst_ratio"] = hunt.worst and hunt.worst["text"]
            document["worst_instance"] = hunt.worst and hunt.worst["instance"]
    return document
