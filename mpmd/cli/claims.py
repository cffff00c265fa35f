"""`mpmd claims`."""

import argparse

from ..claims.registry import all_claims, claim_named, description
from ..report.text import claim_explanation, claim_list
from ..suite.verdicts import EXPECTED
from .common import Answer

HELP = "list the claims, or explain one"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("claim", nargs="?", metavar="CLAIM")


def execute(arguments: argparse.Namespace) -> Answer:
    chosen = all_claims() if arguments.claim is None else [claim_named(arguments.claim)]
    entries = [description(claim) for claim in chosen]
    text = claim_list(entries) if arguments.claim is None else claim_explanation(entries[0])
    return Answer(EXPECTED, {"claims": entries}, text)
