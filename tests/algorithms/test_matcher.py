import gc
import weakref
from itertools import combinations
from math import inf
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import mpmd
from mpmd import InputError, Instance, Matcher, Request
from mpmd.algorithms.matcher.engine import Engine
from mpmd.algorithms.matcher.ties import TIE_ORDERS
from mpmd.strategies import instances


@given(instances(), st.sampled_from(list(TIE_ORDERS)), st.booleans())
def test_a_caller_who_owns_the_clock_gets_the_literal_run(instance, ties, wakes_up):
    matcher, matches = Matcher(instance.metric, epsilon=instance.epsilon, ties=ties), []
    for request in instance.requests:
        while wakes_up and (due := matcher.next_due()) is not None and due < request.time:
            made = matcher.advance(due)
            assert {match.time for match in made} == {due}
            matches += made
        matcher.add(request)
    assert tuple(matches + matcher.finish()) == mpmd.run_literally(instance, ties=ties).matches
    assert (matcher.waiting, matcher.next_due()) == ((), None)


def test_a_distance_function_hears_only_of_waiting_requests():
    asked = []

    def distance(one, other):
        asked.append({one, other})
        return abs(len(one) - len(other))

    matcher = Matcher(distance)
    for time, word in enumerate(["a", "bb", "ccc"]):
        matcher.add(Request(10 * time, word))
    matcher.add(Request(30, "dddd"))
    assert asked == [{"a", "bb"}, {"a", "ccc"}, {"bb", "ccc"}, {"ccc", "dddd"}]
    assert matcher.waiting == ("2", "3")
    assert matcher.next_due() == 21


def test_matched_requests_are_let_go():
    class Place:
        pass

    matcher, alive = Matcher(lambda one, other: 1), weakref.WeakSet()
    for time in range(0, 1000, 5):
        alive.add(place := Place())
        matcher.add(Request(time, place))
        matcher.advance(time)
    gc.collect()
    assert len(alive) <= 5


def test_dead_plans_do_not_pile_up():
    engine = Engine(lambda p, q: abs(p - q), None, 1, TIE_ORDERS["first"])
    engine.add(0, (0, 10**9, None))
    for index in range(1, 2000, 2):
        engine.add(index, (index, 0, None))
        engine.add(index + 1, (index, 0, None))
        assert engine.fire_while(lambda due: due < 10**6) == [(index, index + 1, index)]
        assert len(engine._plans) <= 2


def test_a_refused_request_leaves_the_matcher_working():
    matcher = Matcher(lambda one, other: float("nan") if "bad" in (one, other) else 1)
    matcher.add(Request(5, "here", id="a"))
    for request, message in [
        (Request(4, "here"), "time 4 is in the past"),
        (Request(9, "here", id="a"), "'a' is already waiting"),
        (Request(9, "bad"), "from 'here' to 'bad': the distance must be a finite number"),
        (Request(9, "here", kind="rider"), "class or none"),
    ]:
        with pytest.raises(InputError, match=message):
            matcher.add(request)
    matcher.add(Request(9, "there"))
    assert matcher.finish() == [(("a", "1"), 14)]


def test_a_function_that_is_no_metric_is_bad_input_not_a_refutation():
    instance = Instance([Request(0, place) for place in range(4)], lambda one, other: (one - other) ** 2)
    with pytest.raises(InputError, match=r"triangle inequality: d\(0, 2\) = 4"):
        mpmd.check(instance)


@pytest.mark.parametrize(
    ("function", "message"), [(lambda p, q: 1, r"d\(0, 0\) is 1"), (lambda p, q: max(p - q, 2 * (q - p)), "asymmetric")]
)
def test_a_function_is_checked_in_both_directions(function, message):
    with pytest.raises(InputError, match=message):
        mpmd.check(Instance([Request(0, 0), Request(0, 1)], function))


def test_a_function_gives_what_the_same_metric_gives():
    requests = [Request(time, place) for time, place in [(0, 1), (1, 8), (1, 3), (4, 7)]]
    function = Instance(requests, lambda one, other: abs(one - other) / 4, epsilon="2/3")
    named = Instance([Request(r.time, r.place / 4) for r in requests], epsilon="2/3")
    assert mpmd.check(function) == mpmd.check(named)


def test_a_wait_cost_gives_the_matches_of_an_instance_with_it():
    requests = [Request(time, place) for time, place in ((0, 0), (1, 9), (2, 1), (7, 4))]
    matcher = Matcher(wait_cost="5/2")
    for request in requests:
        matcher.add(request)
    assert 5 * matcher.next_due() == 22
    made = matcher.advance(8)
    assert (len(made), matcher.next_due()) == (1, 15)
    assert (*made, *matcher.finish()) == mpmd.run(Instance(requests, wait_cost="5/2")).matches


def test_an_arrival_takes_part_in_the_ties_of_its_moment():
    matcher = Matcher(ties="last")
    for time in (0, 1, 2, 2):
        matcher.add(Request(time))
    assert [match.requests for match in matcher.advance(2)] == [("2", "3"), ("0", "1")]


@pytest.mark.parametrize(("size", "metric"), [(12, "l1"), (12, lambda p, q: abs(p - q)), (160, "l1")])
@pytest.mark.parametrize("seed", range(6))
def test_with_cancellations_every_match_is_still_the_first_that_is_due(seed, size, metric):
    random = Random(seed)
    kinds = [random.choice("ab") if seed % 2 else None for _ in range(size)]
    times, places = sorted(random.choices(range(20), k=size)), random.choices(range(20 * size), k=size)
    leaves = {p: times[p] + random.randrange(40) for p in random.sample(range(size), size // 2)}
    pairs = [(p, q) for p, q in combinations(range(size), 2) if kinds[p] is None or kinds[p] != kinds[q]]
    expected, gone = [], set()
    for due, q, p in sorted((2 * times[q] - times[p] + abs(places[p] - places[q]), q, p) for p, q in pairs):
        if not {p, q} & gone and due < min(leaves.get(p, inf), leaves.get(q, inf)):
            gone |= {p, q}
            expected.append(((str(p), str(q)), due))

    matcher = Matcher(metric)
    for time, leaving, p in sorted(
        [(t, False, p) for p, t in enumerate(times)] + [(t, True, p) for p, t in leaves.items()]
    ):
        if leaving:
            assert matcher.cancel(p, time) == (p not in gone)
        else:
            matcher.add(Request(time, places[p], kind=kinds[p]))
    assert matcher.finish() == expected


def test_a_cancelled_id_is_free_again_and_an_unknown_one_is_refused():
    matcher = Matcher()
    matcher.add(Request(0, [0], id="a"))
    matcher.add(Request(0, [5], id="b"))
    assert (matcher.cancel("a"), matcher.waiting, matcher.next_due()) == (True, ("b",), None)
    with pytest.raises(InputError, match="no request with the id 'a' is waiting"):
        matcher.cancel("a", 9)
    matcher.add(Request(1, [5], id="a"))
    assert matcher.advance(2) == [(("b", "a"), 2)]
