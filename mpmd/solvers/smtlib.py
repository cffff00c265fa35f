"""z3 terms as standard SMT-LIB text. Both solvers read this text, and it is what gets exported."""

import re
from collections.abc import Sequence

import z3

from ..model.logic import Term

_DECLARATION = re.compile(r"\(declare-.*\n(?: .*\n)*")


def script(assertions: Sequence[Term]) -> str:
    solver = z3.SimpleSolver()
    solver.add(*assertions)
    # z3 orders declarations by the history of the process. Sorted, a query's text depends on the query alone.
    declarations, mark, rest = solver.sexpr().partition("(assert")
    return f"(set-logic ALL)\n{''.join(sorted(_DECLARATION.findall(declarations)))}{mark}{rest}(check-sat)\n"
