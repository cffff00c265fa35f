"""Statements about a run as targets of a hunt: a user's function, or a built-in claim."""

import dis
import io
from abc import abstractmethod
from collections.abc import Iterator
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from types import CodeType
from typing import Any

from ..algorithms.catalogue import require_algorithm
from ..claims.claim import Claim
from ..claims.priced_run import EXTERNAL, PricedRun, Setting
from ..claims.registry import claim_named
from ..model.errors import InputError, UndecidedError, quoted
from ..model.instance import Instance
from ..model.numbers import show
from ..user_code.loading import Function, UserFunction, describe_error
from ..user_code.run_view import Run
from ..user_code.tracked_numbers import Comparison
from .loop import Failure, Trial
from .region import Region
from .target import RATIO, Batch, Target

OTHER_RUNS = 30
ERROR = "error"
"""The kind of failure in which the conjecture itself broke. It refutes nothing."""


@cache
def _could_assert(code: CodeType | None) -> bool:
    """False for a function that neither raises nor calls anything, such as one that forgot its `return`."""
    steps = [step.opname for step in dis.get_instructions(code)] if code else ["CALL"]
    return any(step.startswith(("RAISE", "CALL")) for step in steps)


class Statement(Target):
    default_tries = 80_000

    def __init__(self, name: str, reference: str, region: Region, algorithm: str) -> None:
        require_algorithm(algorithm)
        self.name, self.region, self.algorithm = name, region, algorithm
        self.test_call = f"assert_holds({reference}" + ("" if algorithm == "alg" else f", algorithm={algorithm!r}")

    @abstractmethod
    def judge_run(self, run: PricedRun) -> Trial: ...

    def judge(self, instance: Instance) -> Trial:
        scores: dict[str, float] = {}
        applied = False
        for run in Setting(instance).runs(OTHER_RUNS, self.algorithm):
            trial = self.judge_run(run)
            if trial.failure:
                return trial
            applied |= trial.applied
            ratio = {RATIO: float(run.alg_off / run.setting.opt)} if run.setting.opt else {}
            for measure, score in {**ratio, **trial.scores}.items():
                scores[measure] = max(score, scores.get(measure, 0.0))
        return Trial(None, scores, applied)


class Conjecture(Statement):
    def __init__(self, function: str | Function, region: Region, algorithm: str | None) -> None:
        self.function = UserFunction(function)
        super().__init__(self.function.name, self.function.reference, region, algorithm or "alg")

    def fingerprint(self) -> Any:
        return [super().fingerprint(), self.function.digest.hex()]

    def judge_run(self, run: PricedRun) -> Trial:
        log: list[Comparison] = []
        function, answer = self.function.load("run"), None
        try:
            with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
                answer = function(Run(run, log))
        except AssertionError as error:
            return self._failed(run, log, f"It raised {describe_error(error)}.")
        except (Exception, SystemExit) as error:
            return Trial(Failure(self.name, run, f"{self.name} raised {describe_error(error)}.", ERROR))
        # A number or a generator is almost always true, so taking it for a truth value would check nothing.
        is_truth = type(answer).__name__ in ("bool", "bool_") or (type(answer) is int and answer in (0, 1))
        if not is_truth and (answer is not None or not _could_assert(getattr(function, "__code__", None))):
            reason = f"{self.name} returned {quoted(answer)}, but must return a truth value, or assert."
            return Trial(Failure(self.name, run, reason, ERROR))
        if answer is not None and not answer:
            return self._failed(run, log, "It returned False.")
        nearest: dict[str, float] = {}
        for comparison in log:
            if comparison.sign not in "=≠" and comparison.right:
                nearest[comparison.site] = max(comparison.nearness, nearest.get(comparison.site, 0.0))
        return Trial(None, nearest)

    def _failed(self, run: PricedRun, log: list[Comparison], how: str) -> Trial:
        reason = f"The conjecture {self.name} fails here. {how}"
        for _, left, sign, right, outcome in log[-1:]:
            reason += f" Its last comparison was {show(left)} {sign} {show(right)}, which is {str(outcome).lower()}."
        return Trial(Failure(self.name, run, reason))


class BuiltIn(Statement):
    def __init__(self, name: str, region: Region, algorithm: str | None) -> None:
        claim = claim_named(name)
        own = next(iter(claim.algorithms or ()), "alg")
        super().__init__(name, repr(name), region, algorithm or ("alg" if own == EXTERNAL else own))
        self._own_algorithm = algorithm is None

    @property
    def claim(self) -> Claim:
        claim = claim_named(self.name)
        return claim if self._own_algorithm else claim.asked_of(self.algorithm)

    def own_runs(self) -> Iterator[PricedRun]:
        for run in self.claim.examples(0).cases if self.claim.examples else ():
            if not run.problem.size or self.admits(run.setting.instance):
                yield run

    def rounds(self) -> Iterator[list[Batch]]:
        sizes = [run.problem.size for run in self.own_runs()]
        yield [Batch("examples", len(sizes))]
        if self.claim.algorithms != (EXTERNAL,) and all(sizes):
            yield from super().rounds()

    def judge_run(self, run: PricedRun) -> Trial:
        record = self.claim.examine(run)
        if record.failure:
            about = "" if self._own_algorithm or self.algorithm == "alg" else f", asked of {self.algorithm},"
            return Trial(Failure(self.name, run, f"The claim {self.name}{about} fails here. {record.failure}"))
        if record.undecided:
            raise UndecidedError(record.undecided)
        call = record.closest
        return Trial(None, {"slack": float(call.used / call.allowed)} if call else {}, record.checks > 0)


def statement_of(given: str | Function, region: Region, algorithm: str | None) -> Statement:
    if isinstance(given, str) and ":" not in given:
        if given.endswith(".py"):
            raise InputError(f"name the function too: {given}:FUNCTION")
        return BuiltIn(given, region, algorithm)
    return Conjecture(given, region, algorithm)
