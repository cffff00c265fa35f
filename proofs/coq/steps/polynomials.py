"""Arithmetic multiplied out, as Coq's `lia` and `lra` see it. To them each monomial is one more unknown."""

from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction
from functools import cache

from ...trusted.terms import BOOL, REAL, Term, node
from ..syntax import plain

Monomial = tuple[Term, ...]
Polynomial = dict[Monomial, Fraction]

_spelling = cache(plain)


def is_comparison(formula: Term) -> bool:
    return formula.op in ("<=", "<", "=") and formula.args[0].sort != BOOL


def as_real(whole: Term) -> Term:
    return node("to_real", None, [whole], REAL)


def is_opaque(term: Term) -> bool:
    """Whether arithmetic does not look inside this number. It divides by constants only."""
    if term.op == "/":
        return not _is_numeral(term.args[1]) or not polynomial(term.args[1])
    return term.op in ("variable", "apply", "ite", "div", "mod")


def _is_numeral(term: Term) -> bool:
    return not is_opaque(term) and all(map(_is_numeral, term.args))


def _collected(terms: Iterable[tuple[Iterable[Term], Fraction]]) -> Polynomial:
    total: Polynomial = defaultdict(Fraction)
    for factors, coefficient in terms:
        total[tuple(sorted(factors, key=_spelling))] += coefficient
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


@cache
def polynomial(term: Term) -> Polynomial:
    """Its factors are opaque terms, and opaque whole numbers read as reals."""
    if is_opaque(term):
        return {(term,): Fraction(1)}
    if term.op == "literal":
        return _collected([((), Fraction(term.head))])
    *before, last = [list(polynomial(arg).items()) for arg in term.args]
    first = before[0] if before else []
    match term.op:
        case "to_real":
            return _collected((map(as_real, monomial), size) for monomial, size in last)
        case "+":
            return _collected(first + last)
        case "-":
            return _collected(first + [(monomial, -size) for monomial, size in last])
        case "*":
            return _collected((one + other, size * times) for one, size in first for other, times in last)
    ((_, divisor),) = last
    return _collected((monomial, size / divisor) for monomial, size in first)


def monomials(term: Term) -> list[Monomial]:
    """Of a number, or of both sides of a comparison. Any other formula has none."""
    if term.sort != BOOL:
        return [monomial for monomial in polynomial(term) if monomial]
    return [monomial for side in term.args for monomial in monomials(side)] if is_comparison(term) else []


def product_of(factors: Monomial) -> Term:
    return factors[0] if len(factors) == 1 else factors[0] * product_of(factors[1:])
