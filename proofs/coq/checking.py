"""When a claim counts as checked by Coq."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from mpmd.model.progress import Progress

from .audit import STANDARD_AXIOMS, assumptions, audit_source, forbidden_word
from .compiling import Compiled, Compiler
from .sources import claim_module, hand_written


class Findings(NamedTuple):
    claims: dict[str, Compiled]
    axioms: list[str]
    """All that the claims which compiled rest on."""


def _judged(audit: Compiled, axioms: Sequence[str], statements: str | None) -> Compiled:
    if audit.status != "passed":
        return audit
    if foreign := [name for name in axioms if name not in STANDARD_AXIOMS]:
        return Compiled("failed", f"the proofs assume more than the standard axioms: {'; '.join(foreign)}")
    if statements != hand_written("Statements"):
        return Compiled("failed", "Coq accepts the proof, but Statements.v is not the one that mpmd wrote")
    return Compiled("passed", "")


def check_sources(
    sources: Mapping[str, str], claims: Sequence[str], jobs: int, deadline: float, progress: Progress
) -> Findings:
    """A claim passes only if a fresh Audit.v, whatever the project's own says, finds its proof on standard axioms."""
    if complaint := forbidden_word(sources):
        return Findings(dict.fromkeys(claims, Compiled("failed", complaint)), [])
    with TemporaryDirectory(prefix="mpmd-coq-") as scratch:
        compiler = Compiler(Path(scratch), jobs, deadline)
        proofs = {module: text for module, text in sources.items() if module != "Audit"}
        compiler.compile(proofs, lambda done, _, word: progress(done, len(proofs) + 1, word))
        absent = Compiled("failed", "the project has no proof of it")
        outcomes = {claim: compiler.outcomes.get(claim_module(claim), absent) for claim in claims}
        if not (compiled := [claim for claim in claims if outcomes[claim].status == "passed"]):
            return Findings(outcomes, [])
        audited = {"Audit": audit_source(compiled)}
        compiler.compile(audited, lambda done, _, word: progress(len(proofs) + done, len(proofs) + 1, word))
    audit = compiler.outcomes["Audit"]
    axioms = sorted(assumptions(audit.text)) if audit.status == "passed" else []
    return Findings(outcomes | dict.fromkeys(compiled, _judged(audit, axioms, sources.get("Statements"))), axioms)
