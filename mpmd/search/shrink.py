"""Makes a failing instance as simple as it can be while it still fails."""

import time
from collections.abc import Callable
from itertools import takewhile
from math import inf
from string import ascii_lowercase
from typing import Any

from ..algorithms.cancellations import stays_of, with_stays
from ..model.instance import Instance, Request
from .simpler import (
    complexity,
    fewer_requests,
    rescaled,
    simpler_cancellations,
    simpler_kinds,
    smaller_numbers,
    without_any_pair,
)


def _lettered(instance: Instance) -> Instance:
    names = ascii_lowercase if len(instance.requests) <= len(ascii_lowercase) else range(len(instance.requests))
    letter = dict(zip(instance.ids, map(str, names), strict=False))
    requests = [Request(old.time, old.place, kind=old.kind, id=letter[str(old.id)]) for old in instance.requests]
    stays = {letter[name]: stay for name, stay in stays_of(instance).items()}
    return with_stays(instance.replace(requests=requests), stays)


def shrink(instance: Instance, fails: Callable[[Instance], object], deadline: float = inf) -> Instance:
    """Ends where no neighbour is simpler and fails. So dropping any pair of requests makes it pass.

    It also ends at the deadline, a `time.monotonic()`.
    """
    tried: set[Instance] = set()

    def improves(candidate: Instance, bar: Any) -> bool:
        if candidate in tried or not complexity(candidate) < bar:
            return False
        tried.add(candidate)
        return bool(fails(candidate))

    # One kind of step is repeated until it is spent. The costliest comes last, and only when all others are.
    kinds = (fewer_requests, simpler_cancellations, simpler_kinds, rescaled, smaller_numbers, without_any_pair)
    spent: set[int] = set()
    current = 0
    while instance.requests and len(spent) < len(kinds) and time.monotonic() <= deadline:
        bar = complexity(instance)
        candidates = takewhile(lambda _: time.monotonic() <= deadline, kinds[current](instance))
        if better := next((candidate for candidate in candidates if improves(candidate, bar)), None):
            instance = better
            spent.clear()
        else:
            spent.add(current)
            current = min(set(range(len(kinds))) - spent, default=0)
    lettered = _lettered(instance)
    return lettered if fails(lettered) else instance
