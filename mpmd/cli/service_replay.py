"""`mpmd check` on a witness against a matcher that was held to terms of its own."""

import argparse
from fractions import Fraction

from ..algorithms.cancellations import cancellations_of
from ..algorithms.terms import breach
from ..claims.priced_run import Setting
from ..claims.service_witness import NOT_COVERED, saved_observation, saved_terms
from ..claims.witness import with_saved_cancellations
from ..files.instance_file import instance_document
from ..files.loading import Loaded
from ..model.errors import InputError
from ..model.instance import name_of
from ..model.numbers import show
from ..model.schedule import as_schedule
from ..report.page import banner, page, witness_panel
from ..report.text import instance_line, match_lines, wrapped
from ..suite.verdicts import EXPECTED, VIOLATION
from .common import Answer, write_page
from .inputs import note_lines, schedule_document

_CHANGES = ("epsilon", "ties", "algorithm", "metric", "distances", "closure", "trim", "conjecture")


def replay_service(loaded: Loaded, arguments: argparse.Namespace) -> Answer:
    """The saved matches are judged again, and no code is run."""
    witness = loaded.witness
    for flag in _CHANGES:
        if getattr(arguments, flag) not in (None, False):
            raise InputError(f"this witness of `conform` can only be replayed as it is, without --{flag}")
    if loaded.instance.wait_cost != 1:
        raise InputError('a witness with "terms" must have a wait cost of 1')
    instance, terms = with_saved_cancellations(loaded.instance, witness), saved_terms(witness)
    setting, cancellations = Setting(instance), cancellations_of(instance)
    seen = saved_observation(setting, witness)
    reason = breach(instance, setting.problem, seen, terms)
    kind = subject.get("kind") if isinstance(subject := witness.get("subject"), dict) else None
    is_hearsay = kind in ("crash", "hang", "malformed") and not seen.steps
    if is_hearsay:
        reason = f"The matcher gave no schedule to replay. As recorded: {witness.get('explanation')}"
    opt = None
    if cancellations or terms.range is not None:
        loaded.notes.append(NOT_COVERED)
    elif not setting.large:
        opt = str(Fraction(setting.opt, setting.problem.scale))
    schedule = as_schedule(instance, setting.problem, seen.steps)
    document = schedule_document(schedule, loaded) | dict.fromkeys(("opt", "opt_lower", "opt_upper"), opt)
    document["claims"] = [{"id": witness["claim"], "holds": reason is None, "detail": reason}]
    document["reproduced"] = reason is not None
    finding = reason or "The saved matches keep the terms."
    verdict = f"The witness against {witness['claim']} {'reproduces' if reason else 'does not reproduce'}."
    if is_hearsay:
        verdict += " That is only as recorded: the matcher was not run."
    title = instance_line(instance, "The matcher")
    lines = [*note_lines(loaded), title, *match_lines(schedule, dated=False)]
    lines += [f"  {name_of(name)} cancels at {show(time)}" for name, time in cancellations.items()]
    lines += ["", wrapped(finding), "", verdict]
    drawn = {**instance_document(instance), **witness, "explanation": finding}
    lines += write_page(
        arguments, lambda: page(title, banner("bad" if reason else "good", verdict), witness_panel(drawn))
    )
    return Answer(VIOLATION if reason else EXPECTED, document, "\n".join(lines))
