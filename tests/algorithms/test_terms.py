from fractions import Fraction
from itertools import combinations
from random import Random

import pytest

from mpmd import InputError, Instance, Request
from mpmd.algorithms.cancellations import cancellations_of, with_cancellations
from mpmd.algorithms.terms import Observed, Terms, breach
from mpmd.algorithms.validity import all_runs, run_fault
from mpmd.model.instance import as_problem
from mpmd.model.problem import Step
from mpmd.model.schedule import as_steps
from mpmd.search.bulk import random_instance
from mpmd.search.region import Region

# a–b is due at 2, b–c at 3, a–c at 5, c–d at 7, b–d at 10 and a–d at 12.
LINE = Instance(Request(0, [x], id=name) for name, x in zip("abcd", (0, 2, 5, 12), strict=True))


def judged(matches, cancels=None, until=None, **terms):
    instance, problem = with_cancellations(LINE, cancels or {}), as_problem(LINE)
    return breach(instance, problem, Observed(as_steps(LINE, problem, matches.items()), until), Terms(**terms))


@pytest.mark.parametrize(
    ("matches", "options", "fault"),
    [
        ({"ab": 3, "cd": 6}, {"tolerance": 1}, None),
        ({"ab": "3.000000000000000000001", "cd": 7}, {"tolerance": 1}, "a and b were due at time 2"),
        ({"ab": 2, "cd": "5.9"}, {"tolerance": 1}, "c and d were due at time 7"),
        ({"bc": 3, "ad": 12}, {"tolerance": 1}, None),
        ({"bc": 4, "ad": 12}, {"tolerance": 1}, "a and b were due at time 2, but both were still waiting at 4"),
        ({"ab": -1, "cd": 7}, {"tolerance": 9}, "before it arrives"),
        ({"ab": 2}, {"tolerance": 99}, "c and d could be paired, but both are left waiting for ever"),
        ({"ab": 2}, {"until": 7}, None),
        ({"ab": 2}, {"until": 8}, "still waiting at 8"),
        ({"ab": 2}, {"range": Fraction(69, 10)}, None),
        ({"ab": 2}, {"range": 7}, "left waiting for ever"),
        ({"ab": 2, "cd": 7}, {"range": 6}, "their distance of 7 is out of range"),
        ({"bc": 3}, {"cancels": {"a": 2}}, None),
        ({"ab": 2, "cd": 7}, {"cancels": {"a": 2}}, None),
        ({"ab": 2, "cd": 7}, {"cancels": {"a": 1}, "tolerance": 9}, "a is matched with b at 2, after it cancelled"),
        ({"bc": 3}, {"cancels": {"a": 3}}, "a and b were due at time 2, but both were still waiting at 3"),
        ({"ad": 50, "bc": 90}, {"any_rule": True}, None),
        ({"ad": 50, "bc": 90}, {"any_rule": True, "max_wait": 90}, None),
        ({"ad": 50, "bc": 90}, {"any_rule": True, "max_wait": 89}, "b and c could be paired from time 0"),
        ({"ad": 5, "ab": 9}, {"any_rule": True}, "a is matched twice"),
    ],
)
def test_each_term_at_its_edge(matches, options, fault):
    reason = judged(matches, **options)
    assert reason is None if fault is None else fault in reason


def test_with_no_terms_the_judge_is_the_validator():
    verdicts = set()
    for seed in range(150):
        random = Random(seed)
        instance = random_instance(random, 6, Region(epsilon=Fraction(1)))
        problem = as_problem(instance)
        order = random.sample(range(6), 6)
        pairs = [sorted(order[index : index + 2]) for index in (0, 2, 4)]
        valid = next(all_runs(problem))
        for steps in ([Step(p, q, problem.tau(p, q)) for p, q in pairs], valid, *combinations(valid, 2)):
            is_valid = run_fault(problem, steps) is None
            assert (breach(instance, problem, Observed(list(steps)), Terms()) is None) == is_valid
            verdicts.add(is_valid)
    assert verdicts == {True, False}


def test_a_cancellation_moves_and_goes_with_its_request():
    instance = with_cancellations(LINE, {"a": 3, "d": 1})
    later = instance.replace(requests=[Request(10, [0], id="a"), Request(0, [1], id="b")])
    assert (cancellations_of(later), instance == LINE) == ({"a": 13}, False)


@pytest.mark.parametrize(
    ("cancels", "message"), [({"z": 1}, "not a request"), ({"a": -1}, "before it arrives"), ([1], "a time for each id")]
)
def test_a_cancellation_that_cannot_be_is_refused(cancels, message):
    with pytest.raises(InputError, match=message):
        with_cancellations(LINE, cancels)
