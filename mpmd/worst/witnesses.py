"""The lower half of an answer. An instance counts only for a run that the validator accepts, against its true OPT."""

import time
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, chain, groupby, islice, permutations, product
from math import gcd, lcm
from string import ascii_lowercase
from typing import NamedTuple

from ..algorithms.matcher.ties import TIE_ORDERS
from ..claims.priced_run import PricedRun, Setting
from ..model.families import appendix_a, greedy_line
from ..model.instance import Instance, Request
from ..model.problem import Pair, Step
from .question import Question

_MAX_BITS = 6000
"""Python refuses to print a number much more than twice as long."""


class Edge(NamedTuple):
    """A step along a path: onwards on a line, and either way in time."""

    space: Fraction
    time: Fraction


def ratio_of(run: PricedRun) -> Fraction:
    return Fraction(run.alg_off, run.setting.opt) if run.setting.opt else Fraction(0)


def most_runs(requests: int) -> int:
    """How many valid runs to look through. There can be exponentially many, and large ones are slow to list."""
    return max(2, min(5000, 5000 * 16**3 // requests**3))


def replayed(requests: Sequence[Request], pairs: Sequence[Pair], epsilon: Fraction) -> PricedRun | None:
    """The run that matches these places in the list, if it is valid. The requests are named in order of arrival."""
    order = sorted(range(len(requests)), key=lambda place: requests[place].time)
    setting = Setting(_named([requests[place] for place in order], epsilon))
    arrivals = [sorted(map(order.index, pair)) for pair in pairs]
    steps = [Step(p, q, setting.problem.tau(p, q)) for p, q in arrivals]
    run = PricedRun(setting, sorted(steps, key=lambda step: step.time))
    return None if run.fault else run


def _named(requests: Sequence[Request], epsilon: Fraction) -> Instance:
    names = ascii_lowercase if len(requests) <= len(ascii_lowercase) else range(len(requests))
    renamed = [Request(r.time, r.place, kind=r.kind, id=str(name)) for r, name in zip(requests, names, strict=False)]
    return Instance(renamed, epsilon=epsilon)


def _cycle_run(question: Question, spots: Sequence[tuple[Fraction, Fraction]]) -> PricedRun | None:
    """The run that takes every second edge of the path through these (place, time), and then joins its ends.

    The path is moved and scaled to the smallest whole numbers, and classes alternate along it.
    """
    start = min(time for _, time in spots)
    numbers = [number for place, time in spots for number in (place, time - start)]
    scale = Fraction(lcm(*[each.denominator for each in numbers]), gcd(*[each.numerator for each in numbers]) or 1)
    if int(max(numbers) * scale).bit_length() > _MAX_BITS:
        return None
    requests = [
        Request(
            (time - start) * scale,
            None if question.one_point else place * scale,
            kind=position % 2 if question.bipartite else None,
        )
        for position, (place, time) in enumerate(spots)
    ]
    last = len(requests) - 1
    return replayed(requests, [*[(p, p + 1) for p in range(1, last, 2)], (0, last)], question.epsilon)


def path_run(question: Question, edges: Sequence[Edge]) -> PricedRun | None:
    places, times = (accumulate(steps, initial=Fraction(0)) for steps in zip(*edges, strict=True))
    return _cycle_run(question, list(zip(places, times, strict=True)))


def family_runs(question: Question) -> dict[str, PricedRun]:
    """The largest member that fits of each nested family, under its claim's id."""
    levels, epsilon = question.requests.bit_length() - 1, question.epsilon
    paths = {"appendix-a": [(Fraction(0), r.time) for r in appendix_a(levels, epsilon=epsilon).requests]}
    if not question.one_point:
        paths["greedy-lower-bound"] = [(r.place[0], r.time) for r in greedy_line(levels, epsilon=epsilon).requests]
    return {name: run for name, spots in paths.items() if (run := _cycle_run(question, spots))}


def padded(run: PricedRun, size: int) -> PricedRun:
    """Coincident pairs that come and go before anything else arrives change no ratio."""
    instance, extra = run.setting.instance, size // 2 - len(run.steps)
    if not extra:
        return run
    first = instance.requests[0]
    other_kind = next((r.kind for r in instance.requests if r.kind != first.kind), None)
    requests = [Request(r.time - first.time + extra, r.place, kind=r.kind) for r in instance.requests]
    pairs = [(step.earlier, step.later) for step in run.steps]
    for moment in range(extra):
        pairs.append((len(requests), len(requests) + 1))
        requests += [Request(moment, first.place, kind=kind) for kind in (first.kind, other_kind)]
    longer = replayed(requests, pairs, instance.epsilon)
    assert longer is not None
    return longer


def under_a_named_order(run: PricedRun, deadline: float) -> PricedRun:
    """Listing simultaneous requests in another order often lets `first` or `last` make as bad a run."""
    instance = run.setting.instance
    most = most_runs(len(instance.requests)) // 10
    moments = [list(group) for _, group in groupby(instance.requests, key=lambda request: request.time)]
    for order in islice(product(*[islice(permutations(moment), most) for moment in moments]), most):
        setting = Setting(_named(list(chain(*order)), instance.epsilon))
        for ties in TIE_ORDERS:
            if (named := setting.run(ties=ties)).alg_off == run.alg_off and not named.fault:
                return named
        if time.monotonic() > deadline:
            break
    return run
