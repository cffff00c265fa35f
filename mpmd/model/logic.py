"""Connectives that mean the same on Python values, on the proofs' terms and on z3's.

A formula written with these is run on numbers by the checkers and handed to the solvers by the proofs.
z3 is imported only when one of its terms turns up.
"""

from fractions import Fraction
from importlib import import_module
from typing import Any

Term = Any
"""An exact number, a truth value, a request's index, or a term that stands for one."""


def _connectives(term: Term) -> Any:
    """The module whose And, If and Implies take this term. The proofs' terms name their own."""
    return getattr(term, "connectives", None) or import_module("z3")


def choose(condition: Term, then: Term, otherwise: Term) -> Term:
    if condition is True:
        return then
    if condition is False:
        return otherwise
    return _connectives(condition).If(condition, then, otherwise)


def both(*conditions: Term) -> Term:
    for condition in conditions:
        if condition is False:
            return False
        if condition is not True:
            return _connectives(condition).And(*conditions)
    return True


def implies(condition: Term, consequence: Term) -> Term:
    if isinstance(condition, bool):
        return consequence if condition else True
    return _connectives(condition).Implies(condition, consequence)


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
