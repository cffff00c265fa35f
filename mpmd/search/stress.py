"""Instances that press on a matcher's weak spots. All are exact in doubles."""

from fractions import Fraction
from itertools import accumulate
from random import Random

from ..model.instance import Instance, Request
from ..user_code.protocol import EXACT_EPSILONS, is_exact_in_doubles
from .bulk import random_space
from .region import Region

PATTERNS = ("small", "time stamps", "crowd", "bursts", "one place", "lopsided", "long run")
_STAMPS = (2**24, 1_700_000_000, 2**32, 1_700_000_000_000, -1000)
"""Beyond single precision, Unix seconds, beyond 32 bits, Unix milliseconds, and before zero."""


def _arrivals(random: Random, pattern: str, size: int, reach: int) -> list[int]:
    if pattern == "bursts":
        return random.choices(random.sample(range(4 * reach + 3), 3), k=size)
    if pattern == "long run":
        return list(accumulate(random.choices(range(reach + 1), k=size)))
    # A crowd arrives in far less time than it takes any of its pairs to fire.
    span = random.choice((0, reach // 100, reach // 10)) if pattern == "crowd" else random.choice((reach, 4 * reach))
    start = random.choice(_STAMPS) if pattern == "time stamps" else 0
    return [start + offset for offset in random.choices(range(span + 1), k=size)]


def _candidate(random: Random, region: Region, pattern: str, size: int) -> Instance:
    reach = random.choice((2, 6, 20, 200, 10**5) if size < 20 else (30, 1000, 10**5))
    spaces = ("line", "plane") if pattern == "crowd" else ("line", "plane", "point", "tree", "graph", "finite")
    space = region.space or random.choice(spaces)
    metric, places = random_space(random, space, size, reach)
    if pattern == "one place":
        places = random.choices(places[:3], k=size)
    times = sorted(_arrivals(random, pattern, size, reach))
    bipartite = region.pick_bipartite(random) or (pattern == "lopsided" and region.bipartite is None)
    kinds: list[int | None] = [*[0] * (size // 2), *[1] * (size // 2)] if bipartite else [None] * size
    if pattern != "lopsided":
        random.shuffle(kinds)
    time_unit, place_unit = (Fraction(1, random.choice((1, 1, 4))) if times[0] < 10**6 else Fraction(1) for _ in "tp")
    if space in ("line", "plane"):
        places = [[place_unit * x for x in (place if isinstance(place, tuple) else [place])] for place in places]
    requests = [
        Request(time * time_unit, place, kind=kind) for time, place, kind in zip(times, places, kinds, strict=True)
    ]
    epsilon = region.epsilon or random.choice(EXACT_EPSILONS[:3] + EXACT_EPSILONS)
    return Instance(requests, "linf" if metric == "l2" else metric, epsilon=epsilon)


def stress_instance(random: Random, region: Region, pattern: str, size: int) -> Instance:
    while True:
        instance = _candidate(random, region, pattern, size)
        # Where a matcher is allowed to round, the region may fix an ε under which nothing is exact.
        if is_exact_in_doubles(instance if instance.epsilon in EXACT_EPSILONS else instance.replace(epsilon=1)):
            return instance
