"""Gathers every kind of evidence about some claims, and assembles the results."""

import platform
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from importlib.metadata import version
from typing import Any, NamedTuple

from ..campaign.journal import Journal
from ..campaign.shards import Shard, run_shards
from ..campaign.workers import Workers
from ..claims.claim import Claim
from ..claims.registry import all_claims, description
from ..model.progress import Progress
from ..worst.answer import small_worst_cases
from .bad_families import bad_families
from .evidence import Evidence, Proofs, gather_proofs
from .exponent import stored_brackets
from .profiles import PROFILES
from .refutation import replayed, shrunk
from .results import RESULTS_FORMAT
from .sources import Source, sources_for
from .tally import Tally
from .verdicts import decide

_WORST = "worst cases"
_FAMILIES = "bad families"
_PROOFS = "proofs"
_EXPONENT = "exponent"
_PACKAGES = ("mpmd", "z3-solver", "cvc5", "sympy", "python-flint", "hypothesis", "networkx", "rustworkx")


class Verification(NamedTuple):
    results: dict[str, Any]
    smtlib: dict[str, str]


def _as_documents(shard: Callable[[], dict[str, Tally]]) -> dict[str, Any]:
    return {name: tally.document() for name, tally in shard().items()}


def _merged(name: str, outcomes: Sequence[dict[str, Any] | None]) -> Tally:
    total = Tally()
    for outcome in outcomes:
        total.absorb(
            Tally.from_document(outcome[name]) if outcome else Tally(undecided="a shard of the work did not finish")
        )
    return total


def _entry(claim: Claim, proofs: list[Evidence], gathered: Sequence[tuple[Source, list[Any]]]) -> dict[str, Any]:
    evidence, witness = list(proofs), None
    for source, outcomes in gathered:
        if claim.id in source.claims:
            tally = _merged(claim.id, outcomes)
            evidence.append(tally.as_evidence(claim, source.kind, source.scope))
            if tally.witness and not witness:
                witness = tally.witness if source.kind == "examples" else shrunk(claim, tally.witness)
    witness = witness and replayed(claim, witness)
    verdict, reason = decide(claim, evidence, witness_replays=witness is not None)
    entry = {**description(claim), "verdict": verdict, "evidence": evidence}
    return entry | ({"reason": reason} if reason else {}) | ({"witness": witness} if verdict == "refuted" else {})


def _link_corrections(claim: Claim, entries: dict[str, dict[str, Any]]) -> None:
    entry = entries[claim.id]
    if claim.correction:
        fixes = [{key: entries[name][key] for key in ("id", "verdict", "expected")} for name in claim.corrected_by]
        entry["correction"]["claims"] = fixes
    for name in claim.relies_on:
        if entries[name]["verdict"] != "proved":
            entry.pop("witness", None)
            entry.update(verdict="unknown", reason=f"it relies on {name}, which is {entries[name]['verdict']}")


def _proved_exponents() -> Proofs:
    return Proofs(exponents=stored_brackets())


def may_be_resumed(outcome: Any) -> bool:
    """Proofs are always checked again, so that no verdict of `proved` is read from a file."""
    return not isinstance(outcome, Proofs)


def verify(
    asked: Sequence[Claim],
    profile: str,
    seed: int,
    workers: Workers,
    journal: Journal,
    progress: Progress,
    ask_coq: Callable[[list[str]], dict[str, Evidence]] | None = None,
) -> Verification:
    """Check these claims, or all. The corrections of errata are checked too, and shown beside them."""
    everything, asked = not asked, asked or all_claims()
    needed = {name for claim in asked for name in (claim.id, *claim.corrected_by, *claim.relies_on)}
    claims = [claim for claim in all_claims() if claim.id in needed]
    # First, so that a missing Coq is reported at once.
    by_coq = ask_coq([claim.id for claim in claims if claim.expected == "proved"]) if ask_coq else {}
    sources = sources_for(claims, PROFILES[profile], seed)
    shards: dict[str, Shard] = {_PROOFS: partial(gather_proofs, sorted(needed))}
    if everything and PROFILES[profile].depth:
        shards[_EXPONENT] = _proved_exponents
    if everything:
        shards[_WORST] = partial(small_worst_cases, PROFILES[profile].worst_requests)
        shards[_FAMILIES] = bad_families
    names = [
        [f"{source.kind} {index} {part}" for part in range(len(source.shards))] for index, source in enumerate(sources)
    ]
    for own_names, source in zip(names, sources, strict=True):
        shards |= {name: partial(_as_documents, shard) for name, shard in zip(own_names, source.shards, strict=True)}

    done: dict[str, Any] = {}
    progress(0, len(shards), _PROOFS)
    with suppress(KeyboardInterrupt):
        for name, outcome in run_shards(shards.items(), workers, journal):
            done[name] = outcome
            progress(len(done), len(shards), name.partition(" ")[0])

    lost: list[Evidence] = [{"kind": "proof", "status": "unknown", "scope": "", "detail": "the proofs did not finish"}]
    proofs = done.get(_PROOFS) or Proofs({claim.id: lost for claim in claims if claim.expected == "proved"})
    for name, piece in by_coq.items():
        proofs.evidence[name] = [*proofs.evidence.get(name, []), piece]
    gathered = [(source, [done.get(name) for name in own]) for source, own in zip(sources, names, strict=True)]
    entries = {claim.id: _entry(claim, proofs.evidence.get(claim.id, []), gathered) for claim in claims}
    for claim in asked:
        _link_corrections(claim, entries)
    results = {
        "format": RESULTS_FORMAT,
        "profile": profile,
        "seed": seed,
        "complete": len(done) == len(shards),
        "versions": {"python": platform.python_version()} | {name: version(name) for name in _PACKAGES},
        "claims": [entries[claim.id] for claim in asked],
        "trusted_base": proofs.trusted_base,
        "proof_steps": proofs.steps,
        "worst_cases": done.get(_WORST, []),
        "exponents": done.get(_EXPONENT, Proofs()).exponents,
        "bad_families": done.get(_FAMILIES, []),
    }
    return Verification(results, proofs.smtlib)
