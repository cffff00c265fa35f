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


def product(rate: Term, value: Term) -> Term:
    """Like `quotient`, it stays with whole numbers where it can, since fractions are many times slower."""
    if type(value) is int and type(rate) is Fraction:
        whole, rest = divmod(value * rate.numerator, rate.denominator)
        if not rest:
            return whole
    return rate * value


def quotient(dividend: Term, divisor: Term) -> Term:
    """Exact division: it never makes a float."""
    if type(dividend) is int and isinstance(divisor, (Fraction, int)):
        top, bottom = divisor.as_integer_ratio()
        whole, rest = divmod(dividend * bottom, top)
        return Fraction(dividend * bottom, top) if rest else whole
    return dividend / divisor
