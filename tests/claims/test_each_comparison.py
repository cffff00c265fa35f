"""A checker with several comparisons can lose one unnoticed. Each case here is caught by one alone."""

from dataclasses import replace
from fractions import Fraction

import pytest

from mpmd import Instance, Request, UndecidedError, appendix_a, greedy_line
from mpmd.algorithms.catalogue import built_in
from mpmd.claims import lopsided_checks
from mpmd.claims.beyond import greedy_lower_bound
from mpmd.claims.errata import recurrence_equality, tightness
from mpmd.claims.paper import lemma_11
from mpmd.claims.priced_run import PricedRun, Setting
from mpmd.claims.registry import claim_named
from mpmd.claims.shapes import at_one_point, blue_run
from mpmd.claims.witness import saved_priced_run, witness_document
from mpmd.model.families import lopsided

from .test_checkers_can_fail import failure, far_apart, forced, line


def test_lemma_2_looks_at_the_nearest_later_request():
    assert "D(0,1) ≤ (1+ε)·D(1,5)" in failure("lemma-2", forced(line(0, 9, 50, 60, 200, 10), [(0, 1), (2, 3), (4, 5)]))


def test_lemma_2_counts_a_match_at_the_same_moment_as_later():
    assert failure("lemma-2", forced(line(0, 9, 1, 10), [(0, 1), (2, 3)]))


def test_lemma_4_both_validates_a_cycle_and_runs_it_again():
    assert "On one cycle alone" in failure("lemma-4", far_apart())
    setting = Setting(appendix_a(2))
    assert "a rerun" in failure("lemma-4", PricedRun(setting, setting.run(ties="last").steps, ties="first"))


@pytest.mark.parametrize(
    ("module", "instance"),
    [(lemma_11, appendix_a(2)), (greedy_lower_bound, greedy_line(2))],
)
def test_a_lower_bound_needs_its_bad_run_to_be_valid(monkeypatch, module, instance):
    monkeypatch.setattr(module, "blue_run", lambda problem: [s._replace(time=s.time + 1) for s in blue_run(problem)])
    assert "is not a valid run" in failure(module.CLAIM.id, Setting(instance).run())


def test_the_lopsided_bound_needs_its_bad_run_to_be_valid(monkeypatch):
    gaps = lopsided_checks.gaps_run
    monkeypatch.setattr(lopsided_checks, "gaps_run", lambda each: [s._replace(time=s.time + 1) for s in gaps(each)])
    assert "is not a valid run" in failure("lopsided-lower-bound", Setting(lopsided(8)).run())


def test_tightness_would_stand_if_the_exponents_were_equal(monkeypatch):
    monkeypatch.setattr(tightness, "sharper_exponent", tightness.paper_exponent)
    assert failure("erratum-tightness", PricedRun.of_parameters()) is None


def test_equation_6_would_stand_if_it_gave_the_true_value(monkeypatch):
    monkeypatch.setattr(recurrence_equality, "solve_recurrence", lambda *_: {3: Fraction(7, 17)})
    probes = [recurrence_equality.CLAIM.examine(run) for run in recurrence_equality.examples(0).cases]
    assert [record.failure for record in probes if record.checks] == [None]


def test_a_check_that_gives_up_is_undecided():
    def give_up(run, record):
        raise UndecidedError("too hard")

    assert replace(claim_named("lemma-7"), check=give_up).examine(Setting(line(0, 1)).run()).undecided == "too hard"


def test_the_runs_of_a_setting_are_all_different():
    setting = Setting(appendix_a(3))
    runs = [frozenset(run.steps) for run in setting.runs(None)]
    assert sorted(map(sorted, runs)) == sorted(sorted(run.steps) for run in setting.every_run())
    assert len(list(setting.runs(1))) == 3
    assert [run.ties for run in setting.runs(1, built_in("budget")) if run.algorithm == "budget"] == ["first", "last"]


def test_a_witness_keeps_its_run_and_only_a_true_optimum():
    tied = Instance([Request(0, id=name) for name in "abcd"])
    saved = witness_document("lemma-2", forced(tied, [(0, 2), (1, 3)]), "")
    assert [step[:2] for step in saved_priced_run(tied, saved).steps] == [(0, 2), (1, 3)]
    for pairs, kept in (([["a", "d"], ["b", "c"]], [(0, 3), (1, 2)]), ([["a", "c"], ["b", "d"]], [(0, 2), (1, 3)])):
        assert saved_priced_run(tied, {"optimum": pairs}).setting.optimum == kept
    for pairs in ([["a", "d"], ["b", "c"]], [["a", "b"]], [["a", "b"], ["a", "b"]]):
        assert saved_priced_run(at_one_point(0, 1, 5, 6), {"optimum": pairs}).setting.optimum == [(0, 1), (2, 3)]
