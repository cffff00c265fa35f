"""`mpmd compare`."""

import argparse

from ..campaign.workers import Workers
from ..files.text import require_writable_folder, write_text
from ..model.numbers import positive
from ..report.comparison import comparison_lines, comparison_page, cost_chart
from ..suite.comparison import EPSILONS, compare
from ..suite.verdicts import EXPECTED
from .common import Answer, add_page_argument, add_worker_arguments, open_workers, progress_bar, write_page
from .inputs import add_file_arguments, load_file, note_lines

HELP = "price ALG over a range of ε on your log, beside OPT and the rival rules"
_WORTH_WORKERS = 500


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    parser.add_argument("--epsilons", metavar="E,E,…", help="default: the powers of 2 from 1/8 to 64, and --epsilon")
    add_page_argument(parser)
    add_worker_arguments(parser)


def execute(arguments: argparse.Namespace) -> Answer:
    asked = (
        [] if arguments.epsilons is None else [positive(text, "--epsilons") for text in arguments.epsilons.split(",")]
    )
    require_writable_folder(arguments.out)
    with progress_bar("Comparing") as progress:
        loaded = load_file(arguments, progress)
        instance = loaded.instance
        epsilons = [*(asked or EPSILONS), *[instance.epsilon] * bool(arguments.epsilon or not asked)]
        parallel = arguments.scheduler or len(instance.requests) >= _WORTH_WORKERS
        with open_workers(arguments) if parallel else Workers() as workers:
            document = compare(instance, epsilons, arguments.ties or "first", workers, progress)
    document |= {"dated": loaded.dated, "notes": loaded.notes, "plot": str(arguments.out / "compare.svg")}
    write_text(document["plot"], cost_chart(document))
    lines = [*note_lines(loaded), *comparison_lines(document), f"Plot: {document['plot']}"]
    return Answer(EXPECTED, document, "\n".join(lines + write_page(arguments, lambda: comparison_page(document))))
