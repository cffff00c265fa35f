"""Each rule of the kernel and each kind of reasoning in a step, whether or not today's proofs use it."""

from fractions import Fraction

import pytest
from mpmd_proofs.catalogue import PROOFS
from mpmd_proofs.coq.steps.oracle import OutOfReachError
from mpmd_proofs.coq.steps.writing import StepFile
from mpmd_proofs.trusted import kernel
from mpmd_proofs.trusted.kernel import Step, n, prove
from mpmd_proofs.trusted.terms import (
    BOOL,
    INT,
    REAL,
    And,
    Exists,
    ForAll,
    If,
    Implies,
    Lambda,
    Not,
    Or,
    Symbol,
    as_term,
    of_sort,
    variable,
    variables,
)

from .tools import compiled, exported, needs_coq

pytestmark = pytest.mark.end_to_end

i, j = variables("i j", INT)
u, v, w = variables("u v w", REAL)
p, q = variables("p q", BOOL)
f, g, h = variable("f", INT, INT), variable("g", REAL, REAL), variable("h", BOOL, INT, BOOL)
TINY = Fraction(1, 10**60 + 7)

VALID = {
    "connectives": If(p, q, Not(q)) == (p == q),
    "truth values": And(Or(False, True), Implies(False, p)),
    "nested congruence": Implies(And(f(i) == i, i + 1 == j), f(f(j - 1)) == i),
    "congruence of truth values": Implies(And(p == (i < j), j > i, h(True, i)), h(p, i)),
    "remainders": Implies(i % 4 == 3, And(i % 2 == 1, (i // 2) % 2 == 1, -i // 4 == -(i // 4) - 1)),
    "cases": If(u >= v, u, v) + If(u >= v, v, u) == u + v,
    "long constants": Implies(And(u <= TINY * v, v <= 1 - TINY), u / (as_term(Fraction(3, 2)) - 1) < 2 * TINY),
    "whole numbers as reals": Implies(And(i < j, u == i), u + 1 <= j),
    "no whole number between": Implies(And(u == 2 * i, u > Fraction(1, 2)), u >= 2),
    "congruence through reals": Implies(of_sort(REAL, i) == j, f(i) == f(j)),
    "division by anything": Implies(And(u == w, v == 0), u / v == w / 0),
    "division": Implies(v > 0, v * (u / v) == u),
    "signs": Implies(And(u < 0, v < 0, w == 0), u * v > u * w),
    "products of bounds": Implies(And(u >= 2, v >= 3), u * v >= 6),
    "equal factors": Implies(u == v + 1, g(u * w) == g(v * w + w)),
    "whole products": Implies(And(i > 1, j > 1), i * j > i),
}
INVALID = {
    "a function": f(i) == f(j),
    "off by a hair": Implies(u <= 1, u <= 1 - TINY),
    "a real between": Implies(u > 0, u >= 1),
    "division by zero": v * (u / v) == u,
    "a product": u * v >= 0,
}


def theorems_of_every_rule():
    positive = kernel.define("positive", [u], And(u > 0, w > 0))
    count, is_odd = kernel.recursion(
        {"count": INT, "is_odd": BOOL},
        [i],
        [i, False],
        lambda count, is_odd: [count(n // 2, i) + If(is_odd(n - 1, i), 1, 2), Not(is_odd(n - 1, i + 1))],
    )
    grows = prove("grows", [n, i], count(n, i) >= i, count.unfold(n, i), induction=[[n // 2, i]])
    both = prove("both", [], And(i > 0, u > 0), kernel.assume(i > 0), kernel.assume(positive(u)), positive.unfold(u))
    some_function, for_all = Exists([f, i], f(i) > j), ForAll([i, p], h(p, i + j))
    unknown = Symbol("unknown", (), (i,), INT)
    same_name = variable("i", REAL)
    return [
        grows(j, j + 1),
        is_odd.unfold,
        kernel.discharge(both),
        kernel.discharge(both.where({i: j, u: same_name}).where({j: i})),
        kernel.generalize([j], prove("forgets", [], j == j, kernel.assume(q), grows)),
        kernel.choose(some_function)[1].where({j: i}),
        kernel.choose(for_all)[1],
        kernel.example(some_function)(Lambda([j], j + i), 0),
        kernel.example(for_all),
        kernel.axiom("root"),
        prove("repeats", [], p, kernel.assume(p), kernel.assume(p)),
        prove("uninterpreted", [], unknown(i + 0) == unknown(i)),
    ]


@needs_coq
def test_coq_accepts_every_rule_and_every_kind_of_step(tmp_path):
    steps = [prove(name, [], formula) for name, formula in VALID.items()]
    sources, left_out = exported({"unstated": [*steps, *theorems_of_every_rule()]})
    assert left_out == {}
    del sources["Claim_unstated"], sources["Audit"], sources["Bridge"]
    assert compiled(sources, tmp_path)["Theorems"] == ("passed", "")


@pytest.mark.parametrize("name", INVALID)
def test_a_false_step_gets_no_proof(name):
    with pytest.raises(OutOfReachError, match="does not follow"):
        StepFile().add("false", Step(name, (), INVALID[name], ()))


def test_a_step_that_lost_a_premise_takes_only_its_own_claim_with_it():
    (whole,) = PROOFS["lemma-2"].theorems
    sources, left_out = exported({"lemma-2": [prove("bare", [], whole.formula)], "lemma-7": PROOFS["lemma-7"].theorems})
    assert list(left_out) == ["lemma-2"]
    assert left_out["lemma-2"].startswith("no Coq proof of the step bare was found")
    assert [module for module in sources if module.startswith("Claim")] == ["Claim_lemma_7"]
    assert "lemma_2" not in sources["Audit"]
