"""Someone's program, spoken to one line at a time. Nothing that it does can block or outlive the caller."""

import os
import queue
import shlex
import signal
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from typing import IO

from ..model.errors import InputError, quoted

MAX_LINE = 2**24
_WATCHDOG = "import os, signal, sys; sys.stdin.read(); os.killpg(int(sys.argv[1]), signal.SIGKILL)"
"""Ends the program's process group once our end of a pipe closes, as it does even if we are killed."""


class Misbehaviour(Exception):
    """The program gave no usable answer. `kind` is "crash", "hang" or "malformed"."""

    def __init__(self, kind: str, what: str) -> None:
        super().__init__(what)
        self.kind = kind


def command_words(command: str | Sequence[str]) -> list[str]:
    """Split as a shell would, but no shell runs it."""
    try:
        words = shlex.split(command) if isinstance(command, str) else [str(word) for word in command]
    except ValueError as error:
        raise InputError(f"the command {quoted(command)} cannot be split into words: {error}") from None
    if not words:
        raise InputError("the command is empty")
    return words


class Program:
    def __init__(self, command: Sequence[str]) -> None:
        pipe = subprocess.PIPE
        try:
            self._process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True)
        except (OSError, ValueError) as error:
            raise InputError(
                f"the command {quoted(command[0])} cannot start: {getattr(error, 'strerror', error)}"
            ) from None
        self._watchdog = None
        if os.name == "posix":
            watch = [sys.executable, "-I", "-S", "-c", _WATCHDOG, str(self._process.pid)]
            self._watchdog = subprocess.Popen(watch, stdin=pipe, stderr=subprocess.DEVNULL, start_new_session=True)
        self._questions: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._lines: queue.Queue[bytes] = queue.Queue(16)
        self._complaints: deque[bytes] = deque(maxlen=30)
        self._closed = False
        streams = {
            self._write: self._process.stdin,
            self._read: self._process.stdout,
            self._listen: self._process.stderr,
        }
        self._threads = [threading.Thread(target=task, args=[stream], daemon=True) for task, stream in streams.items()]
        for thread in self._threads:
            thread.start()

    def _write(self, stream: IO[bytes]) -> None:
        with suppress(OSError), stream:
            for question in iter(self._questions.get, b""):
                stream.write(question)
                stream.flush()

    def _read(self, stream: IO[bytes]) -> None:
        with stream:
            while not self._closed:
                self._lines.put(line := stream.readline(MAX_LINE))
                if not line:
                    return

    def _listen(self, stream: IO[bytes]) -> None:
        with stream:
            self._complaints.extend(filter(bytes.strip, iter(lambda: stream.readline(1000), b"")))

    def ask(self, question: str, timeout: float) -> str:
        """Sends one line, and gives the line that comes back."""
        self._questions.put(question.encode() + b"\n")
        try:
            line = self._lines.get(timeout=timeout)
        except queue.Empty:
            raise Misbehaviour("hang", f"gave no answer within {timeout:.3g} s") from None
        if line:
            return line.decode(errors="replace").strip().lstrip("\ufeff")
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        self._threads[-1].join(0.2)
        if (code := self._process.returncode) is None:
            how = "closed its output"
        else:
            how = f"was ended by signal {-code}" if code < 0 else f"exited with status {code}"
        raise Misbehaviour("crash", f"{how} without answering{self._last_words()}")

    def _last_words(self) -> str:
        lines = [line.decode(errors="replace").strip() for line in list(self._complaints)]
        telling = [line for line in lines if any(word in line.lower() for word in ("error", "exception", "panic"))]
        return f"; on standard error it said {(telling or lines)[-1][:200]!r}" if lines else ""

    def require_silence(self, patience: float = 0) -> None:
        """A line of output that no question called for would be taken for the next answer."""
        with suppress(queue.Empty):
            if line := self._lines.get(timeout=patience):
                stray = line.decode(errors="replace").strip()[:80]
                raise Misbehaviour("malformed", f"printed {stray!r} after its answer; that belongs on standard error")
            self._lines.put(line)

    def close(self) -> None:
        self._closed = True
        self._questions.put(b"")
        if self._watchdog:
            with suppress(OSError):
                os.killpg(self._process.pid, signal.SIGKILL)
            self._watchdog.kill()
            self._watchdog.communicate()
        self._process.kill()
        self._process.wait()
        with suppress(queue.Empty):
            while True:
                self._lines.get_nowait()
