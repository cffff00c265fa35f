"""A matcher under test, function or program, in a process that is kept from one instance to the next."""

import errno
import json
import os
import pickle
import shlex
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from ..model.errors import InputError, quoted
from ..model.numbers import positive
from .loading import LOAD_SECONDS, Function, UserFunction
from .program import Misbehaviour, Program, command_words
from .protocol import Exchange
from .source_files import Versions

Result = TypeVar("Result")


class MatcherProcess:
    """It can be pickled until it is first asked something. A function is called with these `parameters`."""

    def __init__(
        self,
        function: str | Function | None,
        command: str | Sequence[str] | None,
        parameters: Sequence[str],
        timeout: float,
    ) -> None:
        if (function is None) == (command is None):
            raise InputError("give either FILE.py:FUNCTION or a command")
        self.function = None if function is None else UserFunction(function)
        self.command = [] if command is None else command_words(command)
        self.name = self.function.name if self.function else shlex.join(self.command)
        self.timeout, self._parameters = float(positive(timeout, "timeout")), parameters
        self.hurried = False
        """Whether to wait only a little longer than the slowest answer so far has taken."""
        self._program: Program | None = None
        self._code: Versions = {}
        self._slowest = 0.0
        self._answered = False

    def converse(self, dialogue: Callable[[Exchange], Result], requests: int) -> Result:
        """Has the dialogue about one instance, of that many requests. After a Misbehaviour it starts afresh."""
        program = self._program = self._program or self._start()
        patience = min(self.timeout, 0.25 + 5 * self._slowest) if self.hurried else self.timeout

        def exchange(line: str) -> str:
            started = time.monotonic()
            answer = program.ask(line, patience * (1 + (requests / 100) ** 2))
            self._slowest = max(self._slowest, time.monotonic() - started)
            return answer

        try:
            result = dialogue(exchange)
            program.require_silence(0 if self._answered or self.function else 0.05)
        except Misbehaviour as error:
            self.stop()
            self._require_started(error)
            if self._answered and self.command and error.kind == "crash" and "status 0 " in str(error):
                return self.converse(dialogue, requests)  # A program may answer once and leave.
            raise
        self._answered = True
        return result

    def code_so_far(self) -> Versions:
        """A function may import more as it runs, so its server is asked again."""
        if self.function and self._program:
            with suppress(Misbehaviour):
                self._code = json.loads(self._program.ask("null", self.timeout))["code"]
        return self._code

    def stop(self) -> None:
        program, self._program = self._program, None
        if program:
            program.close()

    def _start(self) -> Program:
        self._answered = False
        if self.function is None:
            return Program(self.command)
        sent = pickle.dumps((self.function, self._parameters)).hex()
        program = self._program = Program([sys.executable, "-P", "-m", "mpmd.user_code.matcher_server"])
        try:
            greeting = json.loads(program.ask(sent, LOAD_SECONDS))
            fault, self._code = greeting.get("error"), greeting.get("code", {})
        except Misbehaviour as error:
            fault = f"{self.name} cannot be loaded: it {error}"
        if fault:
            self.stop()
            raise InputError(fault)
        return program

    def _require_started(self, error: Misbehaviour) -> None:
        """An interpreter that cannot find its script, or a shell its command, has started but the matcher has not."""
        if os.strerror(errno.ENOSPC) in str(error):
            raise InputError(f"a disk is full, which is no fault of the matcher: it {error}")
        named = [word for word in self.command[1:] if Path(word).suffix and Path(word).name in str(error)]
        missing = [word for word in named if not Path(word).exists()]
        if error.kind == "crash" and not self._answered and (missing or "status 127 " in str(error)):
            raise InputError(f"the command {quoted(self.name)} cannot start: it {error}")
