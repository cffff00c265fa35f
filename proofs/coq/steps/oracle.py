"""z3 as an adviser. It says which facts clash, or gives values that satisfy them. Nothing that it says is trusted."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import TypeVar

import z3

from ...trusted.terms import BOOL, INT, Term
from .lemmas import Lemma, Literal
from .polynomials import Monomial, is_comparison, polynomial

Fact = TypeVar("Fact", bound=Lemma | Literal)
Value = bool | Fraction | str
"""An irrational number stays text."""

_EFFORT = 20_000_000
"""z3's own count of work, for one question. Unlike seconds, it is the same on a loaded machine."""
_LINKED = "linked"


class OutOfReachError(Exception):
    """No Coq proof of a step was found."""


def _numeral(value: Fraction, sort: object) -> str:
    size = str(abs(value)) if sort == INT else f"(/ {abs(value.numerator)}.0 {value.denominator}.0)"
    return f"(- {size})" if value < 0 else size


def _value(text: str) -> Value:
    if text in ("true", "false"):
        return text == "true"
    if "root-obj" in text:
        return text
    size = Fraction(*[int(digits) for digits in re.findall(r"(\d+)(?:\.0)?", text)])
    return -size if "-" in text else size


class Oracle:
    """It knows linear arithmetic. A connective, a function or a monomial means only what lemmas say of it.

    It is spoken to in SMT-LIB, which is many times quicker than building terms through z3's Python classes.
    """

    def __init__(self, *, multiplies: bool = False) -> None:
        self._multiplies = multiplies
        self._context = z3.Context()
        self._names: dict[object, str] = {}
        self._unsent = [
            "(set-option :produce-unsat-cores true)",
            f"(set-option :reproducible-resource-limit {_EFFORT})",
            f"(declare-const {_LINKED} Bool)",
        ]

    def clash(self, facts: Sequence[Fact], *, linked: bool = True) -> list[Fact] | None:
        """Some of the facts that cannot hold together, if there are such.

        Unless `linked`, a whole number read as a real may have any value, as it may for `lra`.
        """
        switches = {self._switch(fact): fact for fact in facts}
        answer = self._ask(f"(check-sat-assuming ({' '.join(switches)} {_LINKED if linked else ''}))").strip()
        if answer == "sat":
            return None
        if answer != "unsat":
            raise OutOfReachError("z3 gave up on its arithmetic")
        core = set(re.findall(r"\w+", self._ask("(get-unsat-core)")))
        return [fact for switch, fact in switches.items() if switch in core]

    def name(self, terms: Sequence[Term]) -> None:
        """Terms must be named before the question after which their values are wanted."""
        for term in terms:
            self._term(term)

    def values(self, terms: Sequence[Term]) -> dict[Term, Value]:
        """Under which the facts of the last question hold."""
        answers = self._ask(" ".join(f'(eval {self._names[term]} :completion true) (echo ";")' for term in terms))
        return {term: _value(text.strip()) for term, text in zip(terms, answers.split(";"), strict=False)}

    def _ask(self, question: str) -> str:
        text, self._unsent = "\n".join([*self._unsent, question]), []
        try:
            return str(z3.Z3_eval_smtlib2_string(self._context.ref(), text))
        except z3.Z3Exception as error:
            raise OutOfReachError(f"z3 gave up on its arithmetic: {error}") from None

    def _introduce(self, key: object, sort: object, meaning: str | None = None) -> str:
        name = self._names[key] = f"x{len(self._names)}"
        self._unsent.append(f"(define-fun {name} () {sort} {meaning})" if meaning else f"(declare-const {name} {sort})")
        return name

    def _switch(self, fact: Lemma | Literal) -> str:
        """A truth value that, when it is assumed, makes the fact hold."""
        if fact not in self._names:
            if isinstance(fact, Lemma):
                text = f"(not (and {' '.join(map(self._literal, fact.literals))}))"
            else:
                text = self._literal(fact)
            self._unsent.append(f"(assert (=> {self._introduce(fact, BOOL)} {text}))")
        return self._names[fact]

    def _literal(self, literal: Literal) -> str:
        return self._term(literal.formula) if literal.holds else f"(not {self._term(literal.formula)})"

    def _term(self, term: Term) -> str:
        if term not in self._names:
            meaning = None
            if is_comparison(term):
                meaning = f"({term.op} {' '.join(map(self._term, term.args))})"
            elif term.sort != BOOL:
                summands = [
                    f"(* {_numeral(size, term.sort)} {self._monomial(monomial)})"
                    if monomial
                    else _numeral(size, term.sort)
                    for monomial, size in polynomial(term).items()
                ]
                meaning = f"(+ {_numeral(Fraction(0), term.sort)} {' '.join(summands)})"
            self._introduce(term, term.sort, meaning)
        return self._names[term]

    def _monomial(self, monomial: Monomial) -> str:
        if len(monomial) > 1 and self._multiplies:
            return f"(* {' '.join(self._monomial((factor,)) for factor in monomial)})"
        if monomial not in self._names:
            name = self._introduce(monomial, monomial[0].sort)
            if len(monomial) == 1 and monomial[0].op == "to_real":
                whole = self._term(monomial[0].args[0])
                self._unsent.append(f"(assert (=> {_LINKED} (= {name} (to_real {whole}))))")
        return self._names[monomial]
