"""A guess, in floating point, at the pairs that matter. It decides no verdict."""

import numpy
from scipy.spatial import cKDTree

from .space import Array, Space, bits


def nearest_pairs(space: Space, members: Array, count: int, time_weight: float = 1) -> Array:
    """Each member with its nearest few. Here and below, a pair is a column."""
    points = space.points[members]
    rough = (points >> max(bits(points) - 100, 0)).astype(float)
    rough[:, 0] *= time_weight
    _, nearest = cKDTree(rough).query(rough, range(1, min(count + 1, len(members)) + 1), p=1)
    pairs = numpy.array([members.repeat(nearest.shape[1]), members[nearest].ravel()])
    return pairs[:, pairs[0] != pairs[1]]


def chained_pairs(space: Space, members: Array) -> Array:
    """Each member with the next to arrive, which connects them all, and with the next at its place or along a line."""
    on_a_line = space.points.shape[1] == 2
    places = space.points[:, 1] if on_a_line else space.places
    by_place = members[numpy.argsort(places[members], kind="stable")]
    chain = numpy.array([by_place[:-1], by_place[1:]])
    if not on_a_line:
        chain = chain[:, places[chain[0]] == places[chain[1]]]
    return numpy.hstack([[members[:-1], members[1:]], chain])
