"""Lemmas of linear arithmetic that rule out the comparisons which a search has assumed."""

from collections.abc import Sequence
from fractions import Fraction
from math import floor

from ...trusted.terms import INT, REAL
from .lemmas import Lemma, Literal, embedding, is_disequality, linear, no_gap_above, sort_of, trichotomy
from .oracle import Oracle, OutOfReachError
from .polynomials import is_comparison, monomials

_MOST_SPLITS = 200


class Arithmetic:
    def __init__(self, oracle: Oracle) -> None:
        self._oracle = oracle
        self._consistent: dict[str, set[Literal]] = {INT: set(), REAL: set()}
        self._offered: set[Lemma] = set()
        self._splits = 0

    def conflict(self, assumed: Sequence[Literal]) -> Lemma | None:
        """Among the whole numbers alone, or among the reals alone."""
        comparisons = [literal for literal in assumed if is_comparison(literal.formula)]
        for sort, known in self._consistent.items():
            literals = [literal for literal in comparisons if sort_of(literal) == sort]
            if not known.issuperset(literals):
                if clash := self._oracle.clash(literals, linked=False):
                    return linear(clash)
                self._consistent[sort] = set(literals)
        return None

    def links(self, assumed: Sequence[Literal]) -> list[Lemma]:
        """For comparisons that clash only because some reals are whole numbers: new lemmas that help to show it."""
        clash = self._oracle.clash([literal for literal in assumed if is_comparison(literal.formula)]) or []
        lemmas = [
            trichotomy(*literal.formula.args) if is_disequality(literal) else embedding(literal)
            for literal in clash
            if sort_of(literal) == INT
        ]
        new = [lemma for lemma in lemmas if lemma not in self._offered] or self._split(clash, assumed)
        self._offered.update(new)
        return new

    def _split(self, clash: Sequence[Literal], assumed: Sequence[Literal]) -> list[Lemma]:
        """Branch and bound: if the reals give a whole number a fractional value, it is above that or below."""
        reals = [literal for literal in assumed if is_comparison(literal.formula) and sort_of(literal) == REAL]
        factors = [monomial[0] for literal in clash for monomial in monomials(literal.formula) if len(monomial) == 1]
        wholes = list(dict.fromkeys(factor for factor in factors if factor.op == "to_real"))
        self._oracle.name(wholes)
        self._oracle.clash(reals, linked=False)
        self._splits += 1
        lemmas = []
        for whole, value in self._oracle.values(wholes).items():
            assert isinstance(value, Fraction)
            for below in dict.fromkeys([floor(value), -floor(-value) - 1]):
                gap = no_gap_above(whole.args[0], below)
                lemmas += [gap, *[embedding(literal.opposite) for literal in gap.literals]]
        if self._splits > _MOST_SPLITS or self._offered.issuperset(lemmas):
            raise OutOfReachError("it needs a hint about a whole number that is read as a real")
        return [lemma for lemma in dict.fromkeys(lemmas) if lemma not in self._offered]
