"""Where shards run, behind the standard executor interface: this process, local processes, or Dask."""

import logging
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any, Self

from ..model.errors import InputError, UndecidedError, quoted

_CONNECT_SECONDS = 10
NO_WORKERS_SECONDS = 10


def all_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    """Runs each shard in this process, as it is submitted."""

    width = 1
    """How many shards to have under way."""

    def submit(self, shard: Callable[[], Any]) -> Future[Any]:
        future: Future[Any] = Future()
        future.set_result(shard())
        return future

    def was_lost(self, error: BaseException | None) -> bool:
        return isinstance(error, BrokenExecutor)

    def require_some(self) -> None:
        """Raises UndecidedError if nobody is left to do the work."""

    def abandon(self, futures: Iterable[Future[Any]]) -> None:
        for future in futures:
            future.cancel()

    def close(self) -> None:
        """Nothing was started."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def _prepare_worker() -> None:
    """Ctrl-C is the parent's to handle, standard output is the parent's, and no worker outlives it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())

    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=follow_parent, daemon=True).start()


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """A process that is started meanwhile inherits this, and so cannot be interrupted before it is prepared."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class LocalWorkers(Workers):
    def __init__(self, jobs: int) -> None:
        self._jobs, self.width = jobs, jobs + 1
        self._pool: Executor | None = None
        self._strangers = set(multiprocessing.active_children())

    def submit(self, shard: Callable[[], Any]) -> Future[Any]:
        if self._pool:
            try:
                with _ctrl_c_held_back():
                    return self._pool.submit(shard)
            except BrokenExecutor:
                self.close()
        self._pool = ProcessPoolExecutor(self._jobs, multiprocessing.get_context("spawn"), _prepare_worker)
        with _ctrl_c_held_back():
            return self._pool.submit(shard)

    def abandon(self, futures: Iterable[Future[Any]]) -> None:
        self.close()

    def close(self) -> None:
        pool, self._pool = self._pool, None
        if pool:
            for worker in set(multiprocessing.active_children()) - self._strangers:
                worker.kill()
            pool.shutdown(cancel_futures=True)


class DaskWorkers(Workers):
    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError("--scheduler needs Dask: install mpmd with its `dask` extra") from None
        # Dask logs a lost connection with its tracebacks. The command says so itself.
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        try:
            self._client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"no Dask scheduler answers at {quoted(address)}: {error}") from None
        self._executor: Executor = self._client.get_executor(pure=False)
        self._lost = (distributed.KilledWorker, distributed.CancelledError)
        self._address, self._last_seen, self._last_asked = address, time.monotonic(), 0.0
        self.require_some()

    def require_some(self) -> None:
        """Workers may come and go, so the width follows them."""
        if time.monotonic() < self._last_asked + 1:
            return
        threads = 0
        if self._client.status == "running":
            with suppress(OSError):
                threads = sum(self._client.nthreads(callback_timeout=NO_WORKERS_SECONDS).values())
        self._last_asked = time.monotonic()
        if threads:
            self.width, self._last_seen = 2 * threads, self._last_asked
        elif self._last_asked > self._last_seen + NO_WORKERS_SECONDS:
            raise UndecidedError(
                f"the scheduler at {quoted(self._address)} has had no workers for {NO_WORKERS_SECONDS} s"
            )

    def submit(self, shard: Callable[[], Any]) -> Future[Any]:
        if self._client.status != "running":
            raise UndecidedError(f"the scheduler at {quoted(self._address)} has gone")
        return self._executor.submit(_one_at_a_time, shard)

    def was_lost(self, error: BaseException | None) -> bool:
        return isinstance(error, self._lost)

    def close(self) -> None:
        self._client.close()


_TURN = threading.Lock()


def _one_at_a_time(shard: Callable[[], Any]) -> Any:
    """A Dask worker may have threads, and neither z3 nor Hypothesis's settings can be shared among them."""
    with _TURN:
        return shard()
