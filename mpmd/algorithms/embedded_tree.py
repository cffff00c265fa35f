"""For any metric: `tree`, on a random low tree whose distances are never shorter than the real ones.

The tree is Fakcharoenphol, Rao and Talwar's. It splits the places into balls around centres taken in a random order,
and each ball again with half the radius. A part with more than half of its places gets no vertex of its own.
"""

from collections.abc import Sequence
from fractions import Fraction
from random import Random

from ..model.instance import Instance, as_problem
from ..model.numbers import Number
from ..model.rooted_tree import RootedTree
from .algorithm import Places, World, event_driven
from .tree import TreeMatcher, factor

BETAS = 2**32
"""β is 1 + j / BETAS, for a uniform j."""


def _diameter(places: Places, members: list[int]) -> Number:
    """By the triangle inequality, one place's distances bound how far each other place can be from any."""
    import numpy

    indices = numpy.array(members)
    row = places.distances(members[0], indices)
    longest, limits = row.max(), row + row.max()
    while limits.max() > longest:
        row = places.distances(members[limits.argmax()], indices)
        longest, limits = max(longest, row.max()), numpy.minimum(limits, row + row.max())
    return int(longest) if isinstance(longest, numpy.integer) else longest


def _nearer_and_nearer(places: Places, order: Sequence[int]) -> list[list[tuple[Number, int]]]:
    """For each place, the (distance, centre) of every centre that is nearer than all before it, the first one last."""
    import numpy

    everyone = numpy.arange(len(order))
    records: list[list[tuple[Number, int]]] = [[] for _ in order]
    nearest = places.distances(order[0], everyone) + 1
    for centre in order:
        row = places.distances(centre, everyone)
        (nearer,) = (row < nearest).nonzero()
        for place, distance in zip(nearer.tolist(), row[nearer].tolist(), strict=True):
            records[place].append((distance, centre))
        nearest = numpy.minimum(nearest, row)
    return [record[::-1] for record in records]


def embedding(places: Places, order: Sequence[int], beta: Fraction) -> tuple[RootedTree, tuple[int, ...]]:
    """The tree, and each place's vertex."""
    parents: list[int | None] = [None]
    weights: list[Number] = [0]
    vertices = [0] * len(order)
    if len(order) < 2:
        return RootedTree((None,), (0,)), tuple(vertices)
    centres, everyone = _nearer_and_nearer(places, order), list(range(len(order)))
    to_split = [(everyone, 0, beta * _diameter(places, everyone) / 2)]
    while to_split:
        cluster, vertex, radius = to_split.pop()
        parts: dict[int, list[int]] = {}
        for place in cluster:
            # The radius only shrinks, so a centre that is too far stays too far.
            while centres[place][-1][0] > radius:
                centres[place].pop()
            parts.setdefault(centres[place][-1][1], []).append(place)
        diameter = _diameter(places, cluster) if len(parts) > 1 else 0
        for part in parts.values():
            if 2 * len(part) > len(cluster):
                to_split.append((part, vertex, radius / 2))
                continue
            if len(part) == 1:
                vertices[part[0]] = len(parents)
            else:
                to_split.append((part, len(parents), radius / 2))
            parents.append(vertex)
            weights.append(diameter)
    return RootedTree(tuple(parents), tuple(weights)), tuple(vertices)


def on_tree(world: World, tree: RootedTree, vertices: Sequence[int]) -> TreeMatcher:
    return TreeMatcher(world, tree, lambda request: vertices[world.places.index(request)])


def on_a_random_tree(world: World, random: Random) -> TreeMatcher:
    count = len(world.places.listed)
    order, beta = random.sample(range(count), count), 1 + Fraction(random.randrange(BETAS), BETAS)
    return on_tree(world, *embedding(world.places, order, beta))


def stretch(places: int) -> Fraction:
    """The mean distance in the tree is at most this times the real one: 32·(1 + 1/2 + … + 1/n)."""
    return 32 * sum((Fraction(1, n) for n in range(2, places + 1)), Fraction(1))


def bound(instance: Instance) -> Fraction:
    problem = as_problem(instance)
    places = sum(1 for p in range(problem.size) if all(problem.distance(q, p) for q in range(p)))
    return factor(bipartite=instance.bipartite) * stretch(places)


ALGORITHM = event_driven(
    on_a_random_tree,
    name="embedded-tree",
    source="`tree` on the random tree of Fakcharoenphol, Rao and Talwar, 2003, as recalled",
    uses_epsilon=False,
    scale_free=True,
    knows_places=True,
    max_requests=10_000,
    bound=bound,
    timeout=None,
)
