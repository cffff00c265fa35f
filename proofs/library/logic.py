"""Shorthand for the kernel's rules. A solver sees no quantifier, so a proof names each instance that it needs."""

from collections.abc import Mapping
from functools import cache

from ..trusted.kernel import DEFINITIONS, Facts, Theorem, choose, discharge, example, flattened, prove
from ..trusted.model import M, is_instance, is_optimal, is_schedule
from ..trusted.smtlib import written_out
from ..trusted.statements import STATEMENTS
from ..trusted.terms import Operand, Term


@cache
def unfold(term: Term) -> Theorem:
    """The definition of the term's symbol, at the term's arguments."""
    symbol = term.head
    return DEFINITIONS[symbol].where(dict(zip([*symbol.parameters, *symbol.variables], term.args, strict=True)))


def _outermost(formula: Term) -> list[Term]:
    if formula.op in ("forall", "exists"):
        return [formula]
    return (
        [each for part in formula.args for each in _outermost(part)] if formula.op in ("and", "or", "not", "=>") else []
    )


def _opened(formula: Term) -> tuple[list[Theorem], list[Term]]:
    """The formula's definition if it has one, and the outermost quantifiers in it."""
    formula = written_out(formula)
    if formula.op != "symbol":
        return [], _outermost(formula)
    return [unfold(formula)], _outermost(written_out(unfold(formula).formula.args[1]))


def at(formula: Term, *terms: Operand) -> Facts:
    """What the formula says at these terms, through each of its quantifiers that binds so many variables."""
    definition, quantifiers = _opened(formula)
    return [definition, [example(each)(*terms) for each in quantifiers if len(each.head) == len(terms)]]


def witnesses(formula: Term) -> list[Term]:
    """For each quantifier in turn: an example of “there is”, or a counterexample to “for all”, if there is one."""
    return [term for each in _opened(formula)[1] for term in choose(each)[0].values()]


def witnessed(formula: Term) -> Facts:
    """What the formula says at its `witnesses`. So a “for all” is proved by proving it of them."""
    definition, quantifiers = _opened(formula)
    return [definition, [choose(each)[1] for each in quantifiers]]


def quantifier(formula: Term, place: int = 0) -> Term:
    return _opened(formula)[1][place]


def body(quantified: Term, *terms: Operand) -> Term:
    return quantified.args[0].where(dict(zip(quantified.head, terms, strict=True)))


def applied(theorem: Theorem, values: Mapping[Term, Operand]) -> Theorem:
    """The theorem about other things, such as another instance. What it assumes becomes its hypothesis."""
    return discharge(theorem).where(values)


def conclusion(claim: str, number: int) -> Term:
    """Of a clause of the claim's statement, counting from 1."""
    return STATEMENTS[claim][number - 1].args[1]


def outright(name: str, statement: Term, *by: Theorem | Facts) -> Theorem:
    """A theorem that assumes nothing. The statement's hypotheses must cover what the theorems in `by` assume."""
    standing = [unfold(each) for each in (is_instance(), is_optimal(M), is_schedule())]
    return prove(name, [], statement, [discharge(fact) for fact in flattened(by)], standing)


def conclude(claim: str, number: int, *by: Theorem | Facts) -> Theorem:
    """A clause of the claim's statement."""
    return outright(f"{claim}-clause-{number}", STATEMENTS[claim][number - 1], *by)
