"""`mpmd check`."""

import argparse

from ..claims.registry import claim_named
from ..claims.witness import saved_case
from ..report.text import LISTED_MATCHES, audit_lines, instance_line, match_lines, wrapped
from ..suite.audit import audit
from ..suite.verdicts import EXPECTED, UNDECIDED, VIOLATION
from .common import Answer, add_file_arguments, load_file, schedule_document

HELP = "run an instance or a log, find OPT and check every claim that applies; or replay a witness"
add_arguments = add_file_arguments


def execute(arguments: argparse.Namespace) -> Answer:
    loaded = load_file(arguments)
    saved = dict(loaded.witness)
    flags = ("epsilon", "ties", "algorithm", "metric", "wait_cost", "trim")
    if any(getattr(arguments, flag) for flag in flags) and saved.pop("run", None) is not None:
        saved.pop("optimum", None)
        loaded.notes.append("The flags change the witness, so it was run again instead of replayed.")
    saved |= {flag: getattr(arguments, flag) for flag in ("ties", "algorithm") if getattr(arguments, flag)}
    witnessed = claim_named(str(saved["claim"])) if "claim" in saved else None
    case = saved_case(loaded.instance, saved)
    result = audit(case, witnessed)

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
    if witnessed:
        document["reproduced"] = reproduced = outcomes.get(witnessed.id) is False
        lines += [
            "",
            f"The witness against {witnessed.id} {'reproduces' if reproduced else 'does not reproduce'}.",
        ]
    code = VIOLATION if False in outcomes.values() else UNDECIDED if None in outcomes.values() else EXPECTED
    return Answer(code, document, "\n".join(lines))
