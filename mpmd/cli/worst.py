"""`mpmd worst`."""

import argparse

from ..campaign.journal import short_hash
from ..files.text import require_writable_folder, write_json
from ..model.numbers import positive
from ..report.worst import worst_lines, worst_page
from ..suite.verdicts import EXPECTED, UNDECIDED
from ..worst.answer import worst_document
from ..worst.atlas import read_atlas
from ..worst.question import SPACES, Question
from ..worst.solving import find_worst
from . import worst_rule
from .common import (
    Answer,
    add_campaign_arguments,
    add_page_argument,
    counting_number,
    progress_bar,
    seconds,
    write_page,
)
from .prove import add_rule_argument

HELP = "find the exact largest ALG_OFF/OPT over all metrics, arrival times and tie orders"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--requests", type=counting_number, required=True, metavar="M", help="an even number")
    parser.add_argument("--epsilon", default="1", metavar="E", help="default: 1")
    add_rule_argument(parser)
    parser.add_argument("--bipartite", action="store_true", help="ALG-B, on two classes")
    parser.add_argument("--space", choices=SPACES, default="any", help="default: any metric")
    parser.add_argument(
        "--timeout", type=seconds, default=1800.0, metavar="SECONDS", help="then give a bracket (default: 1800)"
    )
    add_page_argument(parser)
    add_campaign_arguments(parser, seeded=False)


def execute(arguments: argparse.Namespace) -> Answer:
    if arguments.algorithm not in (None, "alg"):
        return worst_rule.execute(arguments)
    question = Question(
        arguments.requests, positive(arguments.epsilon, "--epsilon"), arguments.bipartite, arguments.space
    )
    require_writable_folder(arguments.out)
    with progress_bar("Solving") as progress:
        worst = find_worst(question, arguments.timeout, read_atlas(), progress)
    document = worst_document(question, worst)
    problem, rate = "mbpmd" if question.bipartite else "mpmd", str(question.epsilon).replace("/", "_")[:40]
    name = f"worst-{problem}-{question.space}-m{question.requests}-e{rate}"
    # The witness of a bracket must not replace a better one from another run.
    version = "" if document["ratio"] else f".{short_hash(document['witness'])}"
    document["file"] = str(arguments.out / "witnesses" / f"{name}{version}.json")
    write_json(document["file"], document["witness"])
    lines = worst_lines(document) + write_page(arguments, lambda: worst_page(document))
    return Answer(EXPECTED if document["ratio"] else UNDECIDED, document, "\n".join(lines))
