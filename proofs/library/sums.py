"""Two ways to reason about sums. Each only writes out an induction for the kernel, so neither is trusted."""

from collections.abc import Callable, Sequence

from z3 import And, If, Implies

from mpmd.model.logic import Term

from .base import j, m, request
from .kernel import Facts, Sum, Theorem, prove

Applied = tuple[Sum, Sequence[Term]]
"""A sum, with its arguments after the count."""


def termwise(
    name: str,
    variables: Sequence[Term],
    given: Term,
    count: Term,
    sums: Sequence[Applied],
    relation: Callable[..., Term],
    by: Callable[[Term], Facts],
) -> Theorem:
    """A relation between sums of `count` terms. It takes the count and the sums, and each term must keep it."""

    def claim(upto: Term) -> Term:
        return Implies(And(given, upto >= 0, upto <= count), relation(upto, *[f(upto, *rest) for f, rest in sums]))

    unfolded = [f.unfold(j, *rest) for f, rest in sums]
    partial = prove(f"{name}-so-far", [j, *variables], claim(j), unfolded, by(j - 1), induction=[(j - 1, *variables)])
    return prove(name, variables, claim(count), partial(count, *variables))


def changes_only_at(
    name: str,
    variables: Sequence[Term],
    given: Term,
    total: Sum,
    before: Sequence[Term],
    after: Sequence[Term],
    points: Sequence[Term],
    by: Callable[[Term], Facts],
) -> Theorem:
    """Two sums over the requests whose terms differ only at some points differ by the changes there."""

    def relation(upto: Term, old: Term, new: Term) -> Term:
        changes = [
            If(
                And(request(point), point < upto, *[point != other for other in points[:position]]),
                total.term(point, *after) - total.term(point, *before),
                0,
            )
            for position, point in enumerate(points)
        ]
        return new == old + sum(changes)

    return termwise(name, variables, given, m, [(total, before), (total, after)], relation, by)
