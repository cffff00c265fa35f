"""A step as the solvers see it: without quantifiers, and with a variable for each function that they do not know."""

from functools import cache
from typing import NamedTuple

from ...trusted.kernel import Step
from ...trusted.smtlib import UNKNOWN, first_order
from ...trusted.terms import Lambda, Term, node, variable


class AbstractStep(NamedTuple):
    meanings: dict[Term, Term]
    """What each variable stands for."""
    premises: list[Term]
    goal: Term


@cache
def abstracted(step: Step) -> AbstractStep:
    """Its conjunctions and disjunctions have two parts each."""
    variable_for: dict[Term, Term] = {}
    meanings: dict[Term, Term] = {}

    def unknown(term: Term) -> Term:
        shape = term.head
        if shape not in variable_for:
            holes = [node("variable", f"_{place}", [], arg.sort) for place, arg in enumerate(term.args)]
            variable_for[shape] = variable(f"f{len(meanings)}", *[str(each.sort) for each in [*holes, term]])
            meanings[variable_for[shape]] = Lambda(holes, shape) if holes else shape
        return variable_for[shape]

    @cache
    def translated(term: Term) -> Term:
        args = [translated(arg) for arg in term.args]
        if term.op == UNKNOWN:
            return unknown(term)(*args) if args else unknown(term)
        while term.op in ("and", "or") and len(args) > 2:
            args[-2:] = [node(term.op, None, args[-2:], term.sort)]
        return node(term.op, term.head, args, term.sort)

    *premises, goal = [translated(first_order(formula)) for formula in [*step.premises, step.goal]]
    return AbstractStep(meanings, premises, goal)
