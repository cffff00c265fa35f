"""OPT at the sizes of real logs, beside what other libraries make of the same requests."""

import time
from functools import partial
from importlib.util import find_spec
from math import inf

import numpy
from scipy.sparse import coo_matrix, csc_matrix
from scipy.spatial import cKDTree

from mpmd.model.instance import as_problem
from mpmd.offline.bracket import OptimumSearch, exact_optimum
from mpmd.offline.libraries import rustworkx_optimum
from mpmd.offline.space import Space

from .crowds import poisson_plane
from .logs import city
from .timing import Growth, Result, race


def _weight(points, p, q):
    return abs(points[p] - points[q]).sum(axis=1)


def by_pot(problem, seconds=inf):
    """POT's network simplex on near neighbours, with violated pairs from a k-d tree, in doubles and under l1 alone.

    Gives the weight of its matching when no pair is violated, or when its time is up.
    """
    import ot

    points, classes = Space(problem).points.astype(float), numpy.array(problem.classes)
    left, right = points[classes == 0], points[classes == 1]
    half, start = len(left), time.process_time()

    def cheapest_partners(askers, own, others, prices, count):
        tree = cKDTree(numpy.c_[others, prices.max() - prices])
        lifted, partners = tree.query(numpy.c_[askers, numpy.zeros(half)], count, p=1)
        violated = lifted - prices.max() < own[:, None] - 1e-6
        return numpy.nonzero(violated)[0], partners[violated]

    def violations(u, v, count):
        (p, q), (s, r) = cheapest_partners(left, u, right, v, count), cheapest_partners(right, v, left, u, count)
        return numpy.r_[p, r] * half + numpy.r_[q, s]

    dear = numpy.full(half, 1e12)
    edges = numpy.union1d(violations(dear, dear, 5), numpy.arange(half) * (half + 1))
    while True:
        p, q = divmod(edges, half)
        costs = coo_matrix((abs(left[p] - right[q]).sum(axis=1), (p, q)), (half, half))
        _, log = ot.emd(numpy.ones(half), numpy.ones(half), costs, numItermax=10**12, log=True, center_dual=False)
        if time.process_time() - start > seconds or not len(more := violations(log["u"], log["v"], 3)):
            return round(log["cost"])
        edges = numpy.union1d(edges, more)


def by_pymatching(problem):
    """The weight of PyMatching's answer on ten near neighbours. Nothing certifies it."""
    import pymatching

    points, size = Space(problem).points, problem.size
    p = numpy.r_[numpy.arange(size).repeat(11), numpy.arange(size - 1)]
    q = numpy.r_[cKDTree(points).query(points, 11, p=1)[1].ravel(), numpy.arange(1, size)]
    p, q = divmod(numpy.unique((numpy.minimum(p, q) * size + numpy.maximum(p, q))[p != q]), size)
    ends = csc_matrix((numpy.ones(2 * len(p)), (numpy.r_[p, q], numpy.tile(numpy.arange(len(p)), 2))))
    graph = pymatching.Matching.from_check_matrix(ends, weights=_weight(points, p, q).astype(float))
    return int(_weight(points, *graph.decode_to_matched_dets_array(numpy.ones(size, numpy.uint8)).T).sum())


def _installed(peer):
    if not (found := find_spec(peer)):
        print(f"The comparison with `{peer}` is left out. `pip install '.[bench]'` adds it.")
    return found


def _exactly(instance):
    return partial(exact_optimum, as_problem(instance))


def exact():
    problem = as_problem(poisson_plane(2000))
    times, (found, pairs) = race(lambda: exact_optimum(problem), lambda: rustworkx_optimum(problem), rounds=1)
    assert found.upper == sum(problem.weight(p, q) for p, q in pairs)
    yield Result("Exact OPT at 2,000 requests, against rustworkx", *times, 5)


def two_classes():
    for gap in (1, 100):
        name = f"Exact OPT of 10,000 in two classes, {gap} apart"
        two, none = (as_problem(poisson_plane(10_000, gap=gap, bipartite=bipartite)) for bipartite in (True, False))
        times, (found, _) = race(partial(exact_optimum, two), partial(exact_optimum, none), rounds=2)
        yield Growth(f"{name}, against no classes", *times, 1.5)
        if _installed("ot"):
            (peer,), (weight,) = race(partial(by_pot, two), rounds=2)
            assert weight == found.upper
            yield Growth(f"{name}, against POT in doubles", times[0], peer, None)


def repeated_places():
    for metric in ("l1", "geo"):
        for bipartite, problem in ((False, "no classes"), (True, "two classes")):
            logs = [city(10_000, stations=stations, metric=metric, bipartite=bipartite) for stations in (25, None)]
            times, _ = race(*map(_exactly, logs), rounds=1)
            yield Growth(f"Exact OPT of 10,000 at 25 stations, {metric}, {problem}, against scattered", *times, 2)


def _times_to_narrow(problem):
    """The seconds to a certified gap under 1%, the seconds to OPT, and OPT."""
    start, close_at = time.process_time(), []

    def watch(*_):
        if search.best and 100 * search.best.upper < 101 * search.best.lower:
            close_at.append(time.process_time() - start)

    search = OptimumSearch(problem, watch, inf)
    found, spent = search.run(), time.process_time() - start
    assert found.exact
    return min([*close_at, spent]), spent, found.upper


def large_two_classes():
    for gap in (1, 100):
        problem = as_problem(poisson_plane(100_000, gap=gap, bipartite=True))
        close, spent, opt = _times_to_narrow(problem)
        name = f"OPT of 100,000 in two classes, {gap} apart, exact in {spent:.0f} s"
        yield Growth(f"{name}; the time to a gap of 1%, against two minutes", close, 120, 1)
        if _installed("ot"):
            yield Growth("POT's matching after as long, against OPT", by_pot(problem, spent), opt, None, "units")


def large_no_classes():
    for gap in (1, 100, 1000):
        problem = as_problem(poisson_plane(100_000, gap=gap))
        (ours,), (found,) = race(partial(exact_optimum, problem), rounds=1)
        name = f"OPT of 100,000, {gap} apart, exact and certified in {ours:.0f} s"
        yield Growth(f"{name}, upper end against lower", found.upper, found.lower, 1, "units")
        if _installed("pymatching"):
            (peer,), (weight,) = race(partial(by_pymatching, problem), rounds=1)
            yield Growth(f"The same, against PyMatching, which is {weight - found.upper} units above", ours, peer, None)
