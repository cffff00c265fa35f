"""A fast seeded generator, for the volume that Hypothesis is too slow to give."""

from collections.abc import Sequence
from fractions import Fraction
from random import Random
from typing import Any

from ..model.instance import Instance, MetricLike, Request
from .region import Region
from .spaces import FAMILIES, SPACES, finite_metric, network, perturbed_family

_EVERYWHERE = Region()
_REACHES = (1, 3, 10, 100, 10**6)
"""Small ranges give ties and zero distances, and large ones give general position."""


def random_space(random: Random, space: str, size: int, reach: int) -> tuple[MetricLike, Sequence[Any]]:
    def numbers(count: int) -> list[int]:
        return random.choices(range(reach + 1), k=count)

    if space == "point":
        return "l1", [None] * size
    if space == "line":
        return "l1", numbers(size)
    if space == "plane":
        return random.choice(("l1", "l2", "linf")), list(zip(numbers(size), numbers(size), strict=True))
    count = random.randint(2, max(2, min(size, 12)))
    places = random.choices(range(count), k=size)
    if space == "finite":
        # Entries within a factor of two of each other need no repair, and fit no low-dimensional space.
        floor = random.choice((0, reach))
        return finite_metric(count, [floor + n for n in numbers(count * (count - 1) // 2)]), places
    parents = [random.randrange(vertex) for vertex in range(1, count)]
    chords = [(random.randrange(count), random.randrange(count)) for _ in range(count)] if space == "graph" else []
    return network(parents, chords, numbers(len(parents) + len(chords))), places


def random_instance(random: Random, size: int, region: Region = _EVERYWHERE) -> Instance:
    """An instance with `size` requests, which must be even."""
    epsilon, bipartite, reach = region.pick_epsilon(random), region.pick_bipartite(random), random.choice(_REACHES)
    space = region.space or random.choice((*SPACES, "family"))
    if space == "family":
        steps = [Fraction(step, 16 * reach) for step in (0, 0, 0, 0, -1, 1)]
        nudges = [(random.choice(steps), random.choice(steps)) for _ in range(size)]
        return perturbed_family(random.choice(FAMILIES), epsilon, nudges, bipartite=bipartite)
    metric, places = random_space(random, space, size, reach)
    span = random.choice((0, reach, reach, 4 * reach))
    bursts = random.choices(range(span + 1), k=random.choice((2, size, 4 * size)))
    kinds = random.sample([0, 1] * (size // 2), size) if bipartite else [None] * size
    requests = [Request(random.choice(bursts), place, kind=kind) for place, kind in zip(places, kinds, strict=True)]
    return Instance(requests, metric, epsilon=epsilon)
