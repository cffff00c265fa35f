"""Certificates of the exponent: true ones pass, spoilt ones do not, and the family is as bad as is proved."""

from dataclasses import replace
from fractions import Fraction

import pytest
from mpmd_proofs.beyond.norm_checks import upper_bound
from mpmd_proofs.beyond.pattern_checks import lower_bound
from mpmd_proofs.trusted.checking import obligation, steps_behind

import mpmd
from mpmd.algorithms.validity import run_fault
from mpmd.claims.lopsided_checks import gaps_run
from mpmd.claims.priced_run import Setting, total_weight
from mpmd.model.certificates import stored
from mpmd.model.families import lopsided_pattern
from mpmd.model.pattern_search import find_pattern
from mpmd.model.patterns import Pattern
from mpmd.solvers.process import Solver
from mpmd.suite import exponent
from mpmd.worst.norms import find_norm

PATTERN, NORM = stored()[Fraction(1, 2)]
TURNING = stored()[Fraction(100)].pattern


def with_first_shape(pattern, **changes):
    return replace(pattern, shapes=(pattern.shapes[0]._replace(**changes), *pattern.shapes[1:]))


FIRST = PATTERN.shapes[0]
SPOILT = {
    "a larger lower exponent": replace(PATTERN, exponent=PATTERN.exponent + Fraction(1, 500)),
    "a pattern for another ε": replace(PATTERN, epsilon=Fraction(1, 3)),
    "a gap that is too wide": with_first_shape(
        PATTERN, left=FIRST.left._replace(scale=FIRST.left.scale * Fraction(99, 100))
    ),
    "more edges than there are": with_first_shape(
        PATTERN, left=FIRST.left._replace(share=FIRST.left.share + Fraction(1, 50))
    ),
    "too small a weight": replace(
        PATTERN, shapes=tuple(each._replace(weight=each.weight / 2) for each in PATTERN.shapes)
    ),
    "a turn that dips unseen": replace(TURNING, dip=Fraction(0)),
    "an upper exponent below the lower": replace(NORM, exponent=PATTERN.exponent - Fraction(1, 1000)),
    "a norm for another ε": replace(NORM, epsilon=Fraction(1)),
    "too few corners": replace(NORM, splits=NORM.splits[2:3]),
    "a norm above D": replace(NORM, forms=tuple((2 * alpha, 2 * beta) for alpha, beta in NORM.forms)),
}


def queries(certificate):
    theorem = (
        lower_bound("any", certificate) if isinstance(certificate, Pattern) else upper_bound("any", certificate)[1]
    )
    return {obligation(step) for step in steps_behind([theorem])}


@pytest.mark.parametrize("certificate", SPOILT.values(), ids=SPOILT)
def test_a_spoilt_certificate_is_not_proved(certificate):
    true = TURNING if certificate.epsilon == 100 else PATTERN if isinstance(certificate, Pattern) else NORM
    with Solver("z3", 60) as solver:
        assert any(solver.ask(query) == "sat" for query in sorted(queries(certificate) - queries(true)))


def test_the_command_proves_a_narrow_bracket_at_a_new_epsilon(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(exponent, "_FORMS", 5)
    monkeypatch.setattr(exponent, "_SHAPES_IN_A_STEP", 2)
    reply = cli("exponent", "--epsilon", "2/3", "--jobs", 1, "--out", tmp_path, "--json")
    assert (reply.code, reply.json["lower_verdict"], reply.json["upper_verdict"]) == (0, "proved", "proved")
    assert Fraction("0.606") < Fraction(reply.json["lower"]) < Fraction(reply.json["upper"]) < Fraction("0.625")
    assert list(tmp_path.glob("obligations/*/certificate-bounds-every-size.smt2"))


def test_a_half_that_fails_is_unknown_and_exits_3(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(exponent, "_best_pattern", lambda *_: PATTERN)
    monkeypatch.setattr(exponent, "_best_norm", lambda *_: SPOILT["too few corners"])
    reply = cli("exponent", "--epsilon", "1/2", "--jobs", 1, "--out", tmp_path)
    assert reply.code == 3
    assert [line.split()[2] for line in reply.out.splitlines()[1:3]] == ["proved", "unknown"]
    assert "wide" not in reply.out


@pytest.mark.parametrize(("epsilon", "code", "words"), [("0", 2, "greater than 0"), ("1e9", 3, "goes only to")])
def test_an_epsilon_out_of_range_gets_a_message(cli, tmp_path, epsilon, code, words):
    reply = cli("exponent", "--epsilon", epsilon, "--jobs", 1, "--out", tmp_path)
    assert (reply.code, words in reply.err) == (code, True)


@pytest.mark.parametrize("epsilon", ["1e-30", "1/1000", "7/3", "1000"])
def test_the_searches_bracket_the_exponent(epsilon):
    lower, upper = find_pattern(Fraction(epsilon), 12), find_norm(Fraction(epsilon), 4)
    assert Fraction("0.584") < lower.exponent < upper.exponent


@pytest.mark.parametrize("epsilon", ["1/10", "1", "10", "100"])
@pytest.mark.parametrize("size", [2, 14, 150])
def test_the_family_replays_as_a_valid_run_that_is_as_bad_as_is_proved(epsilon, size):
    setting, pattern = Setting(mpmd.lopsided(size, epsilon=epsilon)), lopsided_pattern(Fraction(epsilon))
    steps = gaps_run(setting)
    assert (setting.problem.size, run_fault(setting.problem, steps)) == (size, None)
    assert total_weight(setting.problem, steps) / setting.opt >= pattern.constant * (size / 2) ** pattern.exponent


@pytest.mark.parametrize("size", [0, 3, 2.0, "4", 2**21])
def test_the_family_refuses_a_size_that_it_lacks(size):
    with pytest.raises(mpmd.InputError, match="must be even"):
        mpmd.lopsided(size)
