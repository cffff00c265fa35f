"""Calls a user's conjecture on one run, and says what the call showed."""

import builtins
import dis
import inspect
import io
import math
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from itertools import pairwise
from types import CodeType
from typing import Literal, NamedTuple

from ..claims.priced_run import PricedRun
from ..model.errors import quoted
from ..model.tracebacks import describe_error
from .loading import Function, innermost
from .rigorous_math import rigorous_math
from .run_view import Cycle, Run, is_truth_value
from .tracked_numbers import RECORD, CallRecord, EndOfCall

_CANNOT_ASSERT = {
    *dir(builtins),
    *dir(math),
    *dir(Run),
    *Run.__annotations__,
    *Cycle._fields,
    "math",
    "requests",
    "time",
}
View = Callable[[PricedRun], Run]


class Call(NamedTuple):
    result: Literal["holds", "fails", "does not apply", "undecided", "fails in floats", "broken"]
    reason: str
    record: CallRecord


def _with_inner_code(code: CodeType) -> list[CodeType]:
    inner = [
        each for constant in code.co_consts if isinstance(constant, CodeType) for each in _with_inner_code(constant)
    ]
    return [code, *inner]


@cache
def _could_assert(code: CodeType) -> bool:
    """False for a function that forgot its `return`: it raises nothing, and calls nothing that might assert."""
    parts = _with_inner_code(code)
    steps = [step.opname for part in parts for step in dis.get_instructions(part)]
    if not any(step.opname.startswith(("RAISE", "CALL")) for step in dis.get_instructions(code)):
        return False
    if any(step.startswith("RAISE") for step in steps):
        return True
    if ("COMPARE_OP", "POP_TOP") in pairwise(steps):
        return False
    gives_an_answer = any(isinstance(constant, bool) for constant in code.co_consts)
    return gives_an_answer or bool(code.co_freevars) or any(set(part.co_names) - _CANNOT_ASSERT for part in parts)


def _answer(function: Function, run: PricedRun, view: View, record: CallRecord) -> Call:
    try:
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
            answer = function(view(run))
    except EndOfCall:
        return Call("undecided", "", record)
    except AssertionError as error:
        return Call("fails", f"It raised {describe_error(error)}.", record)
    except MemoryError:
        raise
    except ZeroDivisionError as error:
        advice = "`run.assume(run.opt > 0)`, or the like, leaves such runs out"
        return Call("broken", f"raised {describe_error(error)}; {advice}.", record)
    except (Exception, SystemExit) as error:
        return Call("broken", f"raised {describe_error(error)}.", record)
    except BaseException as error:
        if type(error).__name__ != "Failed":  # That is pytest's, and is also how its own time-outs end a test.
            raise
        return Call("broken", f"raised {describe_error(error)}; use `assert` instead.", record)
    if is_truth_value(answer):
        return Call("holds", "", record) if answer else Call("fails", "It returned False.", record)
    code = getattr(innermost(function), "__code__", None)
    if answer is None and (code is None or _could_assert(code)):
        return Call("holds", "", record)
    if inspect.iscoroutine(answer):
        answer.close()
    return Call("broken", f"returned {quoted(answer)}, but must return a truth value, or assert.", record)


def _call(function: Function, run: PricedRun, view: View) -> Call:
    record = CallRecord()
    token = RECORD.set(record)
    try:
        call = _answer(function, run, view, record)
    finally:
        RECORD.reset(token)
    if not record.applies:
        return Call("does not apply", "", record)
    if record.unknown_name and call.result != "broken":
        return Call(
            "broken", f"asked for run.{record.unknown_name}, which does not exist, and caught the error.", record
        )
    return Call("undecided", record.undecided, record) if record.undecided else call


def call_conjecture(function: Function, run: PricedRun, view: View = Run) -> Call:
    """A call that rounded a number is made again without rounding. If that cannot be done, it refutes nothing.

    `view` makes what the function is given, afresh for each call.
    """
    call = _call(function, run, view)
    if call.record.rounded_at or (call.result == "fails" and call.record.saw_instance):
        with rigorous_math(getattr(innermost(function), "__globals__", {})):
            again = _call(function, run, view)
        # Code that wants a real float, as for `.is_integer()`, breaks only the second time.
        if again.result != "broken":
            call = again
    if call.result == "fails" and call.record.rounded_at:
        reason = f"it failed only after a number was rounded to a float ({call.record.rounded_at})"
        return Call("fails in floats", reason, call.record)
    return call
