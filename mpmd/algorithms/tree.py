"""For a tree that is known in advance: waiting requests pay for edges, and are matched along edges that are bought.

An edge of weight w has a counter, which rises while the edge is not bought and an odd number of pending requests
lie below it. At 2w the counter returns to 0 and the edge is bought. A match uses up the edges of its path. With
classes, each class has its own counter and mark on every edge. That counter rises as fast as the class outnumbers the
other below the edge, and a request climbs only edges that its own class has bought.
"""

import heapq
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count, pairwise
from math import floor
from typing import Any

from ..model.finite_metrics import Graph
from ..model.instance import Instance, Request
from ..model.logic import product, quotient
from ..model.metrics import Chebyshev, Manhattan, Metric
from ..model.numbers import Number
from ..model.rooted_tree import RootedTree, centred_tree
from .algorithm import Arrival, Family, World, event_driven

MAX_CLIMB = 5_000_000
"""Every arrival updates its path to the root, so the work grows as requests × height."""
MAX_WITH_CLASSES = 10_000
"""With classes the counters have many rates, and the times become fractions of thousands of digits."""


@dataclass(eq=False, slots=True)
class Counter:
    """One class's account at one vertex, for the edge above it."""

    vertex: int
    side: int
    value: Number = 0
    since: Number = 0
    """When `value` was last brought up to date."""
    rate: int = 0
    bought: bool = False
    alarm: int | None = None
    """The serial number of its live entry in the heap."""
    climbers: set[int] = field(default_factory=set)
    """The pending requests of the class that can climb to the vertex."""


def _sign(request: Arrival) -> int:
    return -1 if request.kind == 1 else 1


class TreeMatcher:
    def __init__(self, world: World, tree: RootedTree, vertex_of: Callable[[Arrival], int]) -> None:
        self.world, self.tree, self._vertex_of = world, tree, vertex_of
        sides = range(2 if world.bipartite else 1)
        self.counters = [[Counter(vertex, side) for side in sides] for vertex in range(len(tree.parents))]
        self.spent: Number = 0
        """What the counters have paid for edges. With their present values, that is all of their growth."""
        self.vertices: list[int] = []
        """Each request's."""
        self._requests: list[Arrival] = []
        self._balance = [0] * len(tree.parents)
        """The pending requests of class 0 in each subtree, less those of class 1. Without classes, just its parity."""
        self._alarms: list[tuple[int, Number, int, Counter]] = []
        self._serial = count()
        self._meetings: set[int] = set()
        """The vertices to which more requests have climbed since the last match."""

    def arrive(self, request: Arrival) -> None:
        self._buy_due(request.time)
        self._requests.append(request)
        self.vertices.append(vertex := self._vertex_of(request))
        for below in self.tree.path_up(vertex):
            self._balance[below] += _sign(request)
            self._set_rates(below, request.time)
        self._climb({request.number}, vertex, request.kind or 0)

    def match(self, now: Number) -> Iterator[tuple[Arrival, Arrival]]:
        self._buy_due(now)
        offers = sorted(offer for vertex in self._meetings if (offer := self._offer(vertex)))
        self._meetings.clear()
        # A match only takes climbers away, so an offer that still stands is the first of all.
        while offers:
            _, vertex, pair = offer = heapq.heappop(offers)
            if self._offer(vertex) == offer:
                self._use_path(*pair, now)
                yield pair
            if fresh := self._offer(vertex):
                heapq.heappush(offers, fresh)

    def next_event(self) -> Number | None:
        while self._alarms:
            _, due, serial, counter = self._alarms[0]
            if counter.alarm == serial:
                return due
            heapq.heappop(self._alarms)
        return None

    def _offer(self, vertex: int) -> tuple[int, int, tuple[Arrival, Arrival]] | None:
        """The first pair that can meet at the vertex, after its tie rank."""
        groups = [counter.climbers for counter in self.counters[vertex]]
        if not all(groups) or sum(map(len, groups)) < 2:
            return None
        pair = self.world.first_pair(self._requests[number] for group in groups for number in group)
        assert pair
        return self.world.tie_rank(pair[0].number, pair[1].number), vertex, pair

    def _set_rates(self, vertex: int, now: Number) -> None:
        if self.tree.parents[vertex] is None:
            return
        balance = self._balance[vertex]
        rates = (max(balance, 0), max(-balance, 0)) if self.world.bipartite else (balance % 2,)
        for counter, rate in zip(self.counters[vertex], rates, strict=True):
            if counter.bought or rate == counter.rate:
                continue
            if counter.rate:
                counter.value += counter.rate * (now - counter.since)
            counter.rate, counter.since, counter.alarm = rate, now, None
            if rate:
                due = now + quotient(2 * self.tree.weights[vertex] - counter.value, rate)
                counter.alarm = next(self._serial)
                # The whole part goes first, since it is much quicker to compare.
                heapq.heappush(self._alarms, (floor(due), due, counter.alarm, counter))

    def _buy_due(self, now: Number) -> None:
        while self.next_event() == now:
            counter = heapq.heappop(self._alarms)[-1]
            counter.value, counter.rate, counter.bought = 0, 0, True
            self.spent += 2 * self.tree.weights[counter.vertex]
            self._climb(counter.climbers, counter.vertex, counter.side)

    def _reach(self, vertex: int, side: int) -> Iterator[Counter]:
        """The class's accounts from this vertex up, as far as it has bought the way."""
        for above in self.tree.path_up(vertex):
            yield (counter := self.counters[above][side])
            if not counter.bought:
                return

    def _climb(self, requests: set[int], vertex: int, side: int) -> None:
        for counter in self._reach(vertex, side):
            counter.climbers |= requests
            self._meetings.add(counter.vertex)

    def _withdraw(self, requests: set[int], vertex: int, side: int) -> None:
        for counter in self._reach(vertex, side):
            counter.climbers -= requests

    def _use_path(self, one: Arrival, other: Arrival, now: Number) -> None:
        ends = self.vertices[one.number], self.vertices[other.number]
        for request, vertex in zip((one, other), ends, strict=True):
            self._withdraw({request.number}, vertex, request.kind or 0)
        # Above the path the two cancel out, in number and in parity.
        for request, half in zip((one, other), self.tree.path_between(*ends), strict=True):
            # From the top down, so that no withdrawal climbs past an edge that is cleared already.
            for vertex in reversed(half):
                self._balance[vertex] -= _sign(request)
                for counter in self.counters[vertex]:
                    self._clear(counter)
                self._set_rates(vertex, now)

    def _clear(self, counter: Counter) -> None:
        parent = self.tree.parents[counter.vertex]
        if counter.bought and parent is not None:
            self._withdraw(counter.climbers, parent, counter.side)
        counter.bought = False


def tree_of(metric: Metric, places: Sequence[Any]) -> tuple[RootedTree, dict[Any, int]] | None:
    """The tree that the metric is, if it is one, and each place's vertex."""
    if isinstance(metric, Graph):
        edges = [(metric.place(u), metric.place(v), weight) for u, v, weight in metric.edges]
        return centred_tree(metric.names, edges)
    if isinstance(metric, Manhattan | Chebyshev) and all(len(place) <= 1 for place in places):
        line = sorted(set(places)) or [()]
        return centred_tree(line, [(low, high, high[0] - low[0]) for low, high in pairwise(line)])
    return None


def on_its_own_tree(world: World) -> TreeMatcher:
    found = tree_of(world.places.metric, world.places.listed)
    assert found
    tree, vertices = found
    scaled = RootedTree(tree.parents, [product(weight, world.places.unit) for weight in tree.weights])
    return TreeMatcher(world, scaled, lambda request: vertices[request.place])


def height(instance: Instance) -> int | None:
    found = tree_of(instance.metric, [request.place for request in instance.requests])
    return found[0].height if found else None


def refuses(instance: Instance) -> str | None:
    if not (levels := height(instance)):
        return "needs a line under l1 or linf, or edges that form a tree"
    if instance.bipartite and len(instance.requests) > MAX_WITH_CLASSES:
        return f"takes at most {MAX_WITH_CLASSES:,} requests with classes"
    if levels * len(instance.requests) > MAX_CLIMB:
        return f"takes at most {MAX_CLIMB // levels:,} requests on a tree of height {levels:,}"
    return None


def factor(*, bipartite: bool) -> int:
    """The cost is at most this times any schedule's connection plus h times its delay."""
    return 10 if bipartite else 5


def bound(instance: Instance) -> int | None:
    levels = height(instance)
    return levels * factor(bipartite=instance.bipartite) if levels else None


def long_path(edges: int, *, bipartite: bool = False) -> Instance:
    """Four requests. Both ends of a path get one at time 0, and another soon after."""
    arrivals = [(0, 0, "+"), (0, edges, "-"), (3, 0, "-"), (3, edges, "+")]
    requests = [Request(time, place, kind=kind if bipartite else None) for time, place, kind in arrivals]
    return Instance(requests, Graph([(vertex, vertex + 1, 1) for vertex in range(edges)]))


ALGORITHM = event_driven(
    on_its_own_tree,
    name="tree",
    source="Azar, Chiplunkar and Kaplan, 2017, and with classes Ashlagi et al., 2017, as recalled",
    uses_epsilon=False,
    scale_free=True,
    knows_places=True,
    refuses=refuses,
    bound=bound,
    bad_family=Family("Long path", long_path),
    timeout=None,
)
