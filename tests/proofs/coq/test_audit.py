"""What is not a proof is not passed. The projects here are a few lines long, so that Coq is quick."""

import pytest
from mpmd_proofs.coq import checking
from mpmd_proofs.coq.audit import STANDARD_AXIOMS, assumptions

from mpmd.model.progress import unwatched

from .tools import needs_coq, no_hurry

pytestmark = pytest.mark.end_to_end

STATEMENTS = "Definition true_claim := 1 = 1.\nDefinition false_claim := 1 = 2.\n"
PROVE = "From Mpmd Require Statements.\n{}\nDefinition proof : Statements.false_claim := {}.\n"
HONEST = "From Mpmd Require Statements.\nDefinition proof : Statements.true_claim := eq_refl.\n"


@pytest.fixture
def check(monkeypatch):
    monkeypatch.setattr(checking, "hand_written", lambda _: STATEMENTS)

    def outcomes(*claims, **sources):
        return checking.check_sources({"Statements": STATEMENTS} | sources, claims, 1, no_hurry(), unwatched).claims

    return outcomes


@pytest.mark.parametrize(
    "smuggled",
    [
        "Axiom cheat : False.",
        "Local Parameter cheat : False.",
        "Conjecture cheat : False.",
        "Lemma cheat : False. Admitted.",
        "Unset  Guard Checking.",
        "#[bypass_check(guard)] Fixpoint cheat (n : nat) : False := cheat n.",
    ],
)
def test_a_forbidden_word_is_rejected_even_if_nothing_uses_it(check, smuggled):
    ((status, reason),) = check("true-claim", Claim_true_claim=HONEST + smuggled).values()
    assert status == "failed"
    assert reason.startswith("Claim_true_claim.v has `")
    assert reason.endswith("on line 3")


@needs_coq
def test_coq_itself_shows_each_of_them_and_the_projects_own_audit_is_not_asked(check, monkeypatch):
    monkeypatch.setattr(checking, "forbidden_word", lambda _: None)
    cheats = """
        Axiom assumed : False. Parameter given : False. Variable unsectioned : False. Lemma admitted : False. Admitted.
        Unset Guard Checking. Fixpoint endless (n : nat) : False := endless n. Set Guard Checking."""
    proof = (
        "match (assumed, given, unsectioned, admitted, endless 0) with (absurd, _, _, _, _) => False_ind _ absurd end"
    )
    ((status, reason),) = check("false-claim", Claim_false_claim=PROVE.format(cheats, proof), Audit="").values()
    assert status == "failed"
    for name in ("assumed", "given", "unsectioned", "admitted", "endless is assumed to be guarded"):
        assert f"Claim_false_claim.{name}" in reason


@needs_coq
def test_a_namesake_of_a_standard_axiom_is_rejected(check):
    namesake = "Existing Class False. #[global] Declare Instance classic : False."
    source = PROVE.format("From Mpmd Require Classical_Prop.", "False_ind _ Classical_Prop.classic")
    ((status, reason),) = check("false-claim", Classical_Prop=namesake, Claim_false_claim=source).values()
    assert status == "failed"
    assert reason.startswith("Coq rejects Audit.v")


@needs_coq
def test_a_proof_of_something_else_is_rejected(check):
    ((status, reason),) = check("false-claim", Claim_false_claim=HONEST).values()
    assert status == "failed"
    assert reason.startswith("Coq rejects Audit.v")


@needs_coq
def test_a_weakened_statement_does_not_pass_for_the_real_one(check):
    weaker = STATEMENTS.replace("1 = 2", "2 = 2")
    outcomes = check("false-claim", Statements=weaker, Claim_false_claim=PROVE.format("", "eq_refl"))
    assert outcomes["false-claim"] == (
        "failed",
        "Coq accepts the proof, but Statements.v is not the one that mpmd wrote",
    )


@needs_coq
def test_each_claim_has_its_own_outcome(check):
    outcomes = check(
        *("true-claim", "false-claim", "absent", "circular"),
        Claim_true_claim=HONEST,
        Claim_false_claim=PROVE.format("", "eq_refl"),
        Claim_circular="From Mpmd Require Claim_circular.",
    )
    assert [status for status, _ in outcomes.values()] == ["passed", "failed", "failed", "failed"]
    assert outcomes["false-claim"].text.startswith("Coq rejects Claim_false_claim.v at line 3")
    assert outcomes["absent"].text == "the project has no proof of it"


def test_what_coq_prints_is_read_whole():
    printed = "Axioms:\nClassical_Prop.classic : forall P : Prop, P \\/ ~ P\nLong.name\n  : False\nT relies on UIP.\n"
    assert assumptions(printed) == ["Classical_Prop.classic", "Long.name", "T relies on UIP."]
    assert assumptions("Closed under the global context\n") == []


@pytest.mark.parametrize("printed", ["", "Axioms:\n", "  \n", "Section Variables:\nClassical_Prop.classic : False"])
def test_an_answer_that_cannot_be_read_is_not_clean(printed):
    assert set(assumptions(printed)) - set(STANDARD_AXIOMS)
