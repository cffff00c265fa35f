from itertools import combinations
from random import Random

import pytest

import mpmd
from mpmd.search.bulk import random_instance
from mpmd.search.shrink import shrink


def suboptimal(instance):
    return mpmd.run(instance).weight > mpmd.optimum(instance).cost


@pytest.mark.parametrize("seed", range(12))
def test_shrinking_ends_at_few_requests_and_small_whole_numbers(seed):
    random = Random(seed)
    start = next(filter(suboptimal, iter(lambda: random_instance(random, 12), None)))
    small = shrink(start, suboptimal)
    assert suboptimal(small)
    assert len(small.requests) <= 6
    assert all(request.time in range(20) for request in small.requests)
    assert small.ids == tuple("abcdef"[: len(small.requests)])
    for rest in combinations(small.requests, len(small.requests) - 2):
        fewer = small.replace(requests=rest)
        assert fewer != fewer.trimmed() or not suboptimal(fewer)
