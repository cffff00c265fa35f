"""That Coq compiles a project is not enough: it must prove the claims of Statements.v, on standard axioms only."""

import re
from collections.abc import Mapping, Sequence

from .sources import LIBRARY, claim_module, coq_name

STANDARD_AXIOMS = {
    "ClassicalDedekindReals.sig_forall_dec": "Coq.Reals",
    "ClassicalDedekindReals.sig_not_dec": "Coq.Reals",
    "FunctionalExtensionality.functional_extensionality_dep": "Coq.Logic",
    "Classical_Prop.classic": "Coq.Logic",
    "ClassicalEpsilon.constructive_indefinite_description": "Coq.Logic",
    "PropExtensionality.propositional_extensionality": "Coq.Logic",
}
"""As `Print Assumptions` names them, each with its place in the standard library."""

_FORBIDDEN = re.compile(r"\b(Admitted|Axioms?|Parameters?|Conjectures?|bypass_check|Unset\s+\w+\s+Checking)\b")


def forbidden_word(sources: Mapping[str, str]) -> str | None:
    """A complaint about the first one. `Print Assumptions` finds what a claim rests on, and this finds the rest."""
    for module, text in sources.items():
        if found := _FORBIDDEN.search(text):
            line = text.count("\n", 0, found.start()) + 1
            return f"{module}.v has `{found[0]}` on line {line}"
    return None


def audit_source(claims: Sequence[str]) -> str:
    """Audit.v. It imports nothing, so that no notation of another file can change what it says."""
    modules = [f"{place}.{name.partition('.')[0]}" for name, place in STANDARD_AXIOMS.items()]
    proofs = [
        f"  ({LIBRARY}.{claim_module(claim)}.proof : {LIBRARY}.Statements.{coq_name(claim)}),\n" for claim in claims
    ]
    return "".join(
        [
            "(* Each claim of Statements.v has a proof. Compiling this file prints all that they assume. *)\n\n",
            *[f"Require {module}.\n" for module in dict.fromkeys(modules)],
            f"From {LIBRARY} Require {' '.join(['Statements', *map(claim_module, claims)])}.\n\n",
            "(* These names mean the standard library's axioms, and no namesakes. *)\nGoal True.\n",
            *[f"  constr_eq @{name} @{place}.{name}.\n" for name, place in STANDARD_AXIOMS.items()],
            "Abort.\n\nDefinition all_claims := (\n",
            *proofs,
            "  tt).\n\nPrint Assumptions all_claims.\n",
        ]
    )


def assumptions(printed: str) -> list[str]:
    """What Audit.v printed: the name of each axiom, and the whole of any other line, such as one on a skipped check."""
    if printed.strip() == "Closed under the global context":
        return []
    heading, *entries = [line for line in printed.splitlines() if line and not line[0].isspace()] or [""]
    if heading != "Axioms:" or not entries:
        return [f"an answer that cannot be read: {printed[:200]!r}"]
    return [entry.partition(" :")[0].strip() for entry in entries]
