from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest

from mpmd import InputError
from mpmd.model.bounds import constants, growth, paper_exponent, sharper_exponent
from mpmd.model.logic import product, quotient
from mpmd.model.numbers import common_denominator, exact, show


@pytest.mark.parametrize(
    ("given", "value"),
    [
        ("7/3", Fraction(7, 3)),
        (0.1, Fraction(1, 10)),
        (" -.5e1 ", -5),
        (Decimal("2.50"), Fraction(5, 2)),
        (10**30, 10**30),
    ],
)
def test_numbers_are_read_exactly(given, value):
    assert exact(given, "x") == value


@pytest.mark.parametrize(
    "given", [float("nan"), float("inf"), "NaN", "", "1/0", "1_0", "٣", True, None, [1], "1e999999999", "9" * 401]
)
def test_what_is_no_number_is_refused(given):
    with pytest.raises(InputError, match=r"^the width"):
        exact(given, "the width")


def test_a_runaway_common_denominator_is_refused():
    with pytest.raises(InputError, match="1,000 digits"):
        common_denominator(Fraction(1, n) for n in range(1, 5000))


def test_division_never_gives_a_float():
    results = [
        quotient(6, 3),
        quotient(1, 3),
        quotient(3, Fraction(3, 2)),
        product(Fraction(1, 2), 3),
        product(Fraction(1, 2), 4),
    ]
    assert results == [2, Fraction(1, 3), 2, Fraction(3, 2), 2]
    assert [type(result) for result in results] == [int, Fraction, int, Fraction, int]


def test_a_rounded_decimal_never_stands_alone():
    assert show(10**20 + 1) == "100000000000000000001 ≈ 1e+20"
    assert show(Fraction(1, 10**9)) == "1e-9"
    assert show(1200) == "1200"


@pytest.mark.parametrize(
    ("epsilon", "paper", "sharper"),
    [("0.1", 0.632, 0.608), ("0.5", 0.807, 0.690), (1, 1, 0.773), (2, 1.322, 0.902), (3, 1.585, 1)],
)
def test_exponents(epsilon, paper, sharper):
    assert round(float(paper_exponent(Fraction(epsilon)).low), 3) == paper
    assert round(float(sharper_exponent(Fraction(epsilon)).low), 3) == sharper


@pytest.mark.parametrize("epsilon", ["1e-300", "1e-9", "7/5", "1e300"])
def test_the_exponents_are_told_apart_at_any_epsilon(epsilon):
    assert sharper_exponent(Fraction(epsilon)).high < paper_exponent(Fraction(epsilon)).low


def test_growth_is_enclosed_and_exact_where_it_is_rational():
    assert growth(8, Fraction(7, 2)) == (Fraction(343, 64),) * 2
    assert growth(7, Fraction(8)) == (49, 49)
    low, high = growth(7, Fraction(7, 2))
    with mpmath.workprec(2000):
        true = Fraction(int(mpmath.mpf(7) ** mpmath.log(mpmath.mpf(7) / 4, 2) * 2**1000), 2**1000)
    assert low < true < high < low + Fraction(1, 2**100)


def test_the_theorems_constants():
    at_eight = constants(4, Fraction(1))
    assert (at_eight.offline, at_eight.online) == ((7, 7), (21, 21))
    assert float(at_eight.sharper_offline.low) == pytest.approx(2 * (2 * 4**0.7733781 - 1))
    assert at_eight.sharper_online.low == 3 * at_eight.sharper_offline.low
