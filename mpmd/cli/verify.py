"""`mpmd verify`."""

import argparse
from functools import partial

from ..campaign.journal import Journal
from ..campaign.workers import all_cores
from ..claims.registry import claim_named
from ..files.text import write_json, write_text
from ..report.folder import write_report
from ..report.text import verdict_table
from ..suite.coq import coq_evidence
from ..suite.profiles import PROFILES
from ..suite.verdicts import exit_code
from .common import Answer, add_campaign_arguments, open_workers, progress_bar

HELP = "check the paper's claims and write a report"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("claims", nargs="*", metavar="CLAIM", help="default: all; `mpmd claims` lists them")
    parser.add_argument("--profile", choices=PROFILES, default="ci", help="how much to test (default: ci)")
    parser.add_argument("--coq", action="store_true", help="have Coq check the proofs too, which takes minutes")
    add_campaign_arguments(parser)


def execute(arguments: argparse.Namespace) -> Answer:
    from ..suite.verification import may_be_resumed, verify

    out, claims = arguments.out, [claim_named(name) for name in dict.fromkeys(arguments.claims)]
    with open_workers(arguments) as workers, progress_bar("Verifying") as progress:
        campaign = ["verify", [claim.id for claim in claims], arguments.profile, arguments.seed]
        journal = Journal(out, campaign, resume=arguments.resume, keeps=may_be_resumed)
        jobs = min(arguments.jobs or all_cores(), all_cores())
        ask_coq = partial(coq_evidence, folder=out / "coq", jobs=jobs, progress=progress) if arguments.coq else None
        results, smtlib = verify(claims, arguments.profile, arguments.seed, workers, journal, progress, ask_coq)
    write_json(out / "results.json", results)
    for name, query in smtlib.items():
        write_text(out / "obligations" / f"{name}.smt2", query)
    lines = [verdict_table(results), f"Report: {write_report(results, out)[0]}"]
    if results["complete"]:
        journal.discard()
    else:
        lines.append("The same command with --resume goes on from here.")
    return Answer(exit_code(results), results, "\n".join(lines))
