"""The witnesses that earlier hunts of one target have saved."""

import re
from pathlib import Path
from typing import Any

from ..campaign.journal import short_hash
from ..files.instance_file import instance_document
from ..files.loading import open_file
from ..files.options import LogOptions
from ..files.text import write_json
from ..model.errors import InputError
from ..model.instance import require_perfect_matching


class SavedWitnesses:
    def __init__(self, out: Path, target: str) -> None:
        self._folder = out / "witnesses"
        self._stem = re.sub(r"[^A-Za-z0-9]+", "-", target.rpartition("/")[2]).strip("-")[-60:] or "target"
        self.inherited = sorted([*self._folder.glob(f"{self._stem}.*.json"), *self._folder.glob(f"{self._stem}.json")])

    def earlier(self, notes: list[str]) -> list[dict[str, Any]]:
        """The smallest first."""
        instances = []
        for path in self.inherited:
            try:
                require_perfect_matching(instance := open_file(path, LogOptions()).instance)
                instances.append(instance)
            except InputError as error:
                notes.append(f"An earlier witness was passed over: {error}")
        return [instance_document(each) for each in sorted(instances, key=lambda each: len(each.requests))]

    def save(self, witness: dict[str, Any]) -> Path:
        """Named after its instance, so that it replaces no other witness."""
        path = self._folder / f"{self._stem}.{label(witness)}.json"
        write_json(path, witness)
        return path


def label(witness: dict[str, Any]) -> str:
    return short_hash([witness[key] for key in ("epsilon", "metric", "requests")])[:8]
