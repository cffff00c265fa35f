"""`mpmd coq`."""

import argparse
from collections import Counter
from pathlib import Path
from typing import Any

from ..campaign.workers import all_cores
from ..claims.registry import claim_named
from ..model.errors import UndecidedError, counted
from ..model.proofs import from_the_proofs
from ..suite.verdicts import EXPECTED, UNDECIDED, VIOLATION
from .common import Answer, counting_number, progress_bar, seconds

HELP = "write the proofs as a Coq project, and have Coq check it"
_FOLDER = Path("reports/latest/coq")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("claims", nargs="*", metavar="CLAIM", help="default: all that are proved")
    add("--out", type=Path, default=_FOLDER, metavar="DIR", help=f"default: {_FOLDER}")
    add("--jobs", type=counting_number, metavar="N", help="processes at a time (default: all cores)")
    add("--timeout", type=seconds, default=3600.0, metavar="SECONDS", help="then stop, undecided (default: 3600)")
    only = parser.add_mutually_exclusive_group().add_argument
    only("--no-check", action="store_true", help="only write the project, which needs no Coq")
    only("--no-write", action="store_true", help="only check the project that is in DIR, as it stands")


def _text(outcome: dict[str, Any], folder: Path) -> str:
    width = max(len(claim["id"]) for claim in outcome["claims"])
    lines = [f"  {claim['id']:{width}}  {claim['status']}" for claim in outcome["claims"]]
    # One fault often stops many claims.
    stopped: dict[str, list[str]] = {}
    for claim in outcome["claims"]:
        if "detail" in claim:
            stopped.setdefault(claim["detail"], []).append(claim["id"])
    for detail, claims in stopped.items():
        lines.append(f"{', '.join(claims) if len(claims) <= 3 else counted(len(claims), 'claim')}: {detail}")
    tally = Counter(claim["status"] for claim in outcome["claims"])
    summary = ", ".join(f"{count} {status}" for status, count in tally.items())
    lines.append(f"Coq {outcome['coq']}: {summary}." if outcome["coq"] else f"Not checked by Coq: {summary}.")
    if tally["passed"]:
        lines += ["The proofs assume only these axioms of Coq's standard library:"]
        lines += [f"  {axiom}" for axiom in outcome["axioms"]]
    return "\n".join([*lines, f"Statements: {folder / 'Statements.v'}"])


def execute(arguments: argparse.Namespace) -> Answer:
    claims = [claim_named(name).id for name in arguments.claims]
    if not (exporter := from_the_proofs("coq")):
        raise UndecidedError("mpmd is installed without its proofs")
    work = exporter.write if arguments.no_check else exporter.recheck if arguments.no_write else exporter.check
    jobs = min(arguments.jobs or all_cores(), all_cores())
    with progress_bar("Coq") as progress:
        outcome = work(claims, arguments.out, jobs=jobs, seconds=arguments.timeout, progress=progress)
    statuses = {claim["status"] for claim in outcome["claims"]}
    code = VIOLATION if "failed" in statuses else UNDECIDED if "unknown" in statuses else EXPECTED
    return Answer(code, {**outcome, "out": str(arguments.out)}, _text(outcome, arguments.out))
