"""Runs coqc on a project's sources, side by side where they allow it, in a folder that holds nothing else."""

import re
import shutil
import subprocess
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Literal, NamedTuple

from mpmd.model.errors import UndecidedError
from mpmd.model.progress import Progress

from .sources import LIBRARY

_POLL_SECONDS = 0.02
_LONGEST_MESSAGE = 600
_NO_COQ = (
    "Coq is not installed: there is no coqc on the PATH. On Debian or Ubuntu run `sudo apt-get install coq`, and "
    "elsewhere `opam install coq.8.16.1`. `mpmd coq --no-check` writes the project without it"
)


class Compiled(NamedTuple):
    status: Literal["passed", "failed", "unknown"]
    text: str
    """What Coq printed if it passed, and otherwise the reason."""


def coq_version() -> str:
    """Raises UndecidedError, which says how to install Coq, if there is none."""
    if not shutil.which("coqc"):
        raise UndecidedError(_NO_COQ)
    try:
        printed = subprocess.run(["coqc", "--version"], capture_output=True, text=True, timeout=120, check=True).stdout
    except (OSError, subprocess.SubprocessError) as error:
        raise UndecidedError(f"coqc does not run: {error}") from None
    if not (version := re.search(r"version (\S+)", printed)):
        raise UndecidedError("coqc does not say which version it is")
    return version[1]


def _required(source: str) -> list[str]:
    lines = re.findall(rf"^From {LIBRARY} Require (?:Import |Export )?([\w ]+)\.", source, re.MULTILINE)
    return [module for line in lines for module in line.split()]


class Compiler:
    def __init__(self, scratch: Path, jobs: int, deadline: float) -> None:
        """`scratch` must be empty, so that nothing compiled earlier can stand in for a source."""
        self._scratch, self._jobs, self._deadline = scratch, jobs, deadline
        self.outcomes: dict[str, Compiled] = {}

    def compile(self, sources: Mapping[str, str], progress: Progress) -> None:
        """Gives each module an outcome. One that needs a module that did not pass shares its outcome."""
        # The longest go first, so that no core is left with one at the end.
        waiting = {name: _required(sources[name]) for name in sorted(sources, key=lambda name: -len(sources[name]))}
        running: dict[str, subprocess.Popen[bytes]] = {}
        try:
            while (waiting or running) and time.time() < self._deadline:
                for module, process in list(running.items()):
                    if process.poll() is not None:
                        self.outcomes[module] = self._outcome(module, running.pop(module).returncode)
                # With nothing under way, what still waits needs a missing file, or itself. Coq will say which.
                ready = [module for module, needs in waiting.items() if self.outcomes.keys() >= {*needs} & {*sources}]
                for module in (ready if ready or running else list(waiting))[: self._jobs - len(running)]:
                    needed = [self.outcomes[each] for each in waiting.pop(module) if each in self.outcomes]
                    if troubles := [outcome for outcome in needed if outcome.status != "passed"]:
                        self.outcomes[module] = troubles[0]
                    else:
                        running[module] = self._start(module, sources[module])
                progress(len(sources) - len(waiting) - len(running), len(sources), " ".join(running))
                time.sleep(_POLL_SECONDS)
        finally:
            for process in running.values():
                process.kill()
                process.wait()
        for module in [*running, *waiting]:
            self.outcomes[module] = Compiled("unknown", "the time ran out before Coq had checked it")

    def _start(self, module: str, source: str) -> subprocess.Popen[bytes]:
        path = self._scratch / f"{module}.v"
        path.write_text(source, encoding="utf-8")
        command = ["coqc", "-q", "-noglob", "-Q", ".", LIBRARY, path.name]
        with path.with_suffix(".out").open("wb") as out, path.with_suffix(".err").open("wb") as err:
            return subprocess.Popen(command, cwd=self._scratch, stdin=subprocess.DEVNULL, stdout=out, stderr=err)

    def _outcome(self, module: str, code: int) -> Compiled:
        path = self._scratch / f"{module}.v"
        out, err = [path.with_suffix(suffix).read_text("utf-8", "replace") for suffix in (".out", ".err")]
        if code == 0 and path.with_suffix(".vo").exists():
            return Compiled("passed", out)
        before, error, message = err.partition("Error:")
        if code != 1 or not error or re.search("Out of memory|Stack overflow|No space left", message):
            return Compiled(
                "unknown", f"coqc ended on {module}.v without an answer (code {code}) {_short(message)}".strip()
            )
        lines = re.findall(r", line (\d+),", before)
        place = f" at line {lines[-1]}" if lines else ""
        return Compiled("failed", f"Coq rejects {module}.v{place}: {_short(message)}")


def _short(message: str) -> str:
    """Coq lists the whole context before it comes to the point."""
    text = " ".join(message.split())
    return text if len(text) <= _LONGEST_MESSAGE else "… " + text[-_LONGEST_MESSAGE:]
