"""The chain holds, is connected, and breaks when a premise is weakened or a conclusion strengthened."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import sympy
from mpmd_proofs import catalogue
from mpmd_proofs.__main__ import statements
from mpmd_proofs.catalogue import PROOFS
from mpmd_proofs.notation import TEXT
from mpmd_proofs.paper import appendix_algebra
from mpmd_proofs.trusted.axioms import AXIOMS, PRINCIPLES, power
from mpmd_proofs.trusted.checking import steps_behind
from mpmd_proofs.trusted.model import Sum, i, k, t, u, v, x, y
from mpmd_proofs.trusted.statements import STATEMENTS
from mpmd_proofs.trusted.terms import And, Exists, If, Implies, Not, Or

from mpmd.claims.registry import all_claims
from mpmd.model import formulas, ledger

from .copies import fresh_proofs, refuted_steps


def test_every_claim_expected_to_be_proved_has_a_statement_and_a_proof():
    assert {claim.id for claim in all_claims() if claim.expected == "proved"} == set(PROOFS) == set(STATEMENTS)


def test_theorem_1_is_built_from_the_lemmas():
    behind = {step.name for step in steps_behind(PROOFS["theorem-1"].theorems)}
    lemmas = {"time-metric-triangle", "lemma-1-no-schedule-is-cheaper", "lemma-2", "lemma-5-two-parts", "lemma-7"}
    assert lemmas <= behind


def test_every_step_passes_and_the_stock_z3_command_agrees(tmp_path):
    proofs = catalogue.gather(list(PROOFS), 120)
    pieces = [piece for evidence in proofs.evidence.values() for piece in evidence]
    assert {piece["status"] for piece in pieces} == {"passed"}
    assert {name for piece in pieces for name in piece.get("rests_on", ())} == {*AXIOMS, *PRINCIPLES}
    assert {tuple(step["answers"].values()) for step in proofs.steps} == {("unsat", "unsat", "sat")}
    assert len(proofs.smtlib) == len(proofs.steps), "two steps share a name"
    (tmp_path / "all.smt2").write_text("(reset)\n".join(proofs.smtlib.values()))
    command = shutil.which("z3", path=Path(sys.executable).parent) or shutil.which("z3")
    answers = subprocess.run([command, tmp_path / "all.smt2"], capture_output=True, text=True, check=True).stdout
    assert answers.split() == ["unsat"] * len(proofs.steps)


def test_a_statement_is_printed_with_its_definitions():
    printed = " ".join("\n".join(statements("theorem-1")).split())
    assert "ALG_ON ≤ (1 + 2/ε)·(2·k^(log((3 + ε)/2)) − 1)·COST" in printed
    assert all(f"definition of {name}:" in printed for name in ("ALG_ON", "is_schedule", "tau", "is_execution"))


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (u - (v - u), "u − (v − u)"),
        (u - v - u, "u − v − u"),
        (u / (v * u), "u/(v·u)"),
        ((u + v) * -u, "(u + v)·(−u)"),
        (power(power(u, v), 2), "(u^(v))^(2)"),
        (Sum(i, k, t(i) + 1) + 1, "(Σ(i < k) (t(i) + 1)) + 1"),
        (Implies(Implies(x < y, y < x), x != y), "(x < y ⇒ y < x) ⇒ x ≠ y"),
        (And(Or(x < y, y < x), Not(x < 0)), "(x < y or y < x) and ¬(x < 0)"),
        (Implies(Exists([x], x > 0), y >= 0), "(∃ x: x > 0) ⇒ y ≥ 0"),
        (If(x < y, x, y) + (x + 1) // 2, "(if x < y then x else y) + ⌊(x + 1)/2⌋"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_notation_keeps_every_bracket_that_matters(term, text):
    assert TEXT.of(term).replace("\n", " ") == text


def forgets_the_new_edge(path, x, a, b, weight, real=ledger.path_after):
    return real(path, x, a, b, 0)


CHANGES = {
    "1+ε/2": (formulas, "stretch", lambda e: 1 + e / 2, "lemma-2", "phi-between"),
    "100+ε": (formulas, "stretch", lambda e: 100 + e, "lemma-2", "lemma-2-clause-1"),
    "3 for 3+ε": (formulas, "gamma", lambda e: 3 + 0 * e, "lemma-6", "short-edge-joins"),
    "1+1/ε": (formulas, "online_factor", lambda e: 1 + 1 / e, "lemma-7", "lemma-7-pair"),
    "a smaller bound": (formulas, "cycle_bound", lambda growth: 2 * growth - 2, "lemma-10", "ledger-bound"),
    "a larger bound": (formulas, "cycle_bound", lambda growth: 2 * growth, "lemma-10", "lemma-10-clause-1"),
    "no time in τ": (formulas, "firing_time", lambda s, t, d, e: formulas.later(s, t) + d / e, "lemma-8", "tau-as-run"),
    "one wait only": (
        formulas,
        "pair_cost",
        lambda s, t, d, at: d + (at - s),
        "lemma-1",
        "lemma-1-waiting-costs-so-far",
    ),
    "no least-τ rule": (
        formulas,
        "valid_step",
        lambda pairs, left, a, b, x, y: formulas.available(pairs, left, a, b),
        "lemma-2",
        "run-takes-earliest",
    ),
    "a smaller c": (
        formulas,
        "sharper_weights",
        lambda e: (1 / (3 + e), 1 / (3 + 2 * e)),
        "sharper-exponent",
        "sharper-fractions",
    ),
    "a wrong ledger": (ledger, "path_after", forgets_the_new_edge, "ledger", "ledger-step"),
}


@pytest.mark.parametrize(("module", "name", "change", "claim", "step"), CHANGES.values(), ids=CHANGES)
def test_changing_the_running_code_breaks_the_proof(tmp_path, monkeypatch, module, name, change, claim, step):
    assert PROOFS[claim].theorems, "the true proof is built first"
    monkeypatch.setattr(module, name, change)
    assert step in refuted_steps(fresh_proofs(tmp_path), claim)


@pytest.mark.parametrize(
    ("file", "law"),
    [
        ("trusted/model.py", "d(x, z) <= d(x, y) + d(y, z)"),
        ("trusted/model.py", "Not(available(steps, x, y))"),
        ("trusted/model.py", "M(M(x)) == x"),
        ("trusted/model.py", "t(x) <= matched_at(x)"),
        ("trusted/model.py", "clock(i) <= clock(n)"),
        ("trusted/axioms.py", "power(u, p) >= 1 + p * (u - 1)"),
    ],
)
def test_dropping_a_law_breaks_theorem_1(tmp_path, file, law):
    assert any(refuted_steps(fresh_proofs(tmp_path, [(file, law, "True")]), "theorem-1"))


@pytest.mark.parametrize(
    ("name", "wrong"),
    [
        ("a", lambda i: appendix_algebra.growth**i / (2 * appendix_algebra.epsilon + 2)),
        ("b", lambda i: appendix_algebra.growth**i),
        ("inner_gaps", lambda j: appendix_algebra.growth ** (j - 1) - 2**j),
        ("exponent", lambda: sympy.log(sympy.Rational(3, 2), 2)),
    ],
)
def test_sympy_rejects_a_wrong_closed_form(monkeypatch, name, wrong):
    monkeypatch.setattr(appendix_algebra, name, wrong)
    assert not all(map(appendix_algebra.vanishes, appendix_algebra.differences().values()))
