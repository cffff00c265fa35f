"""Someone's program as an Algorithm, so that `run` and `compare` can price it."""

import shlex
from contextlib import closing
from dataclasses import dataclass
from functools import partial

from ..algorithms.algorithm import Algorithm, Outcome, WholeInput
from ..algorithms.matcher.job import Job
from ..algorithms.terms import Terms
from ..model.errors import InputError, UndecidedError
from ..model.instance import Instance
from ..model.metrics import NAMED_METRICS
from ..model.problem import Problem, Step
from .program import Misbehaviour, Program, command_words
from .protocol import Layout, answered_steps, question
from .streaming import Stream

ANSWER_SECONDS = 5.0
PRICING_WAKES = 1_000_000
"""A timer may tick all through a quiet night of a log."""


def hang_hint(*, stream: bool) -> str:
    habit = "answer every line, and flush" if stream else "flush its output after each line"
    return f"Does it {habit}? If it is only slow to start, raise --timeout."


def _metric_name(instance: Instance) -> str | None:
    return next((name for name, metric in NAMED_METRICS.items() if metric == instance.metric), None)


def _not_barely_early(step: Step, problem: Problem) -> Step:
    """A program that prints 15 digits cannot say an arrival time such as 1/3 any better."""
    arrival = problem.times[step.later]
    is_barely_early = 0 < (arrival - step.time) * 10**14 <= max(arrival, -arrival)
    return step._replace(time=arrival) if is_barely_early else step


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Command(Algorithm):
    """Each run starts the program afresh."""

    words: tuple[str, ...]
    stream: bool
    coordinates: bool
    max_wakes: int

    def refusal(self, instance: Instance) -> str | None:
        if self.coordinates and not _metric_name(instance):
            return "needs coordinates, and these places have only distances"
        reason = super().refusal(instance)
        return reason and f"{reason}; with --stream there is no such limit"

    def _run(self, job: Job) -> Outcome:
        layout = Layout(metric=_metric_name(job.instance) if self.coordinates else None)
        with closing(Program(self.words)) as program:
            try:
                steps = (self._streamed if self.stream else self._at_once)(program, job, layout)
                program.require_silence()
            except Misbehaviour as error:
                if error.kind == "hang":
                    raise InputError(f"{self.name} {error}. {hang_hint(stream=self.stream)}") from None
                raise InputError(f"{self.name} {error}") from None
            except OverflowError:
                raise InputError(f"a time or a distance is too large to be sent to {self.name} as a double") from None
        return Outcome(steps)

    def _at_once(self, program: Program, job: Job, layout: Layout) -> list[Step]:
        seconds = (self.timeout or ANSWER_SECONDS) * (1 + (job.problem.size / 100) ** 2)
        steps = answered_steps(program.ask(question(job.instance, job.problem, layout), seconds), job.problem)
        return [_not_barely_early(step, job.problem) for step in steps]

    def _streamed(self, program: Program, job: Job, layout: Layout) -> list[Step]:
        exchange = partial(program.ask, timeout=self.timeout or ANSWER_SECONDS)
        stream = Stream(exchange, job.instance, job.problem, Terms(any_rule=True), layout)
        seen = stream.run(self.max_wakes, job.progress)
        if seen.given_up:
            raise UndecidedError(
                f"{self.name} was woken {self.max_wakes:,} times in a row and matched nobody; --max-wakes allows more"
            )
        return seen.steps


def command_algorithm(
    command: str, *, stream: bool, coordinates: bool, timeout: float | None, max_wakes: int | None
) -> Algorithm:
    words = command_words(command)
    return Command(
        # The quotes keep it apart from every built-in name, and show where it ends in a sentence.
        name=f"`{shlex.join(words)}`",
        words=tuple(words),
        stream=stream,
        coordinates=coordinates,
        max_wakes=max_wakes or PRICING_WAKES,
        timeout=timeout,
        max_requests=None if stream else WholeInput.max_requests,
    )
