"""Sums, and two ways to reason about them. Each only writes out an induction for the kernel."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from ..trusted.kernel import Facts, Theorem, n, prove
from ..trusted.model import j, m, request, summand, total
from ..trusted.terms import INT, REAL, And, If, Implies, Lambda, Operand, Term, as_term, of_sort, variable


@dataclass(frozen=True)
class Series:
    """sum(n, *others) is term(0, *others) + … + term(n − 1, *others)."""

    term: Callable[..., Any]

    def _values(self, count: Operand, others: Sequence[Operand]) -> dict[Term, Operand]:
        terms = [as_term(each) for each in others]
        indices = (variable(f"index{depth}", INT) for depth in itertools.count())
        index = next(each for each in indices if not any(each in term.variables for term in terms))
        return {n: count, summand: Lambda([index], of_sort(REAL, self.term(index, *terms)))}

    def __call__(self, count: Operand, *others: Operand) -> Term:
        return total(n).where(self._values(count, others))

    def unfold(self, count: Operand, *others: Operand) -> Theorem:
        return total.unfold.where(self._values(count, others))


Applied = tuple[Series, Sequence[Operand]]
"""A sum, with its arguments after the count."""


def termwise(
    name: str,
    own: Sequence[Term],
    given: Operand,
    count: Operand,
    sums: Sequence[Applied],
    relation: Callable[..., Term],
    by: Callable[[Term], Facts],
) -> Theorem:
    """A relation between sums of `count` terms. It takes the count and the sums, and each term must keep it."""

    def claim(upto: Term) -> Term:
        return Implies(And(given, upto >= 0, upto <= count), relation(upto, *[f(upto, *rest) for f, rest in sums]))

    unfolded = [f.unfold(j, *rest) for f, rest in sums]
    partial = prove(f"{name}-so-far", [j, *own], claim(j), unfolded, by(j - 1), induction=[(j - 1, *own)])
    return prove(name, own, claim(as_term(count)), partial(count, *own))


def changes_only_at(
    name: str,
    own: Sequence[Term],
    given: Operand,
    series: Series,
    before: Sequence[Operand],
    after: Sequence[Operand],
    points: Sequence[Term],
    by: Callable[[Term], Facts],
) -> Theorem:
    """Two sums over the requests whose terms differ only at some points differ by the changes there."""

    def relation(upto: Term, old: Term, new: Term) -> Term:
        changes = [
            If(
                And(request(point), point < upto, *[point != other for other in points[:position]]),
                series.term(point, *after) - series.term(point, *before),
                0,
            )
            for position, point in enumerate(points)
        ]
        return new == old + sum(changes)

    return termwise(name, own, given, m, [(series, before), (series, after)], relation, by)
