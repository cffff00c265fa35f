"""Small seeded instances for the claims about other algorithms than ALG. Coarse grids make ties common."""

from collections.abc import Iterable, Iterator
from random import Random

from ..algorithms.algorithm import Algorithm
from ..algorithms.matcher.ties import TIE_ORDERS
from ..model.finite_metrics import Graph
from ..model.instance import Instance, Request
from .priced_run import PricedRun, Setting

SAMPLES = "seeded instances of 2 to 12 requests"


def sample(seed: int) -> Instance:
    """On two points, a line, a tree or the plane, with or without classes."""
    random = Random(seed)
    size, width, span = random.randrange(2, 14, 2), random.choice((3, 8, 40)), random.choice((1, 6, 20, 100))
    kinds = random.sample("+-" * (size // 2), size) if seed // 4 % 2 else [None] * size
    vertices = range(random.randrange(2, 9))
    tree = Graph([(random.randrange(vertex), vertex, random.randrange(width)) for vertex in vertices[1:]])
    spaces: list[tuple[Graph | str, list[object]]] = [
        ("l1", [0, width]),
        ("l1", list(range(width))),
        (tree, list(vertices)),
        ("l1", [[random.randrange(width), random.randrange(width)] for _ in range(size)]),
    ]
    metric, places = spaces[seed % 4]
    return Instance([Request(random.randrange(span), random.choice(places), kind=kind) for kind in kinds], metric)


def sample_runs(algorithm: Algorithm, count: int, first: Iterable[Instance] = ()) -> Iterator[PricedRun]:
    """Its runs on the `first` instances, and on `count` samples that it takes. Tie orders and seeds vary."""
    for instance in first:
        yield Setting(instance).run(algorithm)
    samples = (sample(seed) for seed in range(100 * count))
    taken = (instance for instance in samples if not algorithm.refusal(instance))
    for seed, instance in zip(range(count), taken, strict=False):
        yield Setting(instance).run(algorithm, Random(seed).choice(list(TIE_ORDERS)), seed)
