from collections import Counter
from fractions import Fraction
from random import Random

import pytest
from hypothesis import find, given, settings

import mpmd
from mpmd import Graph, InputError, Matrix
from mpmd.claims.priced_run import LONG_CYCLE, TIES, ZERO_CYCLE, Setting
from mpmd.search import hypothesis_draws
from mpmd.search.bulk import random_instance
from mpmd.search.small_scope import Scope
from mpmd.search.spaces import SPACES
from mpmd.strategies import instances, worst_cases


def drawn(strategy, count=300):
    return hypothesis_draws.drawn(strategy, count, 0)


@given(instances() | worst_cases())
def test_every_claim_holds_on_public_strategies(instance):
    assert mpmd.check(instance).holds


@pytest.mark.parametrize("space", SPACES)
def test_options_are_obeyed(space):
    for instance in drawn(instances(space, bipartite=True, min_requests=3, max_requests=7, epsilon="1/3"), 30):
        assert (len(instance.requests) in (4, 6), instance.bipartite, instance.epsilon) == (True, True, Fraction(1, 3))
        if space in ("tree", "graph", "finite"):
            assert type(instance.metric) is (Matrix if space == "finite" else Graph)
        else:
            assert len(instance.requests[0].place) == SPACES.index(space)


@pytest.mark.parametrize("options", [{"space": "torus"}, {"min_requests": 3, "max_requests": 3}, {"epsilon": 0}])
def test_bad_options_fail_at_once(options):
    with pytest.raises(InputError):
        instances(**options)


@pytest.mark.parametrize(
    "source",
    [lambda: drawn(instances(min_requests=4)), lambda: [random_instance(Random(seed), 8) for seed in range(300)]],
)
def test_the_hard_situations_are_common(source):
    sample = source()
    seen = Counter(situation for instance in sample for situation in Setting(instance).run().situations)
    assert min(seen[situation] for situation in (TIES, LONG_CYCLE, ZERO_CYCLE)) >= 15
    assert min(instance.epsilon for instance in sample) <= Fraction(1, 100)
    assert max(instance.epsilon for instance in sample) >= 1000


def test_strategies_shrink_to_a_small_plain_instance():
    def suboptimal(instance):
        return mpmd.run(instance).weight > mpmd.optimum(instance).cost

    found = find(instances("line", bipartite=False), suboptimal, settings=settings(max_examples=500))
    assert (len(found.requests), found.epsilon) == (4, 1)
    assert all(number in range(10) for request in found.requests for number in (request.time, *request.place))


def test_a_seed_fixes_the_bulk_instances():
    assert random_instance(Random(1), 8) == random_instance(Random(1), 8) != random_instance(Random(2), 8)


def test_a_scope_holds_every_instance_once_however_it_is_split():
    scope = Scope(4, 1, 1, ("1", "2"))
    everything = list(scope.instances())
    # Metrics with distances 0 and 1 are the 15 partitions of four points; 4 arrival patterns; 1 + 3 class patterns.
    assert len(set(everything)) == len(everything) == 15 * 4 * 4 * 2
    assert Counter(instance for share in range(3) for instance in scope.instances(share, 3)) == Counter(everything)
