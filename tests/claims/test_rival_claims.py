"""Each comparison in the claims about other algorithms fails on some broken algorithm."""

from dataclasses import replace
from fractions import Fraction

import pytest

import mpmd
from mpmd.algorithms import embedded_tree, greedy_dual, tree, two_point
from mpmd.claims.check_record import CheckRecord
from mpmd.claims.priced_run import Setting
from mpmd.claims.registry import claim_named
from mpmd.claims.samples import sample_runs
from mpmd.model.rooted_tree import RootedTree


def waiting(extra):
    return mpmd.rule(lambda earlier, later, distance, epsilon: later + extra(distance), name="waits")


HASTY, SLUGGISH = waiting(lambda distance: 0), waiting(lambda distance: 50 * distance + 50)


class Overgrown(greedy_dual.GreedyDual):
    def _merge(self, one, other, now):
        yield from super()._merge(one, other, now)
        one.y += 1


class Forgetful(two_point.TwoPoint):
    def arrive(self, request):
        super().arrive(request)
        self.counter = 0


def mispriced(times, *, books=False):
    """`tree` with edges at `times` their price. With `books`, its books show the true price."""

    def start(world):
        state = tree.on_its_own_tree(world)
        true = state.tree

        class Priced(RootedTree):
            distance = staticmethod(true.distance)

        state.tree = Priced(true.parents, [times * weight for weight in true.weights])
        if books:
            buy = state._buy_due
            state._buy_due = lambda now: (buy(now), setattr(state, "spent", 0))
        return state

    return replace(tree.ALGORITHM, code=start)


def embedded(change):
    def embedding(*drawn):
        return change(*true(*drawn))

    true = embedded_tree.embedding
    return lambda monkeypatch: monkeypatch.setattr(embedded_tree, "embedding", embedding) or embedded_tree.ALGORITHM


def scaled(times):
    return lambda old, vertices: (RootedTree(old.parents, tuple(times * w for w in old.weights)), vertices)


def on_a_stalk(old, vertices):
    parents = (None, 0, 1, *[2 if parent is None else parent + 3 for parent in old.parents])
    return RootedTree(parents, (0, 1, 1, 1, *old.weights[1:])), tuple(vertex + 3 for vertex in vertices)


TWO_PLACES = {"problem": "mpmd", "refuses": two_point.refuses}
BROKEN_RIVALS = [
    ("perfect-schedule", mpmd.whole_input(lambda times, distances, classes, epsilon: []), "is never matched"),
    ("declared-bound", replace(two_point.ALGORITHM, bound="2.9"), "ALG_ON ≤ 2.9·OPT"),
    ("greedy-dual-bound", SLUGGISH, "ALG_ON ≤ (m+1)·OPT"),
    ("greedy-dual-bound", waiting(lambda distance: distance), "delay ≤ OPT"),
    ("greedy-dual-bound", HASTY, "≤ 2·delay"),
    ("greedy-dual-bound", replace(greedy_dual.ALGORITHM, code=Overgrown), "add up to at most D"),
    ("greedy-dual-bound", replace(greedy_dual.ALGORITHM, code=Overgrown), "delay = Σ sur(S)·y(S)"),
    ("two-point-bound", replace(SLUGGISH, **TWO_PLACES), "ALG_ON ≤ 3·OPT"),
    ("two-point-bound", replace(HASTY, **TWO_PLACES), "c·d ≤ the time"),
    ("two-point-bound", replace(two_point.ALGORITHM, code=Forgetful), "≤ (c+1)·d"),
    ("tree-bound", mispriced(10), "ALG_ON ≤ 5h·OPT"),
    ("tree-bound", mispriced(Fraction(1, 2)), "connection ≤ Z/2"),
    ("tree-bound", mispriced(1, books=True), "delay ≤ 2Z"),
    ("tree-bound", mispriced(2), "Z ≤ 2B"),
    ("tree-bound", mispriced(2), "connection + delay ≤ 5B"),
    ("embedded-tree-run", embedded(scaled(Fraction(1, 3))), "their distance in the tree"),
    ("embedded-tree-run", embedded(on_a_stalk), "h ≤ ⌊log n⌋ + 1"),
    ("embedded-tree-bound", embedded(scaled(100)), "mean distance in the tree"),
    ("embedded-tree-bound", embedded(scaled(1000)), "the mean of ALG_ON"),
]


@pytest.mark.parametrize(("name", "broken", "comparison"), BROKEN_RIVALS, ids=range(len(BROKEN_RIVALS)))
def test_a_broken_algorithm_is_caught(monkeypatch, name, broken, comparison):
    algorithm = broken if isinstance(broken, mpmd.Algorithm) else broken(monkeypatch)
    # A record keeps only its first failure, which could hide a comparison that never fails.
    failures = []
    monkeypatch.setattr(CheckRecord, "_fail", lambda record, explanation: failures.append(explanation))
    for run in sample_runs(algorithm, 100):
        claim_named(name).asked_of(algorithm).examine(run)
        if any(comparison in failure for failure in failures):
            return
    pytest.fail(f"nothing failed but {set(failures)}")


def test_the_mean_over_all_trees_is_exact():
    """Two places 4 apart hang 4 below the root in every tree, so they are 8 apart there."""
    run = Setting(mpmd.Instance([mpmd.Request(0, 0), mpmd.Request(0, 4)])).run(embedded_tree.ALGORITHM)
    closest = claim_named("embedded-tree-bound").examine(run).closest
    assert (closest.left, closest.factor.low, closest.right) == (8, 48, 4)
