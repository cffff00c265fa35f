"""z3 terms as standard SMT-LIB text. Both solvers read this text, and it is what gets exported."""

from collections.abc import Sequence

import z3

from ..model.logic import Term


def script(assertions: Sequence[Term]) -> str:
    solver = z3.Solver()
    solver.add(*assertions)
    return f"(set-logic ALL)\n{solver.sexpr()}(check-sat)\n"
