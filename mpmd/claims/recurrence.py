"""The recurrence of Lemma 5 and equation (6), and the parameters of claims that are about numbers."""

from fractions import Fraction

from ..model.errors import InputError, quoted
from ..model.numbers import exact
from .priced_run import PricedRun

MAX_PAIRS = 1024


def solve_recurrence(gamma: Fraction, pairs: int) -> dict[int, Fraction]:
    """f(2k) for k = 1 … pairs, keyed by k, with the recurrence read as an equality."""
    f = {1: Fraction(1)}
    for k in range(2, pairs + 1):
        f[k] = min(min(f[i], (f[i] + f[k - i]) / gamma) for i in range(1, k))
    return f


def number_parameter(run: PricedRun, name: str) -> Fraction:
    return exact(run.parameters.get(name), f"the parameter {quoted(name)}")


def count_parameter(run: PricedRun, name: str) -> int:
    count = number_parameter(run, name)
    if count.denominator != 1 or not 1 <= count <= MAX_PAIRS:
        raise InputError(f"the parameter {quoted(name)} must be a whole number from 1 to {MAX_PAIRS}, not {count}")
    return int(count)
