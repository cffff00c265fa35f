"""Runs an event-driven algorithm: tells it of each arrival, and wakes it when it asks."""

from collections.abc import Callable, Iterable
from random import Random
from typing import Any, Protocol

from ...model.errors import quoted
from ...model.numbers import Number
from ...model.problem import Step, ordered
from .guard import Misstep, guarded
from .job import Job
from .world import Arrival, World


class State(Protocol):
    """One run of an event-driven algorithm."""

    def arrive(self, request: Arrival, /) -> None:
        """The clock stands at `request.time`."""

    def match(self, now: Number, /) -> Iterable[tuple[Arrival, Arrival]] | None:
        """The pairs to match now. It is called once the arrivals of a moment are in, and at each `next_event`."""

    def next_event(self) -> Number | None:
        """When to call `match` again if nothing arrives first. None waits for the next arrival."""


class Clock:
    def __init__(self, job: Job, *, knows_places: bool) -> None:
        self._job = job
        self._arrivals: list[Arrival] = []
        self._pending: dict[int | None, set[int]] = {None: set(), 0: set(), 1: set()}
        self._steps: list[Step] = []
        self._now: Number | None = None
        self._world = World(job, self._arrivals, knows_places=knows_places)

    def run(
        self, start: Callable[..., State], name: str, *, randomised: bool, timeout: float | None
    ) -> tuple[list[Step], State]:
        """It ends when no pair is left, or when the algorithm waits for an arrival that will not come."""
        times, arrivals = self._job.problem.times, self._arrivals
        chance = {"random": Random(self._job.seed)} if randomised else {}
        with guarded(name, timeout and timeout * (1 + len(times) / 1000), self._where) as guard:
            guard.task = start
            state, alarm = start(self._world, **chance), None
            while len(arrivals) < len(times) or (alarm is not None and self._has_a_pair()):
                coming = times[len(arrivals)] if len(arrivals) < len(times) else None
                self._now = now = min(time for time in (coming, alarm) if time is not None)
                # Waking again and again without matching anything is a loop too, so only these count as progress.
                while len(arrivals) < len(times) and times[len(arrivals)] == now:
                    guard.task = request = self._admit()
                    state.arrive(request)
                for pair in state.match(self._job.given(now)) or ():
                    guard.task = self._record(pair, now)
                    self._job.progress(2 * len(self._steps), len(times), "matching")
                alarm = self._alarm(state.next_event(), now)
        return self._steps, state

    def _has_a_pair(self) -> bool:
        return len(self._pending[None]) > 1 or bool(self._pending[0] and self._pending[1])

    def _admit(self) -> Arrival:
        job, number = self._job, len(self._arrivals)
        kind = None if job.problem.classes is None else job.problem.classes[number]
        request = Arrival(number, job.given(job.problem.times[number]), kind, job.instance.requests[number].place)
        self._arrivals.append(request)
        self._pending[kind].add(number)
        return request

    def _record(self, pair: Any, now: Number) -> Step:
        if not (isinstance(pair, tuple | list) and len(pair) == 2 and all(type(end) is Arrival for end in pair)):
            raise Misstep(f"answered {quoted(pair)}, where a pair of requests was expected")
        eligible = self._world.can_pair(*pair)
        step = Step(*ordered(pair[0].number, pair[1].number), now)
        if not eligible:
            raise Misstep(f"matched {self._job.named(step.earlier, step.later)}, which may not be paired")
        for number in (step.earlier, step.later):
            pending = self._pending[self._arrivals[number].kind]
            if number not in pending:
                both = self._job.named(step.earlier, step.later)
                raise Misstep(f"matched {both}, but {self._job.named(number)} was matched already")
            pending.remove(number)
        self._steps.append(step)
        return step

    def _alarm(self, asked: Number | None, now: Number) -> Number | None:
        if asked is None:
            return None
        alarm = self._job.taken(asked)
        if alarm < now:
            raise Misstep(f"asked to be woken in the past, at {self._job.shown(alarm)}")
        return alarm

    def _where(self) -> str:
        if self._now is None:
            return "at its start"
        latest = self._job.named(len(self._arrivals) - 1)
        return f"at time {self._job.shown(self._now)} (the latest arrival is {latest})"
