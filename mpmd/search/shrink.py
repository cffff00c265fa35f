"""Makes a failing instance as simple as it can be while it still fails."""

from collections.abc import Callable
from string import ascii_lowercase
from typing import Any

from ..model.instance import Instance, Request
from .simpler import complexity, fewer_requests, simpler_kinds, smaller_numbers


def _lettered(instance: Instance) -> Instance:
    names = ascii_lowercase if len(instance.requests) <= len(ascii_lowercase) else range(len(instance.requests))
    renamed = zip(names, instance.requests, strict=False)
    return instance.replace(requests=[Request(r.time, r.place, kind=r.kind, id=str(name)) for name, r in renamed])


def shrink(instance: Instance, fails: Callable[[Instance], object]) -> Instance:
    """Ends where no neighbour is simpler and fails. So dropping any pair of requests makes it pass."""
    passing: set[Instance] = set()
    progress = bool(instance.requests)
    while progress:
        progress = False
        for neighbours in (fewer_requests, simpler_kinds, smaller_numbers):
            while True:
                current: Any = complexity(instance)
                for candidate in neighbours(instance):
                    if complexity(candidate) < current and candidate not in passing:
                        if fails(candidate):
                            instance, progress = candidate, True
                            break
                        passing.add(candidate)
                else:
                    break
    lettered = _lettered(instance)
    return lettered if fails(lettered) else instance
