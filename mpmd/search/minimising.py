"""From the first failure to a small one that is known to recur."""

import time
from typing import Any

from ..claims.priced_run import PricedRun
from ..files.instance_file import read_instance
from ..model.instance import Instance
from .batches import failure_document
from .explanation import explanation
from .loop import Failure
from .shrink import shrink
from .target import Target

SHRINK_SECONDS = 30.0
_FLAKY = " It did not fail when this was tried again by itself, so it depends on chance or on earlier instances."
_CUT_SHORT = " Shrinking ran out of time, so a smaller witness may exist."


def figures(run: PricedRun) -> dict[str, str]:
    values = {"alg_on": run.alg_on, "alg_off": run.alg_off, "opt": run.setting.opt}
    return {name: str(run.unscaled(value)) for name, value in values.items()}


def explained_witness(failure: Failure, target: Target, remark: str = "") -> dict[str, Any]:
    """The witness, with its whole explanation."""
    of_a_run = failure.kind == "counterexample"
    paragraph = explanation(failure.run, failure.reason + remark, costs=of_a_run)
    witness = failure_document(failure, target) | {"explanation": paragraph}
    return witness | {"figures": figures(failure.run)} if of_a_run else witness


def _afresh(target: Target, instance: Instance) -> Failure | None:
    target.close()
    return target.judge(instance).failure


def minimised(target: Target, witness: dict[str, Any]) -> dict[str, Any]:
    instance, deadline = read_instance(witness, []), time.monotonic() + SHRINK_SECONDS
    if not instance.requests:
        return witness
    try:
        first = _afresh(target, instance)
        if first is None:
            return witness | {"explanation": witness["explanation"] + _FLAKY}

        def fails(candidate: Instance) -> bool:
            failure = target.judge(candidate).failure if target.admits(candidate) else None
            return failure is not None and failure.kind == first.kind

        target.hurry(first)
        small = shrink(instance, fails, deadline)
        remark = _CUT_SHORT if time.monotonic() > deadline else ""
        last = first if small == instance else _afresh(target, small)
        return explained_witness(last, target, remark) if last else explained_witness(first, target)
    finally:
        target.close()


def first_still_failing(target: Target, witnesses: list[dict[str, Any]]) -> dict[str, Any] | None:
    """The first of the earlier witnesses on which the target still fails."""
    try:
        for instance in [read_instance(witness, []) for witness in witnesses]:
            if instance.requests and target.admits(instance) and (failure := target.judge(instance).failure):
                return failure_document(failure, target)
    finally:
        target.close()
    return None
