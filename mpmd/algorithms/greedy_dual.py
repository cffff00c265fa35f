"""A primal-dual algorithm for any metric: sets of requests grow until they touch, merge, and match what they hold.

All requests so far, matched or not, lie in active sets. A set that holds a pending request raises its value y at
rate 1, and Y(u) is the sum of y over the sets that hold or held u. When Y(u) + Y(v) = D(u,v) for an eligible pair in
two sets, the pair is tight: the sets merge, and the union matches as many of its pending requests as it can.
"""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from typing import Any

from ..model.distance_rows import ROOM, Array
from ..model.instance import Instance, Request
from ..model.logic import quotient
from ..model.numbers import Number
from .algorithm import Arrival, Family, World, event_driven

NO_PAIR = 2**63 - 1
"""The tie rank between two sets that have no eligible pair."""


@dataclass(eq=False)
class DualSet:
    slot: int
    """Its row in the table of slacks, while it is active."""
    pending: list[Arrival]
    since: Number
    parts: "tuple[DualSet, DualSet] | Arrival"
    """The two sets that merged into it, or its one request."""
    y: Number | None = None
    """Known once it is merged away."""


class Slacks:
    """For every two active sets, the least D(u,v) − Y(u) − Y(v) of an eligible pair, and that pair's tie rank.

    Growth is kept apart, so that the passing of time does not touch the table: Y(u) = base[u] + grown[home[u]], and
    the slack of two sets is gap[a, b] − grown[a] − grown[b]. Everything here is doubled, which keeps it whole.
    """

    def __init__(self) -> None:
        import numpy

        self.numpy: Any = numpy
        self.home, self.base, self.arrival = (self.numpy.zeros(0, dtype=numpy.int64) for _ in range(3))
        self.grown, self.rate = (self.numpy.zeros(0, dtype=numpy.int64) for _ in range(2))
        self.gap, self.rank = (self.numpy.zeros((0, 0), dtype=numpy.int64) for _ in range(2))
        self.free_slots: list[int] = []
        self.age: Number = 0
        """The time since the first arrival."""

    def grow(self, elapsed: Number) -> None:
        self.age += elapsed
        if type(elapsed) is not int or self.age >= ROOM:
            self._leave_64_bits()
        self.grown += self.rate.astype(self.grown.dtype) * elapsed

    def add(self, others: Array, distances: Array, ranks: Array) -> int:
        """Give a new request a set of its own, and return its slot. `others` are those that it may pair with."""
        numpy = self.numpy
        if distances.dtype == object:
            self._leave_64_bits()
        if not self.free_slots:
            self._enlarge()
        slot, homes = self.free_slots.pop(), self.home[others]
        gaps = 2 * distances + (self.age - self.arrival[others]) - self.base[others]
        gap, rank = self.gap[slot], self.rank[slot]
        gap[homes] = gaps
        numpy.minimum.at(gap, homes, gaps)
        least = gaps == gap[homes]
        numpy.minimum.at(rank, homes[least], ranks[least])
        self.gap[:, slot], self.rank[:, slot] = gap, rank
        self.grown[slot], self.rate[slot] = 0, 1
        self.home = numpy.append(self.home, slot)
        self.base = numpy.append(self.base, numpy.zeros(1, self.base.dtype))
        self.arrival = numpy.append(self.arrival, numpy.array([self.age], self.arrival.dtype))
        return slot

    def merge(self, kept: int, gone: int, *, growing: bool) -> None:
        lead, moved = self.grown[gone] - self.grown[kept], self.home == gone
        self.base[moved] += lead
        self.home[moved] = kept
        gap, rank, its_gap, its_rank = self.gap[kept], self.rank[kept], self.gap[gone] - lead, self.rank[gone]
        nearer = (its_gap < gap) | ((its_gap == gap) & (its_rank < rank))
        better = (its_rank != NO_PAIR) & (nearer | (rank == NO_PAIR))
        gap[better], rank[better] = its_gap[better], its_rank[better]
        rank[kept] = NO_PAIR
        self.gap[:, kept], self.rank[:, kept] = gap, rank
        self.rank[gone] = self.rank[:, gone] = NO_PAIR
        self.rate[kept], self.rate[gone] = growing, 0
        self.free_slots.append(gone)

    def next_tight(self, slot: int) -> tuple[Number, int, int] | None:
        """How long until this set has a tight pair, the pair's tie rank, and the other set's slot."""
        slack, rates = self.gap[slot] - self.grown - self.grown[slot], self.rate + self.rate[slot]
        (others,) = ((self.rank[slot] != NO_PAIR) & ((rates > 0) | (slack == 0))).nonzero()
        if not len(others):
            return None
        twice_the_wait = self.numpy.where(rates[others] == 2, slack[others], 2 * slack[others])
        soonest = twice_the_wait.item(twice_the_wait.argmin())
        others = others[twice_the_wait == soonest]
        other = int(others[self.rank[slot, others].argmin()])
        return quotient(soonest, 2), int(self.rank[slot, other]), other

    def _enlarge(self) -> None:
        size = len(self.grown)
        room = size + size // 4 + 8

        def enlarged(old: Array, filling: int) -> Array:
            new = self.numpy.full([room] * old.ndim, filling, dtype=old.dtype)
            new[(slice(size),) * old.ndim] = old
            return new

        self.grown, self.rate = enlarged(self.grown, 0), enlarged(self.rate, 0)
        self.gap, self.rank = enlarged(self.gap, 0), enlarged(self.rank, NO_PAIR)
        self.free_slots += range(size, room)

    def _leave_64_bits(self) -> None:
        arrays = self.base, self.arrival, self.grown, self.gap
        self.base, self.arrival, self.grown, self.gap = (array.astype(object, copy=False) for array in arrays)


class GreedyDual:
    """Each set plans its next tight pair when it forms. A plan whose other set has merged is made again when due."""

    def __init__(self, world: World) -> None:
        self.world, self.slacks = world, Slacks()
        self.active: dict[int, DualSet] = {}
        self.now: Number | None = None
        self._kinds: list[int | None] = []
        self._plans: list[tuple[Number, int, int, DualSet, DualSet]] = []
        self._serial = count()

    def arrive(self, request: Arrival) -> None:
        numpy = self.slacks.numpy
        self._grow_until(request.time)
        if request.kind is None:
            others = numpy.arange(request.number)
        else:
            others = numpy.flatnonzero(numpy.array(self._kinds) != request.kind)
            self._kinds.append(request.kind)
        ranks = self.world.tie_rank(others, request.number)
        slot = self.slacks.add(others, self.world.distances(request, others), ranks)
        self.active[slot] = DualSet(slot, [request], request.time, request)
        self._plan(self.active[slot], request.time)

    def match(self, now: Number) -> Iterator[tuple[Arrival, Arrival]]:
        self._grow_until(now)
        while self._plans and self._plans[0][0] == now:
            *_, holder, other = heapq.heappop(self._plans)
            if holder.y is None and other.y is None:
                yield from self._merge(holder, other, now)
            elif holder.y is None:
                self._plan(holder, now)

    def next_event(self) -> Number | None:
        return self._plans[0][0] if self._plans else None

    def _grow_until(self, now: Number) -> None:
        if self.now is not None and now != self.now:
            elapsed = now - self.now
            self.slacks.grow(quotient(2 * elapsed.numerator, elapsed.denominator))
        self.now = now

    def _plan(self, holder: DualSet, now: Number) -> None:
        if tight := self.slacks.next_tight(holder.slot):
            doubled_wait, rank, slot = tight
            plan = now + quotient(doubled_wait, 2), rank, next(self._serial), holder, self.active[slot]
            heapq.heappush(self._plans, plan)

    def _merge(self, one: DualSet, other: DualSet, now: Number) -> Iterator[tuple[Arrival, Arrival]]:
        for part in (one, other):
            part.y = now - part.since if part.pending else 0
        pending = one.pending + other.pending
        while pair := self.world.first_pair(pending):
            pending.remove(pair[0])
            pending.remove(pair[1])
            yield pair
        self.slacks.merge(one.slot, other.slot, growing=bool(pending))
        del self.active[other.slot]
        self.active[one.slot] = DualSet(one.slot, pending, now, (one, other))
        self._plan(self.active[one.slot], now)


def near_misses(requests: int, delta: Fraction | None = None, *, bipartite: bool = False) -> Instance:
    """Two places 2 apart, whose sets have merged. Each new pair comes just too late to be matched at its own place."""
    delta = delta or Fraction(1, requests**2)
    times: list[Number] = [0, *[1 + odd * delta for odd in range(1, requests - 2, 2)]]
    return Instance(
        Request(time, 2 * side, kind=(turn + side) % 2 if bipartite else None)
        for turn, time in enumerate(times)
        for side in (0, 1)
    )


ALGORITHM = event_driven(
    GreedyDual,
    name="greedy-dual",
    source="Bienkowski, Kraska, Liu and Schmidt, 2018, as recalled",
    uses_epsilon=False,
    scale_free=True,
    max_requests=10_000,
    bound=lambda instance: len(instance.requests) + 1,
    bad_family=Family("Near misses", near_misses),
    timeout=None,
)
