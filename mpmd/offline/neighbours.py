"""A guess, in floating point, at the pairs that matter. It decides no verdict."""

import numpy
from scipy.spatial import cKDTree

from .space import Array, Space, bits


def likely_pairs(space: Space, members: Array, count: int, time_weight: float = 1) -> tuple[Array, Array]:
    """Each member with its nearest few, with the next to arrive, and with the next to arrive at its own place."""
    points = space.points[members]
    rough = (points >> max(bits(points) - 100, 0)).astype(float)
    rough[:, 0] *= time_weight
    _, nearest = cKDTree(rough).query(rough, range(1, min(count + 1, len(members)) + 1), p=1)
    by_place = members[numpy.argsort(space.places[members], kind="stable")]
    stays = space.places[by_place[:-1]] == space.places[by_place[1:]]
    p = numpy.concatenate([members.repeat(nearest.shape[1]), members[:-1], by_place[:-1][stays]])
    q = numpy.concatenate([members[nearest].ravel(), members[1:], by_place[1:][stays]])
    return p[p != q], q[p != q]
