"""Runs independent shards of work. A shard carries its own seed, so results do not depend on the workers."""

import time
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from typing import Any

from .journal import Journal
from .workers import Workers

Shard = Callable[[], Any]
"""It must survive pickling, and return plain JSON values if it is to be journalled."""

MAX_ATTEMPTS = 3
_POLL_SECONDS = 0.5


def run_shards(
    shards: Iterable[tuple[str, Shard]], workers: Workers, journal: Journal | None = None, deadline: float | None = None
) -> Iterator[tuple[str, Any]]:
    """Each shard's name and result, as it finishes. Shards are drawn only as workers come free.

    A shard whose worker dies is tried again, alone, so that it cannot take others with it. One that keeps
    killing its worker gives nothing, and so does one still running at the deadline, a `time.time()`.
    """
    source = iter(shards)
    running: dict[Future[Any], tuple[str, Shard]] = {}
    again: deque[tuple[str, Shard]] = deque()
    attempts: Counter[str] = Counter()
    try:
        while deadline is None or time.time() < deadline:
            alone = again or any(attempts[name] for name, _ in running.values())
            while not alone and len(running) < workers.width and (task := next(source, None)):
                if journal and task[0] in journal.finished:
                    yield task[0], journal.finished[task[0]]
                else:
                    running[workers.submit(task[1])] = task
            if again and not running:
                task = again.popleft()
                running[workers.submit(task[1])] = task
            if not running:
                return
            workers.require_some()
            for future in wait(running, _POLL_SECONDS, FIRST_COMPLETED).done:
                name, shard = running.pop(future)
                if future.cancelled() or workers.was_lost(future.exception()):
                    attempts[name] += 1
                    if attempts[name] < MAX_ATTEMPTS:
                        again.append((name, shard))
                    continue
                if journal:
                    journal.record(name, future.result())
                yield name, future.result()
    finally:
        if running:
            workers.abandon(running)
