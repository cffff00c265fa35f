"""What a deployed matcher promises, and the plain judge of whether one run keeps the promise."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from ..model.instance import Instance
from ..model.numbers import Number, show
from ..model.problem import Problem, Step
from .cancellations import scaled_cancellations
from .validity import Fault, describe, schedule_fault


@dataclass(frozen=True, kw_only=True)
class Terms:
    """In the instance's own units, at a wait cost of 1."""

    any_rule: bool = False
    """A match need not be near its τ."""
    tolerance: Fraction = Fraction(0)
    range: Fraction | None = None
    """Requests that are further apart than this may not be paired."""
    max_wait: Fraction | None = None
    """Under any rule, how long two requests that could be paired may wait together."""

    def in_range(self, problem: Problem, p: int, q: int) -> bool:
        return self.range is None or problem.distance(p, q) <= self.range * problem.scale

    def can_pair(self, problem: Problem, p: int, q: int) -> bool:
        return problem.eligible(p, q) and self.in_range(problem, p, q)

    def due(self, problem: Problem, earlier: int, later: int) -> Number | None:
        """When one of the two must have left, but for the tolerance. None means only that one must leave some time."""
        if not self.any_rule:
            return problem.tau(earlier, later)
        return None if self.max_wait is None else problem.times[later] + self.max_wait * problem.scale


class Observed(NamedTuple):
    """What a matcher was seen to do."""

    steps: list[Step]
    until: Number | None = None
    """When the watch ended, if the matcher had still asked to be woken. None if it had finished."""
    given_up: bool = False
    """The watch ended while the matcher could still have kept its terms or broken them."""
    pair_waits: bool = False
    """It was given up while two requests that could be paired were waiting."""


def _match_fault(problem: Problem, step: Step, terms: Terms, cancelled: Mapping[int, Number]) -> Fault | None:
    p, q, time = step
    for one, other in ((p, q), (q, p)):
        if one in cancelled and cancelled[one] < time:
            return Fault(
                "{0} is matched with {1} at {2}, after it cancelled at {3}", (one, other), (time, cancelled[one])
            )
    if not terms.in_range(problem, p, q):
        return Fault(
            "{0} and {1} are matched, but their distance of {2} is out of range", (p, q), (problem.distance(p, q),)
        )
    due, tolerance = problem.tau(p, q), terms.tolerance * problem.scale
    if not terms.any_rule and not due - tolerance <= time <= due + tolerance:
        return Fault("{0} and {1} were due at time {2}, but the matcher joined them at {3}", (p, q), (due, time))
    return None


def _waiting_fault(problem: Problem, seen: Observed, terms: Terms, cancelled: Mapping[int, Number]) -> Fault | None:
    """Two requests that could be paired, and both waited too long."""
    left = dict(cancelled) | {request: time for p, q, time in seen.steps for request in (p, q)}
    tolerance = terms.tolerance * problem.scale
    for p, q in problem.pairs:
        ends = [time for time in (left.get(p), left.get(q), seen.until) if time is not None]
        due = terms.due(problem, p, q)
        in_time = bool(ends) and (due is None or min(ends) <= due + tolerance)
        if in_time or not terms.in_range(problem, p, q):
            continue
        if not ends:
            return Fault("{0} and {1} could be paired, but both are left waiting for ever", (p, q))
        assert due is not None
        if terms.any_rule:
            template = "{0} and {1} could be paired from time {2}, but both were still waiting at {3}"
            return Fault(template, (p, q), (problem.times[q], min(ends)))
        return Fault("{0} and {1} were due at time {2}, but both were still waiting at {3}", (p, q), (due, min(ends)))
    return None


def terms_fault(problem: Problem, seen: Observed, terms: Terms, cancelled: Mapping[int, Number]) -> Fault | None:
    """None if all that was seen keeps the terms. A match and a cancellation at one moment may go either way."""
    if fault := schedule_fault(problem, seen.steps):
        return fault
    for step in seen.steps:
        if fault := _match_fault(problem, step, terms, cancelled):
            return fault
    return _waiting_fault(problem, seen, terms, cancelled)


def _forgiving(problem: Problem, seen: Observed, terms: Terms, rounding: Fraction) -> tuple[Observed, Terms]:
    steps = []
    for p, q, time in seen.steps:
        is_barely_early = 0 < problem.times[q] - time <= rounding * problem.scale
        steps.append(Step(p, q, problem.times[q] if is_barely_early else time))
    return seen._replace(steps=steps), replace(terms, tolerance=terms.tolerance + rounding)


def breach(
    instance: Instance, problem: Problem, seen: Observed, terms: Terms, rounding: Fraction = Fraction(0)
) -> str | None:
    """The first fault in words, with the terms that it breaks. Times that miss by at most `rounding` are let pass."""
    cancelled = scaled_cancellations(instance, problem)
    fault = terms_fault(problem, *_forgiving(problem, seen, terms, rounding), cancelled)
    if fault is None:
        return None
    limits = {"tolerance": terms.tolerance or None, "range": terms.range, "longest wait": terms.max_wait}
    stated = " and ".join(f"a {name} of {show(limit)}" for name, limit in limits.items() if limit is not None)
    opening = f"With {stated}, the" if stated else "The"
    return f"{opening} schedule does not conform: {describe(fault, instance.ids, problem.scale)}."
