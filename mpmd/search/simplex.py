"""Small linear programs in exact fractions. Solvers in doubles lose the answer at a tiny ε, and in a tie."""

import time
from collections.abc import Sequence
from fractions import Fraction
from math import inf
from typing import Any, NamedTuple

from ..model.numbers import Number


class Optimum(NamedTuple):
    values: list[Fraction]
    prices: list[Fraction]
    """The dual solution: one for each row."""


def maximise(
    gains: Sequence[Number], rows: Sequence[Sequence[Number]], limits: Sequence[Number], deadline: float = inf
) -> Optimum:
    """The x ≥ 0 with rows·x ≤ limits that has the largest gains·x. No limit is negative, and the maximum exists.

    This is the simplex method with Bland's rule, which cannot cycle. After the deadline, a `time.monotonic()`, it
    raises TimeoutError.
    """
    from flint import fmpq

    width, height = len(gains), len(rows)
    table = [
        [fmpq(*entry.as_integer_ratio()) for entry in (*row, *[int(slack == index) for slack in range(height)], limit)]
        for index, (row, limit) in enumerate(zip(rows, limits, strict=True))
    ]
    profits = [fmpq(*gain.as_integer_ratio()) for gain in (*gains, *[0] * (height + 1))]
    basis = list(range(width, width + height))
    while (column := next((j for j, profit in enumerate(profits[:-1]) if profit > 0), None)) is not None:
        if time.monotonic() > deadline:
            raise TimeoutError
        _, _, leaving = min((row[-1] / row[column], basis[i], i) for i, row in enumerate(table) if row[column] > 0)
        pivot = [entry / table[leaving][column] for entry in table[leaving]]
        changing = [j for j, entry in enumerate(pivot) if entry]
        for row in (*table, profits):
            if factor := row[column]:
                for j in changing:
                    row[j] -= factor * pivot[j]
        table[leaving], basis[leaving] = pivot, column
    values = {variable: _fraction(row[-1]) for variable, row in zip(basis, table, strict=True)}
    return Optimum(
        [values.get(variable, Fraction(0)) for variable in range(width)],
        [-_fraction(profit) for profit in profits[width:-1]],
    )


def _fraction(number: Any) -> Fraction:
    return Fraction(int(number.p), int(number.q))
