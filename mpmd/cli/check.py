"""`mpmd check`."""

import argparse
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..algorithms.algorithm import Recorded
from ..claims.priced_run import UNNAMED, PricedRun
from ..claims.registry import all_claims, claim_named
from ..claims.service_witness import has_terms
from ..claims.witness import saved_algorithm, saved_priced_run
from ..files.loading import Loaded
from ..model.errors import InputError
from ..model.numbers import written
from ..model.progress import Progress
from ..report.pages import check_page
from ..report.text import LISTED_MATCHES, aligned, audit_lines, audit_rows, instance_line, match_lines
from ..search.minimising import figures
from ..search.region import Region
from ..search.statements import ERROR, Conjecture
from ..suite.audit import Audit, Finding, audit, interrupted_audit
from ..suite.verdicts import EXPECTED, UNDECIDED, VIOLATION
from ..user_code.algorithms import resolve_algorithm
from .common import MORE_TIME, Answer, add_opt_timeout_argument, add_page_argument, progress_bar, write_page
from .inputs import (
    add_algorithm_argument,
    add_file_arguments,
    add_seed_argument,
    load_file,
    note_lines,
    schedule_document,
    warn_of_own_trips,
)
from .service_replay import replay_service

HELP = "run an instance or a log, find OPT and check every claim that applies; or replay a witness"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    add_algorithm_argument(parser)
    add_seed_argument(parser)
    add_opt_timeout_argument(parser)
    add_page_argument(parser)
    parser.add_argument("--conjecture", metavar="FILE.py:FUNCTION", help="also evaluate this function on the run")


def _is_conjectured(saved: Mapping[str, Any]) -> bool:
    """Whether the witness is against a user's own function."""
    return "figures" in saved and saved.get("claim") not in [claim.id for claim in all_claims()]


def _conjecture_finding(run: PricedRun, saved: dict[str, Any], given: str | None) -> Finding:
    """A witness names its conjecture, but opening a file must never run code. So only the flag does."""
    if run.fault:
        return Finding(given or str(saved["claim"]), None, "The saved run is not valid.")
    if given:
        failure = Conjecture(given, Region(), "alg").judge_run(run).failure
        if failure and failure.kind == ERROR:
            raise InputError(failure.reason)
        return Finding(given, failure is None, failure.reason if failure else None)
    advice = "The conjecture itself was not run; --conjecture FILE.py:FUNCTION does that."
    if "run" in saved and saved["figures"] == figures(run):
        story = f"The run has the costs that it had when the conjecture failed. As recorded: {saved.get('explanation')}"
        return Finding(str(saved["claim"]), False, f"{story} {advice}")
    return Finding(str(saved["claim"]), None, f"This is not the run on which the conjecture failed. {advice}")


def _run_to_check(
    loaded: Loaded, arguments: argparse.Namespace, progress: Progress
) -> tuple[PricedRun, dict[str, Any]]:
    """The run, and what still holds of the witness under these flags."""
    saved = dict(loaded.witness)
    flags = ("epsilon", "ties", "algorithm", "metric", "distances", "closure", "wait_cost", "trim")
    changed = arguments.seed is not None or any(getattr(arguments, flag) for flag in flags)
    if changed and saved.pop("run", None) is not None:
        saved.pop("optimum", None)
        loaded.notes.append("The flags change the witness, so it was run again instead of replayed.")
    if arguments.ties:
        saved["ties"] = arguments.ties
    algorithm = resolve_algorithm(arguments.algorithm) if arguments.algorithm else saved_algorithm(loaded.witness)
    run = saved_priced_run(loaded.instance, saved, progress, algorithm, arguments.seed, arguments.opt_timeout)
    if isinstance(algorithm, Recorded) and algorithm is not UNNAMED:
        loaded.notes.append("The saved run was replayed. To run the algorithm's code again, name it with --algorithm.")
    if isinstance(subject := saved.get("subject"), dict) and subject.get("kind") in ("crash", "hang", "malformed"):
        loaded.notes.append(f"The matcher gave no schedule to replay. As recorded: {saved.get('explanation')}")
    return run, saved


def _audited(run: PricedRun, saved: dict[str, Any], conjecture: str | None) -> tuple[Audit, str | None]:
    """The audit, and the claim that the file is a witness against."""
    against = str(saved["claim"]) if "claim" in saved else None
    conjectured = _is_conjectured(saved)
    result = audit(run, None if conjectured or against is None else claim_named(against))
    if conjectured or conjecture:
        finding = _conjecture_finding(run, saved, conjecture)
        result, against = replace(result, claims=(*result.claims, finding)), finding.id
    return result, against if "claim" in saved else None


def _exit_code(result: Audit) -> int:
    if any(finding.holds is False for finding in result.claims):
        return VIOLATION
    return EXPECTED if result.holds else UNDECIDED


def _document(result: Audit, loaded: Loaded) -> dict[str, Any]:
    return schedule_document(result.schedule, loaded) | {
        "opt": None if result.opt is None else str(result.opt),
        "opt_lower": str(result.opt_lower),
        "opt_upper": str(result.opt_upper),
        "ratio": written(result.schedule.cost / result.opt) if result.opt else None,
        "bound": None if result.bound is None else str(result.bound),
        "bound_claim": result.bound_claim,
        "claims": [finding._asdict() for finding in result.claims],
        "left_out": [{"id": finding.id, "detail": finding.detail} for finding in result.left_out],
    }


def _interrupted(run: PricedRun, result: Audit, loaded: Loaded) -> Answer:
    lines = [*note_lines(loaded), instance_line(loaded.instance, run.algorithm, run.seed), ""]
    lines += [*aligned(audit_rows(result)), "", "Interrupted before the claims were checked."]
    return Answer(UNDECIDED, _document(result, loaded) | {"interrupted": True}, "\n".join(lines))


def execute(arguments: argparse.Namespace) -> Answer:
    with progress_bar("Checking") as progress:
        loaded = load_file(arguments, progress)
        if has_terms(loaded.witness):
            return replay_service(loaded, arguments)
        run, saved = _run_to_check(loaded, arguments, progress)
        try:
            result, against = _audited(run, saved, arguments.conjecture)
        except KeyboardInterrupt:
            if so_far := interrupted_audit(run):
                return _interrupted(run, so_far, loaded)
            raise
    warn_of_own_trips(loaded, result.schedule)
    outcomes = {finding.id: finding.holds for finding in result.claims}
    document = _document(result, loaded)
    lines = [*note_lines(loaded), instance_line(loaded.instance, run.algorithm, run.seed)]
    if len(result.schedule.matches) <= LISTED_MATCHES:
        lines += match_lines(result.schedule, dated=loaded.dated)
    lines += ["", *audit_lines(result)]
    if result.opt is None:
        lines += ["", MORE_TIME]
    if against:
        document["reproduced"] = reproduced = outcomes.get(against) is False
        unrun = _is_conjectured(loaded.witness) and not arguments.conjecture
        verdict = f"The witness against {against} {'reproduces' if reproduced else 'does not reproduce'}."
        if unrun:
            verdict += " That is of its costs only: the conjecture was not run."
        lines += ["", verdict]
    lines += write_page(arguments, lambda: check_page(run, result, loaded.notes))
    return Answer(_exit_code(result), document, "\n".join(lines))
