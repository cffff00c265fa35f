"""Where each claim's proof is, and the evidence that checking it gives."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module

from mpmd.solvers.process import TIMEOUT_SECONDS
from mpmd.suite.evidence import Evidence, Proofs, ProofStep, Trusted

from .trusted.axioms import AXIOMS, PRINCIPLES
from .trusted.checking import Checked, behind, check, doubt, mismatch, steps_behind
from .trusted.kernel import Step, Theorem
from .trusted.statements import STATEMENTS
from .vocabulary import fingerprint

REVIEWED_AXIOMS = "f42c0cd086"


@dataclass(frozen=True)
class Proof:
    claim: str
    module: str
    """Its `PROOFS[claim]` has a theorem for each clause of the statement."""
    reviewed: str
    """The fingerprint of the statement, with its definitions, when it was last compared with the claim's words.

    A false statement has no proof, but a slip that makes one weaker or empty may leave its proof standing.
    """

    @property
    def theorems(self) -> list[Theorem]:
        return list(import_module(f"{__package__}.{self.module}").PROOFS[self.claim])

    def fault(self) -> str | None:
        """Why its theorems would not prove the claim, even if the solvers accept every step."""
        if changed := unreviewed(self.claim):
            return changed
        try:
            return mismatch(STATEMENTS[self.claim], self.theorems)
        except Exception as error:
            # A proof is a program, and a slip in it may raise anything.
            return f"its proof cannot be built: {type(error).__name__}: {error}"


PROOFS = {
    proof.claim: proof
    for proof in [
        Proof("runs-exist", "paper.made_matching", "2d8b24f956"),
        Proof("event-loop", "paper.event_loop", "c8f3061cc6"),
        Proof("time-metric", "paper.time_metric", "9337e676f7"),
        Proof("lemma-1", "paper.lemma_1", "cec26f6e73"),
        Proof("lemma-2", "paper.lemma_2", "d18b44f083"),
        Proof("observation-1", "paper.observation_1", "25afbc665d"),
        Proof("lemma-3", "paper.lemma_3", "e2342cf563"),
        Proof("lemma-4", "paper.lemma_4", "6ee42b4904"),
        Proof("corollary-1", "paper.corollary_1", "cb8aa32085"),
        Proof("lemma-5", "paper.lemma_5", "fc1a795dc3"),
        Proof("lemma-6", "paper.lemma_6", "960c09e87e"),
        Proof("lemma-10", "paper.lemma_6", "072455135f"),
        Proof("lemma-7", "paper.theorems", "0d3b2ef098"),
        Proof("theorem-1", "paper.theorems", "3e60f1c226"),
        Proof("theorem-2", "paper.theorems", "a7ca75e91c"),
        Proof("lemma-8", "paper.lemma_2", "8dd3d80a59"),
        Proof("lemma-9", "paper.lemma_9", "dc9f07364c"),
        Proof("lemma-11", "paper.appendix_a", "e366dd4a20"),
        Proof("appendix-a", "paper.appendix_a", "f15b91e125"),
        Proof("appendix-b", "paper.appendix_b", "8f80d6be4e"),
        Proof("ledger", "beyond.ledger_sums", "5ac4138315"),
        Proof("sharper-exponent", "beyond.sharper", "3bba48de35"),
        Proof("greedy-lower-bound", "beyond.greedy", "df06933b50"),
        Proof("four-requests", "beyond.four_requests", "e61df91658"),
        Proof("norm-upper-bound", "beyond.exponent", "bca73dd48b"),
        Proof("lopsided-lower-bound", "beyond.exponent", "dd87f4972f"),
        Proof("superlinear-lower-bound", "beyond.exponent", "60df70d421"),
    ]
}

_MAIN_STEPS = {
    "time-metric": "time-metric-triangle",
    "event-loop": "loop-makes-a-valid-run",
    "lemma-1": "lemma-1-no-schedule-is-cheaper",
    "lemma-2": "lemma-2",
    "lemma-3": "lemma-3",
    "lemma-4": "cycle-is-suitable",
    "lemma-6": "ledger-bound",
    "lemma-7": "lemma-7",
}
"""The step through which other proofs use a claim. It only places the arrows in the report's graph."""

_SCOPE = "every clause of its formal statement, each step accepted by both z3 and cvc5"


def unreviewed(claim: str) -> str | None:
    """What has changed in the trusted part since its fingerprint was taken."""
    if (current := fingerprint(STATEMENTS.get(claim, []))) != PROOFS[claim].reviewed:
        return f"its statement has changed since it was reviewed; if that is meant, put {current} in the catalogue"
    if (current := fingerprint([formula for _, formula, _ in AXIOMS.values()])) != REVIEWED_AXIOMS:
        return f"the axioms have changed since they were reviewed; if that is meant, put {current} in the catalogue"
    return None


def _rests_on(theorems: Sequence[Theorem]) -> list[str]:
    """The axioms and principles behind them."""
    names = set()
    for theorem in behind(theorems):
        if theorem.rule == "axiom":
            names.add(theorem.detail)
        elif theorem.rule in PRINCIPLES:
            names.add(theorem.rule)
        elif theorem.rule == "step" and theorem.detail.induction:
            names.add("induction")
    return sorted(names)


def _nearest_steps(theorems: Sequence[Theorem]) -> list[str]:
    """The names of the steps that made them, or that made what they are instances of."""
    names: list[str] = []
    for theorem in theorems:
        names += [theorem.detail.name] if theorem.rule == "step" else _nearest_steps(theorem.sources)
    return list(dict.fromkeys(names))


def _evidence(claim: str, theorems: Sequence[Theorem], checked: Mapping[Step, Checked]) -> Evidence:
    trouble = doubt(theorems, checked)
    main = [_MAIN_STEPS[claim]] if claim in _MAIN_STEPS else []
    evidence = Evidence(
        kind="proof",
        status=trouble.status if trouble else "passed",
        scope=_SCOPE,
        theorems=[*main, *_nearest_steps(theorems)],
        obligations=len(steps_behind(theorems)),
        rests_on=_rests_on(theorems),
    )
    if trouble:
        evidence["detail"] = trouble.reason
    return evidence


def _algebra_evidence() -> Evidence:
    from .paper.appendix_algebra import differences, vanishes

    identities = differences()
    unsettled = [name for name, difference in identities.items() if not vanishes(difference)]
    evidence = Evidence(
        kind="algebra",
        status="unknown" if unsettled else "passed",
        scope=f"by sympy, as printed, with the index and ε symbolic: {'; '.join(identities)}",
    )
    if unsettled:
        evidence["detail"] = f"sympy did not confirm {'; '.join(unsettled)}"
    return evidence


def gather(claims: Sequence[str], timeout: float = TIMEOUT_SECONDS) -> Proofs:
    faults = {name: PROOFS[name].fault() for name in claims if name in PROOFS}
    sound = {name: PROOFS[name].theorems for name, fault in faults.items() if not fault}
    everything = [theorem for theorems in sound.values() for theorem in theorems]
    checked = check(everything, timeout)
    evidence = {
        name: [
            Evidence(kind="proof", status="failed", scope=_SCOPE, detail=fault)
            if fault
            else _evidence(name, sound[name], checked)
        ]
        for name, fault in faults.items()
    }
    if "appendix-a" in evidence:
        evidence["appendix-a"].append(_algebra_evidence())
    base = PRINCIPLES | {name: words for name, (_, _, words) in AXIOMS.items()}
    return Proofs(
        evidence=evidence,
        steps=[
            ProofStep(
                name=theorem.detail.name,
                uses=sorted(_nearest_steps(theorem.sources)),
                status=checked[theorem.detail].status,
                answers=checked[theorem.detail].answers,
            )
            for theorem in behind(everything)
            if theorem.rule == "step"
        ],
        smtlib={step.name: result.query for step, result in checked.items() if result.status == "passed"},
        trusted_base=[Trusted(name=name, statement=words) for name, words in base.items()] if faults else [],
    )
