"""Building blocks that the generators share. Each makes a valid instance out of any choices."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import combinations

from ..model.families import appendix_a, appendix_b, greedy_line
from ..model.finite_metrics import Graph, Matrix
from ..model.instance import Instance, Request
from ..model.numbers import Number

SPACES = ("point", "line", "plane", "tree", "graph", "finite")
EPSILONS = tuple(
    map(Fraction, ("1", "2", "1/2", "3", "1/3", "3/2", "1/10", "7/5", "10", "1/100", "1000", "1e-9", "1e9"))
)
"""The simplest first."""
FAMILIES = ("appendix-a", "greedy-line", "appendix-b")


def symmetric(size: int, entries: Sequence[Number]) -> list[list[Number]]:
    """The table with these entries above its diagonal, row by row."""
    rows: list[list[Number]] = [[0] * size for _ in range(size)]
    for (i, j), entry in zip(combinations(range(size), 2), entries, strict=True):
        rows[i][j] = rows[j][i] = entry
    return rows


def finite_metric(size: int, lengths: Sequence[Number]) -> Matrix:
    """The largest metric with no distance above these, one for each pair. Every finite metric arises so."""
    return Matrix(symmetric(size, lengths), closure=True)


def network(parents: Sequence[int], chords: Sequence[tuple[int, int]], lengths: Sequence[Number]) -> Graph:
    """A tree in which vertex i + 1 hangs from parents[i], and further edges. Each edge has one of the lengths."""
    ends = [*zip(parents, range(1, len(parents) + 1), strict=True), *chords]
    return Graph([(u, v, length) for (u, v), length in zip(ends, lengths, strict=True)])


@lru_cache(maxsize=1024)
def _member(family: str, levels: int, epsilon: Fraction) -> Instance:
    if family == "appendix-b":
        return appendix_b(2**levels, delta=Fraction(1, 2**levels))
    return appendix_a(levels, epsilon=epsilon) if family == "appendix-a" else greedy_line(levels)


def perturbed_family(
    family: str, epsilon: Fraction, nudges: Sequence[tuple[Number, Number]], *, bipartite: bool
) -> Instance:
    """The first requests of a worst-case family, one for each (time, place) nudge, with alternating classes."""
    levels = max((len(nudges) - 1).bit_length(), 2)
    base = _member(family, levels, epsilon)
    requests = [
        Request(request.time + later, sum(request.place) + aside, kind=index % 2 if bipartite else None)
        for index, (request, (later, aside)) in enumerate(zip(base.requests, nudges, strict=False))
    ]
    return Instance(requests, epsilon=epsilon)
