"""The files that a user's code is made of, so that tries of an older version are never counted for a newer one."""

import hashlib
import os
import shutil
import site
import sys
import sysconfig
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import islice
from pathlib import Path

Versions = dict[str, str]
"""For each file, something that changes when it does."""

MAX_NEARBY_FILES = 5000
_TOO_MANY = "too many"
_HASHED_BYTES = 2**16
_NOT_CODE = (".log", ".out", ".err", ".pyc", ".tmp")
_SEARCH_PATHS = ("PYTHONPATH", "PERL5LIB", "NODE_PATH", "RUBYLIB", "CLASSPATH")
_first_seen: Versions = {}


@cache
def _library_folders() -> tuple[str, ...]:
    this_package = str(Path(__file__).parent.parent)
    folders = [sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages(), this_package]
    return tuple(os.path.join(Path(folder), "") for folder in folders)


@cache
def is_users_file(path: str) -> bool:
    """Neither Python's, nor an installed library's, nor this package's."""
    return not str(Path(path)).startswith(_library_folders())


def _version(path: str) -> str:
    try:
        status = os.stat(path)
        if status.st_size > _HASHED_BYTES:
            return f"{status.st_size} {status.st_mtime_ns}"
        return hashlib.sha256(Path(path).read_bytes()).hexdigest()[:16]
    except OSError:
        return "missing"


def _users_modules() -> dict[str, str]:
    files = {name: getattr(module, "__dict__", {}).get("__file__") for name, module in list(sys.modules.items())}
    foreign = ("__main__", "__mp_main__", "mpmd_proofs", "mpmd_launcher")
    return {
        name: file
        for name, file in files.items()
        if isinstance(file, str) and name.partition(".")[0] not in foreign and is_users_file(file)
    }


def imported_versions() -> Versions:
    """Of the user's modules that this process has imported, each as it was when it was first seen."""
    for file in _users_modules().values():
        if file not in _first_seen:
            _first_seen[file] = _version(file)
    return dict(_first_seen)


def forget_modules_if_edited() -> bool:
    """A cluster's worker outlives a search. If it holds an old module, all of the user's are imported afresh."""
    if not first_change(_first_seen):
        return False
    for name in _users_modules():
        del sys.modules[name]
    _first_seen.clear()
    return True


def _files_under(folder: Path, skipped: Path) -> Iterator[str]:
    for parent, folders, names in os.walk(folder):
        folders[:] = [
            name
            for name in sorted(folders)
            if not name.startswith(".")
            and Path(parent, name) != skipped
            and not Path(parent, name, "pyvenv.cfg").exists()
        ]
        for name in sorted(names):
            if not name.startswith((".", "unfinished-")) and not name.endswith(_NOT_CODE):
                yield os.path.join(parent, name)


def program_versions(command: Sequence[str], out: Path) -> Versions:
    """What a program in any language imports cannot be seen. So this takes every file that it well might.

    That is the program, and all under the current folder, the folders of files that the command names, and the usual
    search paths. The folder `out` is left out.
    """
    named = [word for word in command if os.path.isfile(word) and not (os.path.isabs(word) and word == command[0])]
    searched = [part for name in _SEARCH_PATHS for part in os.environ.get(name, "").split(os.pathsep) if part]
    folders = {Path.cwd(), *[Path(word).resolve().parent for word in named], *[Path(p).resolve() for p in searched]}
    versions = {program: _version(program)} if (program := shutil.which(command[0])) else {}
    for folder in sorted(folders):
        files = list(islice(_files_under(folder, out.resolve()), MAX_NEARBY_FILES + 1))
        if len(files) > MAX_NEARBY_FILES:
            return {str(folder): _TOO_MANY}
        versions |= {file: _version(file) for file in files if os.path.isfile(file)}
    return versions


def first_change(versions: Mapping[str, str]) -> str | None:
    """Why these versions may no longer be the ones on disk."""
    for path, version in versions.items():
        if version == _TOO_MANY:
            return f"{path} holds too many files to tell whether the program has changed"
        if version != _version(path):
            return f"{path} has changed"
    return None
