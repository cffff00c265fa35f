"""OPT at scale: solve on a few likely edges, check the dual against all pairs, and add the edges that object."""

from collections.abc import Container, Iterable
from dataclasses import replace
from itertools import accumulate
from math import ceil
from random import Random

import numpy

from ..model.problem import Pair, Problem, ordered
from ..model.progress import Progress
from .blossom import Matching
from .dual import Array, Dual, dual_value, lower_bound, overcharges, space_time
from .guesses import assignment, near_pairs

EXACT_REQUESTS = 10_000
"""Beyond this, blocks are solved apart, and their duals joined and repaired."""
BLOCK_REQUESTS = (10_000, 40_000)
"""Larger blocks are slower, and are tried only if the smaller leave a gap of over 2%."""
_GOOD_ENOUGH = 1000
"""A block is done when its excesses are less than one part in this many."""
_RANKED_BLOCK = 1000


class Graph:
    """Doubled weights, so that every dual is whole."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.neighbours: list[dict[int, int]] = [{} for _ in range(problem.size)]

    def add(self, pairs: Iterable[Pair]) -> None:
        for p, q in pairs:
            if q not in self.neighbours[p]:
                self.neighbours[p][q] = self.neighbours[q][p] = 2 * int(self._problem.weight(p, q))

    def add_objections(self, excesses: dict[int, tuple[int, int]]) -> bool:
        """Whether there were any new ones. An old one would be the solver's fault, and shows in the bound."""
        new = [(p, q) for p, (_, q) in excesses.items() if q not in self.neighbours[p]]
        self.add(new)
        return bool(new)

    def solve(self, loads: list[int], settle: Iterable[int], hints: Iterable[Pair] = ()) -> tuple[list[Pair], Dual]:
        """First each load in `settle` is set as high as its edges allow, which must make all of them feasible."""
        for p in settle:
            loads[p] = min(weight - loads[q] for q, weight in self.neighbours[p].items())
        taken: dict[int, int] = {}
        for p, q in [*hints, *[(p, q) for p, around in enumerate(self.neighbours) for q in around if p < q]]:
            if p not in taken and q not in taken and loads[p] + loads[q] == self.neighbours[p][q]:
                taken[p], taken[q] = q, p
        matching = Matching(self.neighbours, loads, list(taken.items()))
        # In order of time, each search would push the same few requests ahead of it.
        for root in Random(0).sample(range(len(loads)), len(loads)):
            matching.match(root)
        return matching.finish()


def _sides(problem: Problem) -> tuple[Array, Array]:
    classes = numpy.array(problem.classes)
    return numpy.flatnonzero(classes == 0), numpy.flatnonzero(classes == 1)


def _general(problem: Problem, points: Array, *, exactly: bool) -> tuple[list[Pair], Dual]:
    graph, everyone = Graph(problem), numpy.arange(problem.size)
    graph.add(near_pairs(points, everyone, everyone))
    graph.add((p, p + 1) for p in range(problem.size - 1))
    while True:
        pairs, dual = graph.solve([min(around.values()) // 2 for around in graph.neighbours], range(problem.size))
        excesses = overcharges(problem, points, dual)
        close = _GOOD_ENOUGH * sum(excess for excess, _ in excesses.values()) <= dual_value(dual)
        if (close and not exactly) or not graph.add_objections(excesses):
            return pairs, dual


def _bipartite(problem: Problem, points: Array) -> tuple[list[Pair], Dual]:
    assert problem.geometry
    graph, (left, right) = Graph(problem), _sides(problem)
    pairs, guessed = assignment(points, left, right, problem.geometry.norm, priced=True)
    graph.add(pairs)
    loads = [0] * problem.size
    for p, load in zip(left.tolist(), guessed, strict=True):
        loads[p] = load
    while True:
        pairs, dual = graph.solve(loads, right.tolist(), pairs)
        if not graph.add_objections(overcharges(problem, points, dual)):
            return pairs, dual
        graph.add(near_pairs(points, left, right) + near_pairs(points, right, left))
        loads = list(dual.loads)


def _bound(problem: Problem, points: Array, dual: Dual) -> int:
    return lower_bound(dual, overcharges(problem, points, dual))


def _without_sets_around(dual: Dual, requests: Container[int]) -> Dual:
    """Nested sets can pile their prices on the end of a block. Dropping one loses its price once, not once a member."""
    held = [0, *accumulate(p in requests for p in dual.order)]
    kept, changes, loads = [], [0] * len(held), list(dual.loads)
    for start, stop, price in dual.sets:
        if held[start] == held[stop]:
            kept.append((start, stop, price))
        else:
            changes[start] += price
            changes[stop] -= price
    for p, dropped in zip(dual.order, accumulate(changes), strict=False):
        loads[p] -= dropped
    return Dual(loads, dual.order, kept)


def _in_blocks(problem: Problem, points: Array, most: int, progress: Progress) -> tuple[list[Pair], int]:
    pairs: list[Pair] = []
    joined = Dual([], [], [])
    size = 2 * ceil(problem.size / 2 / ceil(problem.size / most))
    for start in range(0, problem.size, size):
        progress(start, problem.size, "bounding OPT")
        members = range(start, min(start + size, problem.size))
        own, dual = _general(problem.restricted(members), points[members.start : members.stop], exactly=False)
        pairs += [(start + p, start + q) for p, q in own]
        joined.loads.extend(dual.loads)
        joined.order.extend(start + p for p in dual.order)
        joined.sets.extend((start + first, start + beyond, price) for first, beyond, price in dual.sets)
    across = {p for p, (_, q) in overcharges(problem, points, joined).items() if p // size != q // size}
    return pairs, _bound(problem, points, _without_sets_around(joined, across))


def _large_bipartite(problem: Problem, points: Array, progress: Progress) -> tuple[list[Pair], int]:
    """Above: the i-th thousand of one class with the i-th of the other. Below: each axis sorted, as on a line."""
    assert problem.geometry
    left, right = _sides(problem)
    pairs = []
    for start in range(0, len(left), _RANKED_BLOCK):
        progress(start, len(left), "bounding OPT")
        block = slice(start, start + _RANKED_BLOCK)
        pairs += assignment(points, left[block], right[block], problem.geometry.norm, priced=False)[0]
    time, *axes = (sum(abs(numpy.sort(axis[left]) - numpy.sort(axis[right])).tolist()) for axis in points.T)
    return pairs, time + (sum(axes) if problem.geometry.norm == 1 else max(axes, default=0))


def certified_optimum(problem: Problem, progress: Progress) -> tuple[list[Pair], int]:
    """A perfect matching, and a number that OPT is certainly no less than."""
    points = space_time(problem)
    if problem.size <= EXACT_REQUESTS:
        progress(0, 1, "finding OPT")
        pairs, dual = (
            _general(problem, points, exactly=True) if problem.classes is None else _bipartite(problem, points)
        )
        lower = _bound(problem, points, dual)
    elif problem.classes is None:
        for most in BLOCK_REQUESTS:
            pairs, lower = _in_blocks(problem, points, most, progress)
            if 100 * sum(problem.weight(p, q) for p, q in pairs) <= 102 * lower:
                break
    else:
        pairs, sorted_bound = _large_bipartite(problem, points, progress)
        # Without classes there are only more pairs, so that problem's bound holds too.
        lower = max(sorted_bound, _in_blocks(replace(problem, classes=None), points, BLOCK_REQUESTS[0], progress)[1])
    return sorted(ordered(p, q) for p, q in pairs), lower
