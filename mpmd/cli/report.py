"""`mpmd report`."""

import argparse
from pathlib import Path

from ..report.folder import write_report
from ..report.summary import headline
from ..suite.coq import without_passes_by_coq
from ..suite.results import read_results
from ..suite.verdicts import EXPECTED
from .common import Answer

HELP = "render saved results again, as HTML, Markdown and JUnit XML"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("results", metavar="RESULTS.json", help="as `mpmd verify` wrote it")
    parser.add_argument("--out", type=Path, metavar="DIR", help="default: the folder that holds the results")


def execute(arguments: argparse.Namespace) -> Answer:
    saved = read_results(arguments.results)
    results = without_passes_by_coq(saved)
    files = write_report(results, arguments.out or Path(arguments.results).parent)
    lines = [headline(results), f"Report: {files[0]}"]
    if results != saved:
        lines.append("It leaves out Coq's check, which only `mpmd verify --coq` itself reports.")
    return Answer(EXPECTED, {"files": list(map(str, files))}, "\n".join(lines))
