"""Checking in bulk, the matcher and OPT."""

import heapq
from fractions import Fraction
from itertools import combinations

from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st

from mpmd.algorithms.alg import ALG
from mpmd.claims.registry import all_claims
from mpmd.model.instance import as_problem
from mpmd.offline.bracket import exact_optimum
from mpmd.offline.libraries import networkx_optimum
from mpmd.suite.profiles import BULK_SHARD
from mpmd.suite.sources import bulk_shard

from ..plain import Plain, check_everything
from .crowds import poisson_plane
from .timing import Result, race


def plain_harness():
    number = st.integers(0, 100).map(Fraction)

    @seed(0)
    @settings(
        max_examples=BULK_SHARD,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(
        st.lists(st.tuples(number, number, number), min_size=8, max_size=8),
        st.none() | st.permutations([0, 1] * 4),
        st.sampled_from([Fraction(1, 10), Fraction(1, 2), Fraction(1), Fraction(2), Fraction(10)]),
    )
    def harness(points, classes, epsilon):
        points.sort()
        distances = [[abs(p[1] - q[1]) + abs(p[2] - q[2]) for q in points] for p in points]
        check_everything(Plain([point[0] for point in points], distances, classes, epsilon))

    harness()


def checking():
    names = [claim.id for claim in all_claims() if claim.generated]
    (ours, plain), (tallies, _) = race(lambda: bulk_shard(names, 0, 0, sizes=[8]), plain_harness, rounds=5)
    assert not any(tally.witness or tally.undecided for tally in tallies.values())
    yield Result(
        "One fully checked eight-request instance", 1000 * ours / BULK_SHARD, 1000 * plain / BULK_SHARD, 10, "ms"
    )


def queue_of_all_pairs(problem):
    """The paper's discretisation, at ε = 1: one event for each pair, in a priority queue."""
    times, distance = problem.times, problem.distance
    queue = [(2 * times[p] - times[q] + distance(q, p), p, q) for q, p in combinations(range(problem.size), 2)]
    heapq.heapify(queue)
    unmatched, run = set(range(problem.size)), []
    while unmatched:
        due, p, q = heapq.heappop(queue)
        if p in unmatched and q in unmatched:
            unmatched -= {p, q}
            run.append((q, p, due))
    return run


def matcher():
    instance = poisson_plane(2000)
    problem = as_problem(instance)
    times, runs = race(lambda: ALG.run(instance, problem).steps, lambda: queue_of_all_pairs(problem), rounds=2)
    assert runs[0] == runs[1]
    yield Result("The matcher at 2,000 requests", *times, 50)


def optimum():
    instance = poisson_plane(400)
    times, matchings = race(
        lambda: exact_optimum(as_problem(instance)).pairs, lambda: networkx_optimum(as_problem(instance)), rounds=1
    )
    problem = as_problem(instance)
    assert len({sum(problem.weight(p, q) for p, q in pairs) for pairs in matchings}) == 1
    yield Result("OPT at 400 requests", *times, 50)
