"""`mpmd run`."""

import argparse

from ..claims.service_witness import TERMS_LEFT_OUT, has_terms
from ..claims.witness import saved_seed
from ..files.matches import write_matches
from ..model.errors import InputError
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
    warn_of_own_trips,
)
from .programs import add_program_arguments, given_programs

HELP = "match the requests of an instance file or a log, and price the result"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    add_algorithm_argument(parser)
    add_seed_argument(parser)
    add_program_arguments(parser)
    parser.add_argument("--matches", metavar="FILE.csv", help="write every match to this file")


def execute(arguments: argparse.Namespace) -> Answer:
    if arguments.algorithm and arguments.command is not None:
        raise InputError("give --algorithm or --command, not both; `mpmd compare` prices several")
    programs = given_programs(arguments)
    algorithm = programs[0] if programs else resolve_algorithm(arguments.algorithm or "alg")
    with progress_bar("Running") as progress:
        loaded = load_file(arguments, progress)
        instance, problem = loaded.instance, as_problem(loaded.instance)
        if has_terms(loaded.witness):
            loaded.notes.append(TERMS_LEFT_OUT)
        ties = arguments.ties or loaded.witness.get("ties", "first")
        seed = saved_seed(loaded.witness) if arguments.seed is None else arguments.seed
        schedule = as_schedule(instance, problem, algorithm.checked_run(instance, problem, ties, seed, progress))
    warn_of_own_trips(loaded, schedule)
    lines = [*note_lines(loaded), instance_line(instance, algorithm.name, seed if algorithm.randomised else None)]
    lines += [*match_lines(schedule, dated=loaded.dated), "", *aligned(cost_rows(schedule))]
    if arguments.matches:
        write_matches(arguments.matches, loaded.instance, schedule, dated=loaded.dated)
        lines.append(f"Matches: {arguments.matches}")
    return Answer(EXPECTED, schedule_document(schedule, loaded), "\n".join(lines))
