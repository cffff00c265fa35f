"""One shard of a hunt: draws a batch of instances and stops at the first that fails."""

import time
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice
from random import Random
from typing import Any, TypedDict

from ..claims.witness import witness_document
from ..files.instance_file import instance_document
from ..model.instance import Instance
from ..user_code.protocol import EXACT_EPSILONS
from .bulk import random_instance
from .climb import climb
from .region import Region
from .small_scope import smallest_in
from .stress import PATTERNS, stress_instance
from .target import RATIO, Batch, Failure, Target, Trial


class Outcome(TypedDict):
    source: str
    tried: int
    applied: int
    witness: dict[str, Any] | None
    worst: tuple[float, str | None, dict[str, Any]] | None
    """The largest ratio, roughly and exactly, and its instance."""
    measures: list[str]
    sizes: list[int]


def failure_document(failure: Failure, target: Target) -> dict[str, Any]:
    witness = witness_document(failure.claim, failure.run, failure.reason)
    return witness | {"subject": {"name": target.name, "kind": failure.kind}}


def _drawn(region: Region, random: Random, tries: int, *, doubles: bool) -> list[Instance]:
    from .hypothesis_draws import draw_each
    from .strategies import instances

    epsilon = region.epsilon or (random.choice(EXACT_EPSILONS) if doubles else None)
    fewest, most = region.sizes[0], region.nearest_size(12)
    strategy = instances(
        region.space, bipartite=region.bipartite, min_requests=fewest, max_requests=most, epsilon=epsilon
    )
    found: list[Instance] = []
    draw_each(strategy, tries * (1 + doubles), random.getrandbits(64), found.append)
    return found


def _trials(target: Target, region: Region, batch: Batch, random: Random) -> Iterator[tuple[Instance | None, Trial]]:
    if batch.source == "examples":
        yield from ((None, trial) for trial in target.own_trials())
        return
    if batch.source == "climb":
        if not target.climbs:
            region = replace(region, epsilon=region.epsilon or random.choice(EXACT_EPSILONS[:3]))
        walk = climb(random, region, batch.size, batch.tries + 1)
        instance = next(walk)
        for _ in range(batch.tries):
            trial = target.judge(instance) if target.admits(instance) else Trial(applied=False)
            yield instance, trial
            instance = walk.send(trial.scores if target.climbs else {RATIO: trial.scores.get(RATIO, 0.0)})
        return
    candidates: Iterator[Instance]
    if batch.source == "exhaustive":
        candidates = smallest_in(region)
    elif batch.source == "hypothesis":
        candidates = iter(_drawn(region, random, batch.tries, doubles=not target.climbs))
    elif batch.source in PATTERNS:
        sizes = [size for size in region.sizes if batch.size <= 10 or 2 * size > batch.size if size <= batch.size]
        ordered = chain([batch.size] * (batch.size > 10), sorted(random.choices(sizes, k=batch.tries)))
        candidates = (stress_instance(random, region, batch.source, size) for size in ordered)
    else:
        sizes = sorted(random.choices(region.sizes, [1 / size**2 for size in region.sizes], k=batch.tries))
        candidates = (random_instance(random, size, region) for size in sizes)
    yield from ((instance, target.judge(instance)) for instance in candidates if target.admits(instance))


def run_batch(target: Target, region: Region, batch: Batch, seed: str, deadline: float | None) -> Outcome:
    outcome = Outcome(source=batch.source, tried=0, applied=0, witness=None, worst=None, measures=[], sizes=[])
    measures: set[str] = set()
    worst = 0.0
    try:
        for instance, trial in islice(_trials(target, region, batch, Random(seed)), batch.tries):
            outcome["tried"] += 1
            outcome["applied"] += trial.applied
            measures.update(trial.scores)
            if instance and len(instance.requests) not in outcome["sizes"]:
                outcome["sizes"].append(len(instance.requests))
            if trial.failure:
                outcome["witness"] = failure_document(trial.failure, target)
                break
            if instance and trial.ratio and trial.scores[RATIO] > worst:
                worst = trial.scores[RATIO]
                outcome["worst"] = worst, trial.ratio, instance_document(instance)
            if deadline is not None and time.time() > deadline:
                break
    finally:
        target.close()
    outcome["measures"] = sorted(measures)
    return outcome
