"""Requests and instances, checked once when they are made."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import Any

from .errors import InputError, quoted
from .metrics import NAMED_METRICS, DistanceFunction, Metric
from .numbers import Number, common_denominator, exact, positive, whole
from .problem import Problem

NumberLike = int | float | str | Fraction
MetricLike = str | Metric | Callable[[Any, Any], object]


@dataclass(frozen=True, init=False, slots=True)
class Request:
    """One arrival. `kind` is its class in the bipartite problem, and `id` defaults to its position."""

    time: Fraction
    place: Any
    kind: str | None
    id: str | None

    def __init__(
        self,
        time: NumberLike,
        place: Any = None,
        *,
        kind: str | int | None = None,
        id: str | int | None = None,
    ) -> None:
        object.__setattr__(self, "time", exact(time, "a time"))
        object.__setattr__(self, "place", place)
        object.__setattr__(self, "kind", None if kind is None else str(kind))
        object.__setattr__(self, "id", None if id is None else str(id))


def name_of(identifier: str) -> str:
    """A request's id as it appears in a sentence."""
    return identifier if identifier.replace("_", "").isalnum() else quoted(identifier)


def _arrival_order(request: Request) -> tuple[int, Number]:
    """The time, in a form that sorts several times faster than a fraction."""
    units, rest = divmod(request.time.numerator << 32, request.time.denominator)
    return units, request.time if rest else 0


def as_metric(metric: MetricLike) -> Metric:
    if isinstance(metric, Metric):
        return metric
    if callable(metric):
        return DistanceFunction(metric)
    if isinstance(metric, str) and metric in NAMED_METRICS:
        return NAMED_METRICS[metric]
    raise InputError(f"unknown metric {quoted(metric)}; choose from {', '.join(NAMED_METRICS)}")


class Admission:
    """Checks requests one at a time against those before them, remembering only the first and the classes."""

    def __init__(self, metric: Metric) -> None:
        self._metric = metric
        self._first: Request | None = None
        self._kinds: dict[str | None, None] = {}
        self.count = 0

    def examine(self, request: Request) -> Request:
        """The request with an id and a standard place, if it is acceptable. Nothing is remembered yet."""
        if not isinstance(request, Request):
            raise InputError(f"request {self.count} must be a Request, not {quoted(request)}")
        name = str(self.count) if request.id is None else request.id
        try:
            place = self._metric.place(request.place)
            if self._first is not None:
                self._metric.require_comparable(self._first.place, place)
                if (self._first.kind is None) != (request.kind is None):
                    raise InputError("either every request has a class or none has")
            if len(self._kinds) == 2 and request.kind not in self._kinds:
                others = " and ".join(map(quoted, self._kinds))
                raise InputError(f"{quoted(request.kind)} is a third class, after {others}")
        except InputError as error:
            raise InputError(f"request {quoted(name)}: {error}") from None
        return Request(request.time, place, kind=request.kind, id=name)

    def remember(self, examined: Request) -> Request:
        self._first = self._first or examined
        self._kinds[examined.kind] = None
        self.count += 1
        return examined

    def admit(self, request: Request) -> Request:
        return self.remember(self.examine(request))


@dataclass(frozen=True, init=False)
class Instance:
    """Requests in a metric space, kept in order of time and then of position, and the ε to run them with.

    `metric` is "l1", "l2", "linf", "geo", a Matrix, a Graph or a function of two places.
    `wait_cost` is the distance that one unit of waiting costs.

    >>> Instance([Request(3, [0, 1]), Request("1/2", [2, 0])]).ids
    ('1', '0')
    """

    requests: tuple[Request, ...]
    metric: Metric
    epsilon: Fraction
    wait_cost: Fraction

    def __init__(
        self,
        requests: Iterable[Request],
        metric: MetricLike = "l1",
        *,
        epsilon: NumberLike = 1,
        wait_cost: NumberLike = 1,
    ) -> None:
        object.__setattr__(self, "metric", as_metric(metric))
        object.__setattr__(self, "epsilon", positive(epsilon, "epsilon"))
        object.__setattr__(self, "wait_cost", positive(wait_cost, "the wait cost"))
        admitted = map(Admission(self.metric).admit, requests)
        object.__setattr__(self, "requests", tuple(sorted(admitted, key=_arrival_order)))
        if len(set(ids := self.ids)) != len(ids):
            raise InputError(f"two requests have the id {quoted(Counter(ids).most_common(1)[0][0])}")

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple([str(request.id) for request in self.requests])

    @property
    def bipartite(self) -> bool:
        return bool(self.requests) and self.requests[0].kind is not None

    def replace(self, **changes: Any) -> "Instance":
        """A copy with other `requests`, `metric`, `epsilon` or `wait_cost`."""
        if changes.keys() & {"requests", "metric"}:
            return Instance(**{**vars(self), **changes})
        # A million requests need not be checked again for a new ε.
        copy = Instance(**{**vars(self), **changes, "requests": ()})
        object.__setattr__(copy, "requests", self.requests)
        return copy

    def trimmed(self) -> "Instance":
        """Without the latest surplus requests, so that a perfect matching exists."""
        counts = Counter(request.kind for request in self.requests)
        smaller = min(counts.values()) if len(counts) == 2 else 0
        room = dict.fromkeys(counts, smaller if self.bipartite else len(self.requests) // 2 * 2)
        kept = []
        for request in self.requests:
            room[request.kind] -= 1
            if room[request.kind] >= 0:
                kept.append(request)
        return self if len(kept) == len(self.requests) else self.replace(requests=kept)


def require_perfect_matching(instance: Instance) -> None:
    advice = "--trim (or Instance.trimmed) drops the latest surplus requests"
    counts = Counter(request.kind for request in instance.requests)
    if instance.bipartite and (len(counts) != 2 or len(set(counts.values())) != 1):
        sizes = " and ".join(f"{count} of class {quoted(kind)}" for kind, count in counts.items())
        raise InputError(f"a perfect matching needs two classes of equal size, but there are {sizes}; {advice}")
    if len(instance.requests) % 2:
        count = len(instance.requests)
        raise InputError(f"a perfect matching needs an even number of requests, not {count}; {advice}")


def as_problem(instance: Instance) -> Problem:
    requests, wait_cost = instance.requests, instance.wait_cost
    times = [request.time for request in requests]
    if wait_cost != 1:
        times = [time * wait_cost for time in times]
    places = [request.place for request in requests]
    scale = lcm(common_denominator(times), instance.metric.denominator(places))
    scale *= instance.epsilon.numerator * instance.epsilon.denominator
    classes = [int(request.kind != requests[0].kind) for request in requests] if instance.bipartite else None
    whole_times = [whole(time, scale) for time in times]
    space = instance.metric.geometry(scale)
    geometry = space and space._replace(locate=lambda index: space.locate(places[index]))
    return Problem(whole_times, instance.metric.scaled(places, scale), classes, instance.epsilon, scale, geometry)
