"""For two places, d apart: match across only after requests have waited at both for a total time of d."""

from collections.abc import Iterator
from typing import Any

from ..model.instance import Instance, Request
from ..model.numbers import Number
from .algorithm import Arrival, Family, World, event_driven


class TwoPoint:
    def __init__(self, world: World) -> None:
        self.world = world
        self.first: Arrival | None = None
        self.here: list[Arrival] = []
        """The pending requests at the first request's place."""
        self.there: list[Arrival] = []
        self.counter: Number = 0
        self.now: Number = 0

    def arrive(self, request: Arrival) -> None:
        self._count_until(request.time)
        self.first = self.first or request
        (self.there if self.world.distance(self.first, request) else self.here).append(request)

    def match(self, now: Number) -> Iterator[tuple[Arrival, Arrival]]:
        self._count_until(now)
        for pending in (self.here, self.there):
            while pair := self.world.first_pair(pending):
                pending.remove(pair[0])
                pending.remove(pair[1])
                yield pair
        if self.next_event() == now:
            self.counter = 0
            yield self.here.pop(), self.there.pop()

    def next_event(self) -> Number | None:
        if self.here and self.there:
            return self.now + self.world.distance(self.here[0], self.there[0]) - self.counter
        return None

    def _count_until(self, now: Number) -> None:
        if self.here and self.there:
            self.counter += now - self.now
        self.now = now


def refuses(instance: Instance) -> str | None:
    places: list[Any] = []
    for request in instance.requests:
        if all(instance.metric.distance(request.place, place) for place in places):
            places.append(request.place)
        if len(places) > 2:
            return "takes at most two places"
    return None


def lone_pairs(requests: int) -> Instance:
    """Each pair costs 3, where OPT pays 1."""
    return Instance(Request(10 * pair, place) for pair in range(requests // 2) for place in (0, 1))


ALGORITHM = event_driven(
    TwoPoint,
    name="two-point",
    source="Emek, Shapiro and Wang, 2017, as recalled",
    uses_epsilon=False,
    scale_free=True,
    problem="mpmd",
    refuses=refuses,
    bound=3,
    bad_family=Family("Lone pairs", lone_pairs),
    timeout=None,
)
