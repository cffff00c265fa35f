from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

import mpmd
from mpmd import Instance, Matcher, Request
from mpmd.algorithms import on_arrival
from mpmd.algorithms.matcher import crowd
from mpmd.algorithms.matcher.engine import Engine, streamed_run
from mpmd.algorithms.matcher.ties import TIE_ORDERS
from mpmd.algorithms.offline_greedy import offline_greedy
from mpmd.algorithms.validity import overdue_pairs, run_fault
from mpmd.claims import priced_run
from mpmd.model.instance import as_problem
from mpmd.model.metrics import Manhattan
from mpmd.model.problem import Step, ordered
from mpmd.search.bulk import random_instance

from ..benchmarks.crowds import CROWDS
from .literally import literal_run_of
from .test_runs import RULES


@pytest.fixture
def tiny_trees(monkeypatch):
    monkeypatch.setattr(crowd, "LEAF_SIZE", 2)
    monkeypatch.setattr(crowd.Crowd, "LOOSE", 3)


@pytest.mark.parametrize("seed", range(40))
def test_the_trees_give_the_literal_run_under_every_rule(tiny_trees, seed):
    problem = as_problem(random_instance(Random(seed), 40))
    rules = [(rule.code, rule.soonest) for rule in RULES.values()]
    for rule, soonest in [*rules, (on_arrival.nearest_first, on_arrival.soonest)]:
        for priority in TIE_ORDERS.values():
            assert streamed_run(problem, priority, rule, soonest) == literal_run_of(rule, problem, priority), rule


@pytest.mark.parametrize("seed", range(15))
def test_the_trees_give_the_offline_greedy(tiny_trees, seed):
    problem = as_problem(random_instance(Random(seed), 40))
    for priority in TIE_ORDERS.values():
        expected = {step[:2] for step in literal_run_of(lambda s, t, d, _: d + abs(s - t), problem, priority)}
        assert {step[:2] for step in offline_greedy(problem, priority, problem.geometry)} == expected


@pytest.mark.parametrize("seed", range(30))
def test_what_a_box_remembers_holds_for_the_next_seeker(tiny_trees, seed):
    random = Random(seed)
    places = [[random.randrange(200), random.randrange(200)] for _ in range(30)]
    requests = [Request(random.randrange(40), places[p // 2 * (p % 2)], kind=p % 2) for p in range(60)]
    problem = as_problem(Instance(requests, epsilon=random.choice(["1/5", 1, 3])))
    for rule in (RULES["alg"], RULES["budget"], RULES["blind-earlier"]):
        streamed = streamed_run(problem, TIE_ORDERS["first"], rule.code, rule.soonest)
        assert streamed == literal_run_of(rule.code, problem, TIE_ORDERS["first"])


@pytest.mark.parametrize("seed", range(10))
def test_places_that_the_landmarks_confuse_are_still_told_apart(tiny_trees, seed):
    random = Random(seed)
    # The landmarks are every fifth place, from which the other places are equally far.
    others = [p for p in range(20) if p % 5]
    edges = [(0, p, 50) for p in range(20)] + [(p, q, random.randrange(1, 60)) for p in others for q in others if p < q]
    instance = Instance([Request(0, random.choice(others), kind=p % 2) for p in range(60)], mpmd.Graph(edges))
    assert mpmd.run(instance) == mpmd.run_literally(instance)


@pytest.mark.parametrize("name", CROWDS)
@pytest.mark.parametrize("ties", TIE_ORDERS)
def test_a_crowd_gets_the_literal_run(name, ties):
    instance = CROWDS[name](160)
    expected = mpmd.run_literally(instance, ties=ties).matches
    matcher = Matcher(instance.metric, ties=ties)
    for request in instance.requests:
        matcher.add(request)
    assert mpmd.run(instance, ties=ties).matches == tuple(matcher.finish()) == expected


@pytest.mark.parametrize("name", CROWDS)
def test_a_crowd_is_not_searched_pair_by_pair(name):
    def distances_measured(size):
        problem, asked = as_problem(CROWDS[name](size)), []
        counting = replace(problem, distance=lambda p, q: asked.append(p) or problem.distance(p, q))
        streamed_run(counting, TIE_ORDERS["first"])
        return len(asked)

    assert distances_measured(2000) < 8 * max(distances_measured(500), 500 * 30)


def test_the_trees_let_go_of_those_who_leave():
    geometry = Manhattan().geometry(1)
    engine = Engine(geometry.between, geometry, Fraction(1), TIE_ORDERS["first"])
    for index in range(1000):
        engine.add(index, (0, [index // 2 * 10**6 + index % 2 * (1 if index < 990 else 999)], None))
    assert len(engine.fire_while(lambda due: due <= 1)) == 495
    assert sum(map(len, engine._crowds[None].trees.values())) <= 30 >= len(engine._plans)


@pytest.mark.parametrize(
    ("arrivals", "time"), [([(0, 0), (0, 3)], 3), ([(0, 0), (4, 1)], 8), ([(0, 0), (1, 5)], Fraction(11, 2))]
)
def test_the_budget_rule_waits_for_cover_and_for_balance(arrivals, time):
    assert mpmd.run(Instance(Request(*each) for each in arrivals), algorithm="budget").matches[0].time == time


def test_matching_on_arrival_takes_the_nearest_who_waits():
    drivers = [Request(0, place, kind="driver") for place in (0, 10)]
    schedule = mpmd.run(
        Instance([*drivers, Request(5, 9, kind="rider"), Request(6, 9, kind="rider")]), algorithm="on-arrival"
    )
    assert schedule.matches == ((("1", "2"), 5), (("0", "3"), 6))


@pytest.mark.parametrize("seed", range(60))
def test_the_validator_needs_only_the_overdue_pairs(seed):
    random = Random(seed)
    problem = as_problem(random_instance(random, 8))
    steps = streamed_run(problem, TIE_ORDERS["last"])
    assert overdue_pairs(problem, steps, 100) == []
    (a, b, _), (c, d, _), *rest = random.sample(steps, 4)
    swapped = [(a, c), (b, d)] if problem.eligible(a, c) else [(a, d), (b, c)]
    steps = rest + [Step(*ordered(p, q), problem.tau(p, q)) for p, q in swapped]
    overdue = overdue_pairs(problem, steps, 100)
    assert bool(run_fault(problem, steps, overdue)) == bool(run_fault(problem, steps))
    matched_at = {request: time for p, q, time in steps for request in (p, q)}
    assert overdue == [due for due in problem.queue if due.time < min(matched_at[due.earlier], matched_at[due.later])]


def test_check_says_when_a_crowd_is_too_large_to_validate(monkeypatch):
    monkeypatch.setattr(priced_run, "TABULATED_REQUESTS", 20)
    assert "valid-run" in [finding.id for finding in mpmd.check(CROWDS["a burst"](40)).claims]
    monkeypatch.setattr(priced_run, "PAIRS_IN_A_CHECK", 100)
    audit = mpmd.check(CROWDS["a burst"](40))
    assert audit.holds
    assert "valid-run" in {finding.id for finding in audit.left_out} - {finding.id for finding in audit.claims}
