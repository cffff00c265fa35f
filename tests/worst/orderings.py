"""The worst case by one LP for each order of arrivals and of matches, with none of mpmd's reductions."""

from itertools import combinations, permutations

import numpy
from scipy.optimize import linprog


def perfect_matchings(members):
    if not members:
        yield []
    for partner in members[1:]:
        for rest in perfect_matchings([member for member in members[1:] if member != partner]):
            yield [(members[0], partner), *rest]


def cycle_orderings(m):
    """For a single cycle: every order of arrivals, and every order of the run's edges before the last."""
    inner = [(p, p + 1) for p in range(1, m - 1, 2)]
    return [(arrivals, [*order, (0, m - 1)]) for arrivals in permutations(range(m)) for order in permutations(inner)]


def every_ordering(m, bipartite=False):
    """Any run at all against the matching (0,1), (2,3), …, whose pairs have opposite classes."""
    runs = [run for pairs in perfect_matchings(list(range(m))) for run in permutations(pairs)]
    eligible = [run for run in runs if not bipartite or all((p + q) % 2 for p, q in run)]
    return [(arrivals, run) for arrivals in permutations(range(m)) for run in eligible]


def worst_in_order(arrivals, run, epsilon, *, bipartite=False, one_point=False):
    m = len(arrivals)
    pairs = list(combinations(range(m), 2))
    unit = numpy.eye(m + len(pairs))
    d = {key: unit[m + index] for index, pair in enumerate(pairs) for key in (pair, pair[::-1])}

    def weight(p, q):
        first, last = sorted((p, q), key=arrivals.index)
        return d[p, q] + unit[last] - unit[first]

    def tau(p, q):
        return unit[max(p, q, key=arrivals.index)] + weight(p, q) / epsilon

    rows = [unit[arrivals[i]] - unit[arrivals[i + 1]] for i in range(m - 1)]
    rows += [d[p, q] - d[p, r] - d[r, q] for p, q in pairs for r in range(m) if r not in (p, q)]
    left = set(range(m))
    for pair in run:
        rows += [tau(*pair) - tau(p, q) for p, q in combinations(sorted(left), 2) if not bipartite or (p + q) % 2]
        left -= set(pair)
    result = linprog(
        -sum(weight(*pair) for pair in run),
        A_ub=[*rows, sum(weight(p, p + 1) for p in range(0, m, 2))],
        b_ub=[0] * len(rows) + [1],
        bounds=[(0, None)] * m + [(0, 0 if one_point else None)] * len(pairs),
    )
    return -result.fun
