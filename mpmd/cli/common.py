"""What the commands share: their answer, the flags for long runs and pages, and the progress bar."""

import argparse
import os
import re
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple, TextIO

from ..campaign.workers import DaskWorkers, LocalWorkers, Workers, all_cores
from ..files.text import require_writable_folder, write_text
from ..model.errors import InputError
from ..model.numbers import positive
from ..model.progress import Progress, unwatched

_LONGEST_SECONDS = Fraction(10**6)
_MOST_JOBS = 512
_REDRAW_SECONDS = 0.1
MORE_TIME = "To narrow the bracket on OPT, give it more time with --opt-timeout SECONDS."


class Answer(NamedTuple):
    code: int
    document: dict[str, Any]
    text: str


def counting_number(text: str) -> int:
    if not text.isdecimal() or len(text) > 18 or int(text) < 1:
        raise argparse.ArgumentTypeError(f"must be a whole number from 1 up, not {text!r}")
    return int(text)


def seconds(text: str) -> float:
    try:
        return float(min(positive(text, "a time in seconds"), _LONGEST_SECONDS))
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def add_worker_arguments(parser: argparse.ArgumentParser) -> Callable[..., object]:
    add = parser.add_argument_group("long runs").add_argument
    add("--out", type=Path, default=Path("reports/latest"), metavar="DIR", help="default: reports/latest")
    add("--jobs", type=counting_number, metavar="N", help="worker processes (default: all cores)")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask cluster instead")
    return add


def add_campaign_arguments(parser: argparse.ArgumentParser, *, seeded: bool = True) -> None:
    add = add_worker_arguments(parser)
    add("--resume", action="store_true", help="go on from where the same command was interrupted")
    if seeded:
        add("--seed", type=int, default=0, metavar="N", help="seeds the generators (default: 0)")


def open_workers(arguments: argparse.Namespace, *, isolated: bool = False) -> Workers:
    """`isolated` keeps the work out of this process even with one job, as a user's code must be."""
    require_writable_folder(arguments.out)
    if arguments.scheduler:
        return DaskWorkers(arguments.scheduler)
    jobs = min(arguments.jobs or all_cores(), _MOST_JOBS)
    return LocalWorkers(jobs) if isolated or jobs > 1 else Workers()


def add_opt_timeout_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--opt-timeout",
        type=seconds,
        metavar="SECONDS",
        help="the time to spend on OPT, after which it is bracketed (default: until it is exact, or beyond 10,000 "
        "requests, until two minutes have passed and the gap is under 1%%)",
    )


def add_page_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--html", type=Path, metavar="FILE.html", help="also write the answer as a page, with pictures")


def write_page(arguments: argparse.Namespace, render: Callable[[], str]) -> list[str]:
    """The line that says where the page is, if one was asked for."""
    if not arguments.html:
        return []
    write_text(arguments.html, render())
    return [f"Page: {arguments.html}"]


def harmless(text: str) -> str:
    """Text from users' files and programs cannot steer the terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", lambda found: f"\\x{ord(found[0]):02x}", text)


def silence(stream: TextIO) -> None:
    """After a failed write, so that Python's last flush does not fail too and change the exit code."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def warn(message: str) -> None:
    # On a terminal, the line may hold a progress bar.
    clear_line = "\r\x1b[K" if sys.stderr.isatty() else ""
    try:
        print(clear_line + harmless(f"mpmd: {message}"), file=sys.stderr, flush=True)
    except OSError:
        silence(sys.stderr)


@contextmanager
def progress_bar(title: str) -> Iterator[Progress]:
    """On standard error, and only if that is a terminal."""
    if not sys.stderr.isatty():
        yield unwatched
        return
    from tqdm import tqdm

    layout = "{desc} {percentage:3.0f}% |{bar}| {elapsed}{postfix}"
    with tqdm(desc=title, total=1, leave=False, bar_format=layout, ncols=80) as bar:
        drawn_at = 0.0

        def show(done: int, total: int, word: str) -> None:
            nonlocal drawn_at
            if word != bar.postfix or time.monotonic() > drawn_at + _REDRAW_SECONDS:
                bar.n, bar.total, drawn_at = done, total, time.monotonic()
                bar.set_postfix_str(word)

        yield show
