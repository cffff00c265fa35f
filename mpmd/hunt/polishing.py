"""From the first failure to a small one that is known to recur."""

import time
from typing import Any

from ..claims.priced_run import PricedRun
from ..files.instance_file import read_instance
from ..model.instance import Instance
from ..search.shrink import shrink
from .batches import failure_document
from .story import explanation
from .subject import Failure, Subject

SHRINK_SECONDS = 30.0
_FLAKY = " It did not fail when this was tried again by itself, so it depends on chance or on earlier instances."
_CUT_SHORT = " Shrinking ran out of time, so a smaller witness may exist."


def figures(run: PricedRun) -> dict[str, str]:
    values = {"alg_on": run.alg_on, "alg_off": run.alg_off, "opt": run.setting.opt}
    return {name: str(run.unscaled(value)) for name, value in values.items()}


def told(failure: Failure, subject: Subject, remark: str = "") -> dict[str, Any]:
    """The witness, with its whole story."""
    of_a_run = failure.kind == "counterexample"
    story = explanation(failure.run, failure.reason + remark, costs=of_a_run)
    return (
        failure_document(failure, subject)
        | {"explanation": story}
        | ({"figures": figures(failure.run)} if of_a_run else {})
    )


def _afresh(subject: Subject, instance: Instance) -> Failure | None:
    subject.close()
    return subject.judge(instance).failure


def polish(subject: Subject, witness: dict[str, Any]) -> dict[str, Any]:
    instance, deadline = read_instance(witness, []), time.monotonic() + SHRINK_SECONDS
    if not instance.requests:
        return witness
    try:
        first = _afresh(subject, instance)
        if first is None:
            return witness | {"explanation": witness["explanation"] + _FLAKY}

        def fails(candidate: Instance) -> bool:
            failure = subject.judge(candidate).failure if subject.admits(candidate) else None
            return failure is not None and failure.kind == first.kind

        subject.hurry(first)
        small = shrink(instance, fails, deadline)
        remark = _CUT_SHORT if time.monotonic() > deadline else ""
        last = first if small == instance else _afresh(subject, small)
        return told(last, subject, remark) if last else told(first, subject)
    finally:
        subject.close()


def retry(subject: Subject, witnesses: list[dict[str, Any]]) -> dict[str, Any] | None:
    """The first of the earlier witnesses on which the subject still fails."""
    try:
        for instance in [read_instance(witness, []) for witness in witnesses]:
            if instance.requests and subject.admits(instance) and (failure := subject.judge(instance).failure):
                return failure_document(failure, subject)
    finally:
        subject.close()
    return None
