"""The defined words that a statement uses, and a fingerprint of the statement together with their meanings."""

import hashlib
from collections.abc import Iterator, Sequence

from .trusted.kernel import DEFINITIONS
from .trusted.terms import BINDERS, Symbol, Term


def meaning(symbol: Symbol) -> Term | None:
    """None for `power` and `log2`, which the axioms describe."""
    return DEFINITIONS[symbol].formula.args[1] if symbol in DEFINITIONS else symbol.stands_for


def parts(term: Term) -> Iterator[Term]:
    """The term and everything in it, in reading order."""
    yield term
    for part in (*(term.head if term.op in BINDERS else ()), *term.args):
        yield from parts(part)


def words(clauses: Sequence[Term]) -> dict[Symbol, Term]:
    """Each defined symbol with its meaning, after the symbols that the meaning uses."""
    found: dict[Symbol, Term] = {}
    started = set()

    def visit(term: Term) -> None:
        for symbol in (part.head for part in parts(term) if part.op == "symbol"):
            if symbol not in started and (definition := meaning(symbol)) is not None:
                started.add(symbol)
                visit(definition)
                found[symbol] = definition

    for clause in clauses:
        visit(clause)
    return found


def fingerprint(clauses: Sequence[Term]) -> str:
    definitions = [term for symbol, body in words(clauses).items() for term in (symbol(*symbol.variables), body)]
    text = [(repr(term), [part.sort for part in parts(term)]) for term in (*clauses, *definitions)]
    return hashlib.sha256(repr(text).encode()).hexdigest()[:10]
