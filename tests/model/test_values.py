"""Values that were worked out apart from the code."""

from fractions import Fraction

import pytest

import mpmd
from mpmd import Instance, Matrix, Request
from mpmd.model import formulas
from mpmd.model.bounds import Interval


def test_the_constants():
    assert (formulas.stretch(3), formulas.cycle_bound(5)) == (4, 9)
    assert formulas.sharper_weights(3) == (Fraction(4, 9), Fraction(1, 9))
    assert [formulas.worst_of_four(epsilon) for epsilon in (Fraction(1, 2), 2)] == [Fraction(11, 5), 3]


def test_a_quoted_bound_is_exact_or_rounded_up():
    assert Interval.point(Fraction(1, 3)).rounded_up() == Fraction(1, 3)
    assert Interval(Fraction(1, 4), Fraction(1, 3)).rounded_up() == Fraction("0.333334")


def test_a_chord_away_from_the_prime_meridian():
    # These two directions are 60° apart, so the chord is as long as the radius.
    geo = Instance([], "geo").metric
    assert abs(geo.distance(geo.place([45, 30]), geo.place([45, 120])) - Fraction("6371008.8")) < Fraction("0.003")


def test_a_closure_keeps_fractions():
    assert Matrix([[0, "1/2", 9], ["1/2", 0, "1/3"], [9, "1/3", 0]], closure=True).rows[0][2] == Fraction(5, 6)


def test_a_family_keeps_its_epsilon():
    assert mpmd.greedy_line(2, epsilon=3).epsilon == mpmd.appendix_b(4, delta=1, epsilon=3).epsilon == 3


def test_trimming_keeps_as_many_as_can_be_paired():
    assert len(Instance(map(Request, range(7))).trimmed().requests) == 6
    assert Instance([Request(0, kind="a"), Request(1, kind="a")]).trimmed().requests == ()


def test_the_validator_takes_times_in_the_instances_units():
    instance = Instance([Request(0, 0), Request(1, 3)], wait_cost=3)
    assert mpmd.why_invalid(instance, [(("0", "1"), 3)]) is None
    assert mpmd.why_invalid(instance, [(("0", "1"), 4)]).endswith("due at time 3, but the matcher joined them at 4")


def test_l2_takes_places_in_thirds():
    assert mpmd.run(Instance([Request(0, ["1/3", 0]), Request(0, ["10/3", 4])], "l2")).connection == 5
    assert mpmd.run(Instance([Request(0, ["1/3", 0]), Request(0, [0, 0])], "l2")).connection == Fraction("0.333333334")


@pytest.mark.parametrize("place", [2, "2", True, 0.5, [0]])
def test_a_place_outside_a_matrix_is_refused(place):
    with pytest.raises(mpmd.InputError, match="place"):
        Instance([Request(0, place)], Matrix([[0, 1], [1, 0]], names=["a", "b"]))
