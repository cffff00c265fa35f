"""One shard: the worst cycle with one tree of merges, if it beats a bar."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, TypedDict

from ..files.instance_file import instance_document
from ..model.errors import UndecidedError
from ..model.instance import Instance, Request
from ..model.logic import Term
from ..search.join_trees import Tree
from ..solvers.process import Solver
from .question import Question, ratio_of, worst_run

_OPTIONS = "(set-option :smt.arith.solver 2)\n"
"""z3's older simplex is several times faster on these."""
_VALUE = re.compile(r"\(([tx]__\d+) (\(- )?(?:\(/ ([\d.]+) ([\d.]+)\)|([\d.]+))")


class PieceResult(TypedDict):
    closed: bool
    """The solver has shown that no cycle of this piece beats `bar`."""
    bar: str
    instance: dict[str, Any] | None
    """One that reaches `bar`, if the piece raised it."""
    query: str | None


def _values(reply: str) -> dict[str, Fraction]:
    found = _VALUE.findall(" ".join(reply.split()))
    return {
        name: (-1 if minus else 1) * Fraction(top or whole) / Fraction(bottom or 1)
        for name, minus, top, bottom, whole in found
    }


def _instance(question: Question, values: dict[str, Fraction]) -> Instance:
    requests = [
        Request(
            values[f"t__{p}"],
            None if question.space == "point" else values[f"x__{p}"],
            kind=p % 2 if question.bipartite else None,
        )
        for p in range(question.requests)
    ]
    return Instance(requests, epsilon=question.epsilon)


def solve_piece(question: Question, tree: Tree, bar: Fraction, deadline: float) -> PieceResult:
    with Solver("z3", deadline=deadline) as solver:
        return _raise_the_bar(question, tree, bar, solver)


def _raise_the_bar(question: Question, tree: Tree, bar: Fraction, solver: Solver) -> PieceResult:
    """Ask for a better ratio; make the most of the answer's own choices; replay it; and ask again."""
    import z3

    from ..solvers.smtlib import script
    from .encoding import encode, rational

    times, places, constraints, choices, alg_off = encode(question, tree)
    options = [option for choice in choices for option in choice]
    everything = [*constraints, *map(z3.Or, choices)]
    result = PieceResult(closed=False, bar=str(bar), instance=None, query=None)

    def values_of(terms: Sequence[Term]) -> str:
        return f"(get-value ({' '.join(term.sexpr() for term in terms)}))\n"

    while True:
        query = script([*everything, alg_off > rational(bar)])
        if (answer := solver.ask(_OPTIONS + query)) != "sat":
            return PieceResult(closed=answer == "unsat", bar=str(bar), instance=result["instance"], query=query)
        truths = re.findall(r"\b(true|false)\)", solver.ask(values_of(options)))
        if len(truths) != len(options):
            return result
        holding = {option.get_id() for option, truth in zip(options, truths, strict=True) if truth == "true"}
        taken = [next(option for option in choice if option.get_id() in holding) for choice in choices]
        program = script([*constraints, *taken]).replace("(check-sat)", f"(maximize {alg_off.sexpr()})\n(check-sat)")
        if not (answer := solver.ask(program + values_of([*times, *places]))).startswith("sat"):
            return result
        # The optimiser is not trusted: its instance counts only for the ratio that the replay gives.
        instance = _instance(question, _values(answer))
        if (ratio := ratio_of(worst_run(instance))) <= bar:
            raise UndecidedError(f"the solver's cycle should beat {bar}, but it replays to {ratio}")
        bar = ratio
        result = PieceResult(closed=False, bar=str(bar), instance=instance_document(instance), query=None)
