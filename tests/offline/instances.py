from random import Random

from mpmd import Instance, Matrix, Request
from mpmd.offline.libraries import rustworkx_optimum


def weight(problem, pairs):
    return sum(problem.weight(p, q) for p, q in pairs)


def opt(problem):
    return weight(problem, rustworkx_optimum(problem))


def scattered(seed, size, *, bipartite=False):
    """From all ties to none, and from small numbers to ones that no float or 64 bits can hold."""
    random = Random(seed)
    width, duration = (random.choice([1, 3, 30, 1000, 2**57, 10**30]) for _ in "xt")
    requests = [
        Request(random.randrange(duration), [random.randrange(width) for _ in "xy"], kind=p % 2 if bipartite else None)
        for p in range(size)
    ]
    return Instance(requests, random.choice(["l1", "l2", "linf"]))


def in_a_table(seed, size, *, bipartite=False):
    """So few distances occur that different places look the same from the landmarks."""
    random, places = Random(seed), range(12)
    far = {(p, q) for p in places for q in places if p < q and random.random() < 0.2}
    rows = [[0 if p == q else 8 if (min(p, q), max(p, q)) in far else 4 for q in places] for p in places]
    kinds = [p % 2 if bipartite else None for p in range(size)]
    return Instance([Request(random.randrange(9), random.choice(places), kind=kind) for kind in kinds], Matrix(rows))
