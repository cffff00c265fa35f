import json
from fractions import Fraction
from random import Random

import pytest
from hypothesis import given

import mpmd
from mpmd import Instance, Request
from mpmd.model.instance import as_problem
from mpmd.model.problem import Problem
from mpmd.offline.exhaustive_search import cheapest_schedule_cost
from mpmd.offline.libraries import networkx_optimum, rustworkx_optimum
from mpmd.search.bulk import random_instance
from mpmd.strategies import instances

from ..plain import Plain


def weight(problem, pairs):
    return sum(problem.weight(p, q) for p, q in pairs)


@given(instances())
def test_all_routes_agree_with_the_oracle(instance):
    problem, expected = as_problem(instance), Plain.of(instance).cheapest_schedule()
    routes = [
        cheapest_schedule_cost(problem),
        *[weight(problem, route(problem)) for route in (networkx_optimum, rustworkx_optimum)],
    ]
    assert routes == [expected * problem.scale] * 3
    assert mpmd.optimum(instance).cost == expected


@pytest.mark.parametrize("seed", range(6))
def test_rustworkx_agrees_with_networkx_beyond_exhaustive_sizes(seed):
    problem = as_problem(random_instance(Random(seed), 60))
    assert weight(problem, rustworkx_optimum(problem)) == weight(problem, networkx_optimum(problem))


@pytest.mark.parametrize("bits", [50, 105, 125, 200])
def test_near_ties_are_exact_at_any_length(bits):
    random = Random(bits)
    for _ in range(20):
        noise = {frozenset((p, q)): Fraction(random.randrange(9), 2**bits) for p in range(6) for q in range(p)}
        lengths = {pair: random.choice((2, 3)) + extra for pair, extra in noise.items()}
        problem = Problem([0] * 6, lambda p, q, lengths=lengths: lengths[frozenset((p, q))], None, Fraction(1))
        assert weight(problem, rustworkx_optimum(problem)) == cheapest_schedule_cost(problem)


def test_a_perfect_matching_must_exist():
    with pytest.raises(mpmd.InputError, match="even number of requests, not 3"):
        mpmd.optimum(Instance(map(Request, range(3))))
    with pytest.raises(mpmd.InputError, match="3 of class 'a' and 1 of class 'b'"):
        mpmd.optimum(Instance(Request(0, kind=kind) for kind in "aaab"))


def test_the_37_published_optima(public_data):
    cases = json.loads((public_data / "optima" / "jgrapht_cases.json").read_text())
    assert len(cases) == 37
    for run in cases:
        vertices = sorted({vertex for edge in run["edges"] for vertex in edge[:2]})
        offset = max(edge[2] for edge in run["edges"]) + run["min_weight"] + 1
        rows = [[2 * offset * (u != v) for v in vertices] for u in vertices]
        for u, v, length in run["edges"]:
            p, q = vertices.index(u), vertices.index(v)
            rows[p][q] = rows[q][p] = min(rows[p][q], offset + length)
        instance = Instance([Request(0, index) for index in range(len(rows))], lambda p, q, rows=rows: rows[p][q])
        problem, expected = as_problem(instance), run["min_weight"] + offset * run["vertices"] // 2
        assert mpmd.optimum(instance).cost == expected, run["test"]
        if problem.size <= 100:
            assert weight(problem, networkx_optimum(problem)) == expected
        if problem.size <= 10:
            assert cheapest_schedule_cost(problem) == expected
