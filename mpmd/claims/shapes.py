"""Recognises the appendices' instances, so that the claims about them apply to any file that holds one."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from ..algorithms import blind_earlier, blind_later, same_place
from ..model.families import appendix_b, nested_blue_pairs, nested_positions
from ..model.instance import Instance, Request
from ..model.numbers import Number
from ..model.problem import Problem, Step
from .priced_run import PricedRun

EPSILONS = tuple(map(Fraction, ("1/1000", "1/10", "1/2", "1", "2", "7/3", "100")))
"""The values at which the families are run."""
TIME_BLIND = (blind_earlier.ALGORITHM, blind_later.ALGORITHM, same_place.ALGORITHM)
"""The three rules of Appendix B."""


class Nested(NamedTuple):
    levels: int
    ratio: Fraction
    """aᵢ / bᵢ."""
    unit: Number
    """b₁."""


def _nested(problem: Problem, positions: Sequence[Number]) -> Nested | None:
    size = problem.size
    if size < 4 or size.bit_count() != 1 or problem.classes is not None or not 0 < positions[1] < positions[2]:
        return None
    shape = Nested(size.bit_length() - 1, Fraction(positions[2] - positions[1], positions[1]), positions[1])
    if list(positions) != [shape.unit * point for point in nested_positions(shape.levels, shape.ratio)]:
        return None
    # In a metric, the neighbours and the two ends settle every other pair.
    settling = [*pairwise(range(size)), (0, size - 1)]
    on_a_line = all(problem.weight(p, q) == positions[q] - positions[p] for p, q in settling)
    return shape if on_a_line else None


def appendix_a_shape(problem: Problem) -> Nested | None:
    """For Appendix A's instance with 0 < θ ≤ 1 and at least four requests, up to a shift and a scale."""
    shape = _nested(problem, [time - problem.times[0] for time in problem.times])
    return shape if shape and shape.ratio * (1 + problem.epsilon) <= 1 else None


def greedy_line_shape(problem: Problem) -> Nested | None:
    shape = (
        _nested(problem, [problem.weight(0, q) for q in range(problem.size)]) if len(set(problem.times)) == 1 else None
    )
    return shape if shape and shape.ratio == 1 else None


def blue_run(problem: Problem) -> list[Step]:
    return [Step(p, q, problem.tau(p, q)) for p, q in sorted(nested_blue_pairs(problem.size))]


def appendix_b_delta(run: PricedRun) -> Fraction | None:
    """δ, for Appendix B's instance."""
    problem = run.problem
    if problem.size < 4 or problem.size % 4 or problem.classes is not None:
        return None
    delta = run.unscaled(problem.distance(0, 1)) - 2
    if delta <= 0:
        return None
    model = appendix_b(problem.size, delta=delta).requests
    same_times = [run.unscaled(time) for time in problem.times] == [request.time for request in model]
    same_places = all(
        run.unscaled(problem.distance(p, q)) == abs(model[p].place[0] - model[q].place[0])
        for p in (0, 1)
        for q in range(problem.size)
    )
    return delta if same_times and same_places else None


def at_one_point(*times: int, classes: str | None = None) -> Instance:
    """Requests a, b, c, … at one place, with ε = 1."""
    kinds = classes or [None] * len(times)
    return Instance(
        Request(time, kind=kind, id=chr(ord("a") + index))
        for index, (time, kind) in enumerate(zip(times, kinds, strict=True))
    )
