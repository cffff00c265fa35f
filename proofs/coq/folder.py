"""A project on disk: `_CoqProject`, and the files that it lists."""

import re
from collections.abc import Mapping
from pathlib import Path

from mpmd.files.text import require_writable_folder, write_text
from mpmd.model.errors import InputError

from .sources import GENERATED, LIBRARY

_LISTING = "_CoqProject"
_HEADER = (
    f"# Written by mpmd. To check it without mpmd: coq_makefile -f {_LISTING} -o Makefile && make\n-Q . {LIBRARY}\n"
)


def _read(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8", errors="replace")
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None


def _remove(path: Path) -> None:
    try:
        path.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot remove {path}: {error.strerror}") from None


def _listed(folder: Path) -> list[str]:
    listing = _read(folder / _LISTING)
    if not listing.startswith(_HEADER):
        raise InputError(f"{folder} holds a Coq project that mpmd did not write; choose another folder")
    return re.findall(r"^(\w+)\.v$", listing, re.MULTILINE | re.ASCII)


def require_free(folder: Path) -> None:
    """Nothing may be overwritten but an earlier export."""
    require_writable_folder(folder)
    if (folder / _LISTING).exists():
        _listed(folder)
    elif foreign := sorted(folder.glob("*.v")):
        raise InputError(f"{folder} holds {foreign[0].name}, which mpmd did not write; choose another folder")


def save(folder: Path, sources: Mapping[str, str]) -> None:
    """Replaces an earlier export, and what Coq compiled from it. Files that someone added to it stay."""
    require_free(folder)
    earlier = load(folder) if (folder / _LISTING).exists() else {}
    write_text(folder / _LISTING, _HEADER + "".join(f"{module}.v\n" for module in sources))
    for module, text in earlier.items():
        if module in sources or text.startswith(GENERATED):
            _remove(folder / f"{module}.v")
            _remove(folder / f"{module}.vo")
    for module, text in sources.items():
        write_text(folder / f"{module}.v", text)


def load(folder: Path) -> dict[str, str]:
    """The text of each listed file that is there."""
    return {module: _read(path) for module in _listed(folder) if (path := folder / f"{module}.v").exists()}
