"""Makes a failing instance as simple as it can be while it still fails."""

from collections.abc import Callable
from itertools import chain
from string import ascii_lowercase
from typing import Any

from ..model.instance import Instance, Request
from .simpler import complexity, fewer_requests, rescaled, simpler_kinds, smaller_numbers


def _lettered(instance: Instance) -> Instance:
    names = ascii_lowercase if len(instance.requests) <= len(ascii_lowercase) else range(len(instance.requests))
    renamed = zip(names, instance.requests, strict=False)
    return instance.replace(requests=[Request(r.time, r.place, kind=r.kind, id=str(name)) for name, r in renamed])


def shrink(instance: Instance, fails: Callable[[Instance], object]) -> Instance:
    """Ends where no neighbour is simpler and fails. So dropping any pair of requests makes it pass."""
    tried: set[Instance] = set()

    def improves(candidate: Instance, bar: Any) -> bool:
        if candidate in tried or not complexity(candidate) < bar:
            return False
        tried.add(candidate)
        return bool(fails(candidate))

    while instance.requests:
        bar = complexity(instance)
        neighbours = chain.from_iterable(
            kind(instance) for kind in (fewer_requests, simpler_kinds, rescaled, smaller_numbers)
        )
        if (better := next((candidate for candidate in neighbours if improves(candidate, bar)), None)) is None:
            break
        instance = better
    lettered = _lettered(instance)
    return lettered if fails(lettered) else instance
