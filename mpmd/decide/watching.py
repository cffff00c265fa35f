"""Watches a call of a user's function: where it is, which steps it takes, and whether it reads chance or the clock."""

import dis
import linecache
import random
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import takewhile
from os import urandom
from pathlib import Path
from types import CodeType, FrameType
from typing import Any, Self

from ..user_code.source_files import is_users_file

_MOST_STEPS = 10**6
_TIMERS = ("time", "monotonic", "perf_counter", "process_time", "thread_time")
_CLOCKS = {*_TIMERS, *[f"{timer}_ns" for timer in _TIMERS], "datetime.now", "datetime.utcnow", "date.today"}


def is_users_code(code: CodeType, names: dict[str, Any]) -> bool:
    """`names` are its globals. A file that was named on the command line is the user's, wherever it lies."""
    path = code.co_filename
    return not path.startswith("<") and (is_users_file(path) or str(names.get("__name__")).startswith("mpmd_user_"))


def _line_of(path: str, line: int) -> str:
    source = linecache.getline(path, line).strip()
    return f"line {line} of {Path(path).name}" + (f", `{source}`" if source else "")


def users_line() -> str:
    """The line of the user's code that is being run."""
    frame: FrameType | None = sys._getframe()
    while frame and not is_users_code(frame.f_code, frame.f_globals):
        frame = frame.f_back
    return _line_of(frame.f_code.co_filename, frame.f_lineno) if frame else "a line of a library"


@contextmanager
def watching_for_chance(note: Callable[[str], object]) -> Iterator[None]:
    """Notes the user's line whenever a random number is drawn or a clock is read."""

    def watch(caller: FrameType, event: str, called: Any) -> None:
        if event != "c_call":
            return
        # Logging and the time limit read the clock too, and decide nothing by it.
        reads_clock = called.__qualname__ in _CLOCKS and is_users_code(caller.f_code, caller.f_globals)
        if reads_clock or called is urandom or isinstance(called.__self__, random.Random):
            note(users_line())

    before = sys.getprofile()
    sys.setprofile(watch)
    try:
        yield
    finally:
        sys.setprofile(before)


@lru_cache(maxsize=1024)
def _questions_in(code: CodeType) -> tuple[bool, int | None]:
    """Whether the code asks for identity, and a line on which it asks for a type."""
    steps = list(dis.get_instructions(code))
    types = [step for step in steps if step.opname == "LOAD_GLOBAL" and step.argval in ("type", "isinstance")]
    line = types[0].positions.lineno if types and types[0].positions else None
    return any(step.opname == "IS_OP" for step in steps), line


class Steps:
    """The instructions of the user's own code that are run inside a `with` block.

    A call on symbols must take the steps of the call on numbers. One that catches a TypeError which a symbol has
    caused does not.
    """

    def __init__(self) -> None:
        self._first: list[tuple[str, int, int]] = []
        self._digest = 0
        """Of all the steps, since a loop can take too many to keep."""
        self.asked_identity = False
        """Whether a function that was called uses `is`."""
        self.asked_type: str | None = None
        """A line of one that uses `type` or `isinstance`, to which a symbol gives another answer than a number."""

    def clear(self) -> None:
        self._first, self._digest = [], 0

    def _on_call(self, frame: FrameType, *_: object) -> Any:
        if not is_users_code(frame.f_code, frame.f_globals):
            return None
        asks_identity, type_line = _questions_in(frame.f_code)
        self.asked_identity |= asks_identity
        if type_line:
            self.asked_type = _line_of(frame.f_code.co_filename, type_line)
        frame.f_trace_opcodes = True
        return self._on_step

    def _on_step(self, frame: FrameType, event: str, _: object) -> Any:
        step = frame.f_code.co_filename, frame.f_lineno or frame.f_code.co_firstlineno, frame.f_lasti
        self._digest = hash((self._digest, step, event))
        if len(self._first) < _MOST_STEPS:
            self._first.append(step)
        return self._on_step

    def __enter__(self) -> Self:
        self._tracer = sys.gettrace()
        # Python 3.12 reports instructions only if some frame asked for them before the tracing began.
        sys._getframe().f_trace_opcodes = True
        sys.settrace(self._on_call)
        return self

    def __exit__(self, *_: object) -> None:
        sys.settrace(self._tracer)

    def parting_from(self, other: "Steps") -> str | None:
        """The last line on which the two agreed, unless they agree to the end."""
        if self._digest == other._digest:
            return None
        pairs = zip(self._first, other._first, strict=False)
        shared = [mine for mine, _ in takewhile(lambda both: both[0] == both[1], pairs)]
        return _line_of(*shared[-1][:2]) if shared else "its start"

    def busiest_line(self) -> str:
        counts = Counter(self._first)
        return _line_of(*counts.most_common(1)[0][0][:2]) if counts else "a line of a library"
