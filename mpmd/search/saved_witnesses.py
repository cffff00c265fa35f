"""The witnesses of one target under `--out`. Several searches may share that folder."""

import re
import uuid
from pathlib import Path
from typing import Any

from ..algorithms.cancellations import cancellations_of
from ..campaign.journal import short_hash
from ..claims.witness import saved_seed, with_saved_cancellations
from ..files.instance_file import instance_document
from ..files.loading import open_file
from ..files.options import LogOptions
from ..files.text import write_json
from ..model.errors import InputError
from ..model.instance import require_perfect_matching


class SavedWitnesses:
    """A search removes no file but its own draft, and replaces a file only with the same content."""

    def __init__(self, out: Path, target: str) -> None:
        self._folder = out / "witnesses"
        self._stem = re.sub(r"[^A-Za-z0-9]+", "-", target.rpartition("/")[2]).strip("-")[-60:] or "target"
        self._draft = self._folder / f"{self._stem}.draft-{uuid.uuid4().hex[:12]}.json"

    def earlier(self, notes: list[str]) -> list[dict[str, Any]]:
        """Their instances, seeds and cancellations, the smallest first."""
        found = {}
        for path in sorted([*self._folder.glob(f"{self._stem}.*.json"), *self._folder.glob(f"{self._stem}.json")]):
            try:
                loaded = open_file(path, LogOptions())
                require_perfect_matching(loaded.instance)
                cancellations = cancellations_of(with_saved_cancellations(loaded.instance, loaded.witness))
                parameters = {
                    "seed": saved_seed(loaded.witness),
                    "cancellations": {name: str(time) for name, time in cancellations.items()},
                }
                case = instance_document(loaded.instance) | {"parameters": parameters}
                found[short_hash(case)] = case
            except InputError as error:
                if path.exists():  # Another search may just have removed its draft.
                    notes.append(f"An earlier witness was passed over: {error}")
        return sorted(found.values(), key=lambda case: len(case["requests"]))

    def _write(self, path: Path, witness: dict[str, Any]) -> None:
        try:
            write_json(path, witness)
        except InputError as error:
            raise InputError(f"{error}. The witness that was not saved: {witness['explanation']}") from None

    def save_draft(self, witness: dict[str, Any]) -> None:
        """The best so far. If the search is killed, the next one finds it."""
        self._write(self._draft, witness)

    def save(self, witness: dict[str, Any]) -> Path:
        path = self._folder / f"{self._stem}.{short_hash(witness)}.json"
        self._write(path, witness)
        self.discard_draft()
        return path

    def discard_draft(self) -> None:
        self._draft.unlink(missing_ok=True)
