"""The finished shards of a campaign, one JSON line each, so that it can be resumed."""

import hashlib
import json
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from ..files.text import write_text
from ..model.errors import InputError


@cache
def _code_fingerprint() -> str:
    files = sorted(Path(__file__).parent.parent.rglob("*.py"))
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()


def short_hash(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:10]


class Journal:
    """The file is named after the campaign and this package's code, so nothing else can be resumed from it."""

    def __init__(
        self, folder: Path, campaign: object, *, resume: bool, keeps: Callable[[Any], bool] = lambda _: True
    ) -> None:
        self._keeps = keeps
        self.path = folder / f"unfinished-{short_hash([campaign, _code_fingerprint()])}.jsonl"
        self.finished: dict[str, Any] = {}
        if resume and self.path.is_file():
            for line in self.path.read_bytes().splitlines():
                try:
                    name, result = json.loads(line)
                    self.finished[name] = result
                except (ValueError, TypeError):
                    continue  # A line cut short by a crash: its shard is run again.
        self.resumed = len(self.finished)
        write_text(self.path, [json.dumps(entry) + "\n" for entry in self.finished.items()])

    def record(self, name: str, result: Any) -> None:
        if not self._keeps(result):
            return
        self.finished[name] = result
        try:
            with self.path.open("a", encoding="utf-8") as file:
                file.write(json.dumps([name, result]) + "\n")
        except OSError as error:
            raise InputError(f"cannot write {self.path}: {error.strerror}") from None

    def discard(self) -> None:
        self.path.unlink(missing_ok=True)
