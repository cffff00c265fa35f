"""A change of a few characters to a statement, a definition or a built instance turns its claim from `proved`."""

import ast
import copy
import dataclasses
import inspect
from types import SimpleNamespace

import pytest
from mpmd_proofs import catalogue
from mpmd_proofs.catalogue import PROOFS
from mpmd_proofs.paper import theorems
from mpmd_proofs.trusted import axioms, families, model, statements
from mpmd_proofs.trusted.statements import STATEMENTS
from mpmd_proofs.trusted.terms import BOOL, And, Implies, Not, as_term, node
from mpmd_proofs.vocabulary import fingerprint, meaning, parts, words

from .copies import fresh_proofs, refuted_steps

OTHER_OPERATOR = {"+": "-", "-": "+", "*": "+", "/": "*", "<": "<=", "<=": "<", "and": "or", "or": "and", "=>": "and"}
OTHER_OPERATOR |= {"=": "<=", "forall": "exists", "exists": "forall", "div": "mod", "mod": "div"}


def slips(term):
    """Every term that differs from it in one place: a number, an operator, a variable, a part more or a part less."""
    if term.op == "literal" and term.sort != BOOL:
        yield as_term(term.head + 1)
    if term.op == "variable":
        yield node("variable", "another", [], term.sort)
    if term.op in OTHER_OPERATOR:
        yield node(OTHER_OPERATOR[term.op], term.head, term.args, term.sort)
    if term.sort == BOOL:
        yield from (Not(term), And(term, model.x != 7), Implies(model.x != 7, term), as_term(True))
    for place, part in enumerate(term.args):
        for slip in slips(part):
            yield node(term.op, term.head, [*term.args[:place], slip, *term.args[place + 1 :]], term.sort)


@pytest.mark.parametrize("claim", STATEMENTS)
def test_no_slip_in_a_statement_leaves_it_proved(monkeypatch, claim):
    proof, clauses = PROOFS[claim], STATEMENTS[claim]
    assert proof.fault() is None
    changed = [[], [*clauses, as_term(True)]]
    for place, clause in enumerate(clauses):
        before, after = clauses[:place], clauses[place + 1 :]
        changed += [[*before, *after], *[[*before, slip, *after] for slip in slips(clause)]]
    assert len(changed) >= 10
    for statement in changed:
        monkeypatch.setattr(catalogue, "STATEMENTS", {claim: statement})
        assert "has changed since it was reviewed" in proof.fault()
        # Nor would it help to copy the new fingerprint: the theorems are not the new clauses.
        assert catalogue.mismatch(statement, proof.theorems)


OTHER_NODE = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Add,
    ast.Div: ast.Mult,
    ast.Lt: ast.LtE,
    ast.LtE: ast.Lt,
}
OTHER_NODE |= {ast.Gt: ast.GtE, ast.GtE: ast.Gt, ast.Eq: ast.LtE, ast.NotEq: ast.Lt}
OTHER_NAME = {"And": "Or", "Or": "And", "Implies": "And", "ForAll": "Exists", "Exists": "ForAll", "x": "y", "n": "i"}


def slips_of_the_pen(statement):
    """Every Python statement that differs from this one in one number, operator or name."""
    for place in range(len(list(ast.walk(statement)))):
        changed = copy.deepcopy(statement)
        part = list(ast.walk(changed))[place]
        if isinstance(part, ast.Constant) and type(part.value) is int:
            part.value += 1
        elif isinstance(part, ast.BinOp) and type(part.op) in OTHER_NODE:
            part.op = OTHER_NODE[type(part.op)]()
        elif isinstance(part, ast.Compare):
            part.ops = [OTHER_NODE[type(part.ops[0])]()]
        elif isinstance(part, ast.Name) and part.id in OTHER_NAME:
            part.id = OTHER_NAME[part.id]
        else:
            continue
        yield changed


def definitions_in(module):
    for statement in ast.parse(inspect.getsource(module)).body:
        calls = [part for part in ast.walk(statement) if isinstance(part, ast.Call)]
        if any(getattr(call.func, "id", "") in ("define", "abbreviate", "recursion") for call in calls):
            yield pytest.param(module, statement, id=ast.unparse(statement.targets[0]).strip("(,)"))


def symbol_of(defined):
    return getattr(defined, "symbol", None) or getattr(defined, "head", defined)


@pytest.mark.parametrize(
    ("module", "statement"), [each for module in (model, families, statements) for each in definitions_in(module)]
)
def test_no_slip_in_a_definition_leaves_a_claim_that_uses_it_proved(monkeypatch, module, statement):
    name = ast.unparse(statement.targets[0]).strip("(,)")
    symbol = symbol_of(getattr(module, name))
    users = [claim for claim, clauses in STATEMENTS.items() if symbol in words(clauses)]
    assert users, "no statement uses it"
    tried = 0
    for changed in slips_of_the_pen(statement):
        scope = vars(model) | vars(module)
        try:
            exec(ast.unparse(changed), scope)
        except (ValueError, TypeError):
            continue  # Then nothing can be imported, let alone proved.
        slip = meaning(symbol_of(scope[name]))
        if repr(slip) != repr(meaning(symbol)):
            tried += 1
            monkeypatch.setattr(
                "mpmd_proofs.vocabulary.meaning", lambda s, slip=slip: slip if s is symbol else meaning(s)
            )
            assert all("has changed since it was reviewed" in PROOFS[claim].fault() for claim in users[:3])
    assert tried or not any(part.op != "symbol" and part.args for part in parts(meaning(symbol)))


def test_a_variable_of_another_sort_changes_the_fingerprint():
    whole, real = (node("variable", "theta", [], sort) for sort in ("Int", "Real"))
    assert fingerprint([whole == whole]) != fingerprint([real == real])


def test_no_slip_in_an_axiom_leaves_a_claim_proved(monkeypatch):
    for name, (variables, formula, text) in axioms.AXIOMS.items():
        for slip in slips(formula):
            monkeypatch.setattr(catalogue, "AXIOMS", {**axioms.AXIOMS, name: (variables, slip, text)})
            assert "the axioms have changed" in PROOFS["time-metric"].fault()


@pytest.mark.parametrize(
    "wrong",
    [[], theorems.PROOFS["theorem-2"][:1], theorems.PROOFS["theorem-1"][:2], theorems.PROOFS["theorem-2"][::-1]],
    ids=["none", "too few", "another claim's", "out of order"],
)
def test_the_wrong_theorems_prove_nothing(cli, tmp_path, monkeypatch, wrong):
    monkeypatch.setitem(theorems.PROOFS, "theorem-2", wrong)
    (evidence,) = catalogue.gather(["theorem-2"]).evidence["theorem-2"]
    assert evidence["status"] == "failed"
    assert "clause" in evidence["detail"]


def test_a_look_alike_of_a_theorem_proves_nothing():
    clause = STATEMENTS["lemma-2"][0]
    assert catalogue.mismatch([clause], [SimpleNamespace(formula=clause, assumptions=())])


def test_a_proof_that_cannot_be_built_is_unknown_and_says_why(cli, tmp_path, monkeypatch):
    monkeypatch.setitem(PROOFS, "lemma-5", dataclasses.replace(PROOFS["lemma-5"], module="paper.lemma_55"))
    reply = cli("verify", "lemma-5", "--profile", "quick", "--jobs", 1, "--out", tmp_path, "--json")
    assert (reply.code, reply.json["claims"][0]["verdict"]) == (3, "unknown")
    assert "lemma_55" in reply.json["claims"][0]["reason"]


# These go round the fingerprints, and ask the solver: what a lower bound assumes of its instance must be built.
FAMILIES, GREEDY, NESTED, MODEL = (
    "trusted/families.py",
    "beyond/greedy.py",
    "library/nested_instances.py",
    "trusted/model.py",
)
EMPTIED = [
    ("greedy-lower-bound", GREEDY, "d(x, y) == apart(position(x), position(y))", "And({}, x != 7)"),
    ("greedy-lower-bound", GREEDY, "ratio == 1", "And({}, ratio < 1)"),
    ("greedy-lower-bound", "trusted/statements.py", "t(x) == t(0)", "And({}, x != 7)"),
    ("greedy-lower-bound", NESTED, "D(x, y) == apart(position(x), position(y))", "And({}, x != 7)"),
    ("greedy-lower-bound", NESTED, "k == two_to(levels)", "And({}, k != 4)"),
    ("lemma-11", FAMILIES, "d(x, y) == 0)),", "d(x, y) == 1)),"),
    ("lemma-11", FAMILIES, "t(x) == position(x)", "And({}, x != 7)"),
    ("lemma-11", FAMILIES, "theta <= 1", "theta < 1"),
    ("appendix-a", FAMILIES, "k == two_to(levels)", "And({}, k != 4)"),
    ("appendix-a", FAMILIES, "side(x) == (x % 2 == 0)", "And({}, x != 7)"),
    (
        "appendix-b",
        FAMILIES,
        "If(on_right(x) == on_right(y), 0, 2 + delta)",
        "If(on_right(x) == on_right(y), 1, 2 + delta)",
    ),
    ("appendix-b", FAMILIES, "t(x) == block_opens(block(x)) + If(is_second(x), 1, 0)", "And({}, x != 7)"),
    ("appendix-b", FAMILIES, "k % 2 == 0", "k % 2 == 2"),
    ("appendix-b", FAMILIES, "delta > 0", "delta > 1"),
    (
        "four-requests",
        "beyond/four_requests.py",
        "tau(1, 2) <= tau(*pair) for pair in combinations",
        "tau(1, 2) < tau(*pair) for pair in combinations",
    ),
    ("four-requests", MODEL, "d(x, x) == 0", "d(x, x) == 1"),
    ("four-requests", MODEL, "M(M(x)) == x", "And({}, x != 3)"),
    ("runs-exist", MODEL, "fires(a(n), b(n)) <= fires(x, y)", "fires(a(n), b(n)) < fires(x, y)"),
]


@pytest.mark.parametrize(("claim", "file", "old", "new"), EMPTIED)
def test_an_instance_that_cannot_be_built_breaks_its_proof(tmp_path, claim, file, old, new):
    assert any(refuted_steps(fresh_proofs(tmp_path, [(file, old, new.format(old))]), claim))
