"""`worst --algorithm` as a whole: a firing rule's worst ALG_OFF/OPT and ALG_ON/OPT on one number of requests."""

import time
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import Any

from ..campaign.journal import Journal
from ..campaign.shards import Shard
from ..campaign.workers import Workers
from ..model.errors import InputError, UndecidedError
from ..model.progress import Progress, unwatched
from ..user_code.source_files import Versions
from .ratio_shard import NOTHING_IS_WORSE, Record, ShardResult, raise_ratio, rank_of
from .rules import require_rule
from .scope import MAX_REQUESTS, Scope
from .sharding import in_order, require_same_code, why_unfinished

COSTS = ("alg_off", "alg_on")


@dataclass
class WorstRatio:
    """Of one cost over OPT."""

    record: Record | None = None
    queries: dict[str, str] = field(default_factory=dict)
    """They show that nothing is worse. There are none unless that is so."""
    unknown: str | None = None


def is_closed(result: ShardResult) -> bool:
    return not result["unknown"]


def _search(
    scope: Scope, size: int, cost: str, workers: Workers, deadline: float, journal: Journal | None, progress: Progress
) -> Iterator[WorstRatio]:
    """The answer as it stands after each shard. The last one is complete."""
    record: Record | None = None
    queries: dict[str, str] = {}
    code: Versions = {}

    def shards() -> Iterator[tuple[str, Shard]]:
        for pieces in scope.shards(size):
            yield f"{cost} {pieces[0].name}", partial(raise_ratio, scope, pieces, cost, record, deadline)

    result: ShardResult
    with closing(in_order(shards(), workers, journal, deadline)) as results:
        for result in results:
            require_same_code(code, result["code"])
            record = max(record, result["record"], key=rank_of)
            queries |= result["queries"]
            yield WorstRatio(record)
            if rank_of(record) == NOTHING_IS_WORSE:
                break
            if result["unknown"]:
                raise UndecidedError(result["unknown"])
            progress(len(queries) - 1, scope.count_pieces(size), cost.upper())
    if not rank_of(record).unbounded:
        if len(queries.keys() - {"rule"}) != scope.count_pieces(size):
            raise UndecidedError("some pieces were left out, which is a fault in mpmd")
        yield WorstRatio(record, queries)


def worst_ratios(
    scope: Scope,
    size: int,
    workers: Workers,
    seconds: float,
    journal: Journal | None = None,
    progress: Progress = unwatched,
) -> dict[str, WorstRatio]:
    """For each of the `COSTS`."""
    algorithm, deadline = require_rule(scope.algorithm), time.time() + seconds
    if not scope.problems:
        raise InputError(f"{algorithm.name} {'takes no classes' if scope.bipartite else 'needs --bipartite'}")
    if algorithm.max_requests is not None and size > algorithm.max_requests:
        raise InputError(f"{algorithm.name} takes at most {algorithm.max_requests:,} requests, not {size}")
    if size > MAX_REQUESTS:
        raise InputError(f"with --algorithm, the number of requests can be at most {MAX_REQUESTS}, not {size}")
    answers = {cost: WorstRatio() for cost in COSTS}
    waiting = list(COSTS)
    try:
        for cost in COSTS:
            for answer in _search(scope, size, cost, workers, deadline, journal, progress):
                answers[cost] = answer
            waiting.remove(cost)
    except (KeyboardInterrupt, UndecidedError) as error:
        for cost in waiting:
            answers[cost].unknown = why_unfinished(error, seconds, deadline)
    return answers


def ratio_document(worst: WorstRatio) -> dict[str, Any]:
    """`lower` is 1 where nothing has been found, since no schedule costs less than OPT."""
    rank = rank_of(worst.record)
    examples = worst.record["examples"] if worst.record else []
    replayed = [Fraction(example["ratio"]) for example in examples if example["ratio"]]
    exact = None if worst.unknown or rank.unbounded else str(rank.ratio)
    return {
        "ratio": exact,
        "lower": str(max(Fraction(1), rank.ratio, *replayed)),
        "upper": exact,
        "unbounded": rank.unbounded,
        "reached": rank.telling and not rank.unbounded,
        "witness": examples[-1]["witness"] if examples else None,
        "growing": examples if len(examples) > 1 else [],
        "unknown": None if rank.unbounded else worst.unknown,
    }
