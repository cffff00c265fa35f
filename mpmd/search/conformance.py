"""Someone's matcher as the target of a hunt."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import count
from pathlib import Path
from random import Random
from typing import Any

from ..algorithms.alg import ALG
from ..algorithms.cancellations import cancellations_of
from ..algorithms.terms import Observed, breach
from ..claims.futures import other_futures, with_other_future
from ..claims.priced_run import UNNAMED, PricedRun, Setting
from ..claims.registry import claim_named
from ..claims.service_witness import terms_parameters
from ..model.errors import InputError
from ..model.instance import Instance
from ..model.metrics import L2_STEPS, NAMED_METRICS
from ..model.numbers import show
from ..model.problem import Problem
from ..user_code.command import ANSWER_SECONDS, hang_hint
from ..user_code.loading import Function
from ..user_code.matcher_process import MatcherProcess
from ..user_code.program import Misbehaviour
from ..user_code.protocol import EXACT_EPSILONS, Exchange, Layout, answered_steps, is_exact_in_doubles, question
from ..user_code.source_files import Versions, program_versions
from ..user_code.streaming import Stream
from .loop import Failure, Trial
from .region import Region
from .service_options import ServiceOptions
from .target import RATIO, Batch, Target

DEFAULT_MAX_REQUESTS = 300
UNSTEADY = "unsteady"
"""The score of a matcher that answers one question in two ways. Its use of the future cannot be tested."""
IDLE = "idle"
"""The score of a matcher that pays where OPT is 0."""
_MAX_FUTURE_REQUESTS, _REPEATS = 24, 16
_PARAMETERS = ("times", "distances", "classes", "epsilon")


def _rounding(instance: Instance, problem: Problem, seen: Observed) -> Fraction:
    """More than doubles, and the rounding up of Euclidean distances, can move a time of this run."""
    largest = max(-problem.times[0], problem.times[-1], *[step.time for step in seen.steps], seen.until or 0)
    error = Fraction(largest, problem.scale * 2**48)
    if instance.metric == NAMED_METRICS["l2"]:
        error += Fraction(1, L2_STEPS)
    return error * (1 + 1 / instance.epsilon)


class Conformance(Target):
    default_tries = 2000
    climbs = False

    def __init__(
        self,
        function: str | Function | None,
        command: str | Sequence[str] | None,
        region: Region,
        *,
        timeout: float = ANSWER_SECONDS,
        **options: Any,
    ) -> None:
        """The `options` are the fields of ServiceOptions."""
        self.options = ServiceOptions(**options)
        self.terms, self._inputs = self.options.terms(), self.options.inputs()
        parameters = (*_PARAMETERS, "places") if self.options.coordinates else _PARAMETERS
        self._matcher = matcher = MatcherProcess(function, command, parameters, timeout)
        if matcher.function and self.options.stream:
            raise InputError("--stream is a protocol for programs; give one with --command")
        if region.epsilon not in (None, *EXACT_EPSILONS) and not self.terms.tolerance:
            raise InputError(
                f"doubles are exact only if ε is a power of two from 1/16 to 16, not {region.epsilon}; "
                "any other needs a --tolerance above 0"
            )
        if self.options.coordinates and region.space not in (None, "point", "line", "plane"):
            raise InputError(f"--coordinates needs --space point, line or plane, not {region.space}")
        self.region = replace(region, space=region.space or "plane") if self.options.coordinates else region
        self._layout = Layout(self._inputs.whole, self._inputs.metric, 1 if region.space == "line" else 2)
        self.name, self.is_a_program = matcher.name, matcher.function is None
        keywords = [matcher.function.reference if matcher.function else f"command={self.name!r}"]
        keywords += self.options.keywords()
        if self.options.coordinates and region.space == "line":
            keywords.append("space='line'")
        self.test_call = f"assert_conforms({', '.join(keywords)}"
        self._claim = "online-rule" if self.terms.any_rule else "valid-run"
        self._unsteady = False

    @property
    def leaves_requests_unmatched(self) -> bool:
        """Such runs have no price, and the paper's theorems do not cover them."""
        return self.options.cancellations or self.terms.range is not None

    @property
    def _has_terms(self) -> bool:
        """Without any, the claims `valid-run` and `online-rule` are the whole judge."""
        return self.options.stream or self.terms.tolerance > 0 or self.terms.max_wait is not None

    def fingerprint(self) -> Any:
        return [super().fingerprint(), self._matcher.timeout]

    def code_at_start(self, out: Path) -> Versions:
        return program_versions(self._matcher.command, out) if self._matcher.command else {}

    def code_so_far(self) -> Versions:
        return self._matcher.code_so_far()

    def admits(self, instance: Instance) -> bool:
        is_usual = instance.epsilon in (*EXACT_EPSILONS, self.region.epsilon)
        return is_usual and instance in self.region and self.is_fair(instance)

    def is_fair(self, instance: Instance) -> bool:
        """Whether the matcher is made for it, and doubles can hold it."""
        return self._inputs.admits(instance) and self.fits_doubles(instance)

    def fits_doubles(self, instance: Instance) -> bool:
        """The inputs are always exact. So are the firing times, unless the terms allow for rounding."""
        if any(Fraction(repr(float(time))) != time for time in cancellations_of(instance).values()):
            return False
        if self.terms.tolerance and instance.epsilon not in EXACT_EPSILONS:
            instance = instance.replace(epsilon=1)
        if self.options.metric == "l2" and instance.metric == NAMED_METRICS["l2"]:
            instance = instance.replace(metric="l1")
        return is_exact_in_doubles(instance)

    def fitted(self, instance: Instance, random: Random) -> Instance:
        return self._inputs.fitted(instance, random)

    def rounds(self) -> Iterator[list[Batch]]:
        size = self.region.nearest_size
        seeks_the_worst_ratio = self.terms.any_rule and not self.leaves_requests_unmatched
        for turn in count():
            yield [
                self._enumeration(0 if turn else 300),
                *(Batch("small", 400, size(10)), Batch("time stamps", 150, size(10)), Batch("hypothesis", 100)),
                *[Batch(pattern, 60, size(24)) for pattern in ("bursts", "one place", "lopsided", "crowd")],
                *[Batch(pattern, 6, size(96)) for pattern in ("crowd", "bursts", "lopsided", "one place")],
                Batch("long run", 2, self.region.sizes[-1]),
                Batch("climb", 600 if seeks_the_worst_ratio else 0, size(6 + 2 * (turn % 3))),
            ]

    def hurry(self, failure: Failure) -> None:
        self._matcher.hurried = failure.kind == "hang"

    def close(self) -> None:
        self._matcher.stop()
        self._matcher.hurried = False

    def _observe(self, setting: Setting) -> Observed:
        instance, problem = setting.instance, setting.problem

        def dialogue(exchange: Exchange) -> Observed:
            if self.options.stream:
                return Stream(exchange, instance, problem, self.terms, self._layout).run(self.options.max_wakes)
            return Observed(answered_steps(exchange(question(instance, problem, self._layout)), problem))

        return self._matcher.converse(dialogue, problem.size)

    def _as_run(self, setting: Setting, seen: Observed) -> PricedRun:
        if self._has_terms:
            parameters = terms_parameters(setting, seen, self.terms)
            return PricedRun(setting, seen.steps, UNNAMED, parameters=parameters)
        return PricedRun(setting, seen.steps, UNNAMED if self.terms.any_rule else ALG)

    def judge(self, instance: Instance) -> Trial:
        setting = Setting(instance)
        try:
            seen = self._observe(setting)
        except Misbehaviour as error:
            hint = f" {hang_hint(stream=self.options.stream)}" if self.is_a_program and error.kind == "hang" else ""
            silent = self._as_run(setting, Observed([]))
            return Trial(Failure(self._claim, silent, f"The matcher {error}.{hint}", error.kind))
        run, problem = self._as_run(setting, seen), setting.problem
        if self._has_terms:
            reason = breach(instance, problem, seen, self.terms)
        else:
            reason = claim_named(self._claim).examine(run).failure
        if reason and self.terms.tolerance:
            reason = breach(instance, problem, seen, self.terms, _rounding(instance, problem, seen))
            if not reason:
                return Trial(undecided="a time missed its limit, but by no more than doubles can round")
        if reason:
            return Trial(Failure(self._claim, run, reason, "wrong"))
        if seen.given_up:
            return self._given_up(setting, seen)
        if not self.terms.any_rule or self.leaves_requests_unmatched:
            return Trial()
        failure = None if self.options.stream else self._use_of_the_future(PricedRun(setting, seen.steps, UNNAMED))
        ratio = Fraction(run.alg_on, setting.opt) if setting.opt else None
        scores = {RATIO: float(min(ratio, Fraction(10**300)))} if ratio else {IDLE: 1.0} if run.alg_on else {}
        return Trial(failure, scores | ({UNSTEADY: 1.0} if self._unsteady else {}), ratio=str(ratio) if ratio else None)

    def _given_up(self, setting: Setting, seen: Observed) -> Trial:
        """Under any rule, a pair that still waits may be starving, and then the search is no pass."""
        assert seen.until is not None
        time = show(Fraction(seen.until, setting.problem.scale))
        story = f"the service was woken {self.options.max_wakes:,} times in a row, up to time {time}"
        advice = "--max-time and --max-distance make the runs shorter, and --max-wakes allows longer ones"
        if not (self.terms.any_rule and seen.pair_waits):
            return Trial(undecided=f"{story}, and nothing happened; {advice}")
        if self.terms.max_wait is None:
            advice = f"--max-wait says how long a pair may wait before it starves; {advice}"
        return Trial(undecided=f"{story}, while two requests that could be paired waited; {advice}", doubtful=True)

    def _use_of_the_future(self, run: PricedRun) -> Failure | None:
        if self._unsteady or run.problem.size > _MAX_FUTURE_REQUESTS:
            return None
        for future in filter(self.is_fair, other_futures(run.setting.instance)):
            setting = Setting(future)
            try:
                other = PricedRun(setting, self._observe(setting).steps, UNNAMED)
                paired = with_other_future(run, other)
                reason = claim_named("online-rule").examine(paired).failure
                # Two valid runs of ALG differ only in how they break ties, and every tie order is accepted.
                if reason and any(PricedRun(each.setting, each.steps).fault for each in (run, other)):
                    again = (run, other) * _REPEATS
                    self._unsteady = any(set(self._observe(each.setting).steps) != set(each.steps) for each in again)
                    return None if self._unsteady else Failure("online-rule", paired, reason, "future")
            except Misbehaviour:
                return None  # That fault is found, and explained better, on an instance of its own.
        return None
