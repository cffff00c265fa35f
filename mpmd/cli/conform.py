"""`mpmd conform`."""

import argparse
from dataclasses import fields

from ..search.conformance import DEFAULT_MAX_REQUESTS, Conformance
from ..search.service_inputs import COORDINATE_METRICS
from ..search.service_options import ServiceOptions
from ..user_code.command import ANSWER_SECONDS
from ..user_code.streaming import MAX_WAKES
from .common import Answer, counting_number, seconds
from .hunts import add_hunt_arguments, hunt_answer, region_from

HELP = "test your matcher: a Python function, or a program in any language"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("matcher", nargs="?", metavar="FILE.py:FUNCTION", help="match(times, distances, classes, epsilon)")
    add("--command", metavar="CMD", help="a program that answers each line of JSON with one line")
    add(
        "--timeout",
        type=seconds,
        default=ANSWER_SECONDS,
        metavar="SECONDS",
        help=f"for one answer on m requests, times 1 + (m/100)² (default: {ANSWER_SECONDS:g})",
    )
    add = parser.add_argument_group("what it promises").add_argument
    add("--tolerance", metavar="X", help="how far from its due time a match may be, as under a timer (default: 0)")
    add("--any-rule", action="store_true", help="check only what every online algorithm owes")
    add("--max-wait", metavar="X", help="with --any-rule: how long two requests that could be paired may both wait")
    add = parser.add_argument_group("the streaming protocol").add_argument
    add("--stream", action="store_true", help="send a line for each arrival and each move of the clock")
    add("--cancellations", action="store_true", help="let some requests cancel")
    add("--range", metavar="X", help="the largest distance at which two requests may be paired")
    add(
        "--max-wakes",
        type=counting_number,
        default=MAX_WAKES,
        metavar="N",
        help=f"give a try up after so many in a row at which nothing happens (default: {MAX_WAKES:,})",
    )
    add = parser.add_argument_group("the inputs that it takes").add_argument
    add("--whole-numbers", action="store_true", help="times, distances and coordinates are integers")
    add("--max-time", metavar="T", help="requests arrive and cancel from 0 to T")
    add("--max-distance", metavar="X", help="no two places are further apart")
    add("--coordinates", action="store_true", help="send places in the plane as well as distances")
    add("--metric", choices=COORDINATE_METRICS, help="between the coordinates (default: l1)")
    add_hunt_arguments(parser, DEFAULT_MAX_REQUESTS, Conformance.default_tries)


def execute(arguments: argparse.Namespace) -> Answer:
    options = {field.name: getattr(arguments, field.name) for field in fields(ServiceOptions)}
    region = region_from(arguments)
    target = Conformance(arguments.matcher, arguments.command, region, timeout=arguments.timeout, **options)
    return hunt_answer(target, arguments)
