"""Runs code of which nothing is known: a user's firing rule, or a function of the whole input."""

from collections.abc import Callable
from random import Random
from typing import Any

from ...model.errors import quoted
from ...model.exact_number import Exact
from ...model.numbers import Number
from ...model.problem import Step, ordered
from .engine import Engine, feed
from .guard import Misstep, guarded
from .job import Job


def rule_run(rule: Callable[..., Any], job: Job, name: str, *, randomised: bool, timeout: float | None) -> list[Step]:
    """The rule need not be monotone, so it is asked about every eligible pair that waits together."""
    problem, epsilon, given, taken = job.problem, Exact(job.problem.epsilon), job.given, job.taken
    times, distance = [given(time) for time in problem.times], problem.distance

    def where() -> str:
        assert isinstance(guard.task, tuple)
        p, q = guard.task
        numbers = [job.shown(each) for each in (problem.times[p], problem.times[q], distance(p, q))]
        return "on the pair {} (times {} and {}, distance {})".format(job.named(p, q), *numbers)

    def due(_: Number, __: Number, pair: tuple[int, int], ___: object) -> Number:
        p, q = pair
        between = given(distance(p, q))
        guard.task = pair
        if randomised:
            # A pair may be asked about again, and must then get the same answer.
            time = taken(rule(times[p], times[q], between, epsilon, random=Random(f"{job.seed} {p} {q}")))
        else:
            time = taken(rule(times[p], times[q], between, epsilon))
        if time < problem.times[q]:
            raise Misstep(f"returned the time {job.shown(time)}, which is before {job.named(q)} arrives")
        guard.task = None
        return time

    with guarded(name, timeout, where) as guard:
        # In the place of a distance the engine hands on the pair itself, so that a fault can name it.
        engine = Engine(ordered, None, problem.epsilon, job.priority, due)
        return feed(engine, problem, job.progress)


def whole_input_run(
    match: Callable[..., Any], job: Job, name: str, *, randomised: bool, timeout: float | None
) -> list[Step]:
    problem, everyone = job.problem, range(job.problem.size)
    times = [job.given(time) for time in problem.times]
    distances: list[list[Number]] = []
    for p in everyone:
        distances.append([row[p] for row in distances] + [job.given(problem.distance(p, q)) for q in everyone[p:]])
    classes = None if problem.classes is None else list(problem.classes)
    chance = {"random": Random(job.seed)} if randomised else {}
    seconds = timeout and timeout * (1 + (problem.size / 100) ** 2)
    with guarded(name, seconds, lambda: f"on {problem.size:,} requests") as guard:
        guard.task = match
        answer = match(times, distances, classes, Exact(problem.epsilon), **chance)
        if not hasattr(answer, "__iter__"):
            raise Misstep(f"returned {quoted(answer)}, where a list of (i, j, time) was expected")
        return sorted([_step(entry, job) for entry in answer], key=lambda step: step.time)


def _step(entry: Any, job: Job) -> Step:
    try:
        i, j, time = entry
    except (TypeError, ValueError):
        raise Misstep(f"returned {quoted(entry)}, where (i, j, time) was expected") from None
    if i not in range(job.problem.size) or j not in range(job.problem.size):
        raise Misstep(f"returned {quoted(entry)}, but the requests are numbered 0 to {job.problem.size - 1}")
    p, q = ordered(int(i), int(j))
    arrival = job.problem.times[q]
    # A function that works in doubles cannot say an arrival time such as 1/3 any better.
    if isinstance(time, float) and time == float(job.given(arrival)):
        return Step(p, q, arrival)
    return Step(p, q, job.taken(time))
