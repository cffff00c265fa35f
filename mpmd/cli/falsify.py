"""`mpmd falsify`."""

import argparse

from ..search.region import Region
from ..search.statements import Statement, statement_of
from .common import Answer
from .hunts import add_hunt_arguments, hunt_answer, region_from
from .inputs import add_algorithm_argument

HELP = "search for a small counterexample to a claim, or to a conjecture of your own"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("conjecture", metavar="CLAIM|FILE.py:FUNCTION", help="a function of one run")
    add_algorithm_argument(parser)
    add_hunt_arguments(parser, Region.max_requests, Statement.default_tries)


def execute(arguments: argparse.Namespace) -> Answer:
    return hunt_answer(statement_of(arguments.conjecture, region_from(arguments), arguments.algorithm), arguments)
