"""The laws of a run, under any rule `fires` and under ALG's."""

from types import SimpleNamespace
from typing import NamedTuple

from mpmd.model import formulas

from ..trusted import model
from ..trusted.kernel import Theorem, assume, n, prove
from ..trusted.model import available, eligible, fires, i, is_run_by, is_step, request, steps, tau, unmatched, x, y
from ..trusted.terms import And, Implies, Lambda, Not
from .logic import at, unfold

run = SimpleNamespace(a=model.a, b=model.b, steps=model.steps, unmatched=model.unmatched, is_step=model.is_step)
a, b = run.a(n), run.b(n)
"""The pair of step n."""
TAU = Lambda([x, y], tau(x, y))


class RunFacts(NamedTuple):
    start: Theorem
    members: Theorem
    step: Theorem
    earliest: Theorem
    next: Theorem
    end: Theorem


_laws = is_run_by(fires)
_obeys = assume(_laws)
_start = prove(
    "run-starts", [x], And(steps >= 0, unmatched(0, x) == request(x)), _obeys, unfold(_laws), unmatched.unfold(0, x)
)
_next = prove(
    "run-goes-on",
    [n, x],
    Implies(n >= 0, unmatched(n + 1, x) == And(unmatched(n, x), x != a, x != b)),
    unmatched.unfold(n + 1, x),
)
stays_matched = prove(
    "matched-stays-matched",
    [n, i, x],
    Implies(And(i >= 0, i <= n, unmatched(n, x)), And(unmatched(i, x), request(x))),
    unmatched.unfold(n, x),
    induction=[(n - 1, i, x), (n - 1, 0, x)],
)
_members = prove(
    "run-holds-requests", [n, x], Implies(And(n >= 0, unmatched(n, x)), request(x)), stays_matched(n, 0, x)
)

# The laws pass through the formula that the validator runs, so the proofs fail if that says anything else.
_pairs = SimpleNamespace(eligible=eligible, tau=fires)
_as_checked = prove(
    "run-step-as-checked",
    [n, x, y],
    Implies(is_step(n), formulas.valid_step(_pairs, lambda each: unmatched(n, each), a, b, x, y)),
    [_obeys, at(_laws, n), at(_laws, n, x, y)],
)
_step = prove(
    "run-takes-unmatched",
    [n],
    Implies(is_step(n), And(available(n, a, b), request(a), request(b))),
    [_as_checked(n, a, b), _members(n, a), _members(n, b)],
)
_earliest = prove(
    "run-takes-earliest",
    [n, x, y],
    Implies(And(is_step(n), available(n, x, y)), fires(a, b) <= fires(x, y)),
    _as_checked(n, x, y),
)
_end = prove("run-ends", [x, y], Not(available(steps, x, y)), _obeys, at(_laws, x, y))

ANY_RULE = RunFacts(_start, _members, _step, _earliest, _next, _end)
ALG = RunFacts(*[fact.where({fires: TAU}) for fact in ANY_RULE])
