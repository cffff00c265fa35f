"""`mpmd conform`."""

import argparse

from ..search.conformance import DEFAULT_MAX_REQUESTS, TIMEOUT_SECONDS, Conformance
from .common import Answer, seconds
from .hunts import add_hunt_arguments, hunt_answer, region_from

HELP = "test your matcher: a Python function, or a program in any language"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "matcher", nargs="?", metavar="FILE.py:FUNCTION", help="match(times, distances, classes, epsilon)"
    )
    parser.add_argument("--command", metavar="CMD", help="a program that answers each line of JSON with one line")
    parser.add_argument("--any-rule", action="store_true", help="check only what every online algorithm owes")
    parser.add_argument(
        "--timeout",
        type=seconds,
        default=TIMEOUT_SECONDS,
        metavar="SECONDS",
        help=f"for one answer on m requests, times 1 + (m/100)² (default: {TIMEOUT_SECONDS:g})",
    )
    add_hunt_arguments(parser, DEFAULT_MAX_REQUESTS, Conformance.default_tries)


def execute(arguments: argparse.Namespace) -> Answer:
    region = region_from(arguments)
    target = Conformance(
        arguments.matcher, arguments.command, region, any_rule=arguments.any_rule, timeout=arguments.timeout
    )
    return hunt_answer(target, arguments)
