"""An instance as plain numbers and an answer as steps: the whole-input protocol, and what streaming shares with it."""

import json
import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from ..model.errors import InputError
from ..model.instance import Instance, Request
from ..model.numbers import Number, common_denominator, exact
from ..model.problem import Pair, Problem, Step, ordered
from .program import Misbehaviour

Exchange = Callable[[str], str]
"""Sends a line to the matcher, and gives its answer."""
EXACT_EPSILONS = tuple(Fraction(2) ** power for power in (0, 1, -1, 2, -2, 3, -3, 4, -4))
"""Dividing by these is exact, and so is multiplying by their inverses."""
_FINEST, _DIGITS = 64, 14


def is_exact_in_doubles(instance: Instance) -> bool:
    """Whether every firing time is a double that even `%f` and `%.14g` print in full, with bits to spare."""
    epsilon, requests, distance = instance.epsilon, instance.requests, instance.metric.distance
    if epsilon not in EXACT_EPSILONS or instance.wait_cost != 1:
        return False
    places, times = [request.place for request in requests], [request.time for request in requests]
    grain = math.lcm(common_denominator(times), instance.metric.denominator(places)) * epsilon.numerator
    if grain.bit_count() != 1 or grain > _FINEST:
        return False
    widest = times[-1] - times[0] + 2 * max(distance(places[0], place) for place in places)
    latest = max(abs(times[0]), abs(times[-1])) + widest / epsilon + widest
    return len(str(math.ceil(latest))) + grain.bit_length() - 1 <= _DIGITS


def plain_number(number: Number) -> int | float:
    """For JSON. A whole number has no decimal point, so that a program can read it as an integer."""
    return number.numerator if number.denominator == 1 else float(number)


class Layout(NamedTuple):
    """How an instance is written for a matcher."""

    whole: bool = False
    """Whole numbers have no decimal point. In the streaming protocol they never have."""
    metric: str | None = None
    """If it is named, the places are sent too."""
    dimension: int = 0
    """A place with fewer coordinates is filled up with zeros."""

    def place(self, request: Request) -> list[Number]:
        return [*request.place, *[0] * (self.dimension - len(request.place))]


def question(instance: Instance, problem: Problem, layout: Layout) -> str:
    everyone, scale = range(problem.size), problem.scale

    def written(scaled: Number, unit: int = scale) -> int | float:
        return scaled // unit if layout.whole and scaled % unit == 0 else float(scaled / unit)

    line: dict[str, Any] = {
        "times": [written(time) for time in problem.times],
        "distances": [[written(problem.distance(p, q)) for q in everyone] for p in everyone],
        "classes": problem.classes,
        "epsilon": written(problem.epsilon, 1),
    }
    if layout.metric:
        line["places"] = [[written(x, 1) for x in layout.place(request)] for request in instance.requests]
        line["metric"] = layout.metric
    return json.dumps(line)


def malformed(what: str, value: object) -> Misbehaviour:
    text = value if isinstance(value, str) else json.dumps(value)
    return Misbehaviour("malformed", f"answered {text[:80]!r}, {what}")


def parsed(line: str) -> Any:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        raise malformed("which is not JSON; anything but the answer belongs on standard error", line) from None


def answered_pair(ends: list[Any], problem: Problem, answer: object) -> Pair:
    if not all(type(end) in (int, float) and end in range(problem.size) for end in ends):
        raise malformed(f"but the requests are numbered 0 to {problem.size - 1}", answer)
    return ordered(int(ends[0]), int(ends[1]))


def answered_time(time: object, problem: Problem, answer: object) -> Number:
    """In the problem's units. A double means the shortest decimal that gives it."""
    try:
        scaled = exact(time, "time") * problem.scale
    except InputError:
        raise malformed("whose time is not a finite number", answer) from None
    return scaled.numerator if scaled.denominator == 1 else scaled


def _step(entry: Any, problem: Problem) -> Step:
    if not isinstance(entry, list) or len(entry) != 3:
        raise malformed("where [i, j, time] was expected", entry)
    return Step(*answered_pair(entry[:2], problem, entry), answered_time(entry[2], problem, entry))


def answered_steps(line: str, problem: Problem) -> list[Step]:
    answer = parsed(line)
    if isinstance(answer, dict) and isinstance(answer.get("raised"), str):
        raise Misbehaviour("crash", f"raised {answer['raised']}")
    if not isinstance(answer, list):
        raise malformed("where a list of [i, j, time] was expected", line)
    return sorted([_step(entry, problem) for entry in answer], key=lambda step: step.time)
