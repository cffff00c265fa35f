"""`mpmd check`."""

import argparse
from dataclasses import replace
from typing import Any

from ..claims.case import Case
from ..claims.registry import all_claims, claim_named
from ..claims.witness import saved_case
from ..hunt.conjectures import ERROR, Conjecture
from ..hunt.polishing import figures
from ..model.errors import InputError
from ..report.text import LISTED_MATCHES, audit_lines, instance_line, match_lines, wrapped
from ..search.region import Region
from ..suite.audit import Finding, audit
from ..suite.verdicts import EXPECTED, UNDECIDED, VIOLATION
from .common import Answer, add_file_arguments, load_file, schedule_document

HELP = "run an instance or a log, find OPT and check every claim that applies; or replay a witness"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    parser.add_argument("--conjecture", metavar="FILE.py:FUNCTION", help="also evaluate this function on the run")


def _conjecture_finding(case: Case, saved: dict[str, Any], given: str | None) -> Finding:
    """A witness names its conjecture, but opening a file must never run code. So only the flag does."""
    if case.fault:
        return Finding(given or str(saved["claim"]), None, "The saved run is not valid.")
    if given:
        failure = Conjecture(given, Region(), "alg").judge_run(case).failure
        if failure and failure.kind == ERROR:
            raise InputError(failure.reason)
        return Finding(given, failure is None, failure.reason if failure else None)
    advice = "The conjecture itself was not run; --conjecture FILE.py:FUNCTION does that."
    if "run" in saved and saved["figures"] == figures(case):
        story = f"The run has the costs that it had when the conjecture failed. As recorded: {saved.get('explanation')}"
        return Finding(str(saved["claim"]), False, f"{story} {advice}")
    return Finding(str(saved["claim"]), None, f"This is not the run on which the conjecture failed. {advice}")


def execute(arguments: argparse.Namespace) -> Answer:
    loaded = load_file(arguments)
    saved = dict(loaded.witness)
    flags = ("epsilon", "ties", "algorithm", "metric", "wait_cost", "trim")
    if any(getattr(arguments, flag) for flag in flags) and saved.pop("run", None) is not None:
        saved.pop("optimum", None)
        loaded.notes.append("The flags change the witness, so it was run again instead of replayed.")
    saved |= {flag: getattr(arguments, flag) for flag in ("ties", "algorithm") if getattr(arguments, flag)}
    against = str(saved["claim"]) if "claim" in saved else None
    conjectured = "figures" in saved and against not in [claim.id for claim in all_claims()]
    case = saved_case(loaded.instance, saved)
    result = audit(case, None if conjectured or against is None else claim_named(against))
    if conjectured or arguments.conjecture:
        finding = _conjecture_finding(case, saved, arguments.conjecture)
        result, against = replace(result, claims=(*result.claims, finding)), finding.id
    if isinstance(subject := saved.get("subject"), dict) and subject.get("kind") in ("crash", "hang", "malformed"):
        loaded.notes.append(f"The matcher gave no schedule to replay. As recorded: {saved.get('explanation')}")

    outcomes = {finding.id: finding.holds for finding in result.claims}
    document = schedule_document(result.schedule, loaded) | {
        **dict.fromkeys(("opt", "opt_lower", "opt_upper"), str(result.opt)),
        "ratio": str(result.schedule.cost / result.opt) if result.opt else None,
        "bound": None if result.bound is None else str(result.bound),
        "bound_claim": result.bound_claim,
        "claims": [finding._asdict() for finding in result.claims],
        "left_out": [{"id": finding.id, "detail": finding.detail} for finding in result.left_out],
    }
    lines = [*map(wrapped, loaded.notes), instance_line(loaded.instance, case.algorithm)]
    if len(result.schedule.matches) <= LISTED_MATCHES:
        lines += match_lines(result.schedule, dated=loaded.dated)
    lines += ["", *audit_lines(result)]
    if against and "claim" in saved:
        document["reproduced"] = reproduced = outcomes.get(against) is False
        lines += [
            "",
            f"The witness against {against} {'reproduces' if reproduced else 'does not reproduce'}.",
        ]
    code = VIOLATION if False in outcomes.values() else UNDECIDED if None in outcomes.values() else EXPECTED
    return Answer(code, document, "\n".join(lines))
