"""A claim's formal statement, and the definitions in it, written out from the very terms that the kernel checks."""

from .coq.sources import statement_of
from .notation import LATEX, SHOWN_AS_SIGNS, TEXT, Notation
from .trusted.statements import STATEMENTS
from .vocabulary import words


def written(claim: str, notation: Notation) -> tuple[list[str], dict[str, str]]:
    """The clauses, and each definition by its name."""
    clauses = STATEMENTS[claim]
    definitions = {
        symbol.name: notation.definition(symbol, meaning)
        for symbol, meaning in words(clauses).items()
        if symbol.name not in SHOWN_AS_SIGNS
    }
    return [notation.of(clause) for clause in clauses], definitions


def formal_statement(claim: str) -> dict[str, object] | None:
    """For `mpmd claims` and the results."""
    if claim not in STATEMENTS:
        return None
    latex, definitions = written(claim, LATEX)
    return {
        "formulas": latex,
        "definitions": definitions,
        "coq_statement": statement_of(claim),
        "clauses": [clause.replace("\n", " ") for clause in written(claim, TEXT)[0]],
    }
