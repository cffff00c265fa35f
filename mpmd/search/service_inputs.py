"""The instances that a service is made for: its units, its largest values, its kind of places, its cancellations."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from math import ceil, floor
from random import Random

from ..algorithms.cancellations import cancellations_of, with_stays
from ..algorithms.terms import Terms
from ..model.finite_metrics import Graph, Matrix
from ..model.instance import Instance, Request, as_problem
from ..model.metrics import NAMED_METRICS, Coordinates
from ..model.numbers import Number
from ..model.problem import Problem

COORDINATE_METRICS = ("l1", "l2", "linf")
_FINEST = Fraction(1, 4)


def _distances(problem: Problem) -> set[Fraction]:
    scaled = {problem.distance(p, q) for p, q in combinations(range(problem.size), 2)}
    return {Fraction(distance, problem.scale) for distance in scaled}


def _capped(zoom: Fraction, largest: Fraction, limit: Fraction | None) -> Fraction:
    return zoom if limit is None or zoom * largest <= limit else limit / largest


def _down(value: Number, grain: Fraction) -> Fraction:
    return floor(value / grain) * grain


@dataclass(frozen=True, kw_only=True)
class ServiceInputs:
    """`fitted` bends a generated instance towards them. Only `admits` decides, so bending may miss."""

    terms: Terms
    whole: bool = False
    max_time: Fraction | None = None
    """Arrivals and cancellations lie between 0 and this."""
    max_distance: Fraction | None = None
    """No distance is larger, and coordinates lie between 0 and this."""
    metric: str | None = None
    """The one by which the service measures between coordinates."""
    cancellations: bool = False

    def _grain(self, instance: Instance) -> Fraction:
        """Without a tolerance of one unit, a service that knows only whole numbers needs every τ to be whole too."""
        if not self.whole:
            return _FINEST
        return Fraction(1 if self.terms.any_rule or self.terms.tolerance >= 1 else instance.epsilon.numerator)

    def admits(self, instance: Instance) -> bool:
        leaving = list(cancellations_of(instance).values())
        if leaving and not self.cancellations:
            return False
        arrivals = [request.time for request in instance.requests]
        if self.max_time is not None and not all(0 <= time <= self.max_time for time in arrivals + leaving):
            return False
        has_coordinates = isinstance(instance.metric, Coordinates)
        coordinates = [x for request in instance.requests for x in request.place] if has_coordinates else []
        # On a line the three metrics are one.
        on_a_line = has_coordinates and len(instance.requests[0].place) < 2
        if self.metric and not on_a_line and instance.metric != NAMED_METRICS[self.metric]:
            return False
        if not self.whole and self.max_distance is None:
            return True
        distances = _distances(as_problem(instance))
        if self.max_distance is not None and not all(0 <= x <= self.max_distance for x in (*distances, *coordinates)):
            return False
        if not self.whole:
            return True
        lengths = [*[time - arrivals[0] for time in arrivals], *(coordinates or distances)]
        grain = self._grain(instance)
        return all(time.denominator == 1 for time in arrivals + leaving) and not any(x % grain for x in lengths)

    def fitted(self, instance: Instance, random: Random) -> Instance:
        if self == ServiceInputs(terms=Terms(any_rule=self.terms.any_rule)):
            return instance
        if self.metric and isinstance(instance.metric, Coordinates):
            instance = instance.replace(metric=self.metric)
        distances = sorted(_distances(as_problem(instance)))
        zoom, grain = self._zoom(distances, random), self._grain(instance)
        instance = self._with_times(instance, zoom, grain, random)
        farthest = self.max_distance and _down(self.max_distance, grain)
        instance = _with_places(instance, _capped(zoom, distances[-1], farthest), grain)
        return self._with_cancellations(instance, random) if self.cancellations else instance

    def _zoom(self, distances: list[Fraction], random: Random) -> Fraction:
        """A fault shows only on an instance that is larger than the tolerance, and a wrong range only near its edge."""
        zooms = [Fraction(1)]
        if self.terms.tolerance:
            zooms += [Fraction(ceil(self.terms.tolerance * times)) for times in (1, 4)]
        if self.terms.max_wait and distances[-1]:
            zooms.append(self.terms.max_wait / distances[-1])
        if self.terms.range and (edge := random.choice(distances)):
            zooms += [self.terms.range / edge] * len(zooms)
        return random.choice(zooms)

    def _with_times(self, instance: Instance, zoom: Fraction, grain: Fraction, random: Random) -> Instance:
        first, last = instance.requests[0].time, instance.requests[-1].time
        factor, start = _capped(zoom, last - first, self.max_time), floor(first)
        span = _down((last - first) * factor, grain)
        if self.max_time is not None and not 0 <= start <= self.max_time - span:
            start = random.choice((0, floor(self.max_time - span)))
        requests = [
            Request(start + _down((old.time - first) * factor, grain), old.place, kind=old.kind, id=old.id)
            for old in instance.requests
        ]
        return instance.replace(requests=requests)

    def _with_cancellations(self, instance: Instance, random: Random) -> Instance:
        """A cancellation matters most shortly before a pair of its request is due."""
        problem, share = as_problem(instance), random.choice((0, 0.2, 0.5))
        grain = Fraction(1) if self.whole else _FINEST
        stays = {}
        for p, request in enumerate(instance.requests):
            if random.random() < share:
                neighbour = random.choice([q for q in range(max(p - 3, 0), min(p + 4, problem.size)) if q != p])
                wait = Fraction(problem.tau(p, neighbour) - problem.times[p], problem.scale)
                stay = _down(wait * Fraction(random.randint(0, 5), 4), grain)
                if self.max_time is None or request.time + stay <= self.max_time:
                    stays[str(request.id)] = stay
        return with_stays(instance, stays)


def _with_places(instance: Instance, factor: Fraction, grain: Fraction) -> Instance:
    metric = instance.metric
    if isinstance(metric, Graph):
        return instance.replace(metric=Graph([(u, v, _down(length * factor, grain)) for u, v, length in metric.edges]))
    if isinstance(metric, Matrix):
        # The ceiling of a metric is a metric.
        rows = [[ceil(entry * factor / grain) * grain for entry in row] for row in metric.rows]
        return instance.replace(metric=Matrix(rows, metric.names))
    corner = [min(axis) for axis in zip(*[request.place for request in instance.requests], strict=True)]
    requests = []
    for old in instance.requests:
        place = [_down((x - low) * factor, grain) for x, low in zip(old.place, corner, strict=True)]
        requests.append(Request(old.time, place, kind=old.kind, id=old.id))
    return instance.replace(requests=requests)
