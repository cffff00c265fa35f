"""The instances and runs that a question is about, cut into pieces."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, islice
from math import comb, factorial, prod
from typing import NamedTuple

from ..algorithms.algorithm import Algorithm
from ..model.problem import Pair
from ..search.region import Region

SPACES = {
    "any": "every metric",
    "point": "one point",
    "line": "the line",
    "plane": "the plane",
    "tree": "every tree metric",
}
OTHER_NAMES = {"graph": "any", "finite": "any"}
"""`falsify` draws from these two families, and each of them holds every finite metric."""
MAX_REQUESTS = 12
"""Each piece lists every perfect matching, and 14 requests have 135,135."""
_PIECES_IN_A_SHARD = 6

Matching = tuple[Pair, ...]
Classes = tuple[int, ...] | None


def _matchings(requests: Sequence[int], eligible: Callable[[int, int], bool]) -> Iterator[Matching]:
    if not requests:
        yield ()
        return
    first, *others = requests
    for partner in others:
        if eligible(first, partner):
            for rest in _matchings([other for other in others if other != partner], eligible):
                yield ((first, partner), *rest)


def perfect_matchings(size: int, classes: Sequence[int] | None) -> Iterator[Matching]:
    """Each with its pairs in order.

    >>> list(perfect_matchings(4, (0, 0, 1, 1)))
    [((0, 2), (1, 3)), ((0, 3), (1, 2))]
    """
    return _matchings(range(size), lambda p, q: classes is None or classes[p] != classes[q])


class Piece(NamedTuple):
    """The runs that make these pairs, of requests that are numbered in order of arrival and have these classes."""

    classes: Classes
    pairs: Matching

    @property
    def size(self) -> int:
        return 2 * len(self.pairs)

    @property
    def name(self) -> str:
        classes = "" if self.classes is None else f"classes{''.join(map(str, self.classes))}-"
        return f"m{self.size}-{classes}{'-'.join(f'{p}_{q}' for p, q in self.pairs)}"


@dataclass(frozen=True, kw_only=True)
class Scope:
    algorithm: Algorithm
    epsilon: Fraction
    bipartite: bool | None = None
    """None is both problems."""
    space: str = "any"

    @property
    def problems(self) -> list[bool]:
        """Whether there are classes, for each problem that is asked about and that the algorithm takes."""
        taken = {"both": [False, True], "mpmd": [False], "mbpmd": [True]}[self.algorithm.problem]
        return [bipartite for bipartite in taken if self.bipartite in (None, bipartite)]

    def region(self, fewest: int, most: int) -> Region:
        space = None if self.space == "any" else self.space
        return Region(
            bipartite=self.bipartite, space=space, min_requests=fewest, max_requests=most, epsilon=self.epsilon
        )

    def _all_classes(self, size: int) -> Iterator[Classes]:
        """The first request's class is called 0."""
        if False in self.problems:
            yield None
        if True in self.problems:
            for others in combinations(range(1, size), size // 2):
                yield tuple(int(request in others) for request in range(size))

    def shards(self, size: int) -> Iterator[list[Piece]]:
        """Every run on `size` requests is in one piece of these."""
        for classes in self._all_classes(size):
            matchings = perfect_matchings(size, classes)
            while pieces := [Piece(classes, pairs) for pairs in islice(matchings, _PIECES_IN_A_SHARD)]:
                yield pieces

    def count_pieces(self, size: int) -> int:
        counts = {False: prod(range(1, size, 2)), True: comb(size - 1, size // 2) * factorial(size // 2)}
        return sum(counts[bipartite] for bipartite in self.problems)

    def __str__(self) -> str:
        problems = " and ".join("MBPMD" if bipartite else "MPMD" for bipartite in self.problems)
        return f"{problems}, {SPACES[self.space]}, all arrival times, every tie order and ε = {self.epsilon}"
