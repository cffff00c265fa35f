"""When a claim counts as proved: its theorems are its statement, and both solvers accept every step behind them."""

from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

from mpmd.solvers.process import SOLVERS, TIMEOUT_SECONDS, Solver
from mpmd.suite.evidence import Status

from .kernel import Step, Theorem
from .smtlib import script
from .terms import Not, Term

SATISFIABLE = "hypotheses"
MAX_SILENCES = 3
"""A solver that has hung or died this often is asked no more, so that a broken one cannot stall the run."""


class Checked(NamedTuple):
    status: Status
    reason: str
    answers: dict[str, str]
    query: str


def mismatch(statement: Sequence[Term], theorems: Sequence[Theorem]) -> str | None:
    """None only if the theorems assume nothing, and are the very clauses of the statement."""
    if not statement or len(theorems) != len(statement):
        return f"its statement has {len(statement)} clauses, and there are {len(theorems)} theorems"
    for number, (clause, theorem) in enumerate(zip(statement, theorems, strict=True), 1):
        if type(theorem) is not Theorem or theorem.assumptions or theorem.formula is not clause:
            return f"clause {number} of its statement is not what was proved"
    return None


def behind(theorems: Iterable[Theorem]) -> list[Theorem]:
    """These and all that they come from, each after its sources."""
    found: dict[Theorem, None] = {}

    def visit(theorem: Theorem) -> None:
        if theorem not in found:
            for source in theorem.sources:
                visit(source)
            found[theorem] = None

    for theorem in theorems:
        visit(theorem)
    return list(found)


def steps_behind(theorems: Iterable[Theorem]) -> list[Step]:
    return [theorem.detail for theorem in behind(theorems) if theorem.rule == "step"]


def obligation(step: Step) -> str:
    """If it is unsatisfiable, the step is valid."""
    return f"; {step.name!a}: the premises, then the negated goal\n" + script([*step.premises, Not(step.goal)])


def hypotheses(step: Step) -> str:
    """If it is unsatisfiable, the step is vacuous."""
    conditions, goal = [], step.goal
    while goal.op == "=>":
        conditions.append(goal.args[0])
        goal = goal.args[1]
    return script([*step.premises, *conditions])


def _ask_all(name: str, queries: Sequence[str], timeout: float) -> list[str]:
    answers: list[str] = []
    silences = 0
    with Solver(name, timeout) as solver:
        for query in queries:
            answers.append(solver.ask(query) if silences < MAX_SILENCES else "not asked, after earlier failures")
            silences += answers[-1] not in ("sat", "unsat")
    return answers


def _status(name: str, answers: dict[str, str]) -> tuple[Status, str]:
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
    results = {}
    for step, query, *row in zip(steps, queries, *columns, strict=True):
        answers = dict(zip(questions, row, strict=True))
        results[step] = Checked(*_status(step.name, answers), answers, query)
    return results


def doubt(theorems: Iterable[Theorem], checked: Mapping[Step, Checked]) -> Checked | None:
    """The first step behind the theorems that did not pass. They count as proved only if there is none."""
    return next((checked[step] for step in steps_behind(theorems) if checked[step].status != "passed"), None)
