"""One shard of a hunt: draws a batch of instances and stops at the first that fails."""

import time
from collections import Counter
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing, suppress
from dataclasses import replace
from itertools import islice
from random import Random
from typing import Any, TypedDict

from ..claims.priced_run import PricedRun
from ..claims.witness import saved_instance, saved_seed, witness_document
from ..files.instance_file import instance_document
from ..model.instance import Instance
from ..user_code.protocol import EXACT_EPSILONS
from ..user_code.source_files import Versions
from ..user_code.time_limit import OutOfTime, within
from .bulk import random_instance
from .climb import climb
from .explanation import explanation, figures, setting_of
from .known_cases import known_cases
from .loop import COUNTEREXAMPLE, Failure, Scores, Trial, trials, unguided
from .region import Region
from .small_scope import smallest_in
from .stress import PATTERNS, stress_instance
from .target import RATIO, Batch, Target

GRACE_SECONDS = 2.0
"""How long past the deadline a try may run. A worker that cannot be interrupted is killed after as long again."""


class Extreme(TypedDict):
    """The try that scored highest by some measure."""

    score: float
    text: str
    instance: dict[str, Any]


class Outcome(TypedDict):
    source: str
    tried: int
    counts: dict[str, int]
    """The tries that "applied", those of them that were "undecided", and those of these that were "doubtful"."""
    reasons: dict[str, str]
    """For the first that was "undecided", the first that was "doubtful", and the first that was "refused"."""
    witness: dict[str, Any] | None
    closest: Extreme | None
    worst: Extreme | None
    """The largest cost over OPT. Its text is the exact ratio."""
    cut: Extreme | None
    """The try that the deadline ended. Its score is the seconds that it had run."""
    slowest: float
    """The seconds of the slowest try that finished."""
    measures: list[str]
    sizes: list[int]
    code: Versions


def failure_document(failure: Failure, target: Target, remark: str = "") -> dict[str, Any]:
    """The witness, with its whole explanation."""
    of_a_run = failure.kind == COUNTEREXAMPLE
    paragraph = explanation(failure.run, failure.reason + remark, costs=of_a_run)
    witness = witness_document(failure.claim, failure.run, paragraph)
    witness["subject"] = {"name": target.name, "kind": failure.kind}
    return witness | {"figures": figures(failure.run)} if of_a_run else witness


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


def _candidates(target: Target, batch: Batch, random: Random) -> Iterable[Instance]:
    region = target.region
    if batch.source == "known":
        return (case.make() for case in known_cases(region, batch.tries))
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


def _source(target: Target, batch: Batch, random: Random) -> Generator[Instance | PricedRun, Scores, None]:
    if batch.source == "examples":
        return unguided(target.own_runs())
    if batch.source != "climb":
        candidates = _candidates(target, batch, random)
        if batch.source != "exhaustive":
            candidates = (target.fitted(instance, random) for instance in candidates)
        return unguided(filter(target.admits, candidates))
    region = target.region
    if not target.climbs:
        region = replace(region, epsilon=region.epsilon or random.choice(EXACT_EPSILONS[:3]))
    return climb(random, region, batch.size, batch.tries + 1, None if target.climbs else RATIO)


def _instance_of(case: Instance | PricedRun) -> Instance:
    return case if isinstance(case, Instance) else case.setting.instance


def _extreme(score: float, text: str, instance: Instance) -> Extreme:
    return Extreme(score=score, text=text, instance=instance_document(instance))


def _outcome(
    target: Target, batch: Batch, source: Generator[Any, Scores, None], seeds: Iterator[int], deadline: float
) -> Outcome:
    """Each case takes the next of the `seeds`, in case the algorithm is randomised."""
    cut, slowest = None, 0.0

    def judge(case: Instance | PricedRun) -> Trial:
        nonlocal cut, slowest
        target.seed, started = next(seeds), time.time()
        try:
            trial = within(max(deadline - started, 0) + GRACE_SECONDS, lambda: target.try_case(case))
        except OutOfTime:
            instance = _instance_of(case)
            cut = _extreme(time.time() - started, setting_of(instance) if instance.requests else "", instance)
            raise
        slowest = max(slowest, time.time() - started)
        return trial

    tried, counts = 0, Counter[str]()
    reasons: dict[str, str] = {}
    measures: set[str] = set()
    sizes: set[int] = set()
    witness = None
    closest: Extreme | None = None
    worst: Extreme | None = None
    with closing(target):
        with suppress(OutOfTime):
            for case, trial in islice(trials(source, judge, deadline), batch.tries):
                tried, instance = tried + 1, _instance_of(case)
                counts["applied"] += trial.applied
                if trial.undecided:
                    for kind in ("undecided", "doubtful") if trial.doubtful else ("undecided",):
                        counts[kind] += 1
                        reasons.setdefault(kind, trial.undecided)
                if trial.refusal:
                    reasons.setdefault("refused", trial.refusal)
                measures.update(trial.scores)
                sizes.add(len(instance.requests))
                if trial.failure:
                    witness = failure_document(trial.failure, target)
                if trial.closest and (closest is None or trial.closest.nearness > closest["score"]):
                    closest = _extreme(trial.closest.nearness, trial.closest.describe(), instance)
                if trial.ratio and (worst is None or trial.scores[RATIO] > worst["score"]):
                    worst = _extreme(trial.scores[RATIO], trial.ratio, instance)
        code = {} if cut else target.code_so_far()
    return Outcome(
        source=batch.source,
        tried=tried,
        counts=counts,
        reasons=reasons,
        witness=witness,
        closest=closest,
        worst=worst,
        cut=cut,
        slowest=slowest,
        measures=sorted(measures),
        sizes=sorted(sizes - {0}),
        code=code,
    )


def run_batch(target: Target, batch: Batch, seed: str, deadline: float) -> Outcome:
    chance = Random(f"algorithm {seed}")
    seeds = (chance.randrange(10**6) for _ in range(batch.tries))
    return _outcome(target, batch, _source(target, batch, Random(seed)), seeds, deadline)


def run_witnesses(target: Target, witnesses: list[dict[str, Any]], deadline: float) -> Outcome:
    """Tries those of the earlier witnesses that the target admits."""
    admitted = [each for each in witnesses if target.admits(saved_instance(each))]
    source = unguided(saved_instance(each) for each in admitted)
    return _outcome(target, Batch("earlier witnesses", len(admitted)), source, map(saved_seed, admitted), deadline)
