"""What `falsify` and `conform` share."""

import argparse
from fractions import Fraction

from ..model.numbers import show
from ..report.pages import hunt_page
from ..report.text import found_line, wrapped
from ..search.hunt import DEFAULT_BUDGET_SECONDS, Hunter, Limits
from ..search.region import PROBLEMS, Region, region_of
from ..search.spaces import SPACES
from ..search.summary import hunt_document
from ..search.target import Target
from ..suite.verdicts import EXPECTED, UNDECIDED, VIOLATION
from .common import (
    Answer,
    add_campaign_arguments,
    add_page_argument,
    counting_number,
    open_workers,
    progress_bar,
    seconds,
    write_page,
)

_MAX_PRINTED_TEST = 24


def add_hunt_arguments(parser: argparse.ArgumentParser, max_requests: int, tries: int) -> None:
    where = parser.add_argument_group("where to search")
    where.add_argument("--problem", choices=PROBLEMS, default="both", help="mbpmd is the bipartite one (default: both)")
    where.add_argument("--space", choices=SPACES, help="the family of metrics (default: all)")
    where.add_argument("--min-requests", type=counting_number, default=2, metavar="M", help="default: 2")
    where.add_argument("--max-requests", type=counting_number, metavar="M", help=f"default: {max_requests}")
    where.add_argument("--epsilon", metavar="E", help="default: several values")
    where.add_argument("--tries", type=counting_number, metavar="N", help=f"instances to try (default: {tries:,})")
    lifted = f"default: {DEFAULT_BUDGET_SECONDS:g}; giving this or --tries lifts the other's default"
    where.add_argument("--budget", type=seconds, metavar="SECONDS", help=f"time to search ({lifted})")
    parser.set_defaults(usual_requests=max_requests)
    add_page_argument(parser)
    add_campaign_arguments(parser)


def region_from(arguments: argparse.Namespace) -> Region:
    most = arguments.max_requests or max(arguments.usual_requests, arguments.min_requests + 1)
    return region_of(arguments.problem, arguments.space, arguments.min_requests, most, arguments.epsilon)


def hunt_answer(target: Target, arguments: argparse.Namespace) -> Answer:
    limits = Limits(seed=arguments.seed, tries=arguments.tries, budget=arguments.budget)
    with open_workers(arguments, isolated=True) as workers, progress_bar("Searching") as progress:
        hunt = Hunter(target, limits, workers, arguments.out, progress).run(resume=arguments.resume, resumable=True)
    document = hunt_document(hunt, target)
    if hunt.witness:
        size = len(hunt.witness["requests"])
        parts = [found_line(document), wrapped(document["explanation"]), f"Replay it with: {document['replay']}"]
        parts.append(
            f"A test to paste:\n\n{document['test']}".rstrip()
            if size <= _MAX_PRINTED_TEST
            else "--json has a test to paste."
        )
    else:
        parts = [wrapped(document["explanation"])]
    if document.get("worst_ratio"):
        ratio, size = Fraction(document["worst_ratio"]), len(document["worst_instance"]["requests"])
        parts.append(
            f"The worst cost/OPT that was found is {show(ratio)}, on {size} requests; --json has the instance."
        )
    parts += map(wrapped, document["notes"])
    if document["undecided"]:
        parts.append(wrapped(f"UNDECIDED: {document['undecided']}."))
    parts += write_page(arguments, lambda: hunt_page(document))
    return Answer(
        VIOLATION if hunt.witness else UNDECIDED if document["undecided"] else EXPECTED, document, "\n\n".join(parts)
    )
