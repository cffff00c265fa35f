"""On true runs every checker passes, meets the situations that it names, and measures its margin rightly."""

from fractions import Fraction
from functools import cache
from itertools import islice
from random import Random

import pytest

from mpmd import Instance, Request, appendix_b, greedy_line
from mpmd.algorithms.catalogue import built_in
from mpmd.claims.priced_run import PricedRun, Setting
from mpmd.claims.registry import all_claims, claim_named
from mpmd.search.bulk import random_instance
from mpmd.suite.tally import Tally

HOLDING = [claim for claim in all_claims() if claim.expected != "refuted"]


@cache
def instances():
    random = Random(1)
    return [random_instance(random, size) for size in [2, 4, 6, 6, 8] * 16 + [18]]


@pytest.mark.parametrize("claim", HOLDING, ids=lambda claim: claim.id)
def test_it_holds_and_is_exercised(claim):
    tally = Tally()
    generated = [run for instance in instances() for run in Setting(instance).runs(2)] if claim.generated else []
    own = list(islice(claim.examples(0).cases, 2 if claim.id == "lemma-5" else 42)) if claim.examples else []
    for run in generated + own:
        tally.record(claim, run)
    assert (tally.witness, tally.undecided) == (None, None)
    assert tally.applied >= len(own)
    assert tally.applied > 0
    assert all(tally.situations[name] > 0 for name in claim.situations)


def worked(classes=None):
    """Places 0, 3, 5, 9 and a far pair, at time 0. ALG pays 2 + 9 + 1, and OPT 3 + 4 + 1."""
    places = (0, 3, 5, 9, 100, 101)
    return Setting(
        Instance(Request(0, x, kind=classes and classes[i], id="abcdef"[i]) for i, x in enumerate(places))
    ).run()


@pytest.mark.parametrize(
    ("name", "run", "ratio", "words"),
    [
        ("time-metric", worked, 1, "D(a,c) ≤ the shortest way via a third, with 5 on the left and 5 on the right"),
        ("lemma-2", worked, Fraction(1, 3), "D(b,c) ≤ (1+ε)·D(b,a), with 2 on the left and 6 on the right"),
        ("lemma-8", lambda: worked("+-+-+-"), Fraction(1, 3), "D(b,c) ≤ (1+ε)·D(b,a)"),
        ("lemma-3", worked, Fraction(12 * 7, 11 * 8), "with 12 on the left and 88/7"),
        ("corollary-1", worked, Fraction(12 * 7, 11 * 8), "with 12 on the left and 88/7"),
        ("lemma-6", worked, Fraction(11, 21), "on the cycle through a, with 11 on the left and 21 on the right"),
        ("theorem-1", worked, Fraction(36, 120), "with 36 on the left and 120 on the right"),
        ("ledger", worked, Fraction(9, 14), "the path from a to d ≤ its growth factor"),
        ("lemma-5", lambda: PricedRun.of_parameters(gamma=4, k=3), Fraction(8, 9), "1 ≤ f(6)·3^log(γ/2) at γ = 4"),
        (
            "appendix-b",
            lambda: Setting(appendix_b(8, delta="1/8")).run(built_in("same-place")),
            Fraction(8, 9),
            "OPT ≤ 4 + mδ/2",
        ),
    ],
)
def test_the_closest_call_on_a_worked_example(name, run, ratio, words):
    tally = Tally()
    tally.record(claim_named(name), run())
    assert (tally.closest, words in tally.closest_detail) == (ratio, True)


@pytest.mark.parametrize(
    ("name", "instance", "algorithm"),
    [
        ("lemma-11", Instance(map(Request, [0, 2, 3, 6])), "alg"),
        ("lemma-11", Instance(map(Request, [0, 3, 5, 8])), "alg"),
        ("lemma-11", Instance(Request(time, time % 2) for time in [0, 2, 3, 5]), "alg"),
        ("appendix-a", Instance(Request(time, kind=time % 2) for time in [0, 2, 3, 5]), "alg"),
        ("appendix-a", greedy_line(2), "alg"),
        ("appendix-b", appendix_b(4, delta=1, epsilon=3), "same-place"),
        ("appendix-b", appendix_b(4, delta=1).replace(wait_cost=2), "same-place"),
        ("appendix-b", Instance(Request(t, x) for t, x in [(0, 0), (0, 3), (1, 0), (1, 4)]), "same-place"),
        ("appendix-b", appendix_b(4, delta=1), "alg"),
        ("greedy-lower-bound", Instance(map(Request, [0, 0, 0, 1])), "alg"),
        ("theorem-2", Instance(map(Request, [0, 1])), "alg"),
    ],
)
def test_a_claim_keeps_silent_where_its_hypothesis_fails(name, instance, algorithm):
    assert claim_named(name).examine(Setting(instance).run(built_in(algorithm))).checks == 0
