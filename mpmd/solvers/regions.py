"""A region of real space, from which a solver picks samples until nothing of it is left."""

import operator
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import reduce

import z3

from ..model.errors import UndecidedError
from ..model.logic import Term
from .process import Solver
from .symbolic import rational

Sample = dict[str, Fraction]
"""A value for each variable, by name."""

PRODUCT_SECONDS = 20
"""For a query that is not linear. z3 answers those soon or never."""
_NO_LIMIT = 2**32 - 1
_VALUE = re.compile(r"\((\w+) (\(- )?(?:\(/ ([\d.]+) ([\d.]+)\)|([\d.]+))")


def variable(name: str) -> Term:
    """A real one that knows its `name`, which z3 is slow to tell."""
    term = z3.Real(name)
    term.name = name
    return term


def all_of(conditions: Sequence[Term]) -> Term:
    """Standard SMT-LIB has no `and`, `or` or `+` of fewer than two terms, which z3's own functions would write."""
    if len(conditions) > 1:
        return z3.And(*conditions)
    return conditions[0] if conditions else z3.BoolVal(True)


def any_of(conditions: Sequence[Term]) -> Term:
    """Of one condition or more."""
    return z3.Or(*conditions) if len(conditions) > 1 else conditions[0]


def total(terms: Iterable[Term]) -> Term:
    """Of one term or more."""
    return reduce(operator.add, terms)


def values_of(solver: Solver, variables: Sequence[Term]) -> Sample:
    """In the solver's last answer, which was `sat`."""
    names = [each.name for each in variables]
    reply = " ".join(solver.ask(f"(get-value ({' '.join(names)}))\n").split())
    sample = {
        name: (-1 if minus else 1) * Fraction(top or whole) / Fraction(bottom or 1)
        for name, minus, top, bottom, whole in _VALUE.findall(reply)
    }
    if sample.keys() != set(names):
        why = "its example has irrational numbers" if "root-obj" in reply else reply[:200]
        raise UndecidedError(f"z3 gave no example that can be replayed: {why}")
    return sample


def evaluator(variables: Sequence[Term], sample: Sample) -> Term:
    """A z3 model, whose `eval` gives the value of a term at the sample."""
    model = z3.Model()
    for each in variables:
        z3.Z3_add_const_interp(model.ctx.ref(), model.model, each.decl().ast, rational(sample[each.name]).ast)
    return model


def declaring(variables: Sequence[Term], constraints: Sequence[Term]) -> str:
    """The start of a query. It declares even the variables that no constraint mentions, and may mention no others."""
    declarations = "".join(f"(declare-const {each.name} Real)\n" for each in variables)
    return f"(set-logic ALL)\n{declarations}{''.join(map(_assertion, constraints))}"


class Remainder:
    """The points that meet some constraints and have not been excluded. It has the solver to itself."""

    def __init__(self, solver: Solver, variables: Sequence[Term], constraints: Sequence[Term]) -> None:
        self._solver, self._variables = solver, variables
        self._start = declaring(variables, constraints)
        self._exclusions: list[str] = []
        self._told: int | None = None
        """How many of the exclusions the solver holds. None if it must be told everything."""
        self._linear = True

    @property
    def query(self) -> str:
        """Standard SMT-LIB, which is `unsat` if nothing is left."""
        return f"{self._start}{''.join(self._exclusions)}(check-sat)\n"

    def exclude(self, conditions: Sequence[Term], *, linear: bool = True) -> None:
        """Takes away the points that meet all of these."""
        self._exclusions.append(_assertion(z3.Not(all_of(conditions))))
        self._linear &= linear

    def sample(self, *also: Term) -> Sample | None:
        """A point that is left and meets `also`, which is linear; or None. No answer is an UndecidedError."""
        if also or self._told is None or not self._linear:
            limit = f"(set-option :timeout {_NO_LIMIT if self._linear else 1000 * PRODUCT_SECONDS})\n"
            assertions = "".join([*self._exclusions, *map(_assertion, also)])
            answer = self._solver.ask(f"{limit}{self._start}{assertions}(check-sat)\n")
        else:
            # After a question for values the solver goes on from where it was. If it has died meanwhile it forgets
            # some exclusions, which can cost time but cannot make it say `unsat`.
            news = "".join(self._exclusions[self._told :])
            answer = self._solver.ask(f"(get-value (true))\n{news}(check-sat)\n").removeprefix("((true true))\n")
        self._told = len(self._exclusions) if answer == "sat" and not also else None
        if answer not in ("sat", "unsat"):
            raise UndecidedError(f"z3 could not decide a query ({answer[:200]})")
        return values_of(self._solver, self._variables) if answer == "sat" else None


def _assertion(formula: Term) -> str:
    return f"(assert {formula.sexpr()})\n"
