"""The flags with which `run` and `compare` price someone's program."""

import argparse

from ..algorithms.algorithm import Algorithm
from ..model.errors import InputError
from ..user_code.command import ANSWER_SECONDS, PRICING_WAKES, command_algorithm
from .common import counting_number, seconds


def add_program_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("your program", "It speaks one of the protocols of `mpmd conform`.").add_argument
    add("--command", metavar="CMD", help="price this program")
    add("--stream", action="store_true", help="send it a line for each arrival and each move of the clock")
    add("--coordinates", action="store_true", help="send it places as well as distances")
    add("--timeout", type=seconds, metavar="SECONDS", help=f"for one answer (default: {ANSWER_SECONDS:g})")
    add(
        "--max-wakes",
        type=counting_number,
        metavar="N",
        help=f"give up after so many in a row at which nothing happens (default: {PRICING_WAKES:,})",
    )


def given_programs(arguments: argparse.Namespace) -> list[Algorithm]:
    """The one that --command names, or none."""
    options = {name: getattr(arguments, name) for name in ("stream", "coordinates", "timeout", "max_wakes")}
    if arguments.command is not None:
        return [command_algorithm(arguments.command, **options)]
    for name, value in options.items():
        if value:
            raise InputError(f"--{name.replace('_', '-')} is about a program; give one with --command")
    return []
