"""`mpmd run`."""

import argparse

from ..claims.witness import saved_seed
from ..files.matches import write_matches
from ..model.instance import as_problem
from ..model.schedule import as_schedule
from ..report.text import aligned, cost_rows, instance_line, match_lines
from ..suite.verdicts import EXPECTED
from ..user_code.algorithms import resolve_algorithm
from .common import Answer, progress_bar
from .inputs import (
    add_algorithm_argument,
    add_file_arguments,
    add_seed_argument,
    load_file,
    note_lines,
    schedule_document,
)

HELP = "match the requests of an instance file or a log, and price the result"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    add_algorithm_argument(parser)
    add_seed_argument(parser)
    parser.add_argument("--matches", metavar="FILE.csv", help="write every match to this file")


def execute(arguments: argparse.Namespace) -> Answer:
    algorithm = resolve_algorithm(arguments.algorithm or "alg")
    with progress_bar("Running") as progress:
        loaded = load_file(arguments, progress)
        instance, problem = loaded.instance, as_problem(loaded.instance)
        ties = arguments.ties or loaded.witness.get("ties", "first")
        seed = saved_seed(loaded.witness) if arguments.seed is None else arguments.seed
        schedule = as_schedule(instance, problem, algorithm.checked_run(instance, problem, ties, seed, progress))
    lines = [*note_lines(loaded), instance_line(instance, algorithm.name, seed if algorithm.randomised else None)]
    lines += [*match_lines(schedule, dated=loaded.dated), "", *aligned(cost_rows(schedule))]
    if arguments.matches:
        write_matches(arguments.matches, loaded.instance, schedule, dated=loaded.dated)
        lines.append(f"Matches: {arguments.matches}")
    return Answer(EXPECTED, schedule_document(schedule, loaded), "\n".join(lines))
