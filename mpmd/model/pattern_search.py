"""Finds a pattern with a large exponent. Floats choose how each shape is built, and fractions then build it exactly."""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from typing import Any, NamedTuple

from .errors import UndecidedError
from .patterns import Part, Pattern, Shape

Extent = tuple[Any, Any]
"""In space and in time: fractions, or arrays of floats."""
Limit = tuple[Any, Any, Any]
"""(p, q, r) says that p·(the left part's scale) + q·(the right part's scale) ≥ r."""

MAX_EPSILON = 10**6
_ROUNDS, _REFINEMENTS = 90, 5
_DECIMALS = 10**4


class _Recipe(NamedTuple):
    left: int
    right: int
    turns: bool
    tight: tuple[int, int]
    """The two limits that it meets exactly."""


def _limits(whole: Extent, left: Extent, right: Extent, epsilon: Any, dip: Any, *, turns: bool) -> list[Limit]:
    """What a join must obey. Scales meet two of the first four exactly, and of a turn's first four the first."""
    (space, time), (x1, t1), (x2, t2), e = whole, left, right, 1 + epsilon
    if not turns:
        return [
            (-x1, -x2, -space),  # The gap has no negative extent in space,
            (-t1, -t2, -time),  # or in time.
            (2 * x1 + (e + 1) * t1, x2 + e * t2, space + e * time),  # It fires no later than the left part's ends,
            (x1 + t1, 2 * x2 + (e + 1) * t2, space + time),  # or the right part's.
            (
                -x1 - t1,
                -x2 - t2 - (e + 1) * dip * x2,
                -space - time,
            ),  # It is wide enough to clear the right part's dip.
        ]
    return [
        (-t1, t2, time),  # Both ends of the gap arrive together.
        (2 * x1 + e * t1, x2, space),  # It fires no later than the left part's ends,
        (x1, 2 * x2 + e * t2, space),  # or the right part's.
        (-x1 - t1, -x2 - (e + 1) * dip * x2, -space),  # It is wide enough to clear the right part's dip,
        (-x1, -t2, -space),  # and to keep the right end away from the left part.
        (-t1 - dip * x1, 0 * x2, -dip * space),  # The whole dips no more than it may,
        (-t1, -dip * x2, -dip * space),  # on either side.
    ]


def _corner(one: Limit, other: Limit) -> tuple[Any, Any]:
    (p1, q1, r1), (p2, q2, r2) = one, other
    determinant = p1 * q2 - p2 * q1
    return (r1 * q2 - r2 * q1) / determinant, (p1 * r2 - p2 * r1) / determinant


def _extents(times: Iterable[float]) -> list[Extent]:
    """Each is one unit in space."""
    return [(Fraction(1), time) for time in sorted({Fraction(f"{time:.4g}") for time in times})]


def _joins(
    extents: list[Extent], epsilon: Fraction, dip: Fraction
) -> tuple[Any, Any, list[tuple[bool, tuple[int, int]]]]:
    """The two scales for each whole, kind of join, left part and right part; infinite where a limit is broken."""
    import numpy

    space, time = numpy.array(extents, dtype=float).T
    axes = [(space[at], time[at]) for at in (numpy.s_[:, None, None], numpy.s_[None, :, None], numpy.s_[None, None, :])]
    kinds = [(False, pair) for pair in combinations(range(4), 2)] + [(True, (0, other)) for other in (1, 2, 3) if dip]
    lefts, rights = [], []
    with numpy.errstate(all="ignore"):
        for turns, (one, other) in kinds:
            limits = _limits(axes[0], axes[1], axes[2], float(epsilon), float(dip), turns=turns)
            left, right = _corner(limits[one], limits[other])
            allowed = (left > 1e-12) & (right > 1e-12) & numpy.isfinite(left + right)
            for p, q, r in limits:
                allowed &= p * left + q * right >= r - 1e-13 * (abs(p * left) + abs(q * right))
            lefts.append(numpy.where(allowed, left, numpy.inf))
            rights.append(numpy.where(allowed, right, numpy.inf))
    return numpy.stack(lefts, 1), numpy.stack(rights, 1), kinds


def _best_recipes(extents: list[Extent], epsilon: Fraction, dip: Fraction) -> list[_Recipe | None]:
    """Value iteration. With r = 1/(1+c), the best sharing of edges makes the r-th powers of the weights add up."""
    import numpy

    lefts, rights, kinds = _joins(extents, epsilon, dip)
    count, root = len(extents), 0.6
    rooted = numpy.array([float(space + time) for space, time in extents]) ** root
    for done in range(_ROUNDS):
        if done % 6 == 0:
            left_costs, right_costs = lefts**root, rights**root
        costs = (left_costs * rooted[:, None] + right_costs * rooted).reshape(count, -1)
        best = costs.min(1)
        built = numpy.isfinite(best)
        growth = numpy.exp(numpy.log(best[built] / rooted[built]).mean())
        rooted = numpy.sqrt(rooted * best / growth)
        if done % 6 == 5:
            root *= growth**0.8
    chosen = zip(*numpy.unravel_index(costs.argmin(1), lefts.shape[1:]), built, strict=True)
    return [_Recipe(int(left), int(right), *kinds[kind]) if ok else None for kind, left, right, ok in chosen]


def _closed_sets(recipes: list[_Recipe | None]) -> list[dict[int, _Recipe]]:
    """Each least set of shapes that are built from each other alone."""
    import networkx

    built = {index: recipe for index, recipe in enumerate(recipes) if recipe}
    needs = networkx.DiGraph([(index, part) for index, recipe in built.items() for part in recipe[:2]])
    sets = sorted(map(sorted, networkx.attracting_components(needs)))
    return [{index: built[index] for index in members} for members in sets if built.keys() >= set(members)]


def _pattern(extents: list[Extent], recipes: dict[int, _Recipe], epsilon: Fraction, dip: Fraction) -> Pattern | None:
    import numpy
    from scipy.optimize import brentq

    number = {index: place for place, index in enumerate(recipes)}
    parts = []
    for index, (left, right, turns, (one, other)) in recipes.items():
        limits = _limits(extents[index], extents[left], extents[right], epsilon, dip, turns=turns)
        scales = _corner(limits[one], limits[other])
        if any(p * scales[0] + q * scales[1] < r for p, q, r in limits):
            return None
        parts.append([(number[left], scales[0]), (number[right], scales[1])])

    def leading(root: float) -> tuple[float, Any]:
        """The factor by which one round of joins multiplies the r-th powers of the weights, and those powers."""
        matrix = numpy.zeros((len(parts), len(parts)))
        for row, both in enumerate(parts):
            for column, scale in both:
                matrix[row, column] += float(scale) ** root
        values, vectors = numpy.linalg.eig(matrix)
        return values.real.max(), abs(vectors[:, values.real.argmax()])

    # The exponent is rounded down by enough to pay for rounding the weights and the shares.
    exponent = Fraction(
        math.floor((1 / brentq(lambda root: leading(root)[0] - 1, 0.01, 1) - 1) * _DECIMALS - 0.2), _DECIMALS
    )
    root = 1 / (1 + float(exponent))
    rooted = leading(root)[1]
    shares = []
    for both in parts:
        first, second = (float(scale) ** root * rooted[shape] for shape, scale in both)
        shares.append(Fraction(min(max(round(first / (first + second) * _DECIMALS), 1), _DECIMALS - 1), _DECIMALS))
    weights = rooted ** (1 / root)
    # A path with too few edges to share out is a single edge, and the weights must cover that.
    weights *= 1.001 * max(
        float(sum(extents[index])) / float(min(share, 1 - share)) ** float(exponent) / weight
        for index, share, weight in zip(recipes, shares, weights, strict=True)
    )
    shapes = [
        Shape(*extents[index], Fraction(f"{weight:.7e}"), Part(*left, share), Part(*right, 1 - share), recipe.turns)
        for (index, recipe), weight, (left, right), share in zip(recipes.items(), weights, parts, shares, strict=True)
    ]
    return Pattern(epsilon, exponent, dip, tuple(shapes))


def _best_among(times: Iterable[float], epsilon: Fraction, dip: Fraction) -> list[Pattern]:
    extents = _extents(times)
    closed = _closed_sets(_best_recipes(extents, epsilon, dip))
    return [pattern for recipes in closed if (pattern := _pattern(extents, recipes, epsilon, dip))]


def _merit(pattern: Pattern) -> tuple[Fraction, int]:
    return pattern.exponent, -len(pattern.shapes)


@lru_cache(maxsize=64)
def find_pattern(epsilon: Fraction, shapes: int = 24) -> Pattern:
    """Tries about so many shapes, then looks ever closer around the best. The work grows as the cube of that number."""
    if epsilon > MAX_EPSILON:
        raise UndecidedError(f"the search works in floats, and goes only to ε = {MAX_EPSILON:,}")
    flattest = 0.1 / float(1 + epsilon)
    step = (min(8, 20 * math.sqrt(flattest)) / flattest) ** (1 / shapes)
    grid = [flattest * step**place for place in range(shapes)]
    found = [each for dip in (Fraction(0), 1 / (2 + epsilon)) for each in _best_among(grid, epsilon, dip)]
    if not found:
        raise UndecidedError(f"no pattern was found at ε = {epsilon}")
    best = max(found, key=_merit)
    for _ in range(_REFINEMENTS):
        step **= 0.5
        nearby = [float(shape.time) * factor for shape in best.shapes for factor in (1 / step, 1, step)]
        if len(nearby) <= 2 * shapes:
            best = max([best, *_best_among(nearby, epsilon, best.dip)], key=_merit)
    return best
