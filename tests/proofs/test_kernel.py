"""The kernel proves what is true, and cannot be talked into what is false."""

import dataclasses
import sys
from fractions import Fraction

import pytest
from mpmd_proofs.library.logic import at, witnessed, witnesses
from mpmd_proofs.trusted import checking, kernel
from mpmd_proofs.trusted.kernel import abbreviate, assume, axiom, define, discharge, generalize, n, prove, recursion
from mpmd_proofs.trusted.model import Sum, epsilon, i, k, t, x, y
from mpmd_proofs.trusted.smtlib import first_order, script
from mpmd_proofs.trusted.terms import (
    BOOL,
    INT,
    REAL,
    And,
    Exists,
    ForAll,
    Implies,
    Lambda,
    Symbol,
    as_term,
    variable,
)

from mpmd.solvers import process
from mpmd.suite.profiles import PROFILES

from ..small_profile import SMALL


def statuses(*theorems, timeout=60):
    checked = checking.check(theorems, timeout)
    return [trouble.status if (trouble := checking.doubt([each], checked)) else "passed" for each in theorems]


def test_a_theorem_cannot_be_made_or_changed_by_hand():
    theorem, false = axiom("power-one"), as_term(False)
    with pytest.raises(TypeError, match="only the kernel"):
        kernel.Theorem(object(), false, (), (), "axiom", (), None)
    with pytest.raises(dataclasses.FrozenInstanceError):
        theorem.formula = false
    with pytest.raises((TypeError, ValueError), match="seal"):
        dataclasses.replace(theorem, formula=false)
    with pytest.raises(TypeError, match="must be a theorem"):
        prove("smuggled", [], k == 7, [k == 7])
    with pytest.raises(KeyError):
        axiom("anything-else")


@pytest.mark.parametrize("name", ["a!1", "a.1", "_0", "x'", "", "two words", "a|b", "é", "a\n"])
def test_a_name_that_a_printer_could_confuse_is_refused(name):
    attempts = [
        lambda: variable(name, INT),
        lambda: define(name, [x], x + 1),
        lambda: abbreviate(name, [x], x + 1),
        lambda: recursion({name: INT}, [], [0], lambda f: [f(n - 1)]),
    ]
    for attempt in attempts:
        with pytest.raises(ValueError, match="must be a letter followed by"):
            attempt()


def test_things_that_share_a_name_stay_apart():
    one, two = define("same", [], as_term(1)), define("same", [], as_term(2))
    real_x, reserved = variable("x", REAL), variable("and", INT)
    assert statuses(
        prove("two-symbols", [], one() == two()),
        prove("two-sorts", [], x == real_x),
        prove("reserved", [], reserved + 1 > reserved),
        prove("unfolded", [], one() + 1 == two(), one.unfold, two.unfold),
    ) == ["failed", "failed", "passed", "passed"]


def test_a_steps_name_cannot_add_to_its_query():
    assert statuses(prove("sly\n(assert false)", [], k == 7)) == ["failed"]


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        (lambda: x == y and y == k, "not a truth value"),
        (lambda: 0 < x < 3, "not a truth value"),
        (lambda: epsilon < 1 / 3, "not a term or an exact number"),
        (lambda: t(epsilon), "not of the sort Int"),
        (lambda: t(Fraction(1, 2)), "not of the sort Int"),
        (lambda: x // 0, "positive constants"),
        (lambda: x % y, "positive constants"),
        (lambda: And(x, y), "not of the sort Bool"),
        (lambda: (x == y) + 1, "not of the sort|not a number"),
        (lambda: t == t, "is a function"),
        (lambda: x(1), "not a function"),
        (lambda: (x + 1).where({x + 1: y}), "only variables"),
        (lambda: ForAll([x, x], x == x), "not distinct"),
        (lambda: Symbol("open", (), (), INT, x + 1), "does not take all"),
    ],
)
def test_an_ordinary_slip_is_refused(slip, message):
    with pytest.raises((TypeError, ValueError), match=message):
        slip()


def test_substitution_captures_no_variable():
    larger = Exists([y], y > x)
    theorem = prove("something-is-larger", [x], larger, at(larger, x + 1))
    absurd = Exists([y], y > y)
    captured = prove("captured", [], absurd, theorem(y))
    assert statuses(theorem, captured) == ["passed", "failed"]
    assert first_order(theorem(y).formula) is first_order(Exists([i], i > y))


def test_a_definition_takes_what_it_mentions_along():
    shifted = define("shifted", [x], x + y)
    both = shifted.unfold(0).where({y: 1}), shifted.unfold(0).where({y: 2})
    assert statuses(prove("one-is-two", [], as_term(1) == 2, both)) == ["failed"]


def test_a_witness_depends_on_what_its_formula_mentions():
    equal = Exists([y], y == x)
    named = prove("named", [x], witnesses(equal)[0] == x, witnessed(equal), at(equal, x))
    assert statuses(named, prove("zero-is-one", [], as_term(0) == 1, named(0), named(1))) == ["passed", "failed"]


def test_different_quantified_formulas_are_different_to_a_solver():
    relation = variable("relation", INT, INT, BOOL)
    formulas = [
        ForAll([x], Exists([y], relation(x, y))),
        ForAll([x], Exists([y], relation(y, x))),
        Exists([x], ForAll([y], relation(x, y))),
        ForAll([x], Exists([x], relation(x, x))),
        ForAll([x], Exists([y], relation(x, x))),
        ForAll([x], Exists([y], relation(x, k))),
    ]
    assert len({first_order(each).head for each in formulas}) == len(formulas)
    assert script([ForAll([y], Exists([x], relation(y, x)))]) == script(formulas[:1])


def test_an_assumption_is_never_lost():
    positive = assume(x > 0)
    derived = prove("derived", [], x >= 0, positive)
    assert [each is (y > 0) for each in derived.where({x: y}).assumptions] == [True]
    assert discharge(derived).formula is Implies(x > 0, x >= 0)
    assert "not what was proved" in checking.mismatch([x >= 0], [derived])
    assert checking.mismatch([Implies(x > 0, x >= 0)], [discharge(derived)]) is None
    with pytest.raises(ValueError, match="something is assumed"):
        generalize([x], derived)
    with pytest.raises(ValueError, match="something is assumed"):
        prove("by-induction", [x], x > 5, positive, induction=[(x - 1,)])


def test_a_recursion_must_end_and_keep_its_sort():
    with pytest.raises(ValueError, match="may not end"):
        recursion({"stuck": INT}, [], [0], lambda f: [f(n) + 1])
    with pytest.raises(ValueError, match="not of the sort Int"):
        recursion({"whole": INT}, [], [0], lambda f: [f(n - 1) + epsilon])
    # Binding n again does not reach the function at another place.
    (sly,) = recursion({"sly": INT}, [], [0], lambda f: [Lambda([n], f(n - 1))(n + 1) + 1])
    assert statuses(prove("sly-counts", [], sly(1) == 1, sly.unfold(1), sly.unfold(0))) == ["passed"]


def test_induction_proves_the_true_and_not_the_false():
    (ones,) = recursion({"ones": INT}, [], [0], lambda f: [f(n - 1) + 1])
    true = prove("true", [n], Implies(n >= 0, ones(n) == n), ones.unfold(n), induction=[(n - 1,)])
    no_base = prove("no-base", [n], ones(n) == n + 1, ones.unfold(n), induction=[(n - 1,)])
    circular = prove("circular", [n], t(n) == 0, induction=[(n,), (n + 1,)])
    descent = prove("descent", [n], k == 7, induction=[(n - 1,)])
    assert statuses(true, no_base, circular, descent) == ["passed", "failed", "failed", "failed"]
    with pytest.raises(ValueError, match="on a whole number"):
        prove("on-reals", [epsilon], epsilon < 0, induction=[(epsilon / 2,)])


def test_sums_of_different_terms_are_not_confused():
    same = prove("same-sum", [], Implies(x == y, Sum(i, k, t(i) + x) == Sum(n, k, t(n) + y)))
    different = prove("other-sum", [], Sum(i, k, t(i) + x) == Sum(x, k, t(x) + x))
    assert statuses(same, different) == ["passed", "failed"]


def test_a_vacuous_step_fails():
    vacuous = prove("vacuous", [], Implies(epsilon < 0, k == 7), assume(epsilon > 0))
    assert "vacuous" in checking.check([vacuous])[vacuous.detail].reason


def test_what_rests_on_a_false_step_does_not_pass():
    false = prove("false", [k], k == 7)
    built_on_it = prove("built-on-it", [], x > 6, discharge(false(x)))
    assert statuses(built_on_it, generalize([x], built_on_it)) == ["failed", "failed"]


@pytest.mark.parametrize("solver", process.SOLVERS)
@pytest.mark.parametrize(
    ("program", "patience", "reason"),
    [
        ("import time; time.sleep(60)", 1, "no answer in 1 s"),
        ("import os; os.abort()", 60, "the solver died"),
        ("input(); print('unsat')", 60, "the solver died"),
        ("""input(); print('"(error x) unsat"')""", 60, "(error x) unsat"),
    ],
)
def test_a_solver_that_hangs_dies_or_babbles_gives_unknown(monkeypatch, solver, program, patience, reason):
    real = process.worker_command
    monkeypatch.setattr(
        process, "worker_command", lambda name: [sys.executable, "-c", program] if name == solver else real(name)
    )
    theorem = prove("easy", [], epsilon >= 0, assume(epsilon > 0))
    result = checking.check([theorem], patience)[theorem.detail]
    assert (result.status, result.answers[solver]) == ("unknown", reason)


def test_a_dead_solver_makes_verify_exit_3(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(process, "worker_command", lambda name: [sys.executable, "-c", "pass"])
    monkeypatch.setitem(PROFILES, "quick", SMALL)
    claims = "lemma-5", "erratum-recurrence-equality"
    reply = cli("verify", *claims, "--profile", "quick", "--jobs", 1, "--out", tmp_path, "--json")
    assert (reply.code, [entry["verdict"] for entry in reply.json["claims"]]) == (3, ["unknown", "unknown"])
    assert not (tmp_path / "obligations").exists()
