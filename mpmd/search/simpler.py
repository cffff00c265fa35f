"""What makes one instance simpler than another, and the simpler neighbours of an instance."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import combinations, pairwise
from math import ceil, gcd
from typing import Any

from ..algorithms.cancellations import stays_of, with_stays
from ..files.instance_file import as_matrix
from ..model.errors import InputError
from ..model.finite_metrics import Matrix
from ..model.instance import Instance, MetricLike, Request
from ..model.metrics import NAMED_METRICS, Coordinates
from ..model.numbers import Number, common_denominator
from .spaces import EPSILONS, finite_metric

_COORDINATE_METRICS = [NAMED_METRICS[name] for name in ("l1", "linf", "l2")]
_SMALL_SCALES = (*range(1, 41), 50, 64, 80, 100, 200, 500, 1000, 10**4, 10**6)


def _table(instance: Instance) -> list[list[Number]] | None:
    """The distances, if the metric is a matrix with one row for each request in order."""
    in_order = [request.place for request in instance.requests] == list(range(len(instance.requests)))
    if isinstance(instance.metric, Matrix) and in_order and len(instance.metric.rows) == len(instance.requests):
        return [list(row) for row in instance.metric.rows]
    return None


def _numbers(instance: Instance) -> list[Fraction]:
    rows: Sequence[Any] = _table(instance) or [
        request.place for request in instance.requests if isinstance(request.place, tuple)
    ]
    times = [request.time for request in instance.requests]
    return [*times, *stays_of(instance).values(), *[entry for row in rows for entry in row]]


def complexity(instance: Instance) -> tuple[object, ...]:
    """Fewer requests and cancellations, no classes, a simpler metric and ε, then small whole numbers."""
    if instance.metric in _COORDINATE_METRICS and instance.requests:
        space = (0, len(instance.requests[0].place), _COORDINATE_METRICS.index(instance.metric))
    else:
        space = (1 if _table(instance) else 2, 0, 0)
    numbers, epsilon = _numbers(instance), instance.epsilon
    return (
        len(instance.requests),
        len(stays_of(instance)),
        instance.bipartite,
        space,
        (epsilon.numerator + epsilon.denominator, epsilon.denominator),
        common_denominator(numbers),
        any(number < 0 for number in numbers),
        sum(map(abs, numbers)),
    )


def _rebuilt(
    instance: Instance,
    times: Sequence[Number] | None = None,
    places: Sequence[Any] | None = None,
    metric: MetricLike | None = None,
) -> Instance:
    requests = [
        Request(
            old.time if times is None else times[index],
            old.place if places is None else places[index],
            kind=old.kind,
            id=old.id,
        )
        for index, old in enumerate(instance.requests)
    ]
    return instance.replace(requests=requests, metric=metric or instance.metric)


def _without(instance: Instance, dropped: set[int]) -> Instance:
    rest = instance.replace(requests=[r for index, r in enumerate(instance.requests) if index not in dropped])
    return as_matrix(rest) if _table(instance) else rest


def fewer_requests(instance: Instance) -> Iterator[Instance]:
    """Without a block of requests that arrive together, the largest blocks first."""
    requests, size = instance.requests, len(instance.requests)
    sides = [
        [index for index, r in enumerate(requests) if r.kind == kind]
        for kind in dict.fromkeys(r.kind for r in requests)
    ]
    pairs = list(zip(*sides, strict=False)) if instance.bipartite else [(p, p + 1) for p in range(0, size - 1, 2)]
    block = len(pairs) // 2
    while block:
        for start in range(0, len(pairs), block):
            yield _without(instance, {request for pair in pairs[start : start + block] for request in pair})
        block //= 2


def without_any_pair(instance: Instance) -> Iterator[Instance]:
    requests = instance.requests
    for p, q in combinations(range(len(requests)), 2):
        if len(requests) > 2 and (not instance.bipartite or requests[p].kind != requests[q].kind):
            yield _without(instance, {p, q})


def simpler_kinds(instance: Instance) -> Iterator[Instance]:
    """Without classes, in a simpler space, or with a simpler ε."""
    requests = instance.requests
    yield instance.replace(requests=[Request(old.time, old.place, id=old.id) for old in requests])
    yield _rebuilt(instance, places=[None] * len(requests), metric="l1")
    if isinstance(instance.metric, Coordinates):
        yield instance.replace(metric="l1")
        for axis in range(len(requests[0].place)):
            yield _rebuilt(instance, places=[r.place[:axis] + r.place[axis + 1 :] for r in requests], metric="l1")
    for origin in requests[:12]:
        line = [instance.metric.distance(origin.place, request.place) for request in requests]
        yield _rebuilt(instance, places=line, metric="l1")
        yield _rebuilt(instance, times=line, places=[None] * len(requests), metric="l1")
    if instance.metric not in _COORDINATE_METRICS and not _table(instance):
        with suppress(InputError):
            yield as_matrix(instance)
    rounded = [instance.epsilon.limit_denominator(limit) for limit in (1, 2, 5, 10, 100)]
    for epsilon in [*EPSILONS, *filter(None, rounded)]:
        yield instance.replace(epsilon=epsilon)


def _scaled(instance: Instance, factor: Fraction, nearest: Callable[[Fraction], int]) -> Instance:
    times = [nearest(request.time * factor) for request in instance.requests]
    instance = with_stays(instance, {name: nearest(stay * factor) for name, stay in stays_of(instance).items()})
    if table := _table(instance):
        rows = [[nearest(entry * factor) for entry in row] for row in table]
        return _rebuilt(instance, times, metric=Matrix(rows, closure=True))
    return _rebuilt(instance, times, [[nearest(x * factor) for x in r.place] for r in instance.requests])


def _cuts(room: Number) -> list[Number]:
    """Amounts to take off, the largest first. Steps of 1 are tried only when few of them could follow."""
    cuts = (room, *[room // 2**halvings for halvings in range(1, 9)], *((2, 1, room % 1) if room <= 256 else ()))
    return [cut for cut in dict.fromkeys(cuts) if 0 < cut <= room]


def _lowered(values: Sequence[Number]) -> Iterator[Sequence[Number]]:
    """Shifted to start at 0, flattened, with a gap narrowed, or with one value less."""
    yield [value - min(values) for value in values]
    ranks = {value: rank for rank, value in enumerate(sorted({*values}))}
    yield from ([0] * len(values), [ranks[value] for value in values])
    for below, level in pairwise(sorted({0, *values})):
        for cut in _cuts(level - below):
            yield [value - cut if value >= level else value for value in values]
    for index, value in enumerate(values):
        for cut in _cuts(value):
            yield [*values[:index], value - cut, *values[index + 1 :]]


def simpler_cancellations(instance: Instance) -> Iterator[Instance]:
    """With one fewer, or one sooner."""
    stays = stays_of(instance)
    for name in stays:
        yield with_stays(instance, {other: stay for other, stay in stays.items() if other != name})
    for name, stay in stays.items():
        yield from (with_stays(instance, {**stays, name: stay - cut}) for cut in _cuts(stay))


def rescaled(instance: Instance) -> Iterator[Instance]:
    """With all times and distances scaled alike and made whole, the smallest first."""
    numbers = _numbers(instance)
    if (_table(instance) or instance.metric in _COORDINATE_METRICS) and (largest := max(map(abs, numbers))):
        scale = common_denominator(numbers)
        exact = Fraction(scale, gcd(*[int(number * scale) for number in numbers]))
        for factor in [*[top / largest for top in _SMALL_SCALES if top < exact * largest], exact]:
            yield from (_scaled(instance, factor, nearest) for nearest in (round, ceil))


def smaller_numbers(instance: Instance) -> Iterator[Instance]:
    table = _table(instance)
    if not table and instance.metric not in _COORDINATE_METRICS:
        return
    for times in _lowered([request.time for request in instance.requests]):
        yield _rebuilt(instance, times)
    if table:
        for lengths in _lowered([table[p][q] for p, q in combinations(range(len(table)), 2)]):
            yield instance.replace(metric=finite_metric(len(table), lengths))
        return
    places = [request.place for request in instance.requests]
    for axis in range(len(places[0])):
        values = [place[axis] for place in places]
        for moved in ([max(values) - value for value in values], *_lowered(values)):
            yield _rebuilt(
                instance, places=[(*p[:axis], x, *p[axis + 1 :]) for p, x in zip(places, moved, strict=True)]
            )
