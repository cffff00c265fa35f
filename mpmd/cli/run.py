"""`mpmd run`."""

import argparse

from ..algorithms.catalogue import run_named
from ..files.matches import write_matches
from ..model.instance import as_problem
from ..model.schedule import as_schedule
from ..report.text import aligned, cost_rows, instance_line, match_lines
from ..suite.verdicts import EXPECTED
from .common import Answer, progress_bar
from .inputs import add_algorithm_argument, add_file_arguments, load_file, note_lines, schedule_document

HELP = "match the requests of an instance file or a log, and price the result"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    add_algorithm_argument(parser)
    parser.add_argument("--matches", metavar="FILE.csv", help="write every match to this file")


def execute(arguments: argparse.Namespace) -> Answer:
    with progress_bar("Running") as progress:
        loaded, algorithm = load_file(arguments, progress), arguments.algorithm or "alg"
        problem, ties = as_problem(loaded.instance), arguments.ties or loaded.witness.get("ties", "first")
        schedule = as_schedule(loaded.instance, problem, run_named(problem, algorithm, ties, progress))
    lines = [*note_lines(loaded), instance_line(loaded.instance, algorithm)]
    lines += [*match_lines(schedule, dated=loaded.dated), "", *aligned(cost_rows(schedule))]
    if arguments.matches:
        write_matches(arguments.matches, loaded.instance, schedule, dated=loaded.dated)
        lines.append(f"Matches: {arguments.matches}")
    return Answer(EXPECTED, schedule_document(schedule, loaded), "\n".join(lines))
