"""Pairs of instances that share a past. An online algorithm cannot tell them apart until they part."""

from collections.abc import Iterator
from fractions import Fraction

from ..model.instance import Instance, Request
from .priced_run import UNNAMED, PricedRun
from .witness import witness_document

_CUTS = 3


def other_futures(instance: Instance) -> Iterator[Instance]:
    """With two more requests at the end; and after a few cuts, with the rest postponed, moved or left out."""
    requests = [Request(old.time, old.place, kind=old.kind) for old in instance.requests]
    size, last = len(requests), requests[-1]
    pause = 4 * (1 + last.time - requests[0].time)
    kinds = list(dict.fromkeys(request.kind for request in requests)) * 2
    for wait in (1, pause):
        extra = [Request(last.time + wait, last.place, kind=kind) for kind in kinds[:2]]
        yield instance.replace(requests=requests + extra)
    cuts = [cut for cut in range(2, size) if requests[cut].time > requests[cut - 1].time]
    for cut in cuts[:: len(cuts) // _CUTS + 1]:
        past, future = requests[:cut], requests[cut:]
        yield instance.replace(requests=past + [Request(old.time + pause, old.place, kind=old.kind) for old in future])
        yield instance.replace(requests=past + [Request(old.time, past[-1].place, kind=old.kind) for old in future])
        if (shorter := instance.replace(requests=past)) == shorter.trimmed():
            yield shorter


def branching_time(one: PricedRun, other: PricedRun) -> Fraction | None:
    """The first arrival, priced by the wait cost, at which the two instances differ. None if they never do."""

    def arrival(run: PricedRun, p: int) -> tuple[Fraction, object, list[Fraction]] | None:
        problem = run.problem
        if p >= problem.size:
            return None
        side = None if problem.classes is None else problem.classes[p]
        return run.unscaled(problem.times[p]), side, [run.unscaled(problem.distance(q, p)) for q in range(p)]

    if one.problem.epsilon != other.problem.epsilon:
        return None
    for p in range(max(one.problem.size, other.problem.size)):
        here, there = arrival(one, p), arrival(other, p)
        if here != there:
            return min(each[0] for each in (here, there) if each)
    return None


def with_other_future(run: PricedRun, other: PricedRun) -> PricedRun:
    saved = witness_document("online-rule", other, "")
    future = {key: saved[key] for key in ("epsilon", "metric", "requests", "run")}
    return PricedRun(run.setting, run.steps, UNNAMED, parameters={"other_future": future})
