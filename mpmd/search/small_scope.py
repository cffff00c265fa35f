"""Every instance within a stated bound."""

from collections.abc import Iterator
from itertools import combinations, combinations_with_replacement, islice, product
from typing import NamedTuple

from ..model.finite_metrics import Matrix, broken_law
from ..model.instance import Instance, Request
from .region import Region
from .spaces import symmetric


class Scope(NamedTuple):
    """Whole-number times and distances, in both problems. The first arrival is at 0, which loses nothing."""

    requests: int
    max_time: int
    max_distance: int
    epsilons: tuple[str, ...] = ("1/2", "1", "2")

    def __str__(self) -> str:
        space = f"every metric with whole distances up to {self.max_distance}" if self.max_distance else "one point"
        return f"m = {self.requests}, whole times up to {self.max_time}, {space}, ε = {', '.join(self.epsilons)}"

    def instances(self, share: int = 0, shares: int = 1) -> Iterator[Instance]:
        """All of them, or one of `shares` disjoint parts."""
        size = self.requests
        tables = product(range(self.max_distance + 1), repeat=size * (size - 1) // 2)
        metrics = (Matrix(rows) for entries in tables if not broken_law(rows := symmetric(size, entries), range(size)))
        arrivals = list(combinations_with_replacement(range(self.max_time + 1), size - 1))
        classes = [None, *combinations(range(1, size), size // 2)]
        everything = ((metric, *rest) for metric in metrics for rest in product(arrivals, classes, self.epsilons))
        for metric, times, marked, epsilon in islice(everything, share, None, shares):
            requests = [
                Request(time, index, kind=None if marked is None else int(index in marked))
                for index, time in enumerate((0, *times))
            ]
            yield Instance(requests, metric, epsilon=epsilon)


def smallest_in(region: Region) -> Iterator[Instance]:
    """Whole scopes, the smallest first. At one point, an instance loses its matrix so that it is in every space."""
    epsilons = (str(region.epsilon),) if region.epsilon else ("1", "2", "1/2")
    scopes = [
        Scope(2, 2, 0),
        Scope(2, 2, 2),
        Scope(4, 2, 0),
        Scope(4, 1, 1),
        Scope(4, 5, 0),
        Scope(4, 2, 1),
        Scope(6, 4, 0),
    ]
    for scope in (scope._replace(epsilons=epsilons) for scope in scopes if scope.requests in region.sizes):
        for instance in scope.instances():
            bare = [Request(request.time, kind=request.kind) for request in instance.requests]
            yield instance if scope.max_distance else instance.replace(requests=bare, metric="l1")
