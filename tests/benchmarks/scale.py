"""The matcher at the sizes of real logs."""

import tracemalloc
from functools import partial

from mpmd import Matcher
from mpmd.algorithms.matcher.engine import streamed_run
from mpmd.algorithms.matcher.ties import TIE_ORDERS
from mpmd.model.instance import as_problem

from .crowds import CROWDS, poisson_plane
from .timing import Growth, race


def _growth(name, build, sizes, target):
    small, large = (partial(streamed_run, as_problem(build(size)), TIE_ORDERS["first"]) for size in sizes)
    # Run ten times over, the small problem meets as much of the machine's noise as the large one.
    (tenfold, once), _ = race(lambda: [len(small()) for _ in range(10)], lambda: len(large()), rounds=2)
    return Growth(f"{name}, {sizes[1]:,} requests against {sizes[0]:,}", once, tenfold / 10, target)


def million():
    yield _growth("A steady stream", poisson_plane, (100_000, 1_000_000), 12)


def memory():
    def peak(size):
        requests, matcher = poisson_plane(size).requests, Matcher()
        tracemalloc.start()
        for request in requests:
            matcher.add(request)
            matcher.advance(request.time)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most / 1000

    yield Growth("The matcher's peak memory, 10,000 requests against 1,000", peak(10_000), peak(1000), 2, "kB")


def crowds():
    for name, build in CROWDS.items():
        yield _growth(name.capitalize(), build, (5000, 50_000), 30)
