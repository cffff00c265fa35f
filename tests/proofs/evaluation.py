"""Evaluates the proofs' formulas on concrete values, without a solver."""

import math
import operator
from fractions import Fraction
from functools import cache, reduce
from itertools import product

import mpmath
import z3
from mpmd_proofs import catalogue, kernel  # noqa: F401  (importing the catalogue makes every definition)

NOISE = Fraction(1, 10**30)
"""Powers are computed to 60 digits, so comparisons leave this much room."""

OPERATIONS = {
    z3.Z3_OP_ADD: lambda *terms: sum(terms),
    z3.Z3_OP_SUB: lambda *terms: reduce(operator.sub, terms),
    z3.Z3_OP_MUL: lambda *terms: math.prod(terms),
    z3.Z3_OP_UMINUS: operator.neg,
    z3.Z3_OP_DIV: lambda top, bottom: Fraction(top) / bottom,
    z3.Z3_OP_IDIV: operator.floordiv,
    z3.Z3_OP_MOD: operator.mod,
    z3.Z3_OP_TO_REAL: lambda value: value,
    z3.Z3_OP_NOT: operator.not_,
    z3.Z3_OP_EQ: lambda one, other: one == other or abs(one - other) <= NOISE,
    z3.Z3_OP_DISTINCT: lambda one, other: one != other and abs(one - other) > NOISE,
    z3.Z3_OP_LE: lambda one, other: one <= other or one - other <= NOISE,
    z3.Z3_OP_GE: lambda one, other: one >= other or other - one <= NOISE,
    z3.Z3_OP_LT: lambda one, other: one < other and other - one > NOISE,
    z3.Z3_OP_GT: lambda one, other: one > other and one - other > NOISE,
    z3.Z3_OP_TRUE: lambda: True,
    z3.Z3_OP_FALSE: lambda: False,
}


def _precisely(function):
    @cache
    def precise(*arguments):
        with mpmath.workdps(60):
            value = function(*[mpmath.mpf(each.numerator) / each.denominator for each in arguments])
            return Fraction(int(value * 10**55), 10**55)

    return precise


POWERS = {
    "power": _precisely(mpmath.power),
    "log2": _precisely(lambda u: mpmath.log(u, 2)),
    "root": _precisely(lambda u, v: mpmath.findroot(lambda r: u**r + v**r - 1, (0, 50), solver="bisect", maxsteps=400)),
}


@cache
def compiled(term):
    """A function of (world, variables' values)."""
    if z3.is_int_value(term) or z3.is_rational_value(term):
        number = term.as_long() if z3.is_int_value(term) else term.as_fraction()
        return lambda *_: number
    kind, name, parts = term.decl().kind(), term.decl().name(), [compiled(child) for child in term.children()]
    if kind == z3.Z3_OP_AND:
        return lambda *at: all(part(*at) for part in parts)
    if kind == z3.Z3_OP_OR:
        return lambda *at: any(part(*at) for part in parts)
    if kind == z3.Z3_OP_IMPLIES:
        return lambda *at: not parts[0](*at) or parts[1](*at)
    if kind == z3.Z3_OP_ITE:
        return lambda *at: parts[1](*at) if parts[0](*at) else parts[2](*at)
    if kind == z3.Z3_OP_UNINTERPRETED:
        return lambda world, values: (
            values[name] if name in values else world.apply(name, *[part(world, values) for part in parts])
        )
    return lambda *at: OPERATIONS[kind](*[part(*at) for part in parts])


def definition_of(name):
    return kernel.DEFINITIONS[name.partition("_fails_at_")[0]]


class World:
    """Values for the symbols. A defined symbol gets its value from its definition."""

    def __init__(self, symbols, whole_numbers):
        self.symbols, self.whole_numbers = POWERS | symbols, whole_numbers
        self.apply = cache(self._apply)

    def holds(self, formula, variables, values):
        return compiled(formula)(self, dict(zip(map(str, variables), values, strict=True)))

    def _apply(self, name, *arguments):
        if name in self.symbols:
            return self.symbols[name](*arguments) if arguments else self.symbols[name]
        definition = definition_of(name)
        if type(definition) is not kernel.ForAll:
            sides = definition.unfold.formula.children()
            body = sides[1] if sides[0].decl().name() == name else sides[0]
            return self.holds(body, definition.unfold.variables, arguments)
        body, names = compiled(definition.at.formula.arg(1)), [str(variable) for variable in definition.at.variables]
        choices = product(self.whole_numbers, repeat=len(definition.witnesses))
        against = next(
            (bound for bound in choices if not body(self, dict(zip(names, arguments + bound, strict=True)))), None
        )
        if name == definition.function.name():
            return against is None
        return against[[witness.name() for witness in definition.witnesses].index(name)] if against else 0
