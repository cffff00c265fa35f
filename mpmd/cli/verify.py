"""`mpmd verify`."""

import argparse
from pathlib import Path

from ..campaign.shards import all_cores
from ..claims.registry import claim_named
from ..files.text import require_writable_folder, write_json, write_text
from ..report.markdown import render_markdown
from ..report.text import verdict_table
from ..suite.profiles import PROFILES
from ..suite.verdicts import exit_code
from .common import Answer, counting_number, progress_bar

HELP = "check the paper's claims and write a report"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("claims", nargs="*", metavar="CLAIM", help="default: all; `mpmd claims` lists them")
    parser.add_argument("--profile", choices=PROFILES, default="ci", help="how much to test (default: ci)")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="seeds the generators (default: 0)")
    parser.add_argument(
        "--out", type=Path, default=Path("reports/latest"), metavar="DIR", help="default: reports/latest"
    )
    parser.add_argument("--jobs", type=counting_number, metavar="N", help="worker processes (default: all cores)")


def execute(arguments: argparse.Namespace) -> Answer:
    from ..suite.verification import verify

    out, claims = arguments.out, [claim_named(name) for name in dict.fromkeys(arguments.claims)]
    require_writable_folder(out)
    with progress_bar("Verifying") as progress:
        results, smtlib = verify(claims, arguments.profile, arguments.seed, arguments.jobs or all_cores(), progress)
    for entry in results["claims"]:
        if "witness" in entry:
            write_json(out / "witnesses" / f"{entry['id']}.json", entry["witness"])
    for name, query in smtlib.items():
        write_text(out / "obligations" / f"{name}.smt2", query)
    write_json(out / "results.json", results)
    write_text(out / "report.md", render_markdown(results))
    return Answer(exit_code(results["claims"]), results, f"{verdict_table(results)}\nReport: {out / 'report.md'}")
