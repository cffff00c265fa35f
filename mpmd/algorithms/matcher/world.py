"""All that an event-driven algorithm may know."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from typing import Any, NamedTuple

from ...model.distance_rows import Array, Rows, distance_rows
from ...model.exact_number import Exact
from ...model.metrics import Metric
from ...model.numbers import Number
from .guard import Misstep
from .job import Job

_NOT_ARRIVED = "asked about something other than a request that has arrived"


class Arrival(NamedTuple):
    """A request, as an event-driven algorithm is told of it."""

    number: int
    """Its position in order of arrival, from 0."""
    time: Number
    """In units of cost: the file's time, times the wait cost."""
    kind: int | None
    """Its class, 0 or 1, in the bipartite problem."""
    place: Any


class World:
    """Answers questions about the requests that have arrived, and about no others."""

    def __init__(self, job: Job, arrivals: list[Arrival], *, knows_places: bool) -> None:
        self._job, self._arrivals, self._knows_places = job, arrivals, knows_places
        self.epsilon: Fraction = Exact(job.problem.epsilon)
        self.bipartite: bool = job.instance.bipartite

    def distance(self, one: Arrival, other: Arrival) -> Number:
        return self._job.given(self._job.problem.distance(self._number(one), self._number(other)))

    def distances(self, request: Arrival, numbers: Array) -> Array:
        """To each request in a NumPy array of their numbers. It is as exact as `distance`, and far faster."""
        if len(numbers) and not 0 <= numbers.min() <= numbers.max() < len(self._arrivals):
            raise Misstep(_NOT_ARRIVED)
        return self._row(self._number(request), numbers)

    def can_pair(self, one: Arrival, other: Arrival) -> bool:
        """Whether they are two requests and, in the bipartite problem, of different classes."""
        return self._job.problem.eligible(self._number(one), self._number(other))

    def tie_rank(self, earlier: Any, later: Any) -> Any:
        """Where a choice of pair is free, `--ties` asks for the least rank. It takes numbers, or arrays of them."""
        major, minor = self._job.priority(earlier, later)
        return major * 2**31 + minor

    def first_pair(self, requests: Iterable[Arrival]) -> tuple[Arrival, Arrival] | None:
        """Of the pairs that these requests can form, the one of least rank."""
        by_kind: dict[int | None, list[Arrival]] = {}
        for request in sorted(requests):
            by_kind.setdefault(request.kind, []).append(request)
        # Each tie order prefers the oldest requests or the newest.
        ends = sorted(each for group in by_kind.values() for each in (*group[:2], *group[2:][-2:]))
        pairs = [pair for pair in combinations(ends, 2) if self.can_pair(*pair)]
        return min(pairs, key=lambda pair: self.tie_rank(pair[0].number, pair[1].number), default=None)

    @cached_property
    def places(self) -> "Places":
        if not self._knows_places:
            raise Misstep("asked for the places in advance, without declaring `knows_places=True`")
        return Places(self)

    def _number(self, request: Arrival) -> int:
        if not isinstance(request, Arrival) or not 0 <= request.number < len(self._arrivals):
            raise Misstep(_NOT_ARRIVED)
        return request.number

    @cached_property
    def _rows(self) -> Rows:
        return distance_rows(self._job.problem, self._job.instance.metric)

    def _row(self, number: int, numbers: Array) -> Array:
        import numpy

        row = self._rows(number, numbers)
        return row if self._job.scale_free else numpy.array(list(map(self._job.given, row.tolist())), dtype=object)


class Places:
    """Where requests will come, but not when or how many. Places at distance 0 count as one."""

    def __init__(self, world: World) -> None:
        import numpy

        self._world, instance = world, world._job.instance
        firsts = numpy.zeros(len(instance.requests), dtype=int)
        self._indices: list[int] = []
        count = 0
        for number in range(len(firsts)):
            firsts[count] = number
            self._indices.append(int(world._rows(number, firsts[: count + 1]).argmin()))
            count = max(count, self._indices[-1] + 1)
        self._firsts = firsts[:count]
        self.listed: list[Any] = [instance.requests[number].place for number in self._firsts]
        """In order of their first request."""
        self.metric: Metric = instance.metric
        self.unit: Number = world._job.given(world._job.problem.scale)
        """How long the metric's own distance 1 is in this world: 1, unless the algorithm is scale-free."""

    def index(self, request: Arrival) -> int:
        return self._indices[self._world._number(request)]

    def distances(self, index: int, indices: Array) -> Array:
        """From one listed place to each in a NumPy array of indices."""
        return self._world._row(int(self._firsts[index]), self._firsts[indices])
