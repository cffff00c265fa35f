"""Metrics on finitely many named places: a matrix of distances, or shortest paths in a graph."""

import heapq
from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from math import inf
from operator import sub
from typing import Any

from .errors import InputError, quoted
from .logic import quotient
from .metrics import Distance, Geometry, Metric, chebyshev
from .numbers import Number, common_denominator, non_negative, whole

Name = int | str
MAX_PLACES = 2000
_LANDMARKS = 5
_TRIANGLE = "it breaks the triangle inequality"
_SMALL_TABLE = 100


def _array(rows: Sequence[Sequence[Number]]) -> Any:
    """In 64 bits if the numbers fit, with room to add two."""
    import numpy

    fits = all(type(entry) is int and 0 <= entry < 2**62 for row in rows for entry in row)
    return numpy.array(rows, dtype=numpy.int64 if fits else object)


def _shortest_paths(rows: Sequence[Sequence[Number]]) -> list[list[int]]:
    """Floyd and Warshall's algorithm."""
    import numpy

    table = _array(rows)
    for via in range(len(rows)):
        numpy.minimum(table, table[:, via, None] + table[via], out=table)
    closed: list[list[int]] = table.tolist()
    return closed


def worst_shortcut(rows: Sequence[Sequence[int]]) -> int:
    """The most by which a distance exceeds the way through one other place. It is 0 in a metric."""
    table = _array(rows)
    return max(int((table - table[:, via, None] - table[via]).max()) for via in range(len(rows)))


def broken_law(rows: Sequence[Sequence[Number]], names: Sequence[object], scale: int = 1) -> str | None:
    """Say which metric law the table breaks, and where. Different places may be at distance 0."""

    def entry(i: int, j: int) -> str:
        return f"d({quoted(names[i])}, {quoted(names[j])})"

    def value(i: int, j: int) -> Fraction:
        return Fraction(rows[i][j], scale)

    for i, row in enumerate(rows):
        if row[i] != 0:
            return f"{entry(i, i)} is {value(i, i)}, not 0"
    for i, j in combinations(range(len(rows)), 2):
        if rows[i][j] != rows[j][i]:
            return f"it is asymmetric: {entry(i, j)} = {value(i, j)} but {entry(j, i)} = {value(j, i)}"
    if len(rows) > _SMALL_TABLE and _shortest_paths(rows) == rows:
        return None
    for i, j in combinations(range(len(rows)), 2):
        # With symmetry, |d(i,k) − d(j,k)| ≤ d(i,j) for all k covers every triangle, and d ≥ 0.
        if max(map(abs, map(sub, rows[i], rows[j]))) > rows[i][j]:
            k = next(k for k, near in enumerate(rows[i]) if max(near - rows[j][k], rows[j][k] - near) > rows[i][j])
            far, via = (i, j) if rows[i][k] > rows[j][k] else (j, i)
            return (
                f"{_TRIANGLE}: {entry(far, k)} = {value(far, k)} > "
                f"{entry(far, via)} + {entry(via, k)} = {value(far, via)} + {value(via, k)}"
            )
    return None


def _listed(value: Any, what: str) -> Sequence[Any]:
    value = value.tolist() if hasattr(value, "tolist") else value
    if not isinstance(value, list | tuple):
        raise InputError(f"{what} must be a list, not {quoted(value)}")
    return value


def _name(value: Any) -> Name:
    if isinstance(value, bool) or not isinstance(value, int | str):
        raise InputError(f"a place here is a name or an index, not {quoted(value)}")
    return value


class FiniteMetric(Metric):
    names: tuple[Name, ...]

    def __init__(self, names: Sequence[Name], denominator: int) -> None:
        self.names, self._denominator = tuple(names), denominator
        self._index = {str(name): index for index, name in enumerate(names)}
        self._numbered = any(isinstance(name, int) for name in names)
        if len(self._index) != len(names):
            texts = [str(name) for name in names]
            raise InputError(f"the name {quoted(max(texts, key=texts.count))} stands for two places")

    def _row(self, index: int) -> Sequence[int | None]:
        """Whole distances from one place, None where there is no way."""
        raise NotImplementedError

    def place(self, given: Any) -> Name:
        text = str(_name(given))
        named = self._index.get(text)
        counted = None
        if not self._numbered and text.isdecimal() and len(text) < 10 and int(text) < len(self.names):
            counted = int(text)
        if isinstance(given, int) and None not in (named, counted) and named != counted:
            raise InputError(f'place {given} could be an index or the name "{given}"; write the name in quotes')
        index = counted if named is None else named
        if index is None:
            raise InputError(f"the metric has no place {quoted(given)}")
        return self.names[index]

    def denominator(self, places: Sequence[Name]) -> int:
        return self._denominator

    def scaled(self, places: Sequence[Name], scale: int) -> Distance:
        indices, factor = [self._index[str(place)] for place in places], scale // self._denominator
        rows: list[Any] = [self._row(index) for index in indices]
        return lambda i, j: rows[i][indices[j]] * factor

    def geometry(self, scale: int) -> Geometry:
        """By the triangle inequality, the distances to a few landmarks differ by no more than the places' own."""
        landmarks = [self._row(index) for index in range(0, len(self.names), len(self.names) // _LANDMARKS + 1)]
        factor = quotient(scale, self._denominator)
        return Geometry(
            lambda place: [(row[self._index[str(place)]] or 0) * factor for row in landmarks], chebyshev, inf
        )

    def require_comparable(self, one: Name, other: Name) -> None:
        if self._row(self._index[str(one)])[self._index[str(other)]] is None:
            raise InputError(f"no path joins the places {quoted(one)} and {quoted(other)}")

    def _definition(self) -> object:
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._definition() == other._definition()

    def __hash__(self) -> int:
        return hash(self._definition())


class Matrix(FiniteMetric):
    """A square table of distances, checked against the metric laws. A place is a name or a row's index.

    With `closure`, each distance becomes the shortest way through the table, which repairs the triangle inequality.

    >>> Matrix([[0, 2], [2, 0]], names=["home", "work"]).distance("home", "work")
    Fraction(2, 1)
    """

    def __init__(
        self, rows: Sequence[Sequence[object]], names: Sequence[Name] | None = None, *, closure: bool = False
    ) -> None:
        if (size := len(rows := _listed(rows, "the matrix"))) > MAX_PLACES:
            raise InputError(f"the matrix has {size:,} rows, and the limit is {MAX_PLACES:,}")
        self.rows = tuple([self._read_row(row, index, size) for index, row in enumerate(rows)])
        labels = range(size) if names is None else [_name(name) for name in _listed(names, "names")]
        if len(labels) != size:
            raise InputError(f"the matrix has {size} rows but {len(labels)} names")
        super().__init__(labels, common_denominator(entry for row in self.rows for entry in row))
        self._whole = [[whole(entry, self._denominator) for entry in row] for row in self.rows]
        fault = broken_law(self._whole, self.names, self._denominator)
        if fault and fault.startswith(_TRIANGLE) and closure:
            self._whole = _shortest_paths(self._whole)
            self.rows = tuple([tuple([Fraction(entry, self._denominator) for entry in row]) for row in self._whole])
        elif fault:
            advice = "; --closure takes the shortest paths instead" if fault.startswith(_TRIANGLE) else ""
            raise InputError(f"the matrix is not a metric: {fault}{advice}")

    @staticmethod
    def _read_row(row: object, index: int, size: int) -> tuple[Fraction, ...]:
        entries = _listed(row, f"row {index} of the matrix")
        if len(entries) != size:
            raise InputError(f"row {index} of the matrix has {len(entries)} entries, not {size}")
        what = f"an entry in row {index} of the matrix"
        return tuple([non_negative(entry, what) for entry in entries])

    def _row(self, index: int) -> Sequence[int]:
        return self._whole[index]

    def _definition(self) -> object:
        return self.rows, self.names

    def __repr__(self) -> str:
        names = "" if self.names == tuple(range(len(self.rows))) else f", {list(self.names)}"
        return f"Matrix({[[str(entry) for entry in row] for row in self.rows]}{names})"


class Graph(FiniteMetric):
    """Shortest paths along undirected edges `(u, v, weight)`.

    >>> Graph([("a", "b", 1), ("b", "c", 2), ("a", "c", 7)]).distance("a", "c")
    Fraction(3, 1)
    """

    def __init__(self, edges: Sequence[Sequence[object]]) -> None:
        self.edges = tuple([self._read_edge(edge, index) for index, edge in enumerate(_listed(edges, "edges"))])
        names = {str(end): end for edge in self.edges for end in edge[:2]}
        super().__init__(list(names.values()), common_denominator(weight for _, _, weight in self.edges))
        self._neighbours: list[list[tuple[int, int]]] = [[] for _ in names]
        for u, v, weight in self.edges:
            i, j, length = self._index[str(u)], self._index[str(v)], whole(weight, self._denominator)
            self._neighbours[i].append((j, length))
            self._neighbours[j].append((i, length))
        self._known_rows: dict[int, list[int | None]] = {}

    @staticmethod
    def _read_edge(edge: object, index: int) -> tuple[Name, Name, Fraction]:
        parts = _listed(edge, f"edge {index}")
        if len(parts) != 3:
            raise InputError(f"edge {index} must be [u, v, weight], not {quoted(edge)}")
        return _name(parts[0]), _name(parts[1]), non_negative(parts[2], f"the weight of edge {index}")

    def _row(self, index: int) -> Sequence[int | None]:
        # Dijkstra's algorithm, here so that running a matcher loads no graph library.
        if index not in self._known_rows:
            row: list[int | None] = [None] * len(self.names)
            frontier = [(0, index)]
            while frontier:
                reached, vertex = heapq.heappop(frontier)
                if row[vertex] is None:
                    row[vertex] = reached
                    for neighbour, length in self._neighbours[vertex]:
                        if row[neighbour] is None:
                            heapq.heappush(frontier, (reached + length, neighbour))
            self._known_rows[index] = row
        return self._known_rows[index]

    def _definition(self) -> object:
        return self.edges

    def __repr__(self) -> str:
        return f"Graph({[(u, v, str(weight)) for u, v, weight in self.edges]})"
