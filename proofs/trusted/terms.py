"""The language of statements and proofs: whole numbers, reals, truth values, functions of them, and quantifiers.

Terms are made with Python's operators, so `a == b` is an equation. Equal terms are one object: compare with `is`.
"""

import re
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

INT, REAL, BOOL = "Int", "Real", "Bool"
Sort = str | tuple[str, ...]
"""A function's sort lists the sorts of its arguments, and then that of its value."""

BINDERS = ("lambda", "forall", "exists")


@dataclass(frozen=True, eq=False, repr=False)
class Term:
    op: str
    """An operator of SMT-LIB, a binder, or one of variable, literal, apply and symbol."""
    head: Any
    """A variable's name, a literal's value, a binder's variables, or the Symbol that is applied."""
    args: tuple["Term", ...]
    sort: Sort
    free: frozenset["Term"]
    """The free variables below it."""

    connectives = sys.modules[__name__]
    """Where `mpmd.model.logic` finds And, If and Implies, so that the formulas of the running code take these terms."""

    __hash__ = object.__hash__

    def __bool__(self) -> bool:
        raise TypeError(f"{self} is a formula, not a truth value; use And, Or, Not and If")

    def __repr__(self) -> str:
        if self.op in ("variable", "literal"):
            return str(self.head)
        bound = [f"({' '.join(map(str, self.head))})"] if self.op in BINDERS else []
        return f"({' '.join([self.head.name if self.op == 'symbol' else self.op, *bound, *map(repr, self.args)])})"

    @property
    def variables(self) -> frozenset["Term"]:
        """Its free variables."""
        return frozenset([self]) if self.op == "variable" else self.free

    def __call__(self, *operands: "Operand") -> "Term":
        if isinstance(self.sort, str):
            raise ValueError(f"{self} is not a function")
        *sorts, value = self.sort
        args = [of_sort(sort, operand) for sort, operand in zip(sorts, operands, strict=True)]
        if self.op == "lambda":
            return self.args[0].where(dict(zip(self.head, args, strict=True)))
        return node("apply", None, [self, *args], value)

    def where(self, values: Mapping["Term", "Operand"]) -> "Term":
        """With these terms in place of these variables, all at once."""
        if any(old.op != "variable" for old in values):
            raise ValueError(f"only variables can be replaced, not {list(values)}")
        return _substituted(self, {old: of_sort(old.sort, new) for old, new in values.items()}, {})

    def __add__(self, other: "Operand") -> "Term":
        return _arithmetic("+", self, other)

    def __radd__(self, other: "Operand") -> "Term":
        return _arithmetic("+", other, self)

    def __sub__(self, other: "Operand") -> "Term":
        return _arithmetic("-", self, other)

    def __rsub__(self, other: "Operand") -> "Term":
        return _arithmetic("-", other, self)

    def __neg__(self) -> "Term":
        return _arithmetic("-", self)

    def __mul__(self, other: "Operand") -> "Term":
        return _arithmetic("*", self, other)

    def __rmul__(self, other: "Operand") -> "Term":
        return _arithmetic("*", other, self)

    def __truediv__(self, other: "Operand") -> "Term":
        """Of reals. Nothing is known of a division by 0."""
        return _arithmetic("/", of_sort(REAL, self), other)

    def __rtruediv__(self, other: "Operand") -> "Term":
        return of_sort(REAL, other) / self

    def __floordiv__(self, divisor: int) -> "Term":
        return _whole_division("div", self, divisor)

    def __mod__(self, divisor: int) -> "Term":
        return _whole_division("mod", self, divisor)

    def __le__(self, other: "Operand") -> "Term":
        return node("<=", None, _numbers(self, other), BOOL)

    def __lt__(self, other: "Operand") -> "Term":
        return node("<", None, _numbers(self, other), BOOL)

    def __ge__(self, other: "Operand") -> "Term":
        return as_term(other) <= self

    def __gt__(self, other: "Operand") -> "Term":
        return as_term(other) < self

    def __eq__(self, other: "Operand") -> "Term":  # type: ignore[override]
        return node("=", None, _alike(self, other), BOOL)

    def __ne__(self, other: "Operand") -> "Term":  # type: ignore[override]
        return Not(self == other)


Operand = Term | int | Fraction


@dataclass(frozen=True, eq=False)
class Symbol:
    """A named function. It takes its parameters, which are left out when it is called, and then its variables."""

    name: str
    parameters: tuple[Term, ...]
    variables: tuple[Term, ...]
    sort: str
    stands_for: Term | None = None
    """An abbreviation is written out before a solver sees it. Of other symbols a solver knows only what it is told."""

    def __post_init__(self) -> None:
        require_plain(self.name)
        own = distinct_variables([*self.parameters, *self.variables])
        if self.stands_for is not None and not of_sort(self.sort, self.stands_for).variables <= set(own):
            raise ValueError(f"{self.name} does not take all of its variables")

    def __call__(self, *operands: Operand) -> Term:
        args = [of_sort(each.sort, operand) for each, operand in zip(self.variables, operands, strict=True)]
        return node("symbol", self, [*self.parameters, *args], self.sort)


_TERMS: dict[object, Term] = {}


def node(op: str, head: Any, args: Sequence[Term], sort: Sort) -> Term:
    """The one term with these parts. It checks no sorts, so proofs use the functions below instead."""
    key = op, tuple(map(id, head)) if op in BINDERS else head, tuple(map(id, args)), sort
    if key not in _TERMS:
        free = frozenset[Term]().union(*[arg.variables for arg in args]).difference(head if op in BINDERS else ())
        _TERMS[key] = Term(op, head, tuple(args), sort, free)
    return _TERMS[key]


def require_plain(name: str) -> None:
    """Names with other characters are kept for the printers, and for renaming bound variables."""
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name):
        raise ValueError(f"the name {name!r} must be a letter followed by letters, digits and underscores")


def variable(name: str, *sorts: str) -> Term:
    """With several sorts it stands for a function, and the last is the sort of its value."""
    require_plain(name)
    if not sorts or not {INT, REAL, BOOL}.issuperset(sorts):
        raise ValueError(f"{sorts} are not sorts")
    return node("variable", name, [], sorts if len(sorts) > 1 else sorts[0])


def variables(names: str, *sorts: str) -> list[Term]:
    return [variable(name, *sorts) for name in names.split()]


def distinct_variables(terms: Sequence[Term]) -> tuple[Term, ...]:
    if len(set(terms)) != len(terms) or any(term.op != "variable" for term in terms):
        raise ValueError(f"{list(terms)} are not distinct variables")
    return tuple(terms)


def as_term(operand: Operand) -> Term:
    if isinstance(operand, Term):
        return operand
    sorts: dict[type, str] = {bool: BOOL, int: INT, Fraction: REAL}
    if type(operand) not in sorts:
        raise ValueError(f"{operand!r} is not a term or an exact number")
    return node("literal", operand, [], sorts[type(operand)])


def of_sort(sort: Sort, operand: Operand) -> Term:
    """A whole number may stand for a real. Nothing else changes its sort."""
    term = as_term(operand)
    if term.sort == sort:
        return term
    if (term.sort, sort) != (INT, REAL):
        raise ValueError(f"{term} is not of the sort {sort}")
    if term.op == "ite":
        return If(term.args[0], of_sort(REAL, term.args[1]), term.args[2])
    return as_term(Fraction(term.head)) if term.op == "literal" else node("to_real", None, [term], REAL)


def _alike(*operands: Operand) -> list[Term]:
    sorts = [as_term(operand).sort for operand in operands]
    if isinstance(sorts[0], tuple):
        raise ValueError(f"{operands[0]} is a function; apply it first")
    return [of_sort(REAL if REAL in sorts else sorts[0], operand) for operand in operands]


def _numbers(*operands: Operand) -> list[Term]:
    terms = _alike(*operands)
    if terms[0].sort == BOOL:
        raise ValueError(f"{terms[0]} is not a number")
    return terms


def _arithmetic(op: str, *operands: Operand) -> Term:
    terms = _numbers(*operands)
    return node(op, None, terms, terms[0].sort)


def _whole_division(op: str, dividend: Term, divisor: int) -> Term:
    if type(divisor) is not int or divisor <= 0:
        raise ValueError(f"whole numbers are divided by positive constants only, not by {divisor}")
    return _arithmetic(op, of_sort(INT, dividend), divisor)


def _connective(op: str, operands: Sequence[Operand]) -> Term:
    return node(op, None, [of_sort(BOOL, operand) for operand in operands], BOOL)


def And(first: Operand, *others: Operand) -> Term:
    return _connective("and", [first, *others]) if others else of_sort(BOOL, first)


def Or(first: Operand, *others: Operand) -> Term:
    return _connective("or", [first, *others]) if others else of_sort(BOOL, first)


def Not(formula: Operand) -> Term:
    return _connective("not", [formula])


def Implies(condition: Operand, consequence: Operand) -> Term:
    return _connective("=>", [condition, consequence])


def If(condition: Operand, then: Operand, otherwise: Operand) -> Term:
    branches = _alike(then, otherwise)
    return node("ite", None, [of_sort(BOOL, condition), *branches], branches[0].sort)


def ForAll(bound: Sequence[Term], body: Operand) -> Term:
    return node("forall", distinct_variables(bound), [of_sort(BOOL, body)], BOOL)


def Exists(bound: Sequence[Term], body: Term) -> Term:
    return node("exists", distinct_variables(bound), [of_sort(BOOL, body)], BOOL)


def Lambda(bound: Sequence[Term], body: Operand) -> Term:
    """The function that takes the bound variables to the body. It neither takes nor gives a function."""
    value = as_term(body)
    sorts = tuple(str(each.sort) for each in [*bound, value])
    if not bound or not {INT, REAL, BOOL}.issuperset(sorts):
        raise ValueError(f"there is no function from {list(bound)} to {value}")
    return node("lambda", distinct_variables(bound), [value], sorts)


def _substituted(term: Term, values: dict[Term, Term], done: dict[Term, Term]) -> Term:
    if term.variables.isdisjoint(values):
        return term
    if term.op == "variable":
        return values[term]
    if term not in done:
        if term.op in BINDERS:
            done[term] = _substituted_under_binder(term, {old: values[old] for old in term.free.intersection(values)})
        else:
            args = [_substituted(arg, values, done) for arg in term.args]
            done[term] = args[0](*args[1:]) if term.op == "apply" else node(term.op, term.head, args, term.sort)
    return done[term]


def _substituted_under_binder(term: Term, values: dict[Term, Term]) -> Term:
    """A bound variable gets a prime if it would capture a variable of the new terms."""
    (body,) = term.args
    incoming = frozenset[Term]().union(*[value.variables for value in values.values()])
    taken, renamed = {*incoming, *body.variables, *term.head}, {}
    for old in term.head:
        new = old
        while old in incoming and new in taken:
            new = node("variable", new.head + "'", [], new.sort)
        taken.add(new)
        renamed[old] = new
    return node(term.op, tuple(renamed.values()), [_substituted(body, values | renamed, {})], term.sort)
