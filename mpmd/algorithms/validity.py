"""Which schedules are valid runs of ALG: a plain validator, and an enumerator of them all."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import takewhile
from typing import NamedTuple

from ..model.errors import InputError
from ..model.formulas import valid_step
from ..model.instance import Instance, name_of
from ..model.numbers import Number, show
from ..model.problem import Problem, Step, time_of


class Fault(NamedTuple):
    """Why a schedule is refused. `template` takes the requests as {0}, {1}, … and the times after them."""

    template: str
    requests: tuple[int, ...]
    times: tuple[Number, ...] = ()


def describe(fault: Fault, ids: Sequence[str], tick: Number) -> str:
    """The fault in the instance's own ids and times."""
    times = [show(Fraction(time, tick)) for time in fault.times]
    return fault.template.format(*[name_of(ids[request]) for request in fault.requests], *times)


def schedule_fault(problem: Problem, steps: Sequence[Step]) -> Fault | None:
    """What every algorithm owes: eligible pairs, each request once, and no match before an arrival."""
    seen: set[int] = set()
    for a, b, time in steps:
        if not problem.eligible(a, b):
            return Fault("{0} and {1} may not be paired", (a, b))
        for request in (a, b):
            if request in seen:
                return Fault("{0} is matched twice", (request,))
            if time < (arrival := problem.times[request]):
                return Fault("{0} is matched at {1}, before it arrives at {2}", (request,), (time, arrival))
            seen.add(request)
    return None


def perfect_schedule_fault(problem: Problem, steps: Sequence[Step]) -> Fault | None:
    """It must also leave no two requests that could be paired."""
    if fault := schedule_fault(problem, steps):
        return fault
    if 2 * len(steps) == problem.size:
        return None
    unmatched = sorted(set(range(problem.size)).difference(request for step in steps for request in step[:2]))
    if any(problem.eligible(unmatched[0], other) for other in unmatched[1:]):
        return Fault("{0} is never matched", (unmatched[0],))
    return None


def require_schedule(name: str, instance: Instance, problem: Problem, fault: Fault | None) -> None:
    """An answer that is no schedule has no price, so it is refused."""
    if fault:
        reason = describe(fault, instance.ids, problem.scale * instance.wait_cost)
        raise InputError(f"the answer of {name} is not a schedule: {reason}")


def overdue_pairs(problem: Problem, steps: Sequence[Step], most: int) -> list[Step] | None:
    """The pairs whose τ came while both still waited, in a perfect schedule. Only these can make it invalid.

    Such a pair waited together. If more than `most` pairs did, the answer is None.
    """
    matched_at = {request: time for p, q, time in steps for request in (p, q)}
    company = [range(p + 1, bisect_left(problem.times, matched_at[p])) for p in range(problem.size)]
    if sum(map(len, company)) > most:
        return None
    due = (Step(p, q, problem.tau(p, q)) for p, others in enumerate(company) for q in others if problem.eligible(p, q))
    overdue = [step for step in due if step.time < min(matched_at[step.earlier], matched_at[step.later])]
    return sorted(overdue, key=time_of)


def run_fault(problem: Problem, steps: Sequence[Step], suspects: list[Step] | None = None) -> Fault | None:
    """None if the steps, in any order, are a valid run under some way of breaking ties.

    Every pair is a rival, unless `overdue_pairs` has narrowed down the `suspects`.
    """
    if fault := schedule_fault(problem, steps):
        return fault
    unmatched = set(range(problem.size))
    rivals = _earliest_rivals(problem.queue if suspects is None else suspects, unmatched)
    in_order = sorted(steps, key=time_of)
    for a, b, time in in_order:
        rival = next(rivals, None)
        if rival and rival.time < time and not valid_step(problem, unmatched.__contains__, a, b, *rival[:2]):
            return _missed(rival, in_order)
        if time != (due := problem.tau(a, b)):
            return Fault("{0} and {1} were due at time {2}, but the matcher joined them at {3}", (a, b), (due, time))
        unmatched -= {a, b}
    left_over = next(rivals, None)
    return _missed(left_over, in_order) if left_over else None


def _earliest_rivals(queue: Sequence[Step], unmatched: set[int]) -> Iterator[Step]:
    """Each time that it is asked, the first pair of the queue that is still unmatched."""
    for rival in queue:
        while rival.earlier in unmatched and rival.later in unmatched:
            yield rival


def _missed(due: Step, in_order: Sequence[Step]) -> Fault:
    """What became of a pair that should have fired."""
    instead = next((step for step in in_order if {*step[:2]} & {*due[:2]}), None)
    if instead is None:
        return Fault("{0} and {1} were due at time {2}, but the matcher never joined them", due[:2], (due.time,))
    joined = "them" if instead[:2] == due[:2] else "{2} and {3}"
    template = "{0} and {1} were due at time {4}, but the matcher joined " + joined + " at {5}"
    return Fault(template, (*due[:2], *instead[:2]), (due.time, instead.time))


def all_runs(problem: Problem) -> Iterator[list[Step]]:
    """Every valid run, once each. Runs that differ only in the order of simultaneous matches count as one."""
    # A branch holds the run so far, the pairs still possible, and the due pairs that it has passed over.
    branches: list[tuple[list[Step], list[Step], frozenset[Step]]] = [([], problem.queue, frozenset())]
    while branches:
        run, possible, passed_over = branches.pop()
        if not possible:
            yield run
            continue
        due = takewhile(lambda step, now=possible[0].time: step.time == now, possible)  # type: ignore[misc]
        choices = [step for step in due if step not in passed_over]
        if not choices:
            continue
        step, taken = choices[0], set(choices[0][:2])
        if any(other.earlier in taken or other.later in taken for other in choices[1:]):
            branches.append((run, possible, passed_over | {step}))
        rest = [other for other in possible if other.earlier not in taken and other.later not in taken]
        branches.append(([*run, step], rest, passed_over))
