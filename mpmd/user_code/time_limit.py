"""Ends a user's code that loops or sleeps, without leaving the process or the thread that called it."""

import ctypes
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from types import FrameType
from typing import Any, TypeVar

from .source_files import is_users_file

Result = TypeVar("Result")
_POLL_SECONDS = 0.2


class OutOfTime(Exception):
    """The task was ended, and has no result."""


class _Interruption(BaseException):
    """Not an Exception, so that the user's `except Exception` lets it through."""


@dataclass(eq=False)
class _Limit:
    thread: int
    due: float
    active: bool = True
    interruptions: int = 0


_limits: set[_Limit] = set()


def _overdue() -> list[_Limit]:
    return [limit for limit in list(_limits) if limit.active and time.monotonic() > limit.due]


def _takes_signals(thread: int) -> bool:
    return hasattr(signal, "setitimer") and thread == threading.main_thread().ident


@cache
def _start_watching(process: int) -> None:
    """Once in each process. A signal also ends a sleep, but reaches only the main thread.

    SIGURG is ignored by default, so a late one does no harm. SIGALRM is left to test runners and their time-outs.
    """

    def watch() -> None:
        while True:
            time.sleep(_POLL_SECONDS)
            for limit in _overdue():
                if _takes_signals(limit.thread):
                    signal.pthread_kill(limit.thread, signal.SIGURG)
                else:
                    limit.interruptions += 1
                    thread = ctypes.c_ulong(limit.thread)
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(_Interruption))

    threading.Thread(target=watch, daemon=True).start()


def _interrupt_next_line(frame: FrameType, event: str, _: object) -> Any:
    if event == "line":
        raise _Interruption
    return _interrupt_next_line


def _on_signal(_: int, frame: FrameType | None) -> None:
    for limit in _overdue():
        if limit.thread != threading.get_ident():
            continue
        limit.interruptions += 1
        if limit.interruptions > 1:
            # A bare `except:` swallowed the last one. This one is raised again from inside the handler.
            sys.settrace(lambda *_: None)
            while frame and frame.f_code is not within.__code__:
                if is_users_file(frame.f_code.co_filename):
                    frame.f_trace = _interrupt_next_line
                frame = frame.f_back
        raise _Interruption


def _listen() -> Callable[[], None]:
    """Gives the function that undoes it. The timer is for one long call into C, which starves the watching thread."""
    handlers = {each: signal.signal(each, _on_signal) for each in (signal.SIGURG, signal.SIGVTALRM)}
    timer = signal.setitimer(signal.ITIMER_VIRTUAL, _POLL_SECONDS, _POLL_SECONDS)

    def restore() -> None:
        signal.setitimer(signal.ITIMER_VIRTUAL, *timer)
        for each, handler in handlers.items():
            signal.signal(each, handler or signal.SIG_DFL)

    return restore


def within(seconds: float, task: Callable[[], Result]) -> Result:
    """The task's result, or OutOfTime even if the task caught the interruption. Calls may be nested."""
    _start_watching(os.getpid())
    limit, tracer = _Limit(threading.get_ident(), time.monotonic() + seconds), sys.gettrace()
    outermost = all(other.thread != limit.thread for other in list(_limits))
    restore = _listen() if outermost and _takes_signals(limit.thread) else None
    try:
        _limits.add(limit)
        result = task()
    except (_Interruption, Exception):
        if not limit.interruptions:
            raise
    finally:
        limit.active = False
        _limits.discard(limit)
        if restore:
            restore()
    if limit.interruptions:
        sys.settrace(tracer)
        raise OutOfTime
    return result
