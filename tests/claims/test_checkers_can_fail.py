"""Every checker passes on the truth, and fails on a broken algorithm, a broken optimum or a false constant."""

from fractions import Fraction
from functools import cache
from random import Random

import pytest

from mpmd import Instance, Request, appendix_a, appendix_b, greedy_line
from mpmd.algorithms.alg import ALG
from mpmd.algorithms.catalogue import built_in
from mpmd.claims import bound_checks
from mpmd.claims.check_record import CheckRecord
from mpmd.claims.futures import with_other_future
from mpmd.claims.paper import lemma_5, runs_exist
from mpmd.claims.priced_run import UNNAMED, PricedRun, Setting
from mpmd.claims.registry import all_claims, claim_named
from mpmd.claims.shapes import at_one_point
from mpmd.model import bounds, formulas
from mpmd.model.families import lopsided
from mpmd.model.problem import Step
from mpmd.search.bulk import random_instance

from .test_rival_claims import BROKEN_RIVALS


def failure(name, run):
    """Past the guard that keeps invalid runs away from the paper's claims."""
    record = CheckRecord(run)
    claim_named(name).check(run, record)
    return record.failure


def forced(instance, pairs, algorithm=ALG):
    setting = Setting(instance)
    return PricedRun(setting, [Step(p, q, setting.problem.tau(p, q)) for p, q in pairs], algorithm)


def line(*places, classes=None):
    return Instance(Request(0, place, kind=classes and classes[index]) for index, place in enumerate(places))


def far_apart(classes=None):
    """A broken algorithm: it pairs across two distant clusters."""
    return forced(line(0, 1, 100, 101, classes=classes), [(1, 2), (0, 3)])


def wrong_optimum():
    run = Setting(line(0, 1, 100, 101)).run()
    run.setting.optimum = [(0, 3), (1, 2)]
    return run


def side_path_not_optimal():
    run = Setting(line(0, 10, 11, 20, 50, 100)).run()
    run.setting.optimum = [(0, 2), (1, 4), (3, 5)]
    return run


def lost_cycle():
    run = Setting(line(0, 1, 100, 105)).run()
    run.cycles = run.cycles[:1]
    return run


def understated_cycles():
    run = far_apart()
    run.cycles[0].alg = run.cycles[0].opt
    return run


def wrong_reference():
    run = Setting(line(0, 1, 100, 101)).run()
    run.setting.networkx_opt += 1
    return run


def cheap_opt(instance, algorithm=ALG, opt=1):
    run = Setting(instance).run(algorithm)
    run.setting.opt = opt
    return run


BROKEN = {
    "time-metric": [
        lambda: Setting(Instance([Request(0, x) for x in range(4)], lambda p, q: (p - q) ** 2)).run(),
        lambda: Setting(Instance([Request(0, 0), Request(0, 1)], lambda p, q: max(q - p, 0))).run(),
    ],
    "lemma-1": [wrong_reference, wrong_optimum],
    "lemma-2": [far_apart],
    "observation-1": [lost_cycle],
    "lemma-3": [understated_cycles, lambda: forced(line(0, 0, 5, 5), [(1, 2), (0, 3)])],
    "lemma-4": [far_apart, wrong_optimum],
    "corollary-1": [understated_cycles],
    "lemma-6": [far_apart, side_path_not_optimal],
    "lemma-7": [lambda: Setting(line(0, 1)).run(built_in("offline-greedy"))],
    "theorem-1": [far_apart],
    "lemma-8": [lambda: far_apart("abab")],
    "lemma-9": [lambda: forced(line(0, 1, 100, 101, classes="abba"), [(1, 2), (0, 3)])],
    "lemma-10": [lambda: far_apart("abab")],
    "theorem-2": [lambda: far_apart("abab")],
    "lemma-11": [lambda: forced(appendix_a(2, theta="1/2"), [(0, 1), (2, 3)])],
    "appendix-a": [lambda: cheap_opt(appendix_a(3))],
    "appendix-b": [
        lambda: forced(appendix_b(4, delta=1), [(0, 1), (2, 3)], built_in("same-place")),
        lambda: cheap_opt(appendix_b(8, delta="1/8"), built_in("same-place"), opt=10**6),
    ],
    "sharper-exponent": [far_apart],
    "greedy-lower-bound": [far_apart, lambda: cheap_opt(greedy_line(3))],
    "valid-run": [
        far_apart,
        lambda: PricedRun(setting := Setting(appendix_a(2)), setting.run(ties="last").steps, ties="first"),
    ],
    "online-rule": [
        lambda: forced(line(0, 1, 2, 3), [(0, 1)], UNNAMED),
        lambda: with_other_future(
            *[Setting(at_one_point(0, 2, late, 9)).run(built_in("offline-greedy")) for late in (3, 8)]
        ),
    ],
    "four-requests": [far_apart],
    "lopsided-lower-bound": [lambda: cheap_opt(lopsided(6), opt=10**60)],
    "superlinear-lower-bound": [lambda: cheap_opt(lopsided(6, epsilon=100), opt=10**60)],
    "norm-upper-bound": [far_apart],
    "event-loop": [far_apart, lambda: Setting(line(0, 1)).run(built_in("offline-greedy"))],
    "optimum-routes": [wrong_optimum],
    "ledger": [far_apart],
}


@pytest.mark.parametrize(("name", "make"), [(name, make) for name, makers in BROKEN.items() for make in makers])
def test_a_broken_run_is_caught(name, make):
    assert failure(name, make())


def test_no_checker_is_left_out():
    holding = {claim.id for claim in all_claims() if claim.expected != "refuted"}
    assert holding - set(BROKEN) - {name for name, *_ in BROKEN_RIVALS} == {"lemma-5", "runs-exist"}


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda steps: steps[:1], "never joined"),
        (lambda steps: [s._replace(time=s.time + 1) for s in steps], "were due"),
    ],
)
def test_runs_exist_fails_if_the_literal_rule_makes_no_valid_run(monkeypatch, spoil, words):
    run = Setting(line(0, 1, 5, 6)).run()
    assert failure("runs-exist", run) is None
    monkeypatch.setattr(runs_exist, "literal_run", lambda *_: spoil(run.steps))
    assert words in failure("runs-exist", run)


@pytest.mark.parametrize(
    "wrong",
    [
        lambda k, gamma: bounds.growth(k, gamma - Fraction(1, 100)),
        lambda k, gamma: bounds.growth(k if k.bit_count() == 1 else 1, gamma),
    ],
)
def test_lemma_5_fails_with_a_wrong_exponent(monkeypatch, wrong):
    run = PricedRun.of_parameters(gamma=4, k=8)
    assert failure("lemma-5", run) is None
    monkeypatch.setattr(lemma_5, "growth", wrong)
    assert failure("lemma-5", run)


@cache
def sample():
    random = Random(0)
    return [random_instance(random, size) for size in [4, 6] * 300]


@pytest.mark.parametrize(
    ("formula", "too_strong", "names"),
    [
        ("stretch", lambda epsilon: 1 + epsilon / 2, ["lemma-2", "lemma-8"]),
        ("gamma", lambda epsilon: Fraction(3), ["lemma-6", "lemma-10", "theorem-1", "theorem-2", "ledger"]),
        ("online_factor", lambda epsilon: 1 + 1 / epsilon, ["lemma-7"]),
    ],
)
def test_generated_instances_refute_stronger_constants(monkeypatch, formula, too_strong, names):
    monkeypatch.setattr(formulas, formula, too_strong)
    bounds.constants.cache_clear()
    try:
        cases = [Setting(instance).run(ties="last") for instance in sample()]
        assert [name for name in names if any(claim_named(name).examine(run).failure for run in cases)] == names
    finally:
        bounds.constants.cache_clear()
        bound_checks._thresholds_agree.cache_clear()


def test_a_broken_matcher_refutes_nothing_in_the_paper():
    failing = [claim.id for claim in all_claims() if claim.expected != "refuted" and claim.examine(far_apart()).failure]
    assert failing == ["valid-run"]


def test_a_comparison_inside_the_interval_is_undecided():
    record = CheckRecord(PricedRun.of_parameters())
    record.at_most(3, bounds.Interval(Fraction(1), Fraction(2)), 2, "x ≤ y")
    assert (record.failure, bool(record.undecided)) == (None, True)
    record.at_most(5, bounds.Interval(Fraction(1), Fraction(2)), 2, "x ≤ y")
    assert record.failure
