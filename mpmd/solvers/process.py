"""A solver in a process of its own, because solvers can ignore their time-outs, or die."""

import json
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Self

SOLVERS = ("z3", "cvc5")
TIMEOUT_SECONDS = 30.0
ATTEMPTS = 3
_DIED = "the solver died"


def worker_command(name: str) -> list[str]:
    # -P keeps the script's folder off the import path.
    return [sys.executable, "-P", str(Path(__file__).with_name("worker.py")), name]


class Solver:
    """Answers "sat", "unsat", or anything else, which is the reason that there is no answer."""

    def __init__(self, name: str, timeout: float = TIMEOUT_SECONDS, *, deadline: float | None = None) -> None:
        """Each query gets `timeout` seconds, or else all the time until `deadline`, a `time.time()`."""
        self.name, self._timeout, self._deadline = name, timeout, deadline
        self._process: subprocess.Popen[str] | None = None
        self._last_problem = ""

    def ask(self, query: str) -> str:
        """A solver that dies, as when the system kills it for memory, is started again within the same time."""
        deadline = time.time() + self._timeout if self._deadline is None else self._deadline
        wants_values = query.startswith("(get-value")
        if not wants_values:
            self._last_problem = query
        answer = self._ask_once(query, deadline)
        for _ in range(ATTEMPTS - 1):
            if answer == _DIED:
                # Values belong to the problem before them, which the new process must solve first.
                answer = self._ask_once(self._last_problem, deadline)
                if wants_values and answer.startswith("sat"):
                    answer = self._ask_once(query, deadline)
        return answer

    def _ask_once(self, query: str, deadline: float) -> str:
        process = self._process = self._process or subprocess.Popen(
            worker_command(self.name),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
        )
        assert process.stdin
        assert process.stdout
        expired = threading.Event()

        def expire() -> None:
            expired.set()
            process.kill()

        patience = max(deadline - time.time(), 0)
        alarm = threading.Timer(patience, expire)
        alarm.daemon = True
        alarm.start()
        try:
            print(json.dumps(query), file=process.stdin, flush=True)
            answer = str(json.loads(process.stdout.readline()))
        except (OSError, ValueError):
            answer = None
        finally:
            alarm.cancel()
        if answer is None or expired.is_set():
            self.close()
            allowed = self._timeout if self._deadline is None else patience
            return f"no answer in {allowed:g} s" if expired.is_set() else _DIED
        return answer

    def close(self) -> None:
        process, self._process = self._process, None
        if process:
            process.kill()
            with suppress(OSError, ValueError):
                process.communicate()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
