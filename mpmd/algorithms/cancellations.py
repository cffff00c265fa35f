"""Instances in which requests give up. Only `conform` makes them, and the paper says nothing of them."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..model.errors import InputError, quoted
from ..model.instance import Instance
from ..model.numbers import Number, exact, show
from ..model.problem import Problem


@dataclass(frozen=True, init=False)
class _Cancelling(Instance):
    """A cancellation is kept as a stay after the arrival, so that it moves with its request when that is shrunk."""

    stays: tuple[tuple[str, Fraction], ...]

    def __init__(self, instance: Instance, stays: tuple[tuple[str, Fraction], ...]) -> None:
        vars(self).update(vars(instance), stays=stays)

    def replace(self, **changes: Any) -> Instance:
        return with_stays(with_stays(self, {}).replace(**changes), stays_of(self))


def stays_of(instance: Instance) -> dict[str, Fraction]:
    """For each request that cancels unless it is matched first, how long after its arrival it does so."""
    return dict(instance.stays) if isinstance(instance, _Cancelling) else {}


def with_stays(instance: Instance, stays: Mapping[str, Number]) -> Instance:
    """The same requests with just these stays. Those of ids that it lacks are dropped."""
    if isinstance(instance, _Cancelling):
        instance = Instance(instance.requests, instance.metric, epsilon=instance.epsilon, wait_cost=instance.wait_cost)
    kept = tuple((name, Fraction(stays[name])) for name in instance.ids if name in stays)
    return _Cancelling(instance, kept) if kept else instance


def cancellations_of(instance: Instance) -> dict[str, Fraction]:
    """The time at which each cancels, by id."""
    stays = stays_of(instance)
    return {str(request.id): request.time + stays[request.id] for request in instance.requests if request.id in stays}


def with_cancellations(instance: Instance, cancellations: object) -> Instance:
    """The reverse of `cancellations_of`, for times that a user gave."""
    if not isinstance(cancellations, Mapping):
        raise InputError(f"the cancellations must give a time for each id, not {quoted(cancellations)}")
    arrivals = {request.id: request.time for request in instance.requests}
    stays = {}
    for given, time in cancellations.items():
        if (name := str(given)) not in arrivals:
            raise InputError(f"a cancellation names {quoted(name)}, which is not a request")
        stays[name] = exact(time, "the time of a cancellation") - arrivals[name]
        if stays[name] < 0:
            raise InputError(f"{quoted(name)} cancels before it arrives at {show(arrivals[name])}")
    return with_stays(instance, stays)


def scaled_cancellations(instance: Instance, problem: Problem) -> dict[int, Number]:
    """By the requests' numbers, and in the problem's units."""
    times, tick = cancellations_of(instance), problem.scale * instance.wait_cost
    return {request: times[name] * tick for request, name in enumerate(instance.ids) if name in times}
