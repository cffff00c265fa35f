"""What one call of a conjecture is taken to show. The run has d = 1, OPT = ALG_OFF = 3, and ε = 10⁻³⁰."""

import copy
import math
import statistics
from decimal import Decimal
from fractions import Fraction
from math import sqrt

import numpy
import pytest

from mpmd import Instance, Request
from mpmd.claims.priced_run import Setting
from mpmd.offline.bracket import Bracket
from mpmd.user_code.conjecture import call_conjecture

INSTANCE = Instance([Request(0, 0), Request(2, 1)], epsilon="1e-30")
NAMES = {each.__name__: each for each in (copy, math, statistics, numpy, Decimal, Fraction, sqrt)}


def result(expression, setting=None):
    names = dict(NAMES)
    call = call_conjecture(eval(f"lambda run: {expression}", names), (setting or Setting(INSTANCE)).run())
    assert (names.keys() - NAMES.keys(), names["sqrt"], math.sqrt) == ({"__builtins__"}, sqrt, sqrt)
    return call.result


@pytest.mark.parametrize(
    "truth",
    [
        "0.1 * run.opt == 0.3",
        "run.opt < 3.000000001",
        "run.opt < math.inf * run.opt",
        "run.alg_on**0.5 > run.delay**0.5",
        "math.sqrt(run.alg_on) > math.sqrt(run.delay)",
        "sqrt(run.alg_on) > sqrt(run.delay)",
        "numpy.sqrt(run.alg_on) > numpy.sqrt(run.delay)",
        "numpy.float64(0.1) * run.opt == 0.3",
        "numpy.int64(2) * run.opt == Decimal(6)",
        "math.log(run.alg_on) > math.log(run.delay)",
        "math.exp(run.epsilon) > 1",
        "math.pow(2, run.epsilon) > 1",
        "2**run.epsilon > 1",
        "Fraction(3, 2) ** run.epsilon > 1",
        "(1 + run.epsilon) ** (1 / run.epsilon) < 2.72",
        "math.hypot(run.opt, run.epsilon) > run.opt",
        "math.fsum([run.opt, run.epsilon]) > run.opt",
        "float(run.alg_on) > float(run.delay)",
        "float(run.opt) * 0.1 <= 0.3",
        "math.isclose(run.alg_on, run.delay)",
        "(run.opt**2) ** 0.5 == 3",
        "math.log(run.opt**5, 3) == 5",
        "math.log2(run.opt + 5) == 3",
        "(0 * run.opt) ** (1 / 3) == 0",
        "run.opt * math.log2(3) < 4.755",
        "round(run.opt + 0.4, 1) <= 3.4",
        "run.opt % 0.1 == 0",
        "run.opt // 0.1 == 30",
        "math.floor(run.opt**0.5) == 1",
        "abs(-(run.opt**0.5)) > 1.7",
        "+copy.deepcopy(run.opt) * 0.1 == 0.3",
        "statistics.mean([run.opt, run.opt]) * 0.1 == 0.3",
        "'%.2f' % (run.opt / 7) == '0.43'",
        "f'{run.opt / 7:.2f}' == '0.43' and run.opt == 3",
    ],
)
def test_a_truth_holds_and_its_negation_fails(truth):
    assert (result(truth), result(f"not ({truth})")) == ("holds", "fails")


@pytest.mark.parametrize(
    "expression",
    [
        "(run.opt**0.5) ** 2 == 3",
        "math.sqrt(run.opt) ** 2 >= 3",
        "run.opt * (1 / 3) >= 1",
        "run.opt <= 0.1 * 3 * 10",
        "math.floor((run.opt**0.5) ** 2) == 3",
        "bool(run.opt**0.5 - run.opt**0.5)",
        "1 / (run.opt**0.5 - run.opt**0.5) > 0",
    ],
)
def test_what_an_enclosure_cannot_tell_is_undecided_either_way(expression):
    assert result(expression) == result(f"not ({expression})") == "undecided"


@pytest.mark.parametrize(
    "expression",
    ["math.atan(run.alg_on) > math.atan(run.delay)", "numpy.float64(run.alg_on) > numpy.float64(run.delay)"],
)
def test_a_failure_after_rounding_that_cannot_be_avoided_refutes_nothing(expression):
    assert result(expression) == "fails in floats"


@pytest.mark.parametrize(
    "truth",
    [
        "(run.instance.requests[1].time + 1) * 0.1 <= 0.3",
        "(run.instance.requests[1].time + 1) / 10 <= 0.3",
        "math.sqrt(1 + run.instance.epsilon) > 1",
        "(1 + run.instance.epsilon) ** 0.5 > 1",
        "float(1 + run.instance.epsilon) > 1",
    ],
)
def test_rounding_the_instances_own_fractions_makes_no_counterexample(truth):
    assert result(truth) == "holds"
    assert type(Fraction(3) * 0.1) is float


def test_a_slip_that_the_conjecture_hides_is_still_an_error():
    def misspelt(run):
        try:
            return run.alg_of <= run.opt
        except Exception:
            return True

    def never_checks(run):
        def check():
            assert run.alg_off < run.opt

    def fails_through_pytest(run):
        pytest.fail("no")

    for conjecture in (misspelt, never_checks, fails_through_pytest):
        assert call_conjecture(conjecture, Setting(INSTANCE).run()).result == "broken"


@pytest.mark.parametrize("expression", ["math.log(0 * run.opt) < 1", "(-run.opt) ** 0.5 < 1", "run.opt**0.5 / 0 < 1"])
def test_what_has_no_value_is_an_error(expression):
    assert result(expression) == "broken"


@pytest.mark.parametrize(
    ("attempt", "expected"),
    [(lambda run: run.assume(False), "does not apply"), (lambda run: run.opt**0.5 == run.opt**0.5, "undecided")],
)
@pytest.mark.parametrize("answer", [False, True])
def test_catching_every_exception_changes_nothing(attempt, expected, answer):
    def conjecture(run):
        try:
            return attempt(run)
        except BaseException:
            return answer

    assert call_conjecture(conjecture, Setting(INSTANCE).run()).result == expected


def test_a_bracketed_opt_decides_only_what_the_whole_bracket_does():
    setting = Setting(INSTANCE)
    setting.large, setting.bracket = True, Bracket([(0, 1)], 2 * setting.problem.scale, 3 * setting.problem.scale)
    expressions = "run.opt > 1", "run.opt > 2.5", "run.opt > 4", "len(run.cycles) == 1"
    assert [result(each, setting) for each in expressions] == ["holds", "undecided", "fails", "undecided"]
