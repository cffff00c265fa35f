"""The laws of a run, restated without the formula of its firing time."""

from collections.abc import Callable
from typing import NamedTuple

from z3 import And, BoolVal, Implies, Not

from mpmd.model.logic import Term

from .base import Run, eligible, n, request, run, x, y
from .kernel import Defined, Theorem, axiom, for_all, prove
from .quantities import tau


class RunFacts(NamedTuple):
    run: Run
    given: Term
    """What says that the run obeys the laws."""
    start: Theorem
    members: Theorem
    step: Theorem
    earliest: Theorem
    next: Theorem
    end: Theorem


def _facts(
    name: str, own: Run, given: Term, law: Callable[[str], Theorem], fires: Defined, member: Callable[[Term], Term]
) -> RunFacts:
    a, b, unmatched, is_step = own.a(n), own.b(n), own.unmatched, And(given, own.is_step(n))
    start = prove(f"{name}-starts", [x], Implies(given, own.laws["start"]), law("start"))
    following = prove(f"{name}-goes-on", [n, x], Implies(given, own.laws["next"]), law("next"))
    members = prove(
        f"{name}-holds-members",
        [n, x],
        Implies(And(given, n >= 0, n <= own.steps, unmatched(n, x)), member(x)),
        [start(x), following(n - 1, x)],
        induction=[(n - 1, x)],
    )
    step = prove(
        f"{name}-takes-unmatched",
        [n],
        Implies(is_step, And(unmatched(n, a), unmatched(n, b), eligible(a, b), member(a), member(b))),
        [law("step"), members(n, a), members(n, b)],
    )
    earliest = prove(
        f"{name}-takes-earliest",
        [n, x, y],
        Implies(And(is_step, unmatched(n, x), unmatched(n, y), eligible(x, y)), fires(a, b) <= fires(x, y)),
        [law("step"), fires.unfold(a, b), fires.unfold(x, y)],
    )
    left_over = And(unmatched(own.steps, x), unmatched(own.steps, y), eligible(x, y))
    end = prove(f"{name}-ends", [x, y], Implies(given, Not(left_over)), law("end"))
    return RunFacts(own, given, start, members, step, earliest, following, end)


ALG = _facts("run", run, BoolVal(True), lambda law: axiom(f"run-{law}"), tau, request)


def another_run(name: str, member: Callable[[Term], Term], fires: Defined) -> RunFacts:
    """A second run. The same laws are a hypothesis about it, so nothing is added to the base."""
    own = Run(name, member, fires)
    obeys = for_all(f"{name}_is_valid", [], [n, x, y], And(*own.laws.values()))
    return _facts(name, own, obeys(), lambda _: obeys.at(n, x, y), fires, member)
