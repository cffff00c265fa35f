"""The small lemmas of which a step's proof is made. Each says that some literals cannot all hold.

A lemma is an instance of a law, which Coq proves once, by one of the tactics in Principles.v.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from ...trusted.terms import BOOL, INT, And, If, Implies, Not, Or, Sort, Term, as_term, node, variables
from .polynomials import as_real, is_comparison, is_opaque


class Literal(NamedTuple):
    formula: Term
    holds: bool

    @property
    def opposite(self) -> "Literal":
        return Literal(self.formula, not self.holds)


def yes(formula: Term) -> Literal:
    return Literal(formula, True)


def no(formula: Term) -> Literal:
    return Literal(formula, False)


@dataclass(frozen=True, eq=False)
class Law:
    variables: tuple[Term, ...]
    literals: tuple[Literal, ...]
    tactic: str

    def at(self, *terms: Term) -> "Lemma":
        return _instance(self, *terms)


@dataclass(frozen=True, eq=False)
class Lemma:
    law: Law
    terms: tuple[Term, ...]
    literals: tuple[Literal, ...]


@cache
def _instance(law: Law, *terms: Term) -> Lemma:
    values = dict(zip(law.variables, terms, strict=True))
    return Lemma(law, terms, tuple(Literal(formula.where(values), holds) for formula, holds in law.literals))


@cache
def _law(tactic: str, own: tuple[Term, ...], *literals: Literal) -> Law:
    """Equal laws are one object, and so are equal lemmas."""
    return Law(own, literals, tactic)


def _blanks(*sorts: Sort) -> tuple[Term, ...]:
    return tuple(node("variable", f"v{place}", [], sort) for place, sort in enumerate(sorts))


A, B, C = variables("A B C", BOOL)
_CONNECTIVES: dict[str, list[tuple[Literal, ...]]] = {
    "not": [(yes(Not(A)), yes(A)), (no(Not(A)), no(A))],
    "and": [(yes(And(A, B)), no(A)), (yes(And(A, B)), no(B)), (no(And(A, B)), yes(A), yes(B))],
    "or": [(no(Or(A, B)), yes(A)), (no(Or(A, B)), yes(B)), (yes(Or(A, B)), no(A), no(B))],
    "=>": [(no(Implies(A, B)), no(A)), (no(Implies(A, B)), yes(B)), (yes(Implies(A, B)), yes(A), no(B))],
    "=": [
        (yes(A == B), yes(A), no(B)),
        (yes(A == B), no(A), yes(B)),
        (no(A == B), yes(A), yes(B)),
        (no(A == B), no(A), no(B)),
    ],
    "ite": [
        (yes(If(A, B, C)), yes(A), no(B)),
        (yes(If(A, B, C)), no(A), no(C)),
        (no(If(A, B, C)), yes(A), yes(B)),
        (no(If(A, B, C)), no(A), yes(C)),
    ],
}


def meaning_of(term: Term) -> Iterator[Lemma]:
    """What ties a connective, a case distinction or a division to its parts."""
    own = _blanks(*[arg.sort for arg in term.args])
    if term.sort == BOOL and term.op == "literal":
        yield _law("by_logic", (), Literal(term, not term.head)).at()
    elif term.sort == BOOL and term.op in _CONNECTIVES and not is_comparison(term):
        for literals in _CONNECTIVES[term.op]:
            yield _law("by_logic", (A, B, C)[: len(own)], *literals).at(*term.args)
    elif term.op == "ite":
        condition, then, otherwise = own
        yield _law("by_logic", own, yes(condition), no(If(*own) == then)).at(*term.args)
        yield _law("by_logic", own, no(condition), no(If(*own) == otherwise)).at(*term.args)
    elif term.op == "/" and is_opaque(term):
        top, bottom = own
        yield _law("by_quotient", own, no(bottom == 0), no(bottom * (top / bottom) == top)).at(*term.args)
    elif term.op in ("div", "mod"):
        whole, divisor = own[0], term.args[1].head
        rest = whole % divisor
        for fact in (whole == divisor * (whole // divisor) + rest, rest >= 0, rest < divisor):
            yield _law("by_remainders", (whole,), no(fact)).at(term.args[0])


def congruence(one: Term, other: Term) -> Lemma:
    """Two applications of one function, or two quotients, are equal if their arguments are."""
    differing = [place for place, arg in enumerate(other.args) if arg is not one.args[place]]
    terms = [*one.args, *[other.args[place] for place in differing]]
    own = _blanks(*[term.sort for term in terms])
    left = own[: len(one.args)]
    changed = dict(zip(differing, own[len(left) :], strict=True))
    right = [changed.get(place, blank) for place, blank in enumerate(left)]
    same_arguments = [yes(left[place] == blank) for place, blank in changed.items()]
    same_value = node(one.op, None, left, one.sort) == node(one.op, None, right, one.sort)
    return _law("by_congruence", own, *same_arguments, no(same_value)).at(*terms)


def linear(literals: Sequence[Literal]) -> Lemma:
    """Comparisons of one sort that contradict each other, whatever their opaque parts are."""
    blank_for: dict[Term, Term] = {}

    def general(term: Term) -> Term:
        if is_opaque(term):
            return blank_for.setdefault(term, node("variable", f"v{len(blank_for)}", [], term.sort))
        return node(term.op, term.head, [general(arg) for arg in term.args], term.sort)

    laid_bare = [Literal(general(formula), holds) for formula, holds in literals]
    tactic = "by_integers" if sort_of(literals[0]) == INT else "by_reals"
    return _law(tactic, tuple(blank_for.values()), *laid_bare).at(*blank_for)


def sort_of(comparison: Literal) -> Sort:
    return comparison.formula.args[0].sort


def is_disequality(comparison: Literal) -> bool:
    return comparison.formula.op == "=" and not comparison.holds


def _between(comparison: Literal, left: Term, right: Term) -> Literal:
    """The same comparison, of other terms."""
    return Literal(node(comparison.formula.op, None, [left, right], BOOL), comparison.holds)


def _ordered(inequality: Literal) -> tuple[Term, Term, bool]:
    """The lower side, the upper side, and whether they must differ."""
    left, right = inequality.formula.args
    is_strict = inequality.formula.op == "<"
    return (left, right, is_strict) if inequality.holds else (right, left, not is_strict)


def trichotomy(left: Term, right: Term) -> Lemma:
    u, v = _blanks(left.sort, right.sort)
    return _law("by_integers" if u.sort == INT else "by_reals", (u, v), no(u == v), no(u < v), no(v < u)).at(
        left, right
    )


def embedding(comparison: Literal) -> Lemma:
    """An equation or an inequality of whole numbers holds of them as reals. Its last literal denies that."""
    u, v = _blanks(INT, INT)
    general = _between(comparison, u, v)
    if comparison.formula.op == "=":
        of_reals = as_real(u) == as_real(v)
    else:
        lower, upper, is_strict = _ordered(general)
        of_reals = as_real(lower + 1 if is_strict else lower) <= as_real(upper)
    return _law("by_embedding", (u, v), general, no(of_reals)).at(*comparison.formula.args)


def no_gap_above(whole: Term, floor: int) -> Lemma:
    u, v = _blanks(INT, INT)
    return _law("by_integers", (u, v), no(u <= v), no(v < u)).at(whole, as_term(floor))


def scaling(equation: Term, factor: Term) -> Lemma:
    u, v, w = own = _blanks(factor.sort, factor.sort, factor.sort)
    return _law("by_congruence", own, yes(u == v), no(w * u == w * v)).at(*equation.args, factor)


def product(one: Literal, other: Literal) -> Lemma:
    """The sign of the product of what two inequalities leave to spare."""
    own = _blanks(*[sort_of(one)] * 4)
    general = _between(one, *own[:2]), _between(other, *own[2:])
    (low, high, is_strict), (other_low, other_high, other_is_strict) = map(_ordered, general)
    spare = (high - low) * (other_high - other_low)
    sign = spare > 0 if is_strict and other_is_strict else spare >= 0
    return _law("by_signs", own, *general, no(sign)).at(*one.formula.args, *other.formula.args)
