"""`mpmd exponent`."""

import argparse
from fractions import Fraction
from typing import Any

from ..files.text import write_text
from ..model.bounds import log2, paper_exponent
from ..model.numbers import decimal, positive, show
from ..report.text import aligned, wrapped
from ..suite.exponent import MAX_EFFORT, find_bracket
from ..suite.verdicts import EXPECTED, UNDECIDED
from .common import Answer, add_worker_arguments, open_workers, progress_bar

HELP = "prove a lower and an upper exponent for the growth of ALG's worst ratio"
_MEANINGS = {
    "lower": "some run on at most 2k requests has ALG_OFF ≥",
    "upper": "every run on 2k requests has ALG_OFF ≤",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--epsilon", default="1", metavar="E", help="default: 1")
    efforts = range(1, MAX_EFFORT + 1)
    parser.add_argument(
        "--effort", type=int, choices=efforts, default=1, help="more is narrower and slower (default: 1)"
    )
    add_worker_arguments(parser)


def _lines(bracket: dict[str, Any]) -> list[str]:
    epsilon, lower, upper = (Fraction(bracket[key]) for key in ("epsilon", "lower", "upper"))
    rows, doubts = [], []
    for side, meaning in _MEANINGS.items():
        exponent, constant = (decimal(Fraction(bracket[key])) for key in (side, f"{side}_constant"))
        rows.append([f"  {side}", exponent, bracket[f"{side}_verdict"], f"{meaning} {constant}·k^{exponent}·OPT"])
        if reason := bracket.get(f"{side}_reason"):
            doubts.append(wrapped(f"UNDECIDED: the {side} exponent is only a guess, since {reason}."))
    printed = [log2((3 + 2 * epsilon) / (2 + 2 * epsilon)).low, paper_exponent(epsilon).high]
    return [
        f"The exponent of the worst ALG_OFF/OPT at ε = {show(epsilon)}, for every k and in both problems:",
        *aligned(rows),
        "",
        *(doubts or [f"The bracket is {decimal(upper - lower)} wide."]),
        f"The paper leaves it between {decimal(printed[0], 4)} and {decimal(printed[1], 4)}.",
        f"Queries: {bracket['obligations']}",
    ]


def execute(arguments: argparse.Namespace) -> Answer:
    epsilon = positive(arguments.epsilon, "--epsilon")
    with open_workers(arguments) as workers, progress_bar("Exponent") as progress:
        bracket, smtlib = find_bracket(epsilon, arguments.effort, workers, progress)
    folder = arguments.out / "obligations" / f"exponent-e{str(epsilon).replace('/', '_')[:40]}"
    for name, query in smtlib.items():
        write_text(folder / f"{name}.smt2", query)
    bracket["obligations"] = str(folder)
    proved = bracket["lower_verdict"] == bracket["upper_verdict"] == "proved"
    return Answer(EXPECTED if proved else UNDECIDED, bracket, "\n".join(_lines(bracket)))
