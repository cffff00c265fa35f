"""One path through a conjecture: a call on a real run, and a call on symbols that says which other runs go that way."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, Literal, NamedTuple

from ..claims.priced_run import PricedRun
from ..model.errors import UndecidedError, quoted
from ..model.logic import Term
from ..user_code.conjecture import Call, View, call_conjecture
from ..user_code.loading import Function, innermost
from ..user_code.run_view import Run
from ..user_code.time_limit import OutOfTime, within
from ..user_code.tracked_numbers import EndOfCall
from .encoding import Encoding
from .state import State
from .symbolic_run import ConjectureTrace, SymbolicRun, stand_ins
from .watching import Steps, watching_for_chance

Result = Literal["holds", "does not apply", "fails", "unknown"]


class Path(NamedTuple):
    result: Result
    """The first two are true of every run that meets the conditions. "fails" is of one run, and includes errors."""
    conditions: list[Term]
    reason: str
    """Why it is "unknown"."""
    product_at: str | None
    steps: Steps


@contextmanager
def _replaced(names: dict[str, Any], replacements: dict[str, Any]) -> Iterator[None]:
    before = {name: names[name] for name in replacements if name in names}
    names.update(replacements)
    try:
        yield
    finally:
        for name in replacements.keys() - before.keys():
            del names[name]
        names.update(before)


class PathFinder:
    """An UndecidedError means that no other path is worth following either."""

    def __init__(self, function: Function, seconds: Callable[[], float]) -> None:
        """`seconds` gives the time that the next call may take."""
        self._function, self._seconds, self._state = function, seconds, State(function)

    def require_same_state(self) -> None:
        if changed := self._state.change():
            raise UndecidedError(f"it keeps state between calls, in {quoted(changed)}, so it is no function of the run")

    def _call(self, run: PricedRun, view: View, steps: Steps) -> Call | None:
        def fresh_view(run: PricedRun) -> Run:
            steps.clear()
            return view(run)

        def call() -> Call | None:
            try:
                with steps:
                    return call_conjecture(self._function, run, fresh_view)
            except EndOfCall:  # A symbol was in the message of an error, or was the answer.
                return None

        seconds = self._seconds()
        try:
            return within(seconds, call)
        except OutOfTime:
            raise UndecidedError(f"it gave no answer within {seconds:.3g} s, at {steps.busiest_line()}") from None

    def through(self, run: PricedRun, encoding: Encoding) -> Path:
        trace, on_numbers, on_symbols, chances = ConjectureTrace(), Steps(), Steps(), list[str]()

        def symbolic_view(run: PricedRun) -> Run:
            # What the first call of two has refused, the second may be able to do.
            trace.refusal = None
            return SymbolicRun(run, encoding, trace)

        def on_a_real_run() -> Call:
            with watching_for_chance(chances.append):
                call = self._call(run, Run, on_numbers)
            assert call
            self.require_same_state()
            return call

        real = on_a_real_run()
        names = getattr(innermost(self._function), "__globals__", {})
        with _replaced(names, stand_ins(names, trace, branchless=not on_numbers.asked_identity)):
            symbolic = self._call(run, symbolic_view, on_symbols)
        self.require_same_state()
        if on_numbers.parting_from(on_symbols) and not trace.refusal:
            # The first call may have filled a cache, or imported a module.
            real = on_a_real_run()
        if chances:
            raise UndecidedError(f"it reads chance or the clock, at {chances[0]}, so it is no function of the run")

        path = partial(Path, conditions=trace.conditions, product_at=trace.product_at, steps=on_symbols)
        if real.result in ("fails", "broken"):
            return path("fails", reason="")
        if refusal := trace.refusal or (symbolic and symbolic.record.undecided):
            return path("unknown", reason=refusal)
        if real.result not in ("holds", "does not apply"):
            return path("unknown", reason=real.reason)
        if on_symbols.asked_type:
            return path("unknown", reason=f"a question about a type cannot be encoded, at {on_symbols.asked_type}")
        if symbolic and symbolic.result == "broken":
            return path("unknown", reason=f"on symbols, but not on numbers, it {symbolic.reason.removesuffix('.')}")
        if (where := on_numbers.parting_from(on_symbols)) or not symbolic or symbolic.result != real.result:
            where = where or on_symbols.busiest_line()
            return path("unknown", reason=f"it goes one way on numbers and another on symbols, after {where}")
        return path(real.result, reason="")
