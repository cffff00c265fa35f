"""Runs independent shards of work. A shard carries its own seed, so results do not depend on the workers."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
from typing import TypeVar

Result = TypeVar("Result")


def all_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _leave_interrupts_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def run_shards(shards: Sequence[Callable[[], Result]], jobs: int) -> Iterator[tuple[int, Result]]:
    """Each shard's position and result, as it finishes. A shard whose worker dies gives nothing."""
    if jobs == 1 or len(shards) <= 1:
        yield from enumerate(shard() for shard in shards)
        return
    before = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(
        min(jobs, len(shards)), multiprocessing.get_context("spawn"), _leave_interrupts_to_the_parent
    )
    try:
        futures = {pool.submit(shard): position for position, shard in enumerate(shards)}
        for future in as_completed(futures):
            if not isinstance(future.exception(), BrokenExecutor):
                yield futures[future], future.result()
    finally:
        for worker in set(multiprocessing.active_children()) - before:
            worker.terminate()
        pool.shutdown(cancel_futures=True)
