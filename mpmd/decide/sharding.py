"""What both questions need of a campaign: a journal that knows the user's code, and results in a fixed order."""

import time
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from ..campaign.journal import Journal
from ..campaign.shards import Shard, run_shards
from ..campaign.workers import Workers
from ..model.errors import UndecidedError, counted
from ..user_code.source_files import Versions, first_change

_GRACE_SECONDS = 3


def open_journal(
    out: Path, question: object, keeps: Callable[[Any], bool], notes: list[str], *, resume: bool
) -> Journal:
    """Each result names under "code" the versions of the user's files that it ran."""
    campaign = [question, str(Path.cwd())]
    journal = Journal(out, campaign, resume=resume, keeps=keeps)
    if change := next(filter(None, (first_change(result["code"]) for result in journal.finished.values())), None):
        notes.append(f"It started afresh, because {change}.")
        return Journal(out, campaign, resume=False, keeps=keeps)
    if journal.finished:
        notes.append(f"Resumed after {counted(len(journal.finished), 'finished shard')}.")
    elif resume:
        notes.append("It started afresh, because this command has no unfinished work here.")
    return journal


def require_same_code(seen: Versions, code: Versions) -> None:
    """Shards that ran two versions of a file show nothing together. What is new in `code` is added to `seen`."""
    for file, version in code.items():
        if seen.setdefault(file, version) != version:
            raise UndecidedError(f"{file} was changed while it was in use")


def in_order(
    shards: Iterable[tuple[str, Shard]], workers: Workers, journal: Journal | None, deadline: float
) -> Generator[Any, None, None]:
    """The results in the order of the shards, however the workers are timed.

    If it ends without an UndecidedError, no shard is missing.
    """
    names: list[str] = []
    all_issued = False

    def issued() -> Iterator[tuple[str, Shard]]:
        nonlocal all_issued
        for name, shard in shards:
            names.append(name)
            yield name, shard
        all_issued = True

    waiting: dict[str, Any] = {}
    with closing(run_shards(issued(), workers, journal, deadline + _GRACE_SECONDS)) as results:  # type: ignore[type-var]
        for name, result in results:
            waiting[name] = result
            while names and names[0] in waiting:
                yield waiting.pop(names.pop(0))
    # A result that waited for a shard that never finished may still hold a witness.
    yield from (waiting.pop(name) for name in names[:] if name in waiting)
    if names or not all_issued:
        cause = "" if time.time() >= deadline else ", since its process kept dying"
        raise UndecidedError(f"a shard did not finish{cause}")


def why_unfinished(error: BaseException, seconds: float, deadline: float) -> str:
    """For a Ctrl-C or an UndecidedError."""
    go_on = "the same command with --resume goes on from here"
    if isinstance(error, KeyboardInterrupt):
        return f"it was interrupted; {go_on}"
    if time.time() < deadline:
        return str(error)
    return f"the time limit of {seconds:g} s ran out, and {error}; {go_on}"
