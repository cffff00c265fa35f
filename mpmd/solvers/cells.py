"""The least value of a quotient of linear terms, over the convex cell of a formula that holds a sample.

The least value need not be reached: it may lie on a boundary that the cell leaves out, or infinitely far away.
Charnes and Cooper's change of scale finds it all the same. Every constant is multiplied by a new variable, the unit,
and the divisor is fixed at 1. A point at infinity then has the unit 0.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import z3

from ..model.errors import UndecidedError
from ..model.logic import Term
from .process import Solver
from .regions import Sample, declaring, evaluator, values_of, variable

_UNIT = variable("unit")


class Approach(NamedTuple):
    """A line of points within a cell, along which the quotient tends to `least`."""

    least: Fraction
    start: Sample
    limit: Sample
    """It is on the closed cell, and has a unit."""

    def point(self, pull: Fraction) -> Sample:
        """The start, for a pull of 0. The larger the pull, the nearer to the limit. By convexity it is in the cell."""
        unit = 1 + pull * self.limit[_UNIT.name]
        return {name: (value + pull * self.limit[name]) / unit for name, value in self.start.items()}


def _cell(formula: Term, model: Term) -> Iterator[Term]:
    """Comparisons that hold in the model, and together imply the formula. It is made of those, `And` and `Or`."""
    if z3.is_and(formula):
        for part in formula.children():
            yield from _cell(part, model)
    elif z3.is_or(formula):
        yield from _cell(next(part for part in formula.children() if z3.is_true(model.eval(part))), model)
    elif not z3.is_true(formula):
        yield formula


def _closed(comparison: Term, origin: Term) -> Term:
    """With its boundary, and with its constant in units."""
    difference = comparison.arg(0) - comparison.arg(1)
    scaled = difference + origin.eval(difference) * (_UNIT - 1)
    if z3.is_le(comparison) or z3.is_lt(comparison):
        return scaled <= 0
    if z3.is_ge(comparison) or z3.is_gt(comparison):
        return scaled >= 0
    assert z3.is_eq(comparison), comparison
    return scaled == 0


def approach_least(
    solver: Solver, variables: Sequence[Term], constraints: Sequence[Term], start: Sample, top: Term, bottom: Term
) -> Approach:
    """For `top / bottom`, where neither has a constant, `top` is never negative, and `bottom` > 0 at the start.

    The optimiser is not trusted. Its point is checked to lie on the closed cell, so `least` is truly approached.
    """
    origin = evaluator(variables, dict.fromkeys(start, Fraction(0)))
    cell = _cell(z3.And(*constraints), evaluator(variables, start))
    program = z3.And(*[_closed(comparison, origin) for comparison in cell], _UNIT >= 0, bottom == 1)
    everything = [*variables, _UNIT]
    query = f"{declaring(everything, program.children())}(minimize {top.sexpr()})\n(check-sat)\n"
    if (answer := solver.ask(query)) != "sat":
        raise UndecidedError(f"z3 could not solve a linear program ({answer[:200]})")
    limit = values_of(solver, everything)
    model = evaluator(everything, limit)
    if not z3.is_true(model.eval(program)):
        raise UndecidedError("z3's answer to a linear program does not meet it")
    return Approach(model.eval(top).as_fraction(), start, limit)
