"""Arrivals in the plane: a steady stream, and the crowds that would make a plain matcher quadratic."""

from random import Random

from mpmd import Instance, Request

_MIDDLE = (500_000, 500_000)


def poisson_plane(size, *, bipartite=False, gap=100, seed=0):
    """Arrivals `gap` apart on average, uniform in a square of side 1,000 under l1, in whole numbers."""
    random, now, requests = Random(seed), 0, []
    kinds = random.sample([0, 1] * (size // 2), size) if bipartite else [None] * size
    for kind in kinds:
        now += random.expovariate(1 / gap)
        requests.append(Request(round(now), [random.randrange(1000), random.randrange(1000)], kind=kind))
    return Instance(requests)


def _crowd(time, place, kind=lambda p, size: None):
    def build(size):
        random = Random(0)
        return Instance(Request(time(p, size), place(random, p), kind=kind(p, size)) for p in range(size))

    return build


def _anywhere(random, p):
    return [random.randrange(10**6), random.randrange(10**6)]


def _first_half(p, size):
    return 2 * p < size


def _alternating(p, size):
    return p % 2


CROWDS = {
    "a burst": _crowd(lambda p, size: 0, _anywhere),
    "a burst of two classes": _crowd(lambda p, size: 0, _anywhere, _alternating),
    "a burst at one place": _crowd(lambda p, size: 0, lambda random, p: [5, 5]),
    "each class at one place": _crowd(lambda p, size: p, lambda random, p: [10**7 * (p % 2), 0], _alternating),
    "a depot": _crowd(lambda p, size: 0, lambda random, p: _anywhere(random, p) if p % 2 else _MIDDLE, _alternating),
    "a depot that fills long before": _crowd(
        lambda p, size: p + 10**8 * (p % 2), lambda random, p: _anywhere(random, p) if p % 2 else _MIDDLE, _alternating
    ),
    "one class long before": _crowd(lambda p, size: p + 10**9 * (2 * p >= size), _anywhere, _first_half),
}
