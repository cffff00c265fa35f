"""Calls an algorithm's code, and turns an exception or an endless loop into a message that says where it was."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout

from ...model.errors import InputError
from ...model.tracebacks import describe_error

_TICKS = 10
"""A limit is counted in ticks, so that a process that was suspended is not blamed for the pause."""


class Misstep(Exception):
    """The algorithm gave an answer that it may not give. The text goes on from its name."""


class _Stalled(BaseException):
    """Not an Exception, so that the algorithm's own `except Exception` lets it through."""


class Guard:
    """The caller sets `task` as it goes. A task that stays the same for too long is a loop."""

    def __init__(self) -> None:
        self.task: object = None
        """None while the time is the caller's own."""


@contextmanager
def _ticking(seconds: float, on_tick: Callable[[], bool]) -> Iterator[None]:
    """Raises _Stalled in this thread when `on_tick` says so."""
    if hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread():

        def on_signal(*_: object) -> None:
            if on_tick():
                raise _Stalled

        handler = signal.signal(signal.SIGALRM, on_signal)
        timer = signal.setitimer(signal.ITIMER_REAL, seconds, seconds)
        try:
            yield
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
            signal.signal(signal.SIGALRM, handler or signal.SIG_DFL)
            signal.setitimer(signal.ITIMER_REAL, *timer)
        return

    # Signals reach only the main thread. This way ends a loop in Python, though not one long call into C.
    import ctypes

    watched, done = ctypes.c_ulong(threading.get_ident()), threading.Event()

    def watch() -> None:
        while not done.wait(seconds):
            if on_tick():
                ctypes.pythonapi.PyThreadState_SetAsyncExc(watched, ctypes.py_object(_Stalled))

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        done.set()


@contextmanager
def guarded(name: str, seconds: float | None, where: Callable[[], str]) -> Iterator[Guard]:
    """`where` describes the task in hand, as in "on the pair a and b". What the code prints goes to standard error."""
    guard = Guard()
    last_task: object = None
    ticks = 0

    def is_stalled() -> bool:
        nonlocal last_task, ticks
        ticks = ticks + 1 if guard.task is last_task else 0
        last_task = guard.task
        return guard.task is not None and ticks >= _TICKS

    try:
        with redirect_stdout(sys.stderr):
            if seconds is None:
                yield guard
            else:
                with _ticking(seconds / _TICKS, is_stalled):
                    yield guard
    except _Stalled:
        advice = "if it is only slow, give it a larger `timeout`"
        raise InputError(f"{name} seems to loop {where()}: it got no further in {seconds:.3g} s; {advice}") from None
    except Misstep as error:
        raise InputError(f"{name}, {where()}, {error}") from None
    except MemoryError:
        raise
    except (Exception, SystemExit) as error:
        if guard.task is None:
            raise
        raise InputError(f"{name}, {where()}, raised {describe_error(error)}") from error
