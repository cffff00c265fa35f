"""Good guesses in floating point: which edges matter, and a bipartite optimum. None decides a verdict."""

from collections import deque

import numpy
from scipy.optimize import linear_sum_assignment
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from ..model.problem import Pair
from .dual import Array

NEIGHBOURS = 10
_METRICS = {1: "cityblock", 2: "euclidean", numpy.inf: "chebyshev"}


def _roughly(points: Array) -> tuple[Array, int]:
    """Floats, and the power of two that was divided out to keep them finite."""
    shift = max(int(abs(points).max()).bit_length() - 100, 0)
    return (points >> shift).astype(float), shift


def near_pairs(points: Array, among: Array, of: Array) -> list[Pair]:
    """Each request in `of` with its nearest few in `among`."""
    rough, _ = _roughly(points)
    # Twins would take up all of each other's neighbours, so only one of them is offered.
    among = among[numpy.unique(rough[among], axis=0, return_index=True)[1]]
    count = min(NEIGHBOURS + 1, len(among))
    _, nearest = cKDTree(rough[among]).query(rough[of], range(1, count + 1), p=1)
    return [(p, q) for p, row in zip(of.tolist(), among[nearest].tolist(), strict=True) for q in row if p != q]


def assignment(points: Array, left: Array, right: Array, norm: float, *, priced: bool) -> tuple[list[Pair], list[int]]:
    """The best pairs, and if `priced`, loads for the requests in `left` that nearly prove them best."""
    rough, shift = _roughly(points)
    costs = cdist(rough[left, :1], rough[right, :1], "cityblock")
    if rough.shape[1] > 1:
        costs += cdist(rough[left, 1:], rough[right, 1:], _METRICS[norm])
    _, columns = linear_sum_assignment(costs)
    pairs = list(zip(left.tolist(), right[columns].tolist(), strict=True))
    if not priced:
        return pairs, []
    # Shortest paths among the exchanges give the prices.
    own, holder = costs[numpy.arange(len(left)), columns], numpy.argsort(columns)
    prices, noise = numpy.zeros(len(left)), costs.max() * 1e-13
    queue, queued = deque(range(len(left))), numpy.ones(len(left), dtype=bool)
    while queue:
        queued[row := queue.popleft()] = False
        offers = costs[row] + (prices[columns[row]] - own[row])
        lowered = numpy.flatnonzero(offers < prices - noise)
        prices[lowered] = offers[lowered]
        fresh = holder[lowered][~queued[holder[lowered]]]
        queued[fresh] = True
        queue.extend(fresh.tolist())
    return pairs, [2 * round(load) << shift for load in (own - prices[columns]).tolist()]
