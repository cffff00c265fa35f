"""Puts each step to both solvers. A step passes only if they and every step behind it agree."""

from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import z3

from mpmd.solvers.process import SOLVERS, TIMEOUT_SECONDS, Solver
from mpmd.solvers.smtlib import script
from mpmd.suite.evidence import Status

from .kernel import Step, Theorem

SATISFIABLE = "hypotheses"
MAX_SILENCES = 3
"""A solver that has hung or died this often is asked no more, so that a broken one cannot stall the run."""


class Checked(NamedTuple):
    status: Status
    reason: str
    answers: dict[str, str]
    query: str


def steps_behind(theorems: Iterable[Theorem]) -> list[Step]:
    """Each step after those that it uses."""
    found: dict[Step, None] = {}

    def visit(step: Step) -> None:
        if step not in found:
            for used in sorted(step.uses, key=lambda used: used.name):
                visit(used)
            found[step] = None

    for theorem in theorems:
        if theorem.step:
            visit(theorem.step)
    return list(found)


def obligation(step: Step) -> str:
    """Unsatisfiable exactly when the step is valid."""
    return f"; {step.name}: the premises, then the negated goal\n" + script([*step.premises, z3.Not(step.goal)])


def hypotheses(step: Step) -> str:
    """Satisfiable unless the step is vacuous."""
    conditions, goal = [], step.goal
    while z3.is_implies(goal):
        conditions.append(goal.arg(0))
        goal = goal.arg(1)
    return script([*step.premises, *conditions])


def _ask_all(name: str, queries: Sequence[str], timeout: float) -> list[str]:
    answers: list[str] = []
    silences = 0
    with Solver(name, timeout) as solver:
        for query in queries:
            answers.append(solver.ask(query) if silences < MAX_SILENCES else "not asked, after earlier failures")
            silences += answers[-1] not in ("sat", "unsat")
    return answers


def _own_status(name: str, answers: dict[str, str]) -> tuple[Status, str]:
    if refuters := [solver for solver in SOLVERS if answers[solver] == "sat"]:
        return "failed", f"the step {name} does not follow from its premises, says {' and '.join(refuters)}"
    if answers[SATISFIABLE] == "unsat":
        return "failed", f"the step {name} is vacuous: its hypotheses contradict each other"
    for question, answer in answers.items():
        if answer != ("sat" if question == SATISFIABLE else "unsat"):
            return "unknown", f"the step {name} was not decided ({question}: {answer})"
    return "passed", ""


def check(theorems: Iterable[Theorem], timeout: float = TIMEOUT_SECONDS) -> dict[Step, Checked]:
    steps = steps_behind(theorems)
    queries = [obligation(step) for step in steps]
    questions = {name: (name, queries) for name in SOLVERS} | {SATISFIABLE: ("z3", [*map(hypotheses, steps)])}
    with ThreadPoolExecutor() as threads:
        pending = [threads.submit(_ask_all, solver, texts, timeout) for solver, texts in questions.values()]
    columns = [future.result() for future in pending]
    results: dict[Step, Checked] = {}
    for step, query, *row in zip(steps, queries, *columns, strict=True):
        answers = dict(zip(questions, row, strict=True))
        status, reason = _own_status(step.name, answers)
        doubts = sorted(results[used].reason for used in step.uses if results[used].status != "passed")
        if doubts and status == "passed":
            status, reason = "unknown", doubts[0]
        results[step] = Checked(status, reason, answers, query)
    return results
