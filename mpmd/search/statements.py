"""Statements about a run as targets of a hunt: a user's function, or a built-in claim."""

from abc import abstractmethod
from collections.abc import Iterator
from functools import partial

from ..algorithms.alg import ALG
from ..algorithms.algorithm import Algorithm
from ..claims.claim import Claim
from ..claims.priced_run import UNNAMED, PricedRun, Setting
from ..claims.registry import claim_named
from ..model.errors import InputError, UndecidedError
from ..model.instance import Instance
from ..model.numbers import positive
from ..user_code.algorithms import AlgorithmLike, algorithm_reference, resolve_algorithm
from ..user_code.conjecture import call_conjecture
from ..user_code.loading import Function, UserFunction
from ..user_code.time_limit import OutOfTime, within
from ..user_code.tracked_numbers import CallRecord
from .explanation import setting_of
from .loop import ERROR as ERROR
from .loop import CloseCall, Failure, Trial
from .region import Region
from .target import RATIO, Batch, Target

OTHER_RUNS = 30
CALL_SECONDS = 30.0


def _both(one: Trial, other: Trial) -> Trial:
    """The trial of an instance, from those of two runs that did not fail."""
    scores = {**one.scores, **other.scores}
    scores.update({measure: score for measure, score in one.scores.items() if score > scores[measure]})
    calls = [call for call in (one.closest, other.closest) if call]
    undecided = other if other.doubtful or not one.undecided else one
    return Trial(
        scores=scores,
        applied=one.applied or other.applied,
        closest=max(calls, key=lambda call: call.nearness, default=None),
        undecided=undecided.undecided,
        doubtful=undecided.doubtful,
    )


class Statement(Target):
    default_tries = 80_000

    def __init__(self, name: str, reference: str, region: Region, algorithm: AlgorithmLike) -> None:
        self.name, self.region, self.algorithm = name, region, resolve_algorithm(algorithm)
        self.test_call = f"assert_holds({reference}"
        if self.algorithm is not ALG:
            self.test_call += f", algorithm={algorithm_reference(self.algorithm)}"

    @abstractmethod
    def try_run(self, run: PricedRun) -> Trial: ...

    def judge_run(self, run: PricedRun) -> Trial:
        """For a run that the user gave. Unless the statement holds or fails there, this is an UndecidedError."""
        return self.decided(self.try_run(run))

    def _runs(self, instance: Instance) -> Iterator[PricedRun]:
        setting = Setting(instance)
        try:
            yield from setting.runs(OTHER_RUNS, self.algorithm, self.seed)
        except InputError as error:
            seeds = f" The seeds were from {self.seed} up." if self.algorithm.randomised else ""
            raise InputError(f"{error}. {setting_of(instance)}{seeds}") from None

    def judge(self, instance: Instance) -> Trial:
        if refusal := self.algorithm.refusal(instance):
            return Trial(applied=False, refusal=f"{self.algorithm.name} {refusal}")
        whole = Trial(applied=False)
        for run in self._runs(instance):
            trial = self.try_run(run)
            if trial.failure:
                return trial
            if opt := run.setting.opt:
                trial = trial._replace(scores={RATIO: float(min(run.alg_off, opt * 10**300) / opt), **trial.scores})
            whole = _both(whole, trial)
        return whole


def _nearness(record: CallRecord) -> tuple[dict[str, float], CloseCall | None]:
    """How near each comparison in the code came, and the closest call of the last, which is the conclusion."""
    nearest: dict[str, float] = {}
    closest = None
    for position, comparison in enumerate(record.comparisons):
        if comparison.sign in "=≠" or comparison.right == 0:
            continue
        nearness = comparison.nearness
        nearest[comparison.site] = max(nearness, nearest.get(comparison.site, 0.0))
        concludes = position >= record.assumed_after and comparison.site == record.comparisons[-1].site
        if concludes and (closest is None or nearness > closest.nearness):
            closest = CloseCall(nearness, comparison.__str__)
    return nearest, closest


class Conjecture(Statement):
    def __init__(
        self, function: str | Function, region: Region, algorithm: AlgorithmLike | None, timeout: float = CALL_SECONDS
    ) -> None:
        self.function, self._timeout = UserFunction(function), float(positive(timeout, "timeout"))
        super().__init__(self.function.name, self.function.reference, region, algorithm or ALG)
        self.replay_flags = ("--conjecture", function) if isinstance(function, str) else ()

    def load(self) -> Function:
        if isinstance(function := self.function.load("run"), Algorithm):
            raise InputError(f"{self.name} is an algorithm, not a conjecture; give it with --algorithm")
        return function

    def try_run(self, run: PricedRun) -> Trial:
        function, seconds = self.load(), self._timeout * (1 + (run.problem.size / 100) ** 2)
        try:
            result, reason, record = within(seconds, partial(call_conjecture, function, run))
        except OutOfTime:
            where = f" {setting_of(run.setting.instance)}" if run.problem.size else ""
            raise UndecidedError(f"{self.name} gave no answer within {seconds:.3g} s.{where}") from None
        if result == "broken":
            return Trial(Failure(self.name, run, f"{self.name} {reason}", ERROR))
        if result == "fails":
            reason = f"The conjecture {self.name} fails here. {reason}"
            if len(record.comparisons) > record.assumed_after:
                last = record.comparisons[-1]
                reason += f" Its last comparison was {last}, which is {str(last.outcome).lower()}."
            return Trial(Failure(self.name, run, reason))
        scores, closest = _nearness(record)
        if result == "holds":
            return Trial(scores=scores, closest=closest)
        if result == "does not apply":
            return Trial(scores=scores, applied=False)
        return Trial(scores=scores, undecided=reason, doubtful=result == "fails in floats")


class BuiltIn(Statement):
    def __init__(self, name: str, region: Region, algorithm: AlgorithmLike | None) -> None:
        own = next((each for each in claim_named(name).about or () if each is not UNNAMED), ALG)
        super().__init__(name, repr(name), region, algorithm or own)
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
        if self.claim.about != (UNNAMED,) and all(sizes):
            yield from super().rounds()

    def try_run(self, run: PricedRun) -> Trial:
        record = self.claim.examine(run)
        if record.failure:
            about = "" if self._own_algorithm or self.algorithm is ALG else f", asked of {self.algorithm.name},"
            return Trial(Failure(self.name, run, f"The claim {self.name}{about} fails here. {record.failure}"))
        if record.undecided:
            return Trial(undecided=f"the check was undecided: {record.undecided}", doubtful=True)
        if not (call := record.closest):
            return Trial(applied=record.checks > 0)
        nearness = float(call.used / call.allowed)
        return Trial(scores={"slack": nearness}, closest=CloseCall(nearness, partial(record.describe, call)))


def statement_of(
    given: str | Function, region: Region, algorithm: AlgorithmLike | None, timeout: float = CALL_SECONDS
) -> Statement:
    if isinstance(given, str) and ":" not in given:
        if given.endswith(".py"):
            raise InputError(f"name the function too: {given}:FUNCTION")
        if given.isidentifier() and "_" in given:
            raise InputError(f"name the function's file too: FILE.py:{given}")
        return BuiltIn(given, region, algorithm)
    return Conjecture(given, region, algorithm, timeout)
