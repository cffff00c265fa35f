"""The flags of the commands that read an instance or a log."""

import argparse
import os
from dataclasses import fields, replace
from typing import Any

from ..algorithms.catalogue import built_ins
from ..algorithms.matcher.ties import TIE_ORDERS
from ..files.instance_file import matches_document
from ..files.loading import Loaded, open_file
from ..files.logs.reading import WARNING
from ..files.logs.suspects import own_trip_doubt
from ..files.options import DATE_ORDERS, DECIMAL_MARKS, DURATION_UNITS, QUOTE_RULES, LogOptions
from ..model.errors import InputError
from ..model.metrics import NAMED_METRICS
from ..model.numbers import positive, written
from ..model.progress import Progress
from ..model.schedule import Schedule
from ..report.text import wrapped
from .common import counting_number, warn


def add_file_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="an instance file, a witness or a log; - is standard input")
    parser.add_argument("--epsilon", metavar="E", help="a larger ε matches sooner (default: the file's, else 1)")
    parser.add_argument("--ties", choices=TIE_ORDERS, help="which pair goes first in a tie (default: first)")
    parser.add_argument(
        "--wait-cost", metavar="X", help="the distance that one unit of waiting costs; a second, for dates (default: 1)"
    )
    parser.add_argument(
        "--trim", action="store_true", help="drop the latest surplus requests, so that a perfect matching exists"
    )
    space = parser.add_argument_group("distances").add_argument
    space("--metric", choices=NAMED_METRICS, help="default: the file's; geo for latitude and longitude; else l1")
    space("--distances", metavar="FILE", help="a table of distances, with or without names, as the metric")
    space("--closure", action="store_true", help="repair a table's triangle inequality by its shortest paths")
    space("--stations", metavar="FILE", help="a table of the coordinates of the places that the log names")
    space("--station-id", metavar="COL", help="the column of that table that the log's places are looked up in")
    log = parser.add_argument_group(
        "logs", "Columns are found by name and content where that is unambiguous; `none` is no column."
    ).add_argument
    log("--time", metavar="COL[,COL]", help="the time, or a date and a clock time")
    log("--place", metavar="COL[,COL…]", help="the coordinates, or the place in --distances or --stations")
    log("--class", dest="kind", metavar="COL", help="the class, which makes the problem bipartite")
    log("--id", metavar="COL", help="the request's name (default: its position, from 0)")
    log("--trips", action="store_true", help="each row's pickup is a rider, and its drop-off a free driver")
    log("--dropoff-time", metavar="COL[,COL]", help="with --trips; --time is then the pickup's")
    log("--dropoff-place", metavar="COL[,COL…]", help="with --trips; --place is then the pickup's")
    log("--duration", metavar="COL", help="with --trips, how long each took, in place of a drop-off time")
    log("--duration-unit", choices=DURATION_UNITS, help="where the column's name does not say")
    log("--date-order", choices=DATE_ORDERS, help="the order in 09/01/14; none keeps 20140901 a plain number")
    log("--decimal", choices=DECIMAL_MARKS, help="the decimal mark, where 1,234 leaves it open")
    log("--encoding", metavar="NAME", help="the code page of a file that is not Unicode")
    log("--sheet", metavar="NAME", help="the sheet of a workbook")
    log("--member", metavar="NAME", help="the file in a zip archive, or the list in a JSON document")
    log("--header", metavar="NAMES|LINE", help="names for the columns of a file without a header, or the header's line")
    log("--quotes", choices=QUOTE_RULES, help="whether a quotation mark left open is text, or joins lines into a row")
    log("--rows", type=counting_number, metavar="N", help="take only the first N rows")
    log(
        "--skip-bad-rows",
        action="store_true",
        help="go on past rows with a missing or impossible value, and count them",
    )
    log("--skip-zero-places", action="store_true", help="leave out rows at 0,0 when that is far from all the others")


def add_algorithm_argument(parser: argparse.ArgumentParser) -> None:
    names = ", ".join(built_ins())
    parser.add_argument("--algorithm", metavar="NAME", help=f"{names}, or your own as FILE.py:NAME (default: alg)")


def add_seed_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--seed", type=int, metavar="N", help="seeds a randomised algorithm (default: 0)")


def _check_outputs(arguments: argparse.Namespace) -> None:
    if str(getattr(arguments, "matches", "")).lower().endswith((".xlsx", ".xls")):
        raise InputError("--matches writes CSV, which a spreadsheet will not open under that name; end it in .csv")
    for flag in ("matches", "html"):
        for given in (arguments.file, arguments.distances, arguments.stations):
            output = getattr(arguments, flag, None)
            if output and given and all(map(os.path.exists, (output, given))) and os.path.samefile(output, given):
                raise InputError(f"--{flag} would overwrite the input, {given}")


def load_file(arguments: argparse.Namespace, progress: Progress) -> Loaded:
    _check_outputs(arguments)
    flags = {"epsilon": "--epsilon", "wait_cost": "--wait-cost"}
    changes = {
        name: positive(value, flag) for name, flag in flags.items() if (value := getattr(arguments, name)) is not None
    }
    options = LogOptions(**{field.name: getattr(arguments, field.name) for field in fields(LogOptions)})
    loaded = open_file(arguments.file, options, progress)
    for note in loaded.notes:
        if note.startswith(WARNING):
            warn(note)
    instance = loaded.instance.replace(**changes)
    if arguments.trim:
        before, instance = len(instance.requests), instance.trimmed()
        if loaded.instance.bipartite and not instance.requests:
            raise InputError("--trim would drop every request, since all have one class; --class none ignores a log's")
        if dropped := before - len(instance.requests):
            loaded.notes.append(f"--trim dropped the latest {dropped:,} of {before:,} requests.")
    return replace(loaded, instance=instance)


def warn_of_own_trips(loaded: Loaded, schedule: Schedule) -> None:
    """With --trips, counts the riders who were given the driver that their own trip frees."""
    if loaded.trips and (doubt := own_trip_doubt(schedule)):
        loaded.notes.append(WARNING + doubt)
        warn(WARNING + doubt)


def note_lines(loaded: Loaded) -> list[str]:
    """The warnings have gone to standard error already."""
    return [wrapped(note) for note in loaded.notes if not note.startswith(WARNING)]


def schedule_document(schedule: Schedule, loaded: Loaded) -> dict[str, Any]:
    return {
        "matches": matches_document(schedule.matches),
        "pending": list(schedule.pending),
        "connection": written(schedule.connection),
        "delay": written(schedule.delay),
        "alg_on": written(schedule.cost),
        "alg_off": written(schedule.weight),
        "epsilon": str(loaded.instance.epsilon),
        "notes": loaded.notes,
    }
