"""Lemmas about products, for steps that are not linear in their monomials."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations, combinations_with_replacement
from typing import NamedTuple

from ...trusted.terms import INT, Term
from .lemmas import Lemma, Literal, embedding, is_disequality, product, scaling, sort_of, trichotomy, yes
from .oracle import Value
from .polynomials import monomials, product_of


class Split(NamedTuple):
    """A monomial as one of its factors times the rest."""

    whole: Term
    factor: Term
    rest: Term


def splits(terms: Iterable[Term]) -> list[Split]:
    found: dict[Split, None] = {}
    for monomial in dict.fromkeys(each for term in terms for each in monomials(term)):
        if len(monomial) > 1:
            for place, factor in enumerate(monomial):
                found[Split(product_of(monomial), factor, product_of(monomial[:place] + monomial[place + 1 :]))] = None
    return list(found)


def terms_of(all_splits: Iterable[Split]) -> list[Term]:
    return list(dict.fromkeys(term for split in all_splits for term in split))


def _sign(value: Value) -> int:
    assert isinstance(value, Fraction)
    return (value > 0) - (value < 0)


def broken_by(all_splits: Sequence[Split], values: Mapping[Term, Value]) -> Iterator[Lemma]:
    """Where the values give a product the wrong sign, or different values to products of equal factors."""
    alike: dict[tuple[int, Value], list[Split]] = {}
    for split in all_splits:
        whole, factor, rest = split
        alike.setdefault((id(rest), values[factor]), []).append(split)
        if _sign(values[whole]) == _sign(values[factor]) * _sign(values[rest]):
            continue
        if values[factor] == 0:
            yield scaling(factor == 0, rest)
        elif values[rest] == 0:
            yield scaling(rest == 0, factor)
        else:
            yield product(*[yes(part > 0 if _sign(values[part]) > 0 else part < 0) for part in (factor, rest)])
    for group in alike.values():
        for one, other in combinations(group, 2):
            if values[one.whole] != values[other.whole]:
                yield scaling(one.factor == other.factor, one.rest)


def explaining(clash: Sequence[Literal]) -> Iterator[Lemma]:
    """Lemmas that may show why comparisons clash: their products in pairs, and their multiples."""
    cases = []
    for literal in clash:
        if is_disequality(literal):
            left, right = literal.formula.args
            yield trichotomy(left, right)
            cases += [yes(left < right), yes(right < left)]
        else:
            cases.append(literal)
    for literal in cases.copy():
        if sort_of(literal) == INT:
            yield (as_reals := embedding(literal))
            cases.append(as_reals.literals[-1].opposite)
    factors = [term for split in splits(literal.formula for literal in cases) for term in (split.factor, split.rest)]
    factors = list(dict.fromkeys(factors))
    inequalities = [literal for literal in cases if literal.formula.op != "="]
    for factor in factors:
        for literal in cases:
            if literal.formula.op == "=" and sort_of(literal) == factor.sort:
                yield scaling(literal.formula, factor)
        inequalities += [yes(factor > 0), yes(factor < 0)]
    for one, other in combinations_with_replacement(inequalities, 2):
        if sort_of(one) == sort_of(other) and any(factor.sort == sort_of(one) for factor in factors):
            yield product(one, other)
