from fractions import Fraction
from itertools import permutations

import networkx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mpmd import Graph, InputError, Instance, Matrix, Request, appendix_a, appendix_b, greedy_line
from mpmd.model.instance import as_problem
from mpmd.model.metrics import NAMED_METRICS
from mpmd.strategies import instances


def distance(metric, one, other):
    space = NAMED_METRICS[metric]
    return space.distance(space.place(one), space.place(other))


def test_known_distances():
    assert [distance(name, [1, "1/2"], [4, "9/2"]) for name in ("l1", "l2", "linf")] == [7, 5, 4]
    assert distance("l2", [0, 0], [1, 1]) == Fraction("1.414213563")
    assert distance("l2", [0], ["1/3"]) == Fraction("0.333333334")
    assert distance("l2", [0], ["1e-30"]) == Fraction("1e-9")
    assert distance("geo", [90, 0], [-90, 0]) == Fraction("12742017.6")
    assert distance("geo", [0, 180], [0, -180]) == 0
    assert abs(distance("geo", [60, 0], [60, "0.01"]) - Fraction("555.975")) < Fraction("0.003")


@pytest.mark.parametrize("metric", ["l2", "geo"])
@given(st.lists(st.tuples(st.integers(0, 9), st.integers(0, 9)), min_size=3, max_size=3))
def test_rounding_keeps_the_triangle_inequality(metric, points):
    step = Fraction("3e-10" if metric == "l2" else "3e-9")
    for a, b, c in permutations([[x * step, y * step] for x, y in points]):
        assert distance(metric, a, c) <= distance(metric, a, b) + distance(metric, b, c)


@given(instances("graph"))
def test_graph_distances_are_shortest_paths(instance):
    graph = networkx.MultiGraph()
    graph.add_weighted_edges_from(instance.metric.edges)
    for u, lengths in networkx.all_pairs_dijkstra_path_length(graph):
        assert {v: instance.metric.distance(u, v) for v in lengths} == lengths


@given(instances(), st.sampled_from([1, "2/3"]))
def test_scaling_is_exact_and_makes_everything_whole(instance, wait_cost):
    problem, requests = as_problem(instance.replace(wait_cost=wait_cost)), instance.requests
    for p, q in permutations(range(problem.size), 2):
        one, other = requests[p], requests[q]
        weight = instance.metric.distance(one.place, other.place) + abs(one.time - other.time) * Fraction(wait_cost)
        assert problem.weight(p, q) == weight * problem.scale
        assert type(problem.tau(p, q)) is int


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Matrix([[0, 1], [2, 0]]), r"asymmetric: d\(0, 1\) = 1 but d\(1, 0\) = 2"),
        (
            lambda: Matrix([[0, 1, 5], [1, 0, 1], [5, 1, 0]], list("abc")),
            r"d\('a', 'c'\) = 5 > d\('a', 'b'\) \+ d\('b', 'c'\) = 1 \+ 1",
        ),
        (lambda: Matrix([[0, 1, 1], [1, 0, "5/2"], [1, "5/2", 0]]), r"d\(1, 2\) = 5/2 > d\(1, 0\) \+ d\(0, 2\)"),
        (lambda: Matrix([[1]]), r"d\(0, 0\) is 1, not 0"),
        (lambda: Matrix([[0, -1], [-1, 0]]), "row 0 of the matrix must not be negative"),
        (lambda: Matrix([[0, 1], [1]]), "row 1 of the matrix has 1 entries, not 2"),
        (lambda: Matrix([[0, 1], [1, 0]], ["a", "a"]), "'a' stands for two places"),
        (lambda: Matrix([[0]], ["a", "b"]), "1 rows but 2 names"),
        (lambda: Matrix([[0, 1], [1, 0]], ["1", "0"]).place(0), "index or the name"),
        (lambda: Graph([(0, 1)]), r"edge 0 must be \[u, v, weight\]"),
        (
            lambda: Instance([Request(0, 0), Request(0, 2)], Graph([(0, 1, 1), (2, 3, 1)])),
            "no path joins the places 0 and 2",
        ),
        (lambda: Instance([Request(0, 2)], Matrix([[0, 1], [1, 0]])), "no place 2"),
        (lambda: Instance([Request(0, [1]), Request(0, [1, 2])]), "request '1': its place has 2 coordinates"),
        (lambda: Instance([Request(0, [91, 0])], "geo"), "latitude 91"),
        (lambda: Instance([Request(0, kind="a"), Request(0)]), "every request has a class or none"),
        (lambda: Instance([Request(0, kind=kind) for kind in "abc"]), "'c' is a third class"),
        (lambda: Instance([Request(0, id=1), Request(0)]), "two requests have the id '1'"),
        (lambda: Instance([0, 1]), "must be a Request"),
        (lambda: Instance([], "l3"), "unknown metric 'l3'"),
        (lambda: Instance([], epsilon=0), "epsilon must be greater than 0"),
        (lambda: appendix_a(0), "levels"),
        (lambda: appendix_b(6, delta=1), "multiple of 4"),
    ],
)
def test_bad_input_is_named(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_a_place_is_a_name_or_an_index():
    table = Matrix([[0, 3], [3, 0]], ["home", "work"])
    assert [table.place(given) for given in ("work", 1, "0")] == ["work", "work", "home"]
    assert Graph([(5, 1, 2)]).place("1") == 1


def test_requests_are_ordered_by_time_then_position():
    assert Instance(map(Request, [2, 1, 2, 1])).ids == ("1", "3", "0", "2")


def test_trimming_drops_the_latest_surplus():
    assert Instance(map(Request, [5, 1, 2])).trimmed().ids == ("1", "2")
    assert Instance(Request(time, kind=kind) for time, kind in enumerate("aaabab")).trimmed().ids == (
        "0",
        "1",
        "3",
        "5",
    )


def test_families():
    assert [4 * request.time for request in appendix_a(3).requests] == [0, 4, 6, 10, 15, 19, 21, 25]
    assert [request.place[0] for request in greedy_line(3).requests] == [0, 1, 2, 3, 6, 7, 8, 9]
    requests = appendix_b(8, delta=3).requests
    assert [(request.time, *request.place) for request in requests] == [(t, x) for t in (0, 1, 4, 5) for x in (0, 5)]
