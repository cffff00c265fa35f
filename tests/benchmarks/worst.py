"""`mpmd worst` against z3 on every tree of merges, and its growth with the size."""

from fractions import Fraction

from mpmd.worst.question import Question
from mpmd.worst.solving import find_worst

from ..worst.by_z3 import ratios_reach
from .timing import Growth, Result, race


def settle(requests):
    found = find_worst(Question(requests, Fraction(1)), 600, {})
    assert found.upper == (found.lower, "certificate")
    return found.lower


def worst():
    ten, answer = Question(10, Fraction(1)), settle(10)
    (ours, by_z3), (_, larger) = race(lambda: settle(10), lambda: ratios_reach(ten, answer, strictly=True), rounds=1)
    assert not larger
    yield Result("The worst case at m = 10, against z3 given the answer", ours, by_z3, 50)
    (large, half), _ = race(lambda: settle(64), lambda: settle(32), rounds=1)
    yield Growth("The worst case at m = 64, against m = 32", large, half, 10)
