"""The instances that a search may try, and may shrink to."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from random import Random

from ..model.errors import InputError, quoted
from ..model.instance import Instance, NumberLike
from ..model.metrics import Coordinates
from ..model.numbers import positive
from .spaces import EPSILONS, SPACES

MAX_REQUESTS = 1000
PROBLEMS = {"mpmd": False, "mbpmd": True, "both": None}


def _fits_a_tree(instance: Instance) -> bool:
    """The four-point condition: of the three ways to pair any four places, the two longest are equal."""
    d = instance.metric.distance
    for a, b, c, e in combinations(dict.fromkeys(request.place for request in instance.requests), 4):
        sums = sorted((d(a, b) + d(c, e), d(a, c) + d(b, e), d(a, e) + d(b, c)))
        if sums[1] != sums[2]:
            return False
    return True


@dataclass(frozen=True, kw_only=True)
class Region:
    """A field left as None varies."""

    bipartite: bool | None = None
    space: str | None = None
    min_requests: int = 2
    max_requests: int = 12
    epsilon: Fraction | None = None

    def __post_init__(self) -> None:
        if self.space not in (None, *SPACES):
            raise InputError(f"unknown space {quoted(self.space)}; choose from {', '.join(SPACES)}")
        if not self.sizes:
            raise InputError(f"no even number of requests lies between {self.min_requests} and {self.max_requests}")

    @property
    def sizes(self) -> range:
        return range(max(2, self.min_requests + self.min_requests % 2), self.max_requests + 1, 2)

    def nearest_size(self, size: int) -> int:
        return min(max(size + size % 2, self.sizes[0]), self.sizes[-1])

    def pick_epsilon(self, random: Random) -> Fraction:
        return self.epsilon or random.choice(EPSILONS)

    def pick_bipartite(self, random: Random) -> bool:
        return random.random() < 0.5 if self.bipartite is None else self.bipartite

    def __contains__(self, instance: Instance) -> bool:
        if len(instance.requests) not in self.sizes:
            return False
        if self.bipartite not in (None, instance.bipartite) or self.epsilon not in (None, instance.epsilon):
            return False
        if self.space in ("point", "line", "plane"):
            has_coordinates = isinstance(instance.metric, Coordinates)
            return has_coordinates and len(instance.requests[0].place) <= SPACES.index(self.space)
        return self.space != "tree" or _fits_a_tree(instance)

    def __str__(self) -> str:
        problem = {None: "both problems", False: "MPMD", True: "MBPMD"}[self.bipartite]
        space = f"{self.space} metrics" if self.space else "every kind of metric"
        return f"{problem}, {space} and {f'ε = {self.epsilon}' if self.epsilon else 'several ε'}"


def region_of(problem: str, space: str | None, fewest: int, most: int, epsilon: NumberLike | None) -> Region:
    if problem not in PROBLEMS:
        raise InputError(f"unknown problem {quoted(problem)}; choose from {', '.join(PROBLEMS)}")
    if most > MAX_REQUESTS:
        raise InputError(f"a search takes at most {MAX_REQUESTS:,} requests, not {most:,}")
    rate = None if epsilon is None else positive(epsilon, "epsilon")
    return Region(bipartite=PROBLEMS[problem], space=space, min_requests=fewest, max_requests=most, epsilon=rate)
