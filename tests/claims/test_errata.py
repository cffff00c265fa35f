from fractions import Fraction

import pytest

import mpmd
from mpmd import Instance, Request, appendix_a, appendix_b
from mpmd.algorithms.catalogue import built_in
from mpmd.claims.priced_run import PricedRun, Setting
from mpmd.claims.registry import claim_named, claims_in
from mpmd.claims.shapes import at_one_point

EVIDENCE = {
    "erratum-lemma-11-ties": "the left side is 4 and the right side is 6",
    "erratum-tightness": "gives 0.773, and Appendix A reaches only 0.322",
    "erratum-algorithm-2": "with 3 on the left and 2 on the right",
    "erratum-recurrence-equality": "f(6) is 0.375, as equation (6) has it: this cycle has O/T = 7/17",
    "erratum-recurrence-range": "0 values of i, and its strict bound shuts out the vertices (1, 0) and (0, 1)",
    "erratum-lemma-4-ties": "the left side is 6 and the right side is 4",
    "erratum-concave": "with 4/3 ≈ 1.33333 on the left and 1 on the right",
    "erratum-appendix-b-range": "the left side is 7.2 and the right side is 4",
    "erratum-zero-cycle": "through a and b: OPT's weight there is 0",
    "erratum-observation-1": "vertex '1' has only one edge",
}


@pytest.mark.parametrize("claim", claims_in("errata"), ids=lambda claim: claim.id)
def test_each_erratum_is_refuted_with_the_right_figures(claim):
    failures = [claim.examine(run).failure for run in claim.examples(0).cases]
    assert EVIDENCE[claim.id] in next(filter(None, failures))
    assert all(claim_named(name).expected == "proved" for name in claim.corrected_by)


@pytest.mark.parametrize(
    ("name", "make"),
    [
        ("erratum-lemma-11-ties", lambda: Setting(appendix_a(3, theta="1/2")).run()),
        (
            "erratum-algorithm-2",
            lambda: Setting(Instance([Request(0, 0, kind=0), Request(0, 3, kind=1)])).run(built_in("blind-later")),
        ),
        ("erratum-lemma-4-ties", lambda: Setting(at_one_point(0, 3, 4, 7)).run()),
        (
            "erratum-appendix-b-range",
            lambda: Setting(appendix_b(8, delta="1/10", epsilon=2)).run(built_in("blind-later")),
        ),
        ("erratum-zero-cycle", lambda: Setting(at_one_point(0, 1)).run()),
        ("erratum-observation-1", lambda: PricedRun.of_parameters(first=[[1, 2], [3, 4]], second=[[2, 3], [1, 4]])),
    ],
)
def test_an_erratum_does_not_fail_on_just_anything(name, make):
    record = claim_named(name).examine(make())
    assert (record.checks > 0, record.failure) == (True, None)


def test_a_cycle_that_is_not_the_worst_says_nothing_of_the_recurrence():
    record = claim_named("erratum-recurrence-equality").examine(Setting(at_one_point(0, 3, 4, 7)).run())
    assert (record.checks, record.undecided) == (0, None)


def test_appendix_a_at_eight_requests_has_four_weights():
    assert {run.weight for run in mpmd.valid_runs(appendix_a(3))} == {4, 5, 6, Fraction(17, 2)}
    assert mpmd.run(appendix_a(3)).weight == mpmd.optimum(appendix_a(3)).cost


@pytest.mark.parametrize(
    ("gamma", "k", "x", "sides"),
    [
        (4, 4, 2, "with 4/3 ≈ 1.33333 on the left and 1 on the right"),
        (4, 6, 2, "with 14/15 ≈ 0.933333 on the left and 0.75 on the right"),
        (4, 6, 4, "with 14/15 ≈ 0.933333 on the left and 0.75 on the right"),
        (8, 6, 3, "with 0.3125 on the left and 2/9 ≈ 0.222222 on the right"),
        ("5/2", 4, 2, "with about 1.702"),
        *[(gamma, k, x, None) for gamma, k, x in [(2, 4, 2), (4, 4, 1), (4, 4, 3), (4, 3, 2)]],
    ],
)
def test_concavity_is_judged_only_inside_its_range_and_with_the_right_values(gamma, k, x, sides):
    record = claim_named("erratum-concave").examine(PricedRun.of_parameters(gamma=gamma, k=k, x=x))
    assert record.checks == (sides is not None)
    assert sides is None or sides in record.failure


@pytest.mark.parametrize("epsilon", [Fraction(1, 10), 1, 7])
@pytest.mark.parametrize(("m", "splits"), [(2, None), (3, None), (4, 0), (5, None), (6, 1), (10, 3)])
def test_equation_5_is_judged_only_at_even_sizes_and_keeps_its_third_vertex(m, splits, epsilon):
    record = claim_named("erratum-recurrence-range").examine(PricedRun.of_parameters(m=m, epsilon=epsilon))
    ending = f"holds {splits} values of i, and its strict bound shuts out the vertices (1, 0) and (0, 1)."
    assert record.checks == (splits is not None)
    assert splits is None or record.failure.endswith(ending)
