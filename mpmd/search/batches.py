"""One shard of a hunt: draws a batch of instances and stops at the first that fails."""

from collections.abc import Generator, Iterable
from contextlib import closing
from dataclasses import replace
from itertools import islice
from math import inf
from random import Random
from typing import Any, TypedDict

from ..claims.priced_run import PricedRun
from ..claims.witness import witness_document
from ..files.instance_file import instance_document
from ..model.instance import Instance
from ..user_code.protocol import EXACT_EPSILONS
from .bulk import random_instance
from .climb import climb
from .loop import Failure, Scores, Trial, trials, unguided
from .region import Region
from .small_scope import smallest_in
from .stress import PATTERNS, stress_instance
from .target import RATIO, Batch, Target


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


def _from_hypothesis(region: Region, random: Random, tries: int, *, doubles: bool) -> list[Instance]:
    from .hypothesis_draws import drawn
    from .strategies import instances

    epsilon = region.epsilon or (random.choice(EXACT_EPSILONS) if doubles else None)
    fewest, most = region.sizes[0], region.nearest_size(12)
    strategy = instances(
        region.space, bipartite=region.bipartite, min_requests=fewest, max_requests=most, epsilon=epsilon
    )
    # Some of the draws are not exact in doubles, and a matcher is not asked those.
    return drawn(strategy, 2 * tries if doubles else tries, random.getrandbits(64))


def _candidates(target: Target, region: Region, batch: Batch, random: Random) -> Iterable[Instance]:
    if batch.source == "exhaustive":
        return smallest_in(region)
    if batch.source == "hypothesis":
        return _from_hypothesis(region, random, batch.tries, doubles=not target.climbs)
    if batch.source in PATTERNS:
        sizes = [size for size in region.sizes if size <= batch.size]
        first = []
        if batch.size > 10:  # A batch of large instances keeps to large ones, and is sure to reach its size.
            sizes, first = [size for size in sizes if 2 * size > batch.size], [batch.size]
        sizes = first + sorted(random.choices(sizes, k=batch.tries))
        return (stress_instance(random, region, batch.source, size) for size in sizes)
    sizes = sorted(random.choices(region.sizes, [1 / size**2 for size in region.sizes], k=batch.tries))
    return (random_instance(random, size, region) for size in sizes)


def _source(
    target: Target, region: Region, batch: Batch, random: Random
) -> Generator[Instance | PricedRun, Scores, None]:
    if batch.source == "examples":
        return unguided(target.own_runs())
    if batch.source != "climb":
        return unguided(filter(target.admits, _candidates(target, region, batch, random)))
    if not target.climbs:
        region = replace(region, epsilon=region.epsilon or random.choice(EXACT_EPSILONS[:3]))
    return climb(random, region, batch.size, batch.tries + 1, None if target.climbs else RATIO)


def run_batch(target: Target, region: Region, batch: Batch, seed: str, deadline: float | None) -> Outcome:
    def judge(case: Instance | PricedRun) -> Trial:
        if isinstance(case, PricedRun):
            return target.judge_run(case)
        return target.judge(case) if target.admits(case) else Trial(applied=False)

    outcome = Outcome(source=batch.source, tried=0, applied=0, witness=None, worst=None, measures=[], sizes=[])
    measures: set[str] = set()
    worst = 0.0
    with closing(target):
        source = _source(target, region, batch, Random(seed))
        for case, trial in islice(trials(source, judge, deadline or inf), batch.tries):
            outcome["tried"] += 1
            outcome["applied"] += trial.applied
            measures.update(trial.scores)
            if isinstance(case, Instance) and len(case.requests) not in outcome["sizes"]:
                outcome["sizes"].append(len(case.requests))
            if trial.failure:
                outcome["witness"] = failure_document(trial.failure, target)
            elif isinstance(case, Instance) and trial.ratio and trial.scores[RATIO] > worst:
                worst = trial.scores[RATIO]
                outcome["worst"] = worst, trial.ratio, instance_document(case)
    outcome["measures"] = sorted(measures)
    return outcome
