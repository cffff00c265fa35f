"""`mpmd falsify`."""

import argparse

from ..search.region import Region
from ..search.statements import CALL_SECONDS, Statement, statement_of
from .common import Answer, seconds
from .hunts import add_hunt_arguments, hunt_answer, region_from
from .inputs import add_algorithm_argument

HELP = "search for a small counterexample to a claim, or to a conjecture of your own"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("conjecture", metavar="CLAIM|FILE.py:FUNCTION", help="a function of one run")
    add_algorithm_argument(parser)
    parser.add_argument(
        "--timeout",
        type=seconds,
        default=CALL_SECONDS,
        metavar="SECONDS",
        help=f"for one call of the function on m requests, times 1 + (m/100)² (default: {CALL_SECONDS:g})",
    )
    add_hunt_arguments(parser, Region.max_requests, Statement.default_tries)


def execute(arguments: argparse.Namespace) -> Answer:
    statement = statement_of(arguments.conjecture, region_from(arguments), arguments.algorithm, arguments.timeout)
    return hunt_answer(statement, arguments)
