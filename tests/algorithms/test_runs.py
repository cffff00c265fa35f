from fractions import Fraction
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import mpmd
from mpmd import Instance, Request
from mpmd.algorithms.algorithm import FiringRule
from mpmd.algorithms.catalogue import built_ins
from mpmd.algorithms.matcher.ties import TIE_ORDERS
from mpmd.model.instance import as_problem
from mpmd.strategies import instances, worst_cases

from ..plain import Plain
from .literally import literal_run_of

RULES = {name: each for name, each in built_ins().items() if isinstance(each, FiringRule)}
TIED = Instance(Request(time, id=name) for name, time in zip("abcd", (0, 2, 3, 5), strict=True))


def index_pairs(instance, schedule):
    return [tuple(map(instance.ids.index, match.requests)) for match in schedule.matches]


def test_a_run_worked_by_hand():
    schedule = mpmd.run(
        Instance([Request(0, [0, 1], id="a"), Request("3/2", [2, 0], id="b"), Request(90, [0, 0])], epsilon="1/2")
    )
    assert schedule.matches == ((("a", "b"), Fraction(21, 2)),)
    assert schedule.pending == ("2",)
    assert (schedule.connection, schedule.delay, schedule.cost, schedule.weight) == (
        3,
        Fraction(39, 2),
        Fraction(45, 2),
        Fraction(9, 2),
    )


def test_tie_orders():
    assert mpmd.run(TIED).matches == ((("a", "b"), 4), (("c", "d"), 7))
    assert mpmd.run(TIED, ties="last").matches == ((("b", "c"), 4), (("a", "d"), 10))


def test_an_arrival_joins_before_anything_fires_at_its_time():
    instance = Instance([Request(0, 0), Request(1, 0), Request(2, 9), Request(2, 9)])
    assert mpmd.run(instance, ties="last").matches == ((("2", "3"), 2), (("0", "1"), 2))


def test_wait_cost_prices_time_and_keeps_its_unit():
    schedule = mpmd.run(Instance([Request(0, 0), Request(1, 6)], wait_cost=2))
    assert (schedule.matches[0].time, schedule.delay, schedule.weight) == (5, 18, 8)


@pytest.mark.parametrize(("ties", "sign"), [("first", 1), ("last", -1)])
@given(instances(max_requests=14) | worst_cases(), st.integers(0, 3))
def test_matcher_literal_rule_and_oracle_agree(ties, sign, instance, dropped):
    instance = instance.replace(requests=instance.requests[dropped:])
    plain, schedule = Plain.of(instance), mpmd.run(instance, ties=ties)
    assert schedule == mpmd.run_literally(instance, ties=ties)
    expected = plain.run(plain.everyone, sign)
    assert index_pairs(instance, schedule) == expected
    assert [match.time for match in schedule.matches] == [plain.tau(*pair) for pair in expected]


@given(instances(), st.sampled_from(list(RULES)), st.sampled_from(list(TIE_ORDERS)))
def test_every_rule_streams_as_it_reads(instance, rule, ties):
    problem = as_problem(instance)
    assert RULES[rule].run(instance, problem, ties).steps == literal_run_of(RULES[rule].code, problem, TIE_ORDERS[ties])


@pytest.mark.parametrize(
    ("algorithm", "apart", "together"),
    [("alg", 7, 6), ("blind-earlier", 3, 4), ("blind-later", 5, 4), ("same-place", 7, 4), ("offline-greedy", 2, 4)],
)
def test_firing_times_of_the_rival_rules(algorithm, apart, together):
    def time(place):
        return (
            mpmd.run(
                Instance([Request(0, 0), Request(2 if place else 4, place)], epsilon=1 if place else 2),
                algorithm=algorithm,
            )
            .matches[0]
            .time
        )

    assert (time(3), time(0)) == (apart, together)


def test_offline_greedy_takes_the_shortest_pair_first():
    assert mpmd.run(TIED, algorithm="offline-greedy").matches == ((("b", "c"), 3), (("a", "d"), 5))


@given(instances(max_requests=8), st.integers(0, 1))
def test_the_enumerator_lists_each_valid_run_once(instance, dropped):
    instance = instance.replace(requests=instance.requests[dropped:])
    runs = [frozenset(index_pairs(instance, schedule)) for schedule in mpmd.valid_runs(instance)]
    plain = Plain.of(instance)
    assert len(runs) == len(set(runs))
    assert set(runs) == plain.all_runs(plain.everyone)


def test_independent_ties_do_not_multiply():
    assert len(list(mpmd.valid_runs(Instance(Request(0, 10 * (index // 2) + index % 2) for index in range(60))))) == 1


@given(instances(max_requests=6))
def test_the_validator_accepts_exactly_the_valid_runs(instance):
    plain, ids = Plain.of(instance), instance.ids
    valid = plain.all_runs(plain.everyone)
    orders = permutations(plain.everyone)
    for pairs in {frozenset(tuple(sorted(order[i : i + 2])) for i in range(0, len(order), 2)) for order in orders}:
        matches = [((ids[q], ids[p]), plain.tau(p, q)) for p, q in pairs]
        assert (mpmd.why_invalid(instance, matches) is None) == (pairs in valid)


@pytest.mark.parametrize(
    ("matches", "reason"),
    [
        ([("ab", 4), ("cd", 8)], "c and d were due at time 7, but the matcher joined them at 8"),
        ([("ab", 4)], "c and d were due at time 7, but the matcher never joined them"),
        ([("ab", 4), ("bc", 4)], "b is matched twice"),
        ([("aa", 0)], "a and a may not be paired"),
        ([("ab", 1)], "b is matched at 1, before it arrives at 2"),
        ([("ac", 6), ("bd", 8)], "a and b were due at time 4, but the matcher joined a and c at 6"),
    ],
)
def test_the_validator_says_why(matches, reason):
    assert mpmd.why_invalid(TIED, matches) == reason


def test_unknown_names_are_bad_input():
    for call in (
        lambda: mpmd.why_invalid(TIED, [("az", 4)]),
        lambda: mpmd.run(TIED, ties="z"),
        lambda: mpmd.run(TIED, algorithm="z"),
    ):
        with pytest.raises(mpmd.InputError, match="'z'"):
            call()
