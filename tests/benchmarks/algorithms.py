"""A user's rule against ALG, and the rivals against `check`."""

from functools import partial

import mpmd

from .crowds import poisson_plane
from .timing import Growth, race


@mpmd.rule
def impatient(earlier, later, distance, epsilon):
    return later + min(distance, 2 * (later - earlier)) / epsilon


@mpmd.rule
def like_alg(earlier, later, distance, epsilon):
    return later + (distance + later - earlier) / epsilon


def own_rule():
    instance = poisson_plane(100_000)
    rules = {"A user's copy of ALG's rule": like_alg, "The rule `impatient`": impatient}
    tasks = [partial(mpmd.run, instance, algorithm=algorithm) for algorithm in ("alg", *rules.values())]
    (baseline, *times), schedules = race(*tasks, rounds=2)
    assert schedules[0] == schedules[1]
    for name, time in zip(rules, times, strict=True):
        yield Growth(f"{name} on 100,000 requests, against ALG", time, baseline, 5)


def rivals():
    names = ("greedy-dual", "embedded-tree")
    for bipartite in (False, True):
        instance = poisson_plane(2000, bipartite=bipartite)
        tasks = [partial(mpmd.run, instance, algorithm=name) for name in names]
        (baseline, *times), _ = race(partial(mpmd.check, instance), *tasks, rounds=2)
        for name, time in zip(names, times, strict=True):
            problem = "with classes" if bipartite else "without classes"
            yield Growth(f"{name} on 2,000 requests {problem}, against check", time, baseline, 1)
