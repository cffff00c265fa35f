"""Someone's matcher as the target of a hunt."""

import errno
import json
import os
import pickle
import shlex
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import count
from pathlib import Path
from typing import Any

from ..algorithms.alg import ALG
from ..claims.futures import other_futures, with_other_future
from ..claims.priced_run import UNNAMED, PricedRun, Setting
from ..claims.registry import claim_named
from ..model.errors import InputError, quoted
from ..model.instance import Instance
from ..model.numbers import positive
from ..model.problem import Step
from ..user_code.loading import LOAD_SECONDS, Function, UserFunction
from ..user_code.program import Misbehaviour, Program
from ..user_code.protocol import EXACT_EPSILONS, answered_steps, is_exact_in_doubles, question
from ..user_code.source_files import Versions, program_versions
from .loop import Failure, Trial
from .region import Region
from .target import RATIO, Batch, Target

DEFAULT_MAX_REQUESTS = 300
TIMEOUT_SECONDS = 5.0
UNSTEADY = "unsteady"
"""The score of a matcher that answers one question in two ways. Its use of the future cannot be tested."""
IDLE = "idle"
"""The score of a matcher that pays where OPT is 0."""
_MAX_FUTURE_REQUESTS, _REPEATS = 24, 16


def command_words(command: str | Sequence[str]) -> list[str]:
    """Split as a shell would, but no shell runs it."""
    try:
        words = shlex.split(command) if isinstance(command, str) else [str(word) for word in command]
    except ValueError as error:
        raise InputError(f"the command {quoted(command)} cannot be split into words: {error}") from None
    if not words:
        raise InputError("the command is empty")
    return words


class Conformance(Target):
    default_tries = 2000
    climbs = False

    def __init__(
        self,
        function: str | Function | None,
        command: str | Sequence[str] | None,
        region: Region,
        *,
        any_rule: bool = False,
        timeout: float = TIMEOUT_SECONDS,
    ) -> None:
        if (function is None) == (command is None):
            raise InputError("give either FILE.py:FUNCTION or a command")
        if region.epsilon not in (None, *EXACT_EPSILONS):
            raise InputError(f"doubles are exact only if ε is a power of two from 1/16 to 16, not {region.epsilon}")
        self.function = None if function is None else UserFunction(function)
        self.command = [] if command is None else command_words(command)
        self.name = self.function.name if self.function else shlex.join(self.command)
        reference = self.function.reference if self.function else f"command={self.name!r}"
        self.test_call = f"assert_conforms({reference}" + (", any_rule=True" if any_rule else "")
        self.region, self.any_rule, self._timeout = region, any_rule, float(positive(timeout, "timeout"))
        self._program: Program | None = None
        self._code: Versions = {}
        self._slowest = 0.0
        self._hurried = self._unsteady = self._answered = False

    def fingerprint(self) -> Any:
        return [super().fingerprint(), self._timeout]

    def code_at_start(self, out: Path) -> Versions:
        return program_versions(self.command, out) if self.command else {}

    def code_so_far(self) -> Versions:
        """A function may import more as it runs, so its server is asked again."""
        if self.function and self._program:
            with suppress(Misbehaviour):
                self._program.send("null")
                self._code = json.loads(self._program.receive(self._timeout))["code"]
        return self._code

    def admits(self, instance: Instance) -> bool:
        return instance in self.region and is_exact_in_doubles(instance)

    def rounds(self) -> Iterator[list[Batch]]:
        size = self.region.nearest_size
        for turn in count():
            yield [
                self._enumeration(0 if turn else 300),
                *(Batch("small", 400, size(10)), Batch("time stamps", 150, size(10)), Batch("hypothesis", 100)),
                *[Batch(pattern, 60, size(24)) for pattern in ("bursts", "one place", "lopsided", "crowd")],
                *[Batch(pattern, 6, size(96)) for pattern in ("crowd", "bursts", "lopsided", "one place")],
                Batch("long run", 2, self.region.sizes[-1]),
                Batch("climb", 600 if self.any_rule else 0, size(6 + 2 * (turn % 3))),
            ]

    def hurry(self, failure: Failure) -> None:
        self._hurried = failure.kind == "hang"

    def close(self) -> None:
        self._stop()
        self._hurried = False

    def _stop(self) -> None:
        program, self._program = self._program, None
        if program:
            program.close()

    def _start(self) -> Program:
        self._answered = False
        if self.function is None:
            return Program(self.command)
        sent = pickle.dumps(self.function).hex()
        program = self._program = Program([sys.executable, "-P", "-m", "mpmd.user_code.matcher_server"])
        try:
            program.send(sent)
            greeting = json.loads(program.receive(LOAD_SECONDS))
            fault, self._code = greeting.get("error"), greeting.get("code", {})
        except Misbehaviour as error:
            fault = f"{self.name} cannot be loaded: it {error}"
        if fault:
            self._stop()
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

    def _ask(self, setting: Setting) -> list[Step]:
        problem = setting.problem
        program = self._program = self._program or self._start()
        patience = min(self._timeout, 0.25 + 5 * self._slowest) if self._hurried else self._timeout
        started = time.monotonic()
        try:
            program.send(question(problem))
            line = program.receive(patience * (1 + (problem.size / 100) ** 2))
            self._slowest = max(self._slowest, time.monotonic() - started)
            steps = answered_steps(line, problem)
            if (stray := program.unasked(0 if self._answered or self.function else 0.05)) is not None:
                raise Misbehaviour(
                    "malformed", f"printed {stray[:80]!r} after its answer; that belongs on standard error"
                )
        except Misbehaviour as error:
            self._stop()
            self._require_started(error)
            if self._answered and self.command and error.kind == "crash" and "status 0 " in str(error):
                return self._ask(setting)  # A program may answer once and leave.
            raise
        self._answered = True
        return steps

    def judge(self, instance: Instance) -> Trial:
        setting = Setting(instance)
        claim, algorithm = ("online-rule", UNNAMED) if self.any_rule else ("valid-run", ALG)
        try:
            run = PricedRun(setting, self._ask(setting), algorithm)
        except Misbehaviour as error:
            hint = ""
            if self.command and error.kind == "hang":
                hint = " Does it flush its output after each line? If it is only slow to start, raise --timeout."
            return Trial(Failure(claim, PricedRun(setting, [], algorithm), f"The matcher {error}.{hint}", error.kind))
        if reason := claim_named(claim).examine(run).failure:
            return Trial(Failure(claim, run, reason, "wrong"))
        if not self.any_rule:
            return Trial()
        failure = self._use_of_the_future(run)
        ratio = Fraction(run.alg_on, setting.opt) if setting.opt else None
        scores = {RATIO: float(min(ratio, Fraction(10**300)))} if ratio else {IDLE: 1.0} if run.alg_on else {}
        return Trial(failure, scores | ({UNSTEADY: 1.0} if self._unsteady else {}), ratio=str(ratio) if ratio else None)

    def _use_of_the_future(self, run: PricedRun) -> Failure | None:
        if self._unsteady or run.problem.size > _MAX_FUTURE_REQUESTS:
            return None
        for future in filter(is_exact_in_doubles, other_futures(run.setting.instance)):
            setting = Setting(future)
            try:
                other = PricedRun(setting, self._ask(setting), UNNAMED)
                paired = with_other_future(run, other)
                reason = claim_named("online-rule").examine(paired).failure
                # Two valid runs of ALG differ only in how they break ties, and every tie order is accepted.
                if reason and any(PricedRun(each.setting, each.steps).fault for each in (run, other)):
                    repeats = (set(self._ask(each.setting)) == set(each.steps) for each in (run, other) * _REPEATS)
                    self._unsteady = not all(repeats)
                    return None if self._unsteady else Failure("online-rule", paired, reason, "future")
            except Misbehaviour:
                return None  # That fault is found, and explained better, on an instance of its own.
        return None
