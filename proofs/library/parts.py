"""Any division of the requests into parts that neither matching crosses. The cycles are the finest one."""

from z3 import And, If, Implies

from mpmd.model.logic import Term

from .base import INT, M, i, j, m, n, request, run, symbol, x
from .kernel import for_all, prove, summation
from .lemma_2 import a, b
from .lemma_6 import ledger
from .quantities import D
from .runs import ALG

part = symbol("part", INT, INT)
matching_keeps_parts = for_all("matching_keeps_parts", [], [x], Implies(request(x), part(M(x)) == part(x)))
run_keeps_parts = for_all("run_keeps_parts", [j], [n], Implies(And(n >= 0, n < j), part(a) == part(b)))
"""In its first j steps."""
closed = And(matching_keeps_parts(), run_keeps_parts(run.steps))


def in_part(label: Term, each: Term) -> Term:
    return And(request(each), part(each) == label)


run_on_part = summation(
    "run_on_part", [i], lambda step, label: If(part(run.a(step)) == label, D(run.a(step), run.b(step)), 0)
)
matching_on_part = summation(
    "matching_on_part", [i], lambda each, label: If(part(each) == label, D(each, M(each)) / 2, 0)
)


def run_share(label: Term) -> Term:
    """lᵢ."""
    return run_on_part(run.steps, label)


def matching_share(label: Term) -> Term:
    """lᵢ*."""
    return matching_on_part(m, label)


paths_keep_parts = prove(
    "paths-keep-parts",
    [n, j, x],
    Implies(
        And(matching_keeps_parts(), run_keeps_parts(j), n >= 0, n <= j, j <= run.steps, run.unmatched(n, x)),
        part(ledger.path(n, x).end) == part(x),
    ),
    [ledger.unfold(n, x, "end"), ALG.start(x), matching_keeps_parts.at(x), run_keeps_parts.at(j, n - 1)],
    [ALG.next(n - 1, x), ALG.step(n - 1)],
    induction=[(n - 1, j, each) for each in (x, run.a(n - 1), run.b(n - 1))],
)
