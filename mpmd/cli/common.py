"""What the commands share: their answer, their flags for files, and the progress bar."""

import argparse
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import fields, replace
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from ..algorithms.catalogue import ALGORITHMS
from ..algorithms.rules import TIE_ORDERS
from ..campaign.workers import DaskWorkers, LocalWorkers, Workers, all_cores
from ..files.instance_file import matches_document
from ..files.loading import Loaded, open_file
from ..files.options import DATE_ORDERS, DECIMAL_MARKS, LogOptions
from ..files.text import require_writable_folder
from ..model.errors import InputError
from ..model.metrics import NAMED_METRICS
from ..model.numbers import positive
from ..model.schedule import Schedule

_LONGEST_SECONDS = Fraction(10**6)
_MOST_JOBS = 512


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


def add_campaign_arguments(parser: argparse.ArgumentParser, *, seeded: bool = True) -> None:
    group = parser.add_argument_group("long runs")
    if seeded:
        group.add_argument("--seed", type=int, default=0, metavar="N", help="seeds the generators (default: 0)")
    group.add_argument(
        "--out", type=Path, default=Path("reports/latest"), metavar="DIR", help="default: reports/latest"
    )
    group.add_argument("--jobs", type=counting_number, metavar="N", help="worker processes (default: all cores)")
    group.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster instead")
    group.add_argument("--resume", action="store_true", help="go on from where the same command was interrupted")


def open_workers(arguments: argparse.Namespace, *, isolated: bool = False) -> Workers:
    """`isolated` keeps the work out of this process even with one job, as a user's code must be."""
    require_writable_folder(arguments.out)
    if arguments.scheduler:
        return DaskWorkers(arguments.scheduler)
    jobs = min(arguments.jobs or all_cores(), _MOST_JOBS)
    return LocalWorkers(jobs) if isolated or jobs > 1 else Workers()


def add_file_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="an instance file, a witness or a log; - is standard input")
    parser.add_argument("--epsilon", metavar="E", help="how fast hemispheres grow (default: the file's, else 1)")
    parser.add_argument("--ties", choices=TIE_ORDERS, help="which pair goes first in a tie (default: first)")
    parser.add_argument(
        "--algorithm", choices=ALGORITHMS, metavar="NAME", help=f"{', '.join(ALGORITHMS)} (default: alg)"
    )
    parser.add_argument(
        "--metric", choices=NAMED_METRICS, help="default: the file's; geo for latitude and longitude; else l1"
    )
    parser.add_argument(
        "--wait-cost",
        metavar="X",
        help="the distance that one unit of waiting costs; a second, for dates (default: 1)",
    )
    parser.add_argument(
        "--trim",
        action="store_true",
        help="drop the latest surplus requests, so that a perfect matching exists",
    )
    log = parser.add_argument_group("logs", "Columns are found by name where that is unambiguous; `none` is no column.")
    log.add_argument("--time", metavar="COL[,COL]", help="the time, or a date and a clock time")
    log.add_argument("--place", metavar="COL[,COL…]", help="the coordinates")
    log.add_argument("--class", dest="kind", metavar="COL", help="the class, which makes the problem bipartite")
    log.add_argument("--id", metavar="COL", help="the request's name (default: its position, from 0)")
    log.add_argument("--date-order", choices=DATE_ORDERS, help="whether 9/1/2014 has the month or the day first")
    log.add_argument("--decimal", choices=DECIMAL_MARKS, help="the decimal mark, where 1,234 leaves it open")
    log.add_argument("--encoding", metavar="NAME", help="the code page of a file that is not Unicode")
    log.add_argument("--rows", type=counting_number, metavar="N", help="take only the first N rows")


def load_file(arguments: argparse.Namespace) -> Loaded:
    flags = {"epsilon": "--epsilon", "wait_cost": "--wait-cost"}
    changes = {
        name: positive(value, flag) for name, flag in flags.items() if (value := getattr(arguments, name)) is not None
    }
    options = LogOptions(**{field.name: getattr(arguments, field.name) for field in fields(LogOptions)})
    loaded = open_file(arguments.file, options)
    instance = loaded.instance.replace(**changes) if changes else loaded.instance
    if arguments.trim:
        before, instance = len(instance.requests), instance.trimmed()
        if dropped := before - len(instance.requests):
            loaded.notes.append(f"--trim dropped the latest {dropped:,} of {before:,} requests.")
    return replace(loaded, instance=instance)


def schedule_document(schedule: Schedule, loaded: Loaded) -> dict[str, Any]:
    return {
        "matches": matches_document(schedule.matches),
        "pending": list(schedule.pending),
        "connection": str(schedule.connection),
        "delay": str(schedule.delay),
        "alg_on": str(schedule.cost),
        "alg_off": str(schedule.weight),
        "epsilon": str(loaded.instance.epsilon),
        "notes": loaded.notes,
    }


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[int, int, str], None]]:
    """On standard error, and only if that is a terminal."""
    if not sys.stderr.isatty():
        yield lambda done, total, word: None
        return
    from tqdm import tqdm

    layout = "{desc} {percentage:3.0f}% |{bar}| {elapsed}{postfix}"
    with tqdm(desc=title, total=1, leave=False, bar_format=layout, ncols=80) as bar:

        def show(done: int, total: int, word: str) -> None:
            bar.n, bar.total = done, total
            bar.set_postfix_str(word)

        yield show
