import re

import pytest
from mpmd_proofs.catalogue import PROOFS
from mpmd_proofs.coq.audit import forbidden_word
from mpmd_proofs.coq.interface import statement_of
from mpmd_proofs.coq.sources import HAND_WRITTEN, coq_name, hand_written
from mpmd_proofs.trusted.axioms import AXIOMS
from mpmd_proofs.trusted.statements import STATEMENTS

from mpmd.claims.registry import all_claims

TEXT = hand_written("Statements")


def test_it_is_short_and_stands_on_the_standard_library():
    assert len(TEXT.splitlines()) <= 400
    assert max(map(len, TEXT.splitlines())) <= 120
    assert re.findall(r"^.*\b(?:Require|Load)\b.*$", TEXT, re.MULTILINE) == [
        "From Coq Require Import Reals ClassicalEpsilon."
    ]


def test_it_states_every_claim_that_has_a_proof_and_no_other():
    stated = re.findall(r"^\(\*\* ([\w-]+):", TEXT, re.MULTILINE)
    proved = [claim.id for claim in all_claims() if claim.expected == "proved"]
    assert sorted(stated) == sorted(STATEMENTS) == sorted(PROOFS)
    assert set(proved) <= set(stated)


@pytest.mark.parametrize("claim", STATEMENTS)
def test_a_claims_paragraph_is_its_definition_alone(claim):
    assert re.findall(r"^Definition (\w+)", statement_of(claim), re.MULTILINE) == [coq_name(claim)]


@pytest.mark.parametrize("claim", ["lemma", "erratum-concave", "*", ""])
def test_other_claims_have_no_paragraph(claim):
    assert statement_of(claim) is None


def test_every_law_of_powers_is_proved():
    assert {coq_name(name) for name in AXIOMS} <= set(re.findall(r"^Lemma (\w+)", hand_written("Powers"), re.MULTILINE))
    assert forbidden_word({module: hand_written(module) for module in HAND_WRITTEN}) is None
