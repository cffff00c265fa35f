from dataclasses import replace
from fractions import Fraction
from functools import partial
from random import Random

import numpy
import pytest

import mpmd
from mpmd import Graph, Instance, Request
from mpmd.algorithms import embedded_tree, greedy_dual, tree
from mpmd.algorithms.catalogue import built_in, built_ins
from mpmd.claims.priced_run import Setting
from mpmd.claims.samples import sample
from mpmd.model.distance_rows import distance_rows
from mpmd.model.instance import as_problem
from mpmd.search.bulk import random_instance

from . import plain_rivals

ORDERS = [("first", 1), ("last", -1)]


def line(text):
    """ "4@1+" is a request of class + at place 4 and time 1."""
    arrivals = [(*word.rstrip("+-").split("@"), word[-1] if word[-1] in "+-" else None) for word in text.split()]
    return Instance(Request(time, place, kind=kind) for place, time, kind in arrivals)


def told(schedule):
    return " ".join(f"{p}{q}@{time}" for (p, q), time in schedule.matches), schedule.cost


@pytest.mark.parametrize(
    ("algorithm", "requests", "matches", "cost"),
    [
        ("greedy-dual", "0@0 4@1", "01@3", 9),
        ("greedy-dual", "0@0 4@0 0@3 5@3", "01@2 23@9/2", 16),
        ("greedy-dual", "0@0+ 1@0+ 5@1- 9@6-", "12@3 03@21/2", 33),
        ("two-point", "0@0 4@1", "01@5", 13),
        ("two-point", "0@0 4@1 0@3 0@6", "02@3 13@8", 16),
        ("tree", "0@0 4@1", "01@9", 21),
        ("tree", "5@0 5@3 2@4 0@5 5@6 2@20", "01@3 23@9 45@20", 31),
        ("tree", "3@0+ 3@1+ 0@2- 0@4-", "02@7/2 13@19/2", 25),
    ],
)
def test_runs_worked_by_hand(algorithm, requests, matches, cost):
    assert told(mpmd.run(line(requests), algorithm=algorithm)) == (matches, cost)


@pytest.mark.parametrize(("order", "run"), [([1, 0, 2, 3], ("12@6 03@19", 54)), ([0, 1, 2, 3], ("01@7 23@19", 52))])
def test_embeddings_worked_by_hand(order, run):
    @mpmd.event_driven(knows_places=True)
    def drawn(world):
        return embedded_tree.on_tree(world, *embedded_tree.embedding(world.places, order, Fraction(1)))

    assert told(mpmd.run(line("0@0 3@1 5@2 8@3"), algorithm=drawn)) == run


@pytest.mark.parametrize("bipartite", [False, True])
@pytest.mark.parametrize("k", [2, 4, 8])
def test_the_bad_families_cost_what_they_should(k, bipartite):
    delta = Fraction(1, k)
    misses = mpmd.check(greedy_dual.near_misses(2 * k, delta, bipartite=bipartite), algorithm="greedy-dual")
    assert (misses.schedule.cost, misses.opt) == (4 + (k - 1) * (2 + 2 * delta), 2 + 2 * (k - 1) * delta)
    path = mpmd.check(tree.long_path(2 * k, bipartite=bipartite), algorithm="tree")
    assert (path.schedule.cost, path.opt) == (4 * k + 8, 6)


def varied(seed):
    return sample(seed // 2) if seed % 2 else random_instance(Random(seed), 10)


@pytest.mark.parametrize(("ties", "sign"), ORDERS)
def test_greedy_dual_runs_as_it_reads(ties, sign):
    for seed in range(120):
        run = Setting(varied(seed)).run(built_in("greedy-dual"), ties)
        assert run.steps == plain_rivals.greedy_dual(run.problem, sign), seed


@pytest.mark.parametrize("name", ["tree", "embedded-tree"])
@pytest.mark.parametrize(("ties", "sign"), ORDERS)
def test_the_trees_run_as_they_read(name, ties, sign):
    for seed in range(120):
        if not built_in(name).refusal(instance := varied(seed)):
            run = Setting(instance).run(built_in(name), ties, seed)
            shape = run.state.tree.parents, run.state.tree.weights, run.state.vertices
            assert run.steps == plain_rivals.tree(run.problem, sign, *shape), seed


@pytest.mark.parametrize("name", ["greedy-dual", "tree", "embedded-tree"])
@pytest.mark.parametrize("factor", [10**17, 10**40, Fraction(1, 3)])
def test_numbers_beyond_64_bits_only_scale_the_run(name, factor):
    for seed in (1, 5, 9, 13):
        instance = sample(seed)
        requests = [Request(old.time * factor, old.place[0] * factor, kind=old.kind) for old in instance.requests]
        assert mpmd.run(Instance(requests), algorithm=name).cost == factor * mpmd.run(instance, algorithm=name).cost


@pytest.mark.parametrize("name", ["greedy-dual", "embedded-tree"])
def test_a_distance_function_gives_the_same_run(name):
    for seed in (1, 5, 9, 13):
        requests = [Request(old.time, old.place[0] / 7, kind=old.kind) for old in sample(seed).requests]
        by_function = Instance(requests, lambda one, other: abs(one - other))
        assert mpmd.run(by_function, algorithm=name) == mpmd.run(Instance(requests), algorithm=name)


@pytest.mark.parametrize("name", ["greedy-dual", "two-point", "tree", "embedded-tree"])
def test_each_runs_the_same_as_a_users_algorithm_on_fractions(name):
    as_a_users = replace(built_in(name), scale_free=False, timeout=60)
    for instance in [varied(seed).replace(wait_cost="2/3") for seed in range(40)]:
        if not as_a_users.refusal(instance):
            assert mpmd.run(instance, algorithm=as_a_users) == mpmd.run(instance, algorithm=name)


def test_one_new_file_is_a_built_in_algorithm(cli, write, tmp_path):
    write("import mpmd\nALGORITHM = mpmd.rule(lambda s, t, d, e: t + 1, name='new', bound=1)", "new.py")
    mpmd.algorithms.__path__.append(str(tmp_path))
    built_ins.cache_clear()
    try:
        log = write("time\n0\n1\n")
        assert cli("check", log, "--algorithm", "new").code == 1
        assert "new" in [row["algorithm"] for row in cli("compare", log, "--out", tmp_path, "--json").json["rows"]]
    finally:
        mpmd.algorithms.__path__.pop()
        built_ins.cache_clear()


@pytest.mark.parametrize("metric", ["l1", "linf", "l2", "geo"])
def test_rows_of_distances_are_exact(metric):
    random = Random(0)
    # Whole coordinates give many whole Euclidean distances, where rounding a float up would be one step off.
    places = [
        [random.randrange(-40, 40), Fraction(random.randrange(-40, 40), random.choice([1, 7]))] for _ in range(150)
    ]
    instance = Instance([Request(0, place) for place in places], metric)
    problem = as_problem(instance)
    rows = distance_rows(problem, instance.metric)
    for p in range(150):
        assert rows(p, numpy.arange(150)).tolist() == list(map(partial(problem.distance, p), range(150)))


def test_the_root_is_the_centre_named_first():
    def root(edges):
        _, vertices = tree.tree_of(Graph(edges), [])
        return {name for name, vertex in vertices.items() if vertex == 0}

    assert root([("a", "b", 1), ("b", "c", 9), ("c", "d", 1)]) == {"b"}
    assert root([("d", "c", 1), ("b", "c", 9), ("a", "b", 1)]) == {"c"}
    assert root([("a", "b", 1), ("b", "c", 0), ("c", "d", 0), ("d", "e", 5)]) == {"b", "c", "d"}


@pytest.mark.parametrize(
    ("name", "instance", "reason"),
    [
        ("two-point", line("0@0 1@0 2@0 2@0"), "two-point takes at most two places"),
        ("two-point", line("0@0+ 1@0-"), "two-point takes no classes"),
        ("tree", Instance([Request(0, [0, 0]), Request(0, [1, 1])]), "needs a line"),
        ("tree", Instance([Request(0, 0), Request(0, 1)], Graph([(0, 1, 1), (1, 2, 1), (2, 0, 1)])), "form a tree"),
        ("tree", Instance([Request(0, 0), Request(0, 1)], Graph([(0, 1, 1), (0, 1, 2), (2, 3, 1)])), "form a tree"),
    ],
)
def test_what_does_not_fit_is_refused(name, instance, reason):
    with pytest.raises(mpmd.InputError, match=reason):
        mpmd.run(instance, algorithm=name)


@pytest.mark.parametrize("name", ["greedy-dual", "two-point", "tree", "embedded-tree"])
def test_a_surplus_stays_pending(name):
    assert mpmd.run(Instance([]), algorithm=name).matches == ()
    assert mpmd.check(Instance([]), algorithm=name).holds
    assert len(mpmd.run(line("0@0 4@1 4@9"), algorithm=name).pending) == 1
    if name != "two-point":
        assert len(mpmd.run(line("0@0+ 4@1+ 4@9+ 2@3-"), algorithm=name).pending) == 2
