"""The linear program of one outline. Its solution is the best charges, and its dual solution is the worst path.

Nothing here is trusted: the charges are checked, and the path is replayed.
"""

from fractions import Fraction
from itertools import count
from typing import Any, NamedTuple

import numpy
from scipy.optimize import linprog
from scipy.sparse import coo_array

from ..search.simplex import maximise
from .certificate import Ceilings, Charge
from .outlines import Outline
from .witnesses import Edge

Row = tuple[dict[int, Any], int]
"""A sum of unknowns with these factors is at least so much."""
_BOUND, _ROOT_TIME = 0, 1
_NO_DEMAND: Row = ({}, 0)


class _Join(NamedTuple):
    """Where a join is in the program: the unknowns of its Charge, and the first of its five rows."""

    charge: int
    time: int
    first_row: int


class _Program:
    """Minimise the bound, under the rules of `Ceilings.parts`. No unknown is negative, and the price of W is 1."""

    def __init__(self, ceilings: Ceilings, outline: Outline, tilt: Any) -> None:
        self._ceilings, self._tilt, self._unknowns = ceilings, tilt, count(2)
        self.rows: list[Row] = [({_ROOT_TIME: 1}, 1)]
        self.joins: list[_Join] = []
        self._add(outline, [], _ROOT_TIME)
        self.width = next(self._unknowns)

    def _add(self, outline: Outline, charges_above: list[int], time: int) -> None:
        """The price of space is 1 and the charges above. That of time is an unknown."""
        less_space = dict.fromkeys(charges_above, -1)
        if isinstance(outline, int):
            if outline > 1:
                self._add_leaf(outline, less_space, time)
            return
        tilt, on_a_line = self._tilt, not self._ceilings.one_point
        left, right = next(self._unknowns), next(self._unknowns)
        # A single edge's bound is its price of time.
        left_time, right_time = (_BOUND if part == 1 else next(self._unknowns) for part in outline)
        self.joins.append(_Join(left, time, len(self.rows)))
        self.rows += [
            ({left: 1, right: 1, **less_space}, 2) if on_a_line else _NO_DEMAND,  # The gap's space is paid for,
            ({left: tilt, right: 1, time: -1}, 1),  # and its time.
            ({left_time: 1, time: -1, left: -1}, 0),  # The left part goes onwards,
            ({left_time: 1, time: 1, left: -tilt}, 0) if on_a_line else _NO_DEMAND,  # or turns.
            ({right_time: 1, time: -1, right: -tilt}, 0),
        ]
        self._add(outline[0], [*charges_above, left], left_time)
        self._add(outline[1], [*charges_above, right], right_time)

    def _add_leaf(self, pairs: int, less_space: dict[int, int], time: int) -> None:
        """Its measure is at most a sum of the grid's, and the bound is at least the same sum of theirs."""
        shares = [next(self._unknowns) for _ in self._ceilings.grid]

        def weighted(numbers: Any) -> dict[int, float]:
            return dict(zip(shares, map(float, numbers), strict=True))

        spaces, times, insides = zip(*self._ceilings.grid, strict=True)
        self.rows += [
            _NO_DEMAND if self._ceilings.one_point else ({**weighted(spaces), **less_space}, 1),
            ({**weighted(times), time: -1}, 0),
            (weighted(insides), 1),
            ({**weighted(-bound for bound in self._ceilings.tables[pairs]), _BOUND: 1}, 0),
        ]

    def charges(self, values: list[Any]) -> list[Charge]:
        return [Charge(values[join.charge], values[join.time]) for join in self.joins]


def rough_charges(ceilings: Ceilings, outline: Outline) -> list[Charge]:
    """In doubles. Should the solver fail, charges of 0 still give a bound."""
    program = _Program(ceilings, outline, float(1 + ceilings.epsilon))
    entries = [(factor, row, column) for row, (sum_, _) in enumerate(program.rows) for column, factor in sum_.items()]
    factors, rows, columns = zip(*entries, strict=True)
    matrix = coo_array((factors, (rows, columns)), shape=(len(program.rows), program.width))
    limits = [-least for _, least in program.rows]
    found = linprog(numpy.eye(1, program.width)[0], -matrix, limits, options={"presolve": False})
    return program.charges(numpy.maximum(found.x, 0).tolist() if found.success else [0] * program.width)


def solve_exactly(ceilings: Ceilings, outline: Outline, deadline: float) -> tuple[list[Charge], list[Edge]]:
    """The best charges and the worst path of a join whose leaves are single edges."""
    program = _Program(ceilings, outline, 1 + ceilings.epsilon)
    columns = [[sum_.get(unknown, 0) for sum_, _ in program.rows] for unknown in range(program.width)]
    limits = [1, *[0] * (program.width - 1)]
    lengths, prices = maximise([least for _, least in program.rows], columns, limits, deadline)
    joins = iter(program.joins)

    def path(outline: Outline, span: Fraction) -> list[Edge]:
        if isinstance(outline, int):
            return [Edge(Fraction(0), span)]
        first = next(joins).first_row
        space, time, onwards, turning, right_span = lengths[first : first + 5]
        left = path(outline[0], onwards + turning)
        if turning > onwards:
            left = [Edge(edge.space, -edge.time) for edge in reversed(left)]
        return [*left, Edge(space, time), *path(outline[1], right_span)]

    return program.charges(prices), path(outline, Fraction(1))
