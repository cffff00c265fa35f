from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from math import isqrt
from random import Random

import pytest

import mpmd
from mpmd import Instance, Request, UndecidedError
from mpmd.claims import priced_run
from mpmd.claims.registry import claim_named
from mpmd.model.instance import as_problem
from mpmd.model.progress import unwatched
from mpmd.offline import bracket, certified
from mpmd.offline.dual import Dual, _surely_reaches, lower_bound, overcharges, space_time, whole_array
from mpmd.offline.libraries import rustworkx_optimum
from mpmd.search.bulk import random_instance

from ..benchmarks.crowds import poisson_plane


def weight(problem, pairs):
    return sum(problem.weight(p, q) for p, q in pairs)


def scattered(seed, size, *, bipartite=False):
    """From all ties to none, and from small numbers to ones that no float or 64 bits can hold."""
    random = Random(seed)
    width, duration = random.choice([1, 3, 30, 1000, 10**30]), random.choice([1, 5, 1000, 10**30])
    requests = [
        Request(random.randrange(duration), [random.randrange(width) for _ in "xy"], kind=p % 2 if bipartite else None)
        for p in range(size)
    ]
    return Instance(requests, random.choice(["l1", "l2", "linf"]))


@pytest.mark.parametrize("seed", range(60))
def test_the_certified_optimum_is_the_complete_graphs(seed):
    size = Random(seed).choice([2, 4, 10, 30, 70])
    instance = random_instance(Random(seed), size) if seed % 2 else scattered(seed, size, bipartite=seed % 4 == 0)
    problem = as_problem(instance)
    pairs, lower = certified.certified_optimum(problem, unwatched)
    assert lower == weight(problem, pairs) == weight(problem, rustworkx_optimum(problem))


def test_far_odd_clusters_need_edges_that_no_neighbour_list_holds():
    random = Random(0)
    places = [[10**6 * (p % 6 % 3) + random.randrange(99), 10**6 * (p % 6 // 3)] for p in range(6 * 25)]
    problem = as_problem(Instance(Request(0, place) for place in places))
    found = bracket.bracket_optimum(problem)
    assert found.lower == found.upper == weight(problem, rustworkx_optimum(problem))


@pytest.mark.parametrize("seed", range(40))
def test_no_dual_however_wrong_certifies_too_much(seed):
    random = Random(seed)
    problem = as_problem(scattered(seed, 12, bipartite=seed % 3 == 0))
    top = 2 * max(problem.weight(p, q) for p, q in problem.pairs) + 1
    sets = [(0, 5, random.randrange(top)), (1, 4, random.randrange(top)), (6, 9, random.randrange(top))]
    dual = Dual([random.randrange(-top // 4, top) for _ in range(12)], random.sample(range(12), 12), sets)
    excesses = overcharges(problem, space_time(problem), dual)

    expected = {}
    for pair in problem.pairs:
        shared = sum(price for start, stop, price in sets if set(pair) <= set(dual.order[start:stop]))
        excess = sum(dual.loads[p] for p in pair) - 2 * shared - 2 * problem.weight(*pair)
        heavier = max(pair, key=dual.loads.__getitem__)
        if excess > expected.get(heavier, 0):
            expected[heavier] = excess
    assert {p: excess for p, (excess, _) in excesses.items()} == expected
    assert lower_bound(dual, excesses) <= weight(problem, rustworkx_optimum(problem))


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
        overcharges(problem, space_time(problem), Dual([0] * 6, list(order), sets))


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
        overcharges(problem, space_time(problem), dual)


def test_a_distance_that_is_not_whole_is_not_rounded_up():
    problem = as_problem(Instance([Request(0, [0, 0]), Request(0, [1, 1])]))
    diagonal = problem.geometry._replace(norm=2, locate=lambda p: [3 * p, 2 * p])
    problem = replace(problem, distance=lambda p, q: Fraction(37, 10), geometry=diagonal)
    for load in range(5, 10):
        dual = Dual([load, 0], [0, 1], [])
        assert lower_bound(dual, overcharges(problem, space_time(problem), dual)) <= Fraction(37, 10)


def test_a_solver_that_returns_a_worse_matching_gives_no_exact_value(monkeypatch):
    finish = certified.Matching.finish

    def careless(matching):
        ((a, b), *rest, (c, d)), dual = finish(matching)
        return [(a, c), (b, d), *rest], dual

    monkeypatch.setattr(certified.Matching, "finish", careless)
    with pytest.raises(UndecidedError, match="only bracketed"):
        mpmd.optimum(Instance(Request(p * p) for p in range(130)))


@pytest.fixture
def small_limits(monkeypatch):
    """So that 140 requests count as many."""
    monkeypatch.setattr(certified, "EXACT_REQUESTS", 40)
    monkeypatch.setattr(certified, "BLOCK_REQUESTS", (30, 50))
    monkeypatch.setattr(certified, "_RANKED_BLOCK", 20)
    monkeypatch.setattr(priced_run, "TABULATED_REQUESTS", 20)


@pytest.mark.parametrize("seed", range(12))
def test_a_bracket_holds_the_optimum(small_limits, seed):
    problem = as_problem(scattered(seed, 140, bipartite=seed % 2 == 0))
    found = bracket.bracket_optimum(problem)
    assert found.lower <= weight(problem, rustworkx_optimum(problem)) <= found.upper == weight(problem, found.pairs)


def test_joining_blocks_loses_little_on_a_long_stream(small_limits, monkeypatch):
    monkeypatch.setattr(certified, "BLOCK_REQUESTS", (1000,))
    found = bracket.bracket_optimum(as_problem(poisson_plane(3000)))
    assert found.lower < found.upper < 1.04 * found.lower


def test_a_bracket_is_never_shown_as_exact(small_limits, cli, write, tmp_path):
    random = Random(1)
    path = write("time,x,y\n" + "".join(f"{p},{random.randrange(99)},{random.randrange(99)}\n" for p in range(140)))
    reply = cli("check", path, "--json")
    assert (reply.code, reply.json["opt"], reply.json["ratio"]) == (0, None, None)
    assert Fraction(reply.json["opt_lower"]) < Fraction(reply.json["opt_upper"])
    assert {"theorem-1", "ledger", "valid-run"} <= {claim["id"] for claim in reply.json["claims"] if claim["holds"]}
    assert {"lemma-4", "corollary-1"} <= {claim["id"] for claim in reply.json["left_out"]}
    text = cli("check", path).out
    assert "OPT (bracketed)" in text
    assert "exact" not in text
    compared = cli("compare", path, "--epsilons", "1", "--out", tmp_path, "--json").json
    assert (compared["opt"], compared["rows"][0]["algorithm"]) == (None, "best-found")


@pytest.mark.parametrize(("lower", "upper", "holds"), [(6, 9, True), (1, 9, None), (1, 2, False)])
def test_a_bound_against_a_bracket(monkeypatch, lower, upper, holds):
    # ALG_ON is 36 here, and Theorem 1's factor is 9. The lower end decides a pass, and the upper end a failure.
    monkeypatch.setattr(priced_run, "TABULATED_REQUESTS", 2)
    run = priced_run.Setting(Instance(map(Request, [0, 4, 6, 10]))).run(ties="last")
    run.setting.bracket, run.setting.opt = bracket.Bracket([(0, 1), (2, 3)], lower, upper), upper
    record = claim_named("theorem-1").examine(run)
    assert (False if record.failure else None if record.undecided else True) is holds


def test_landmarks_never_overstate_a_distance():
    problem = as_problem(
        Instance([Request(0, p) for p in range(9)], mpmd.Graph([(p, (p + 1) % 9, p) for p in range(9)]))
    )
    locate, between, _ = problem.geometry
    assert all(between(locate(p), locate(q)) <= problem.distance(p, q) for p, q in combinations(range(9), 2))


def test_the_least_overcharge_is_seen():
    problem = as_problem(Instance([Request(0, 0), Request(0, 5)]))
    found = [overcharges(problem, space_time(problem), Dual([load, 5], [0, 1], [])) for load in (5, 6)]
    assert found == [{}, {0: (1, 1)}]


@pytest.mark.parametrize("size", [3, 2**20, 2**40, 2**80])
def test_no_pair_is_ruled_out_wrongly_under_l2(size):
    random = Random(0)
    gaps = [[random.randrange(size), random.randrange(size)] for _ in range(300)]
    too_much = [isqrt(4 * (x * x + y * y)) + 1 for x, y in gaps]
    assert not _surely_reaches(whole_array(gaps), whole_array(too_much), 2).any()


def test_whole_numbers_never_become_floats():
    assert whole_array([-1, 2**63 + 1]).tolist() == [-1, 2**63 + 1]
