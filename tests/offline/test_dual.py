"""The judge of a dual solution."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from math import isqrt
from random import Random

import pytest

import mpmd
from mpmd import Instance, Request, UndecidedError
from mpmd.model.instance import as_problem
from mpmd.offline import dual as judge
from mpmd.offline.boxes import surely_reaches
from mpmd.offline.certified import General, Transport
from mpmd.offline.dual import Dual, lower_bound, overcharges
from mpmd.offline.space import Space, whole_array

from .instances import in_a_table, opt, scattered


def excesses_of_every_pair(problem, dual):
    sets = [(set(dual.order[start:stop]), price) for start, stop, price in dual.sets]
    found = {}
    for p, q in problem.pairs:
        shared = sum(price for members, price in sets if {p, q} <= members)
        found[p, q] = found[q, p] = dual.loads[p] + dual.loads[q] - 2 * shared - 2 * problem.weight(p, q)
    return found


def require_judged_as_by_every_pair(problem, dual):
    found, by_pair = overcharges(Space(problem), dual), excesses_of_every_pair(problem, dual)
    for p, (excess, partner) in enumerate(zip(found.excesses.tolist(), found.partners.tolist(), strict=True)):
        assert excess == max(0, *[by_pair.get((p, q), 0) for q in range(problem.size)])
        assert not excess or by_pair[p, partner] == excess
    assert lower_bound(dual, found) <= opt(problem)


@pytest.mark.parametrize("seed", range(40))
def test_no_dual_however_wrong_certifies_too_much(seed):
    random = Random(seed)
    problem = as_problem(scattered(seed, 12, bipartite=seed % 3 == 0))
    top = 2 * max(problem.weight(p, q) for p, q in problem.pairs) + 1
    sets = [(0, 5, random.randrange(top)), (1, 4, random.randrange(top)), (6, 9, random.randrange(top))]
    loads = [random.randrange(-top // 4, top) for _ in range(12)]
    require_judged_as_by_every_pair(problem, Dual(loads, random.sample(range(12), 12), sets))


@pytest.mark.parametrize("seed", range(48))
def test_no_box_hides_a_pair_that_is_barely_overcharged(seed, monkeypatch):
    monkeypatch.setattr(judge, "_BATCH", 200)
    random, build = Random(seed), scattered if seed % 4 else in_a_table
    problem = as_problem(build(seed, 38, bipartite=seed % 3 == 0))
    _, dual = (Transport if problem.classes else General)(Space(problem), lambda: None).solve()
    require_judged_as_by_every_pair(problem, dual._replace(loads=[x + random.choice([0, 0, 1]) for x in dual.loads]))


@pytest.mark.parametrize(
    ("order", "sets"),
    [
        ([0, 1, 2, 3, 4, 4], []),
        (range(6), [(0, 2, 1)]),
        (range(6), [(0, 3, -1)]),
        (range(6), [(0, 3, 1), (2, 5, 1)]),
        (range(6), [(4, 7, 1)]),
    ],
)
def test_a_malformed_dual_certifies_nothing(order, sets):
    problem = as_problem(Instance(map(Request, range(6))))
    with pytest.raises(UndecidedError, match="malformed"):
        overcharges(Space(problem), Dual([0] * 6, list(order), sets))


@pytest.mark.parametrize(
    ("times", "dual"),
    [
        ([0, Fraction(1, 2)], Dual([1, 0], [0, 1], [])),
        ([0, 1], Dual([Fraction(19, 10)] * 2, [0, 1], [])),
        ([0, 1], Dual([1.9, 1.9], [0, 1], [])),
        ([0, 1], Dual([1, 1], [0, 1], [(0, 1, Fraction(1, 2))])),
    ],
)
def test_numbers_that_are_not_whole_certify_nothing(times, dual):
    problem = replace(as_problem(Instance(map(Request, [0, 1]))), times=times)
    with pytest.raises(UndecidedError, match=r"whole|malformed"):
        overcharges(Space(problem), dual)


def test_a_distance_that_is_not_whole_is_not_rounded_up():
    problem = as_problem(Instance([Request(0, [0, 0]), Request(0, [1, 1])]))
    diagonal = problem.geometry._replace(norm=2, locate=lambda p: [3 * p, 2 * p])
    problem = replace(problem, distance=lambda p, q: Fraction(37, 10), geometry=diagonal)
    for load in range(5, 10):
        dual = Dual([load, 0], [0, 1], [])
        assert lower_bound(dual, overcharges(Space(problem), dual)) <= Fraction(37, 10)


def test_landmarks_never_overstate_a_distance():
    problem = as_problem(
        Instance([Request(0, p) for p in range(9)], mpmd.Graph([(p, (p + 1) % 9, p) for p in range(9)]))
    )
    locate, between, _ = problem.geometry
    assert all(between(locate(p), locate(q)) <= problem.distance(p, q) for p, q in combinations(range(9), 2))


def test_the_least_overcharge_is_seen():
    problem = as_problem(Instance([Request(0, 0), Request(0, 5)]))
    found = [overcharges(Space(problem), Dual([load, 5], [0, 1], [])) for load in (5, 6)]
    assert [each.excesses.tolist() for each in found] == [[0, 0], [1, 1]]


@pytest.mark.parametrize("size", [3, 2**20, 2**40, 2**80])
def test_no_pair_is_ruled_out_wrongly_under_l2(size):
    random = Random(0)
    gaps = [[random.randrange(size), random.randrange(size)] for _ in range(300)]
    too_much = [2 * isqrt(x * x + y * y) + 1 for x, y in gaps]
    assert not surely_reaches(list(whole_array(gaps).T), whole_array(too_much), 2).any()


def test_bits_that_the_boxes_drop_can_hold_an_overcharge():
    long = 2**80
    for near in range(-3, 4):
        problem = as_problem(Instance([Request(0, [0, 0]), Request(long + near, [long - near, long + near])]))
        for one in (0, 2**30 - 1, long - 1):
            dual = Dual([one, 2 * problem.weight(0, 1) + 1 - one], [0, 1], [])
            assert overcharges(Space(problem), dual).excesses.tolist() == [1, 1]


def test_whole_numbers_never_become_floats():
    assert whole_array([-1, 2**63 + 1]).tolist() == [-1, 2**63 + 1]
