import dataclasses
import sys

import pytest
import z3

from mpmd.solvers import process

from .copies import fresh_proofs


@pytest.fixture
def parts():
    load = fresh_proofs()
    return load("base"), load("kernel"), load("checking")


def status(checking, theorem, timeout=20):
    return checking.check([theorem], timeout)[theorem.step].status


def test_a_theorem_cannot_be_made_or_changed_by_hand(parts):
    base, kernel, _ = parts
    theorem, false = kernel.axiom("metric-zero"), z3.BoolVal(False)
    with pytest.raises(TypeError, match="only the kernel"):
        kernel.Theorem(object(), false, (), None, frozenset())
    with pytest.raises(dataclasses.FrozenInstanceError):
        theorem.formula = false
    with pytest.raises((TypeError, ValueError), match="seal"):
        dataclasses.replace(theorem, formula=false)
    with pytest.raises(TypeError, match="must be a theorem"):
        kernel.prove("smuggled", [], base.k == 7, [base.k == 7])
    with pytest.raises(KeyError):
        kernel.axiom("anything-else")


def test_only_variables_can_be_substituted_for(parts):
    base, kernel, _ = parts
    with pytest.raises(ValueError, match="not distinct variables"):
        kernel.prove("any-epsilon", [base.epsilon], base.epsilon > 0, kernel.axiom("parameters"))
    with pytest.raises(ValueError, match="neither a symbol nor"):
        kernel.define("depends_on_more", [base.x], base.x + base.y)
    assert kernel.axiom("metric-symmetry")(base.y, base.x).formula.eq(base.d(base.y, base.x) == base.d(base.x, base.y))


def test_a_definition_cannot_be_circular_or_made_twice(parts):
    base, kernel, _ = parts
    early = z3.Function("early", base.INT, base.INT)
    attempts = [
        lambda: kernel.define("early", [base.x], early(base.x) + 1),
        lambda: kernel.define("t", [base.x], base.x),
        lambda: kernel.recursion({"stuck": base.INT}, [], [0], lambda f: [f(base.n) + 1]),
        lambda: kernel.recursion({"early": base.INT}, [], [early(0) + 1], lambda f: [f(base.n - 1)]),
        lambda: kernel.recursion(
            {"sly": base.INT}, [], [0], lambda f: [kernel.define("via", [base.x], f(base.x))(base.n) + 1]
        ),
    ]
    for attempt in attempts:
        with pytest.raises(ValueError, match=r"neither a symbol|is taken|may not end|in the middle"):
            attempt()


def test_a_recursion_cannot_hide_an_assumption(parts):
    base, kernel, _ = parts

    def lazily(f):
        yield kernel.define("meanwhile", [base.n], f(base.n) + 1)(base.n)

    with pytest.raises(ValueError, match="in the middle"):
        kernel.recursion({"lazy": base.INT}, [], [0], lazily)
    with pytest.raises(ValueError, match="not of the sort Int"):
        kernel.recursion({"whole": base.INT}, [], [0], lambda f: [f(base.n - 1) + base.epsilon])
    with pytest.raises(ValueError, match="not of the sort Bool"):
        kernel.recursion({"flag": base.BOOL}, [], [True], lambda f: [base.k])
    with pytest.raises(ValueError, match="not of the sort Real"):
        kernel.axiom("power-one")(1 / 3)
    with pytest.raises(TypeError):
        base.AXIOMS["parameters"] = ([], base.k == 1, "")


def test_induction_proves_the_true_and_not_the_false(parts):
    base, kernel, checking = parts
    n, ones = base.n, kernel.summation("ones", [], lambda _: z3.RealVal(1))
    true = kernel.prove("true", [n], z3.Implies(n >= 0, ones(n) == n), ones.unfold(n), induction=[(n - 1,)])
    no_base = kernel.prove("no-base", [n], ones(n) == n + 1, ones.unfold(n), induction=[(n - 1,)])
    circular = kernel.prove("circular", [n], base.t(n) == 0, induction=[(n,), (n + 1,)])
    descent = kernel.prove("descent", [n], base.k == 7, induction=[(n - 1,)])
    assert [status(checking, each) for each in (true, no_base, circular, descent)] == [
        "passed",
        "failed",
        "failed",
        "failed",
    ]
    assert true.rests_on == {"induction", "recursion", "finite-sums"}


def test_a_vacuous_step_fails(parts):
    base, kernel, checking = parts
    vacuous = kernel.prove("vacuous", [], z3.Implies(base.epsilon < 0, base.k == 7), kernel.axiom("parameters"))
    assert "vacuous" in checking.check([vacuous])[vacuous.step].reason


def test_what_rests_on_a_false_step_does_not_pass(parts):
    base, kernel, checking = parts
    false = kernel.prove("false", [], base.k == 7)
    assert status(checking, kernel.prove("built-on-it", [], base.k > 6, false)) == "unknown"


@pytest.mark.parametrize("solver", process.SOLVERS)
@pytest.mark.parametrize(
    ("program", "reason"),
    [
        ("import time; time.sleep(60)", "no answer in 3 s"),
        ("import os; os.abort()", "the solver died"),
        ("input(); print('unsat')", "the solver died"),
        ("""input(); print('"(error x) unsat"')""", "(error x) unsat"),
    ],
)
def test_a_solver_that_hangs_dies_or_babbles_gives_unknown(parts, monkeypatch, solver, program, reason):
    base, kernel, checking = parts
    real = process.worker_command
    monkeypatch.setattr(
        process, "worker_command", lambda name: [sys.executable, "-c", program] if name == solver else real(name)
    )
    theorem = kernel.prove("easy", [], base.epsilon >= 0, kernel.axiom("parameters"))
    result = checking.check([theorem], 3)[theorem.step]
    assert (result.status, result.answers[solver]) == ("unknown", reason)


def test_a_dead_solver_makes_verify_exit_3(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(process, "worker_command", lambda name: [sys.executable, "-c", "pass"])
    reply = cli(
        "verify",
        "lemma-5",
        "erratum-recurrence-equality",
        "--profile",
        "quick",
        "--jobs",
        1,
        "--out",
        tmp_path,
        "--json",
    )
    assert (reply.code, [entry["verdict"] for entry in reply.json["claims"]]) == (3, ["unknown", "unknown"])
    assert not (tmp_path / "obligations").exists()
