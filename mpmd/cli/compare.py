"""`mpmd compare`."""

import argparse
from fractions import Fraction
from typing import Any

from ..api import run
from ..campaign.workers import Workers
from ..files.text import require_writable_folder, write_text
from ..model.errors import InputError
from ..model.numbers import positive, show
from ..report.comparison import comparison_lines, comparison_page, cost_chart
from ..suite.comparison import EPSILONS, SEEDS, compare
from ..suite.verdicts import EXPECTED, UNDECIDED
from ..user_code.algorithms import resolve_algorithm
from .common import (
    MORE_TIME,
    Answer,
    add_opt_timeout_argument,
    add_page_argument,
    add_worker_arguments,
    counting_number,
    open_workers,
    progress_bar,
    write_page,
)
from .inputs import add_file_arguments, load_file, note_lines, warn_of_own_trips
from .programs import add_program_arguments, given_programs

HELP = "price ALG over a range of ε on your log, beside OPT, its rivals and your own algorithms"
_WORTH_WORKERS = 500
_MOST_SEEDS = 10_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    parser.add_argument("--epsilons", metavar="E,E,…", help="default: the powers of 2 from 1/8 to 64, and --epsilon")
    parser.add_argument(
        "--algorithm", action="append", default=[], metavar="FILE.py:NAME", help="price this too; it can be repeated"
    )
    parser.add_argument(
        "--seeds",
        type=counting_number,
        default=SEEDS,
        metavar="N",
        help=f"runs of a randomised algorithm (default: {SEEDS})",
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="the first of their seeds (default: 0)")
    add_program_arguments(parser)
    add_opt_timeout_argument(parser)
    add_page_argument(parser)
    add_worker_arguments(parser)


def _interrupted_line(document: dict[str, Any]) -> str:
    lower, upper = (show(Fraction(document[end])) for end in ("opt_lower", "opt_upper"))
    opt = f"at least {lower} and at most {upper}" if document["opt"] is None else f"exactly {upper}"
    return f"Interrupted before the algorithms were priced. OPT is {opt}."


def execute(arguments: argparse.Namespace) -> Answer:
    epsilons = list(EPSILONS)
    if arguments.epsilons is not None:
        epsilons = [positive(text, "--epsilons") for text in arguments.epsilons.split(",")]
    if not 2 <= arguments.seeds <= _MOST_SEEDS:
        raise InputError(f"--seeds must be from 2 to {_MOST_SEEDS:,}, since an interval needs two runs")
    seeds = range(arguments.seed, arguments.seed + arguments.seeds)
    more = [resolve_algorithm(name) for name in arguments.algorithm] + given_programs(arguments)
    require_writable_folder(arguments.out)
    with progress_bar("Comparing") as progress:
        loaded = load_file(arguments, progress)
        instance = loaded.instance
        if arguments.epsilon or arguments.epsilons is None:
            epsilons.append(instance.epsilon)
        parallel = arguments.scheduler or len(instance.requests) >= _WORTH_WORKERS
        with open_workers(arguments) if parallel else Workers() as workers:
            ties = arguments.ties or "first"
            document = compare(instance, more, epsilons, seeds, ties, workers, progress, arguments.opt_timeout)
    if loaded.trips:
        warn_of_own_trips(loaded, run(instance, ties=arguments.ties or "first"))
    document |= {"dated": loaded.dated, "notes": loaded.notes}
    if "interrupted" in document:
        return Answer(UNDECIDED, document, "\n".join([*note_lines(loaded), _interrupted_line(document)]))
    document["plot"] = str(arguments.out / "compare.svg")
    write_text(document["plot"], cost_chart(document))
    lines = [*note_lines(loaded), *comparison_lines(document)]
    if document["opt"] is None:
        lines.append(MORE_TIME)
    lines.append(f"Plot: {document['plot']}")
    return Answer(EXPECTED, document, "\n".join(lines + write_page(arguments, lambda: comparison_page(document))))
