"""A search guided by slack. Random instances rarely come near a bound, so this one anneals towards it."""

import math
from collections.abc import Generator
from fractions import Fraction
from random import Random

from ..model.instance import Instance, MetricLike, Request
from .loop import Scores
from .region import Region
from .spaces import finite_metric, network

Axes = list[list[int]]
"""The arrival times, then each coordinate of the places, or the lengths that make up a finite metric."""

_LARGEST = 10**9
_HOT, _COLD = 0.035, 0.004
"""Temperatures, as shares of the score."""


class _Shape:
    """What stays fixed during one climb."""

    def __init__(self, random: Random, region: Region, size: int) -> None:
        self.size = size
        self.space = region.space or random.choice(("line",) * 6 + ("point", "plane", "finite"))
        self.epsilon = region.epsilon or random.choice((Fraction(1), region.pick_epsilon(random)))
        self.kinds = [0, 1] * (size // 2) if region.pick_bipartite(random) else [None] * size
        self.parents = [random.randrange(vertex) for vertex in range(1, size)]

    def start(self, random: Random) -> Axes:
        size = self.size
        lengths = {"point": [], "line": [size], "plane": [size, size], "tree": [size - 1]}
        counts = [size, *lengths.get(self.space, [size * (size - 1) // 2])]
        return [random.choices(range(4 * size), k=count) for count in counts]

    def instance(self, axes: Axes) -> Instance:
        times, *rest = axes
        metric: MetricLike = "l1"
        places: list[object] = list(range(self.size))
        if self.space == "tree":
            metric = network(self.parents, [], rest[0])
        elif self.space in ("graph", "finite"):
            metric = finite_metric(self.size, rest[0])
        else:
            places = [[axis[index] for axis in rest] for index in range(self.size)]
        requests = [
            Request(time, place, kind=kind) for time, place, kind in zip(times, places, self.kinds, strict=True)
        ]
        return Instance(requests, metric, epsilon=self.epsilon)


def _moved(random: Random, axes: Axes, size: int) -> Axes:
    """Shift a few neighbours together, or everything beyond one value. Both keep most ties as they are."""
    span = max(max(axis) - min(axis) for axis in axes)
    axes = [[value * (2 if span < 3 * size else 1) for value in axis] for axis in axes]
    stride = max(1, round(0.4 * span * random.random() ** 3))
    spatial = all(len(axis) == size for axis in axes)
    for _ in range(random.choice((1, 1, 2))):
        leader = random.choice(axes)
        centre, moving = random.randrange(len(leader)), axes if spatial else [leader]
        if random.random() < 0.5:
            gaps = [sum(abs(axis[index] - axis[centre]) for axis in moving) for index in range(len(leader))]
            group = sorted(range(len(leader)), key=gaps.__getitem__)[: random.randint(1, 3)]
        else:
            group = [index for index, value in enumerate(leader) if value >= leader[centre]]
        for axis in moving:
            step = stride * random.choice((-2, -1, -1, 0, 0, 0, 1, 1, 2))
            for index in group:
                axis[index] += step
    # A conjecture about absolute sizes must not send the numbers off to infinity.
    return [[min(abs(value), _LARGEST) for value in axis] if not spatial else _from_zero(axis) for axis in axes]


def _from_zero(axis: list[int]) -> list[int]:
    lowest = min(axis)
    return [min(value - lowest, _LARGEST) for value in axis]


def climb(
    random: Random, region: Region, size: int, steps: int, goal: str | None = None
) -> Generator[Instance, Scores, None]:
    """Yields `steps` instances, and must be sent the scores of each. It follows the measure `goal`, or else any one."""
    shape = _Shape(random, region, size)
    axes, measure, height = shape.start(random), None, 0.0
    for step in range(steps):
        candidate = _moved(random, axes, size) if measure else shape.start(random)
        scores = yield shape.instance(candidate)
        if measure is None and (choices := [goal] if goal else sorted(scores)):
            measure = random.choice(choices)
        score = scores.get(measure or "", 0.0)
        temperature = _HOT * (_COLD / _HOT) ** (step / steps)
        if score >= height or random.random() < math.exp((score / height - 1) / temperature):
            axes, height = candidate, score
