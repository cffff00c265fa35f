"""From the first failure to a small one that is known to recur."""

import time
from contextlib import closing
from typing import Any

from ..claims.witness import saved_instance, saved_seed
from ..model.errors import UndecidedError
from ..model.instance import Instance
from ..user_code.time_limit import OutOfTime, within
from .batches import GRACE_SECONDS, failure_document
from .explanation import figures as figures
from .loop import Failure
from .shrink import shrink
from .target import Target

SHRINK_SECONDS = 30.0
LONGEST_SECONDS = 90.0
"""With the trials before and after shrinking, each of which may wait for a hung matcher."""
_FLAKY = " It did not fail when this was tried again by itself, so it depends on chance or on earlier instances."
_CUT_SHORT = " Shrinking ran out of time, so a smaller witness may exist."


class Unconfirmed(UndecidedError):
    """What looked like a fault may have been a busy machine."""


def _afresh(target: Target, instance: Instance) -> Failure | None:
    target.close()
    return target.judge(instance).failure


def _minimised(target: Target, witness: dict[str, Any], seconds: float) -> dict[str, Any]:
    instance, deadline = saved_instance(witness), time.monotonic() + seconds
    first = _afresh(target, instance)
    if first is None and witness["subject"]["kind"] == "hang":
        raise Unconfirmed("an answer came too late once, but in time when asked again; --timeout allows longer")
    if first is None:
        return witness | {"explanation": witness["explanation"] + _FLAKY}

    def fails(candidate: Instance) -> bool:
        failure = target.judge(candidate).failure if target.admits(candidate) else None
        return failure is not None and failure.kind == first.kind

    target.hurry(first)
    small = shrink(instance, fails, deadline)
    remark = _CUT_SHORT if time.monotonic() > deadline else ""
    last = first if small == instance else _afresh(target, small)
    return failure_document(last, target, remark) if last else witness


def minimised(target: Target, witness: dict[str, Any], deadline: float) -> dict[str, Any]:
    """The witness itself, if the deadline, a `time.time()`, leaves no time for a smaller one."""
    if not witness["requests"]:
        return witness
    target.seed, left = saved_seed(witness), deadline - time.time()
    with closing(target):
        try:
            return within(left + GRACE_SECONDS, lambda: _minimised(target, witness, min(left, SHRINK_SECONDS)))
        except OutOfTime:
            return witness | {"explanation": witness["explanation"] + _CUT_SHORT}
