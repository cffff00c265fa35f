"""The alternating cycles that two perfect matchings form together."""

from collections.abc import Iterable

from .problem import Pair


def partners(pairs: Iterable[Pair]) -> dict[int, int]:
    return {one: other for p, q in pairs for one, other in ((p, q), (q, p))}


def alternating_cycles(first: Iterable[Pair], second: Iterable[Pair]) -> list[list[int]]:
    """Each cycle's requests in order. It starts along an edge of `first` and closes along one of `second`.

    >>> alternating_cycles([(0, 1), (2, 3), (4, 5)], [(1, 2), (0, 3), (4, 5)])
    [[0, 1, 2, 3], [4, 5]]
    """
    unvisited, other = partners(first), partners(second)
    cycles = []
    for request in sorted(unvisited):
        cycle: list[int] = []
        while request in unvisited:
            across = unvisited.pop(request)
            del unvisited[across]
            cycle += request, across
            request = other[across]
        if cycle:
            cycles.append(cycle)
    return cycles
