"""Single cycles with a given tree of merges, as linear constraints with choices. docs/worst.md has the reasons.

The requests 0 … m−1 lie in this order along the cycle, and along a line. The matching M pairs 2i with 2i+1.
The run's inner edge j pairs 2j+1 with 2j+2, and its last edge pairs the two ends.
"""

from fractions import Fraction
from itertools import combinations, pairwise
from typing import NamedTuple

import z3

from ..model.logic import Term
from ..search.join_trees import Tree, fired_before
from .question import Question


class Encoding(NamedTuple):
    times: list[Term]
    places: list[Term]
    constraints: list[Term]
    choices: list[list[Term]]
    """At least one of each list holds."""
    alg_off: Term
    """At most the run's weight, where M weighs at most 1."""


def rational(value: Fraction) -> Term:
    return z3.RealVal(str(value))


def encode(question: Question, tree: Tree) -> Encoding:
    m, k, epsilon = question.requests, question.requests // 2, rational(question.epsilon)
    t, x = z3.RealVector("t", m), z3.RealVector("x", m)
    due, paid, owed = z3.RealVector("due", k - 1), z3.RealVector("paid", k), z3.RealVector("owed", k)
    before = fired_before(tree)

    def lengths(p: int, q: int) -> list[Term]:
        """D is the larger of these."""
        return [x[q] - x[p] + t[q] - t[p], x[q] - x[p] + t[p] - t[q]]

    def firings(p: int, q: int) -> list[Term]:
        """ε·τ is the larger of these."""
        return [epsilon * t[later] + length for later, length in zip((q, p), lengths(p, q), strict=True)]

    constraints = [t[0] == 0, x[0] == 0, z3.Sum(owed) <= 1]
    constraints += [left == right if question.space == "point" else left <= right for left, right in pairwise(x)]
    constraints += [owed[i] >= length for i in range(k) for length in lengths(2 * i, 2 * i + 1)]
    constraints += [due[j] >= firing for j in range(k - 1) for firing in firings(2 * j + 1, 2 * j + 2)]
    constraints += [due[lower] <= due[upper] for lower, upper in sorted(before)]

    run = [*[(2 * j + 1, 2 * j + 2) for j in range(k - 1)], (0, m - 1)]
    choices = [[weight <= length for length in lengths(*pair)] for weight, pair in zip(paid, run, strict=True)]
    for p, q in combinations(range(m), 2):
        if (p, q) not in run and not (question.bipartite and (q - p) % 2 == 0):
            # One of the two must be gone by the time that they would fire together.
            own = [(end - 1) // 2 for end in (p, q) if 0 < end < m - 1]
            earliest = [j for j in own if not any((other, j) in before for other in own)]
            choices.append([firing >= due[j] for firing in firings(p, q) for j in earliest])
    return Encoding(t, x, constraints, choices, z3.Sum(paid))
