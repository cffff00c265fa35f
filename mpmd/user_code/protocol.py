"""The matcher's protocol: an instance as plain numbers, and the answer as steps."""

import json
import math
from fractions import Fraction
from typing import Any

from ..model.errors import InputError
from ..model.instance import Instance
from ..model.numbers import common_denominator, exact
from ..model.problem import Problem, Step, ordered
from .program import Misbehaviour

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


def question(problem: Problem) -> str:
    everyone, scale = range(problem.size), problem.scale
    return json.dumps(
        {
            "times": [float(time / scale) for time in problem.times],
            "distances": [[float(problem.distance(p, q) / scale) for q in everyone] for p in everyone],
            "classes": problem.classes,
            "epsilon": float(problem.epsilon),
        }
    )


def _malformed(what: str, value: object) -> Misbehaviour:
    text = value if isinstance(value, str) else json.dumps(value)
    return Misbehaviour("malformed", f"answered {text[:80]!r}, {what}")


def _step(entry: Any, problem: Problem) -> Step:
    if not isinstance(entry, list) or len(entry) != 3:
        raise _malformed("where [i, j, time] was expected", entry)
    *ends, time = entry
    if not all(type(end) in (int, float) and end in range(problem.size) for end in ends):
        raise _malformed(f"but the requests are numbered 0 to {problem.size - 1}", entry)
    try:
        moment = Fraction(time) if type(time) is float and math.isfinite(time) else exact(time, "time")
    except InputError:
        raise _malformed("whose time is not a finite number", entry) from None
    scaled = moment * problem.scale
    return Step(*ordered(int(ends[0]), int(ends[1])), scaled.numerator if scaled.denominator == 1 else scaled)


def answered_steps(line: str, problem: Problem) -> list[Step]:
    try:
        answer = json.loads(line)
    except (ValueError, RecursionError):
        raise _malformed("which is not JSON; anything but the answer belongs on standard error", line) from None
    if isinstance(answer, dict) and isinstance(answer.get("raised"), str):
        raise Misbehaviour("crash", f"raised {answer['raised']}")
    if not isinstance(answer, list):
        raise _malformed("where a list of [i, j, time] was expected", line)
    return sorted([_step(entry, problem) for entry in answer], key=lambda step: step.time)
