"""ALG's worst monotone paths, at any ε and size, in exact rational numbers.

A path is monotone if places on a line and times both grow along it. Its edges belong in turn to a perfect matching
M and to the run, whose edges are called gaps. If a stretch spans X in place and T in time, let A = X + T and
B = X + (1 + ε)·T. A gap w that joins two paths fires before both of their ends' other chances if

    B(w) ≤ A(left path)  and  A(w) ≤ B(right path).

For a fixed tree of joins these conditions are linear, so one linear program gives the heaviest run for each unit of M.
For ε ≤ 1, and on one point, the best tree gives every worst case in the atlas. Otherwise paths that turn back in time
can be worse. Nothing here is trusted: an instance counts only for what its replay shows.
"""

from fractions import Fraction
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from ..model.instance import Instance, Request
from ..model.numbers import Number
from .join_trees import Tree, all_trees, shifted
from .simplex import maximise

EVERY_TREE_UP_TO = 12
"""The number of trees grows fourfold with each pair of requests. Beyond this size a few are tried."""


class MonotonePath(NamedTuple):
    epsilon: Fraction
    tree: Tree
    places: tuple[Fraction, ...]
    times: tuple[Fraction, ...]
    ratio: Fraction
    """The weight of the gaps and of the edge between the two ends. M weighs 1."""

    def instance(self, *, bipartite: bool = False) -> Instance:
        """Classes alternate along the path."""
        moves = any(self.places)
        requests = [
            Request(time, place if moves else None, kind=position % 2 if bipartite else None)
            for position, (time, place) in enumerate(zip(self.times, self.places, strict=True))
        ]
        return Instance(requests, epsilon=self.epsilon)


def worst_path_of(
    tree: Tree, requests: int, epsilon: Fraction, *, one_point: bool = False, margin: Number = 0
) -> MonotonePath:
    """The worst path with this tree of joins. With a `margin`, each gap fires early by that share, and not in a tie."""
    edges = requests - 1

    def span(first: int, beyond: int, place: Number, time: Number) -> list[Number]:
        """place·X + time·T of these edges. The unknowns are each edge's time, and then each edge's length."""
        rates = [time] if one_point else [time, place]
        return [rate if first <= edge < beyond else 0 for rate in rates for edge in range(edges)]

    def conditions(tree: Tree, first: int, beyond: int) -> list[list[Number]]:
        if tree is None:
            return []
        gap, share, tilt = 2 * tree[0] + 1, 1 - margin, 1 + epsilon
        sides = [
            (span(gap, gap + 1, 1, tilt), span(first, gap, 1, 1)),
            (span(gap, gap + 1, 1, 1), span(gap + 1, beyond, 1, tilt)),
        ]
        own = [[less - share * more for less, more in zip(*side, strict=True)] for side in sides]
        return own + conditions(tree[1], first, gap) + conditions(tree[2], gap + 1, beyond)

    in_matching = [1 - edge % 2 for edge in range(edges)] * (1 if one_point else 2)
    # The closing edge is as long as the whole path, so a gap counts twice.
    gains = [2 - matched for matched in in_matching]
    rows = conditions(tree, 0, edges)
    steps = maximise(gains, [in_matching, *rows], [1, *[0] * len(rows)]).values
    times = tuple(accumulate(steps[:edges], initial=Fraction(0)))
    places = tuple(accumulate(steps[edges:] or [Fraction(0)] * edges, initial=Fraction(0)))
    ratio = sum((gain * step for gain, step in zip(gains, steps, strict=True)), Fraction(0))
    return MonotonePath(epsilon, tree, places, times, ratio)


@lru_cache(maxsize=1024)
def worst_path(requests: int, epsilon: Fraction, *, one_point: bool = False) -> MonotonePath:
    """The worst over every tree or, beyond EVERY_TREE_UP_TO, over joins of two smaller answers of about one size.

    >>> [str(worst_path(size, Fraction(1)).ratio) for size in (4, 6, 8)]
    ['7/3', '39/11', '57/13']
    """
    pairs = requests // 2
    if requests <= EVERY_TREE_UP_TO:
        trees = list(all_trees(0, pairs - 1))
    else:
        trees = []
        for left in range(pairs // 2 - 1, pairs // 2 + 3):
            one, other = (worst_path(2 * part, epsilon, one_point=one_point).tree for part in (left, pairs - left))
            trees.append((left - 1, one, shifted(other, left)))
    paths = (worst_path_of(tree, requests, epsilon, one_point=one_point) for tree in trees)
    return max(paths, key=lambda path: path.ratio)
