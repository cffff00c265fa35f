"""`mpmd examples`."""

import argparse
import errno
import os
from importlib.resources import files
from importlib.resources.abc import Traversable
from pathlib import Path

from ..files.text import require_writable_folder, write_text
from ..model.errors import counted
from ..suite.verdicts import EXPECTED
from .common import Answer

HELP = "copy the manual's example files into a folder"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", nargs="?", type=Path, default=Path(), metavar="DIR", help="default: here")


def _examples() -> list[Traversable]:
    found = [each for each in files("mpmd_examples").iterdir() if each.is_file() and each.name != "__init__.py"]
    return sorted(found, key=lambda example: example.name)


def with_advice(error: str) -> str:
    """Someone who follows the manual may not have copied its files yet."""
    if error.endswith(os.strerror(errno.ENOENT)) and error.partition(":")[0] in [each.name for each in _examples()]:
        return f"{error}; `mpmd examples` copies the manual's files here"
    return error


def execute(arguments: argparse.Namespace) -> Answer:
    require_writable_folder(arguments.folder)
    copied, kept = [], []
    for example in _examples():
        path = arguments.folder / example.name
        if os.path.lexists(path):
            kept.append(str(path))
        else:
            write_text(path, example.read_text("utf-8"))
            copied.append(str(path))
    lines = [f"Copied {counted(len(copied), 'file')}.", *[f"  {path}" for path in copied]]
    if kept:
        lines += ["These were there already, and were left as they are:", *[f"  {path}" for path in kept]]
    return Answer(EXPECTED, {"files": copied, "kept": kept}, "\n".join(lines))
