"""Connectives that mean the same on Python values and on z3 terms.

A formula written with these is run on numbers by the checkers and handed to the solvers by the proofs.
z3 is imported only when one of its terms turns up.
"""

from fractions import Fraction
from typing import Any

Term = Any
"""An exact number, a truth value, a request's index, or a z3 term that stands for one."""


def choose(condition: Term, then: Term, otherwise: Term) -> Term:
    if condition is True:
        return then
    if condition is False:
        return otherwise
    import z3

    return z3.If(condition, then, otherwise)


def both(*conditions: Term) -> Term:
    for condition in conditions:
        if condition is False:
            return False
        if condition is not True:
            import z3

            return z3.And(*conditions)
    return True


def implies(condition: Term, consequence: Term) -> Term:
    if isinstance(condition, bool):
        return consequence if condition else True
    import z3

    return z3.Implies(condition, consequence)


def quotient(dividend: Term, divisor: Term) -> Term:
    """Exact division. It stays with whole numbers where it can, and never makes a float."""
    if type(dividend) is not int or not isinstance(divisor, int | Fraction):
        return dividend / divisor
    top, bottom = dividend * divisor.denominator, divisor.numerator
    return Fraction(top, bottom) if top % bottom else top // bottom
