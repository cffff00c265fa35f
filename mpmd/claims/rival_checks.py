"""What the claims about the rivals share."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from ..algorithms.tree import TreeMatcher, factor
from ..model.bounds import Interval
from ..model.numbers import Number
from ..model.problem import Problem
from ..offline.bracket import exact_optimum
from .check_record import CheckRecord
from .priced_run import PricedRun

RECALLED = "The rule and its constant are recalled, not read from the source, and no proof of the bound is checked."
HALF, TWICE = Interval.point(Fraction(1, 2)), Interval.point(2)


def total_delay(run: PricedRun) -> Number:
    return sum(2 * time - run.problem.times[p] - run.problem.times[q] for p, q, time in run.steps)


def spells(run: PricedRun, weight: Callable[[int], int]) -> Iterator[tuple[Number, int]]:
    """Between each two events of the run: the time that passes, and the total weight of the pending requests."""
    changes: Counter[Number] = Counter()
    for request, matched_at in run.matched_at.items():
        changes[run.problem.times[request]] += weight(request)
        changes[matched_at] -= weight(request)
    pending = 0
    for start, end in pairwise(sorted(changes)):
        pending += changes[start]
        yield end - start, pending


def _counter_growth(run: PricedRun, state: TreeMatcher) -> Number:
    """Z. The root counts too, as if an edge that is never bought hung above it."""
    classes = run.problem.classes
    if classes is None:
        at_the_root = sum(time * (pending % 2) for time, pending in spells(run, lambda _: 1))
    else:
        at_the_root = sum(time * abs(lead) for time, lead in spells(run, lambda request: 1 - 2 * classes[request]))
    return state.spent + sum(counter.value for edge in state.counters for counter in edge) + at_the_root


def check_on_tree(run: PricedRun, state: TreeMatcher, record: CheckRecord) -> None:
    """The bound of `tree` and the steps to it, in the distances of the tree that the run was made on."""
    problem, bipartite = run.problem, run.problem.classes is not None
    in_tree = Problem(
        problem.times,
        lambda p, q: state.tree.distance(state.vertices[p], state.vertices[q]),
        problem.classes,
        Fraction(1),
    )
    connection, delay = sum(in_tree.distance(p, q) for p, q, _ in run.steps), total_delay(run)
    growth = _counter_growth(run, state)
    record.at_most(connection, HALF, growth, "connection ≤ Z/2", trivial=True)
    record.at_most(delay, TWICE, growth, "delay ≤ 2Z", trivial=True)
    if record.too_large():
        record.note = "the steps that need no optimum; B is too costly at this size"
        return
    best = exact_optimum(replace(in_tree, times=[state.tree.height * time for time in problem.times])).upper
    to_growth, to_cost = 4 if bipartite else 2, factor(bipartite=bipartite)
    record.at_most(growth, Interval.point(to_growth), best, f"Z ≤ {to_growth}B", trivial=True)
    record.at_most(connection + delay, Interval.point(to_cost), best, f"connection + delay ≤ {to_cost}B")
