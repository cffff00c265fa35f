from fractions import Fraction

import pytest

import mpmd
from mpmd.search.monotone_paths import worst_path, worst_path_of

from ..worst.make_atlas import saved_entries


def ratios(instance):
    opt = mpmd.optimum(instance).cost
    return {run.weight / opt for run in mpmd.valid_runs(instance)}


def test_up_to_epsilon_1_the_worst_paths_are_the_worst_cases_of_the_atlas():
    entries = {q: entry for q, entry in saved_entries().items() if q.epsilon <= 1 and q.space != "point"}
    assert len(entries) > 20
    for question, entry in entries.items():
        path = worst_path(question.requests, question.epsilon)
        assert path.ratio == Fraction(entry["ratio"]) == max(ratios(path.instance(bipartite=question.bipartite)))


def test_beyond_the_atlas():
    assert [worst_path(size, Fraction(1)).ratio for size in (14, 16)] == [Fraction(5937, 853), Fraction(147919, 19031)]


@pytest.mark.parametrize("one_point", [False, True])
@pytest.mark.parametrize("epsilon", ["1e-9", "2/7", "3"])
def test_with_a_margin_every_tie_order_comes_near(epsilon, one_point):
    tight = worst_path(8, Fraction(epsilon), one_point=one_point)
    loose = worst_path_of(tight.tree, 8, tight.epsilon, one_point=one_point, margin=Fraction(1, 10_000))
    assert ratios(loose.instance()) == {loose.ratio}
    assert tight.ratio * Fraction(999, 1000) < loose.ratio < tight.ratio
    assert all(len(request.place) == (0 if one_point else 1) for request in loose.instance().requests)
