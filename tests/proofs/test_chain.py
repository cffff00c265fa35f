"""The chain holds, is connected, and breaks when a premise is weakened or a conclusion strengthened."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import sympy
import z3
from mpmd_proofs import appendix_algebra, base, catalogue
from mpmd_proofs.__main__ import statements
from mpmd_proofs.checking import obligation, steps_behind

from mpmd.claims.registry import all_claims
from mpmd.model import formulas, ledger
from mpmd.solvers.process import Solver

from .copies import fresh_proofs

EVERYTHING = [theorem for theorems in catalogue.THEOREMS.values() for theorem in theorems]


def test_every_claim_expected_to_be_proved_has_theorems():
    assert {claim.id for claim in all_claims() if claim.expected == "proved"} == set(catalogue.THEOREMS)


def test_every_axiom_is_used():
    assert {name for theorem in EVERYTHING for name in theorem.rests_on} == {*base.AXIOMS, *base.PRINCIPLES}


def test_theorem_1_is_built_from_the_lemmas():
    behind = {step.name for step in steps_behind(catalogue.THEOREMS["theorem-1"])}
    assert {
        "time-metric-triangle",
        "lemma-1-no-schedule-is-cheaper",
        "lemma-2",
        "lemma-5-two-parts",
        "lemma-6",
        "lemma-7",
    } <= behind


def test_the_stock_z3_command_answers_unsat_to_every_exported_step(tmp_path):
    proofs = catalogue.gather([*catalogue.THEOREMS, *catalogue.PARTIAL])
    assert {piece["status"] for evidence in proofs.evidence.values() for piece in evidence} == {"passed"}
    assert {tuple(step["answers"].values()) for step in proofs.steps} == {("unsat", "unsat", "sat")}
    (tmp_path / "all.smt2").write_text("(reset)\n".join(proofs.smtlib.values()))
    command = shutil.which("z3", path=Path(sys.executable).parent) or shutil.which("z3")
    answers = subprocess.run([command, tmp_path / "all.smt2"], capture_output=True, text=True, check=True).stdout
    assert answers.split() == ["unsat"] * len(proofs.steps)


def test_the_formulas_of_a_claim_can_be_printed_with_their_definitions():
    printed = "\n".join(statements("theorem-1"))
    assert all(f"definition of {name}:" in printed for name in ("run_cost", "schedule_cost", "tau"))
    assert "..." not in printed


def refuted_steps(theorem, load):
    """Steps that differ from the true chain's, and that z3 finds a counter-model to."""
    unchanged = {obligation(step) for step in steps_behind(EVERYTHING)}
    queries = {step.name: obligation(step) for step in load("checking").steps_behind([theorem])}
    with Solver("z3", 5) as solver:
        return [name for name, query in queries.items() if query not in unchanged and solver.ask(query) == "sat"]


def forgets_the_new_edge(path, x, a, b, weight, real=ledger.path_after):
    return real(path, x, a, b, 0)


@pytest.mark.parametrize(
    ("module", "name", "change", "target", "step"),
    [
        (formulas, "stretch", lambda e: 1 + e / 2, "lemma_2.lemma_2", "phi-between"),
        (formulas, "gamma", lambda e: 3 + 0 * e, "lemma_6.lemma_6", "short-edge-joins"),
        (formulas, "online_factor", lambda e: 1 + 1 / e, "theorems.theorem_1", "lemma-7-pair"),
        (formulas, "cycle_bound", lambda growth: 2 * growth - 2, "lemma_6.lemma_10", "ledger-bound"),
        (formulas, "firing_time", lambda s, t, d, e: formulas.later(s, t) + d / e, "lemma_2.lemma_8", "tau-in-order"),
        (
            formulas,
            "valid_step",
            lambda pairs, left, a, b, x, y: formulas.available(pairs, left, a, b),
            "theorems.theorem_2",
            "run-takes-earliest",
        ),
        (formulas, "sharper_weights", lambda e: (1 / (3 + e), 1 / (3 + 2 * e)), "sharper.offline", "sharper-fractions"),
        (ledger, "path_after", forgets_the_new_edge, "lemma_6.lemma_6", "ledger-step"),
    ],
    ids=[
        "1+ε/2",
        "3 for 3+ε",
        "1+1/ε",
        "a smaller bound",
        "no time in τ",
        "no least-τ rule",
        "a smaller c",
        "a wrong ledger",
    ],
)
def test_changing_the_code_breaks_the_proof(monkeypatch, module, name, change, target, step):
    monkeypatch.setattr(module, name, change)
    load = fresh_proofs()
    file, theorem = target.split(".")
    assert step in refuted_steps(getattr(load(file), theorem), load)


@pytest.mark.parametrize(
    "axiom",
    ["metric-triangle", "metric-symmetry", "run-end", "run-next", "matching", "schedule", "bernoulli", "parameters"],
)
def test_dropping_an_axiom_breaks_theorem_1(axiom):
    load = fresh_proofs()
    axioms = load("base")._AXIOMS
    axioms[axiom] = (axioms[axiom][0], z3.BoolVal(True), "")
    assert refuted_steps(load("theorems").theorem_1, load)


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
