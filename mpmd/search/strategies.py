"""Hypothesis strategies for instances that have a perfect matching.

Each is built valid, never filtered, and shrinks towards two requests at one point at time 0 with ε = 1.
"""

from fractions import Fraction
from typing import Any

from hypothesis import strategies as st

from ..model.errors import InputError, quoted
from ..model.instance import Instance, MetricLike, NumberLike, Request
from ..model.numbers import Number, positive
from .spaces import EPSILONS, FAMILIES, SPACES, finite_metric, network, perturbed_family

_MAX_PLACES = 8


def epsilons() -> st.SearchStrategy[Fraction]:
    """Ordinary values, and tiny and huge ones from 10⁻⁹ to 10⁹."""
    return st.sampled_from(EPSILONS) | st.builds(Fraction, st.integers(1, 12), st.integers(1, 12))


def _epsilon(epsilon: NumberLike | None) -> st.SearchStrategy[Fraction]:
    return epsilons() if epsilon is None else st.just(positive(epsilon, "epsilon"))


def _pair_counts(min_requests: int, max_requests: int) -> tuple[int, int]:
    fewest, most = (min_requests + 1) // 2, max_requests // 2
    if not 0 <= fewest <= most:
        raise InputError(f"no even number of requests lies between {min_requests} and {max_requests}")
    return fewest, most


def _numbers(reach: int, denominator: int) -> st.SearchStrategy[Number]:
    return st.integers(0, reach).map(lambda number: Fraction(number, denominator))


def _space(
    draw: st.DrawFn, space: str, numbers: st.SearchStrategy[Number]
) -> tuple[MetricLike, st.SearchStrategy[Any]]:
    if space == "point":
        return "l1", st.none()
    if space == "line":
        return "l1", numbers
    if space == "plane":
        return draw(st.sampled_from(("l1", "linf", "l2"))), st.tuples(numbers, numbers)
    metric: MetricLike
    # Any vertex number is folded into range, so that deleting a vertex leaves the other choices valid.
    vertices = st.integers(0, _MAX_PLACES - 1)
    if space == "finite":
        count = draw(st.integers(2, _MAX_PLACES))
        floor, entries = draw(numbers), count * (count - 1) // 2
        metric = finite_metric(count, [floor + draw(numbers) for _ in range(entries)])
        return metric, vertices.map(lambda vertex: vertex % count)
    branches = draw(st.lists(st.tuples(vertices, numbers), min_size=1, max_size=_MAX_PLACES - 1))
    chords = draw(st.lists(st.tuples(vertices, vertices, numbers), max_size=_MAX_PLACES)) if space == "graph" else []
    count = len(branches) + 1
    parents = [parent % vertex for vertex, (parent, _) in enumerate(branches, 1)]
    lengths = [edge[-1] for edge in (*branches, *chords)]
    metric = network(parents, [(u % count, v % count) for u, v, _ in chords], lengths)
    return metric, vertices.map(lambda vertex: vertex % count)


def instances(
    space: str | None = None,
    *,
    bipartite: bool | None = None,
    min_requests: int = 2,
    max_requests: int = 10,
    epsilon: NumberLike | None = None,
) -> st.SearchStrategy[Instance]:
    """Instances in a "point", "line", "plane", "tree", "graph" or "finite" (arbitrary) metric.

    An argument left as None varies. Narrow ranges of times and distances are common, so ties, zero
    distances and bursts are too.
    """
    if space not in (None, *SPACES):
        raise InputError(f"unknown space {quoted(space)}; choose from {', '.join(SPACES)}")
    fewest, most = _pair_counts(min_requests, max_requests)
    rates = _epsilon(epsilon)

    @st.composite
    def build(draw: st.DrawFn) -> Instance:
        # Wide ranges come first: shrinking towards them keeps every value that was drawn. They stop below 100,
        # from where Hypothesis mixes in constants from whatever is imported, and a seed no longer fixes the draws.
        reach, span = (draw(st.sampled_from(choices)) for choices in ((99, 20, 3, 1), (99, 20, 3, 1, 0)))
        denominator = draw(st.sampled_from((1, 1, 2, 7)))
        metric, places = _space(draw, space or draw(st.sampled_from(SPACES)), _numbers(reach, denominator))
        classes = (0, 1) if (draw(st.booleans()) if bipartite is None else bipartite) else (None, None)
        arrival = st.tuples(_numbers(span, denominator), places)
        pairs = draw(st.lists(st.tuples(arrival, arrival), min_size=fewest, max_size=most))
        requests = [Request(*one, kind=kind) for pair in pairs for one, kind in zip(pair, classes, strict=True)]
        return Instance(requests, metric, epsilon=draw(rates))

    return build()


def worst_cases(
    *,
    bipartite: bool | None = None,
    min_requests: int = 4,
    max_requests: int = 16,
    epsilon: NumberLike | None = None,
) -> st.SearchStrategy[Instance]:
    """Both appendices' families and the greedy's bad line, cut short and nudged in time and place."""
    fewest, most = _pair_counts(min_requests, max_requests)
    nudge = st.sampled_from([Fraction(0)] * 6 + [Fraction(sign, size) for size in (1000, 16) for sign in (1, -1)])
    pair = st.tuples(st.tuples(nudge, nudge), st.tuples(nudge, nudge))
    nudges = st.lists(pair, min_size=fewest, max_size=most).map(lambda pairs: [one for two in pairs for one in two])
    problem = st.booleans() if bipartite is None else st.just(bipartite)
    return st.builds(perturbed_family, st.sampled_from(FAMILIES), _epsilon(epsilon), nudges, bipartite=problem)
