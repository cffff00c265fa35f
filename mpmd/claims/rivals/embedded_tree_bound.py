"""The competitive ratio of embedded-tree. The mean is taken exactly, over all that it could draw."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import combinations, pairwise, permutations
from math import ceil

from ...algorithms import embedded_tree
from ...algorithms.algorithm import Places, event_driven
from ...algorithms.embedded_tree import ALGORITHM, BETAS, on_tree, stretch
from ...algorithms.tree import TreeMatcher
from ...model.bounds import Interval
from ...model.numbers import Number
from ...model.rooted_tree import RootedTree
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import BIPARTITE, PricedRun
from ..rival_checks import RECALLED
from ..samples import SAMPLES, sample_runs

MAX_PLACES = 4


def _betas(distances: list[Number]) -> Iterator[tuple[Fraction, int]]:
    """One β for each range of j that gives the same trees, and the range's length.

    The radii are β·Δ over powers of two, so each distance is passed at one β in [1, 2).
    """
    cuts = {0, BETAS}
    for distance in distances:
        beta = Fraction(distance, max(distances))
        while beta < 1:
            beta *= 2
        cuts.add(ceil((beta - 1) * BETAS))
    for start, end in pairwise(sorted(cuts)):
        yield 1 + Fraction(start, BETAS), end - start


def _all_trees(places: Places, distances: list[Number]) -> dict[tuple[RootedTree, tuple[int, ...]], Fraction]:
    """Each tree with its places' vertices, and its probability."""
    draws: Counter[tuple[RootedTree, tuple[int, ...]]] = Counter()
    for beta, count in _betas(distances):
        for order in permutations(range(len(places.listed))):
            draws[embedded_tree.embedding(places, order, beta)] += count
    return {drawn: Fraction(count, draws.total()) for drawn, count in draws.items()}


def check(run: PricedRun, record: CheckRecord) -> None:
    if run.made_by is not ALGORITHM or not isinstance(run.state, TreeMatcher) or record.too_large():
        return
    import numpy

    places = run.state.world.places
    if (count := len(places.listed)) > MAX_PLACES:
        record.note = f"the exact mean over all trees is too costly beyond {MAX_PLACES} places"
        return
    distances = {(i, j): places.distances(i, numpy.array([j])).item() for i, j in combinations(range(count), 2)}
    trees = _all_trees(places, list(distances.values()))
    for (i, j), distance in distances.items():
        mean = sum(chance * tree.distance(vertices[i], vertices[j]) for (tree, vertices), chance in trees.items())
        record.at_most(mean, Interval.point(stretch(count)), distance, "two places' mean distance in the tree ≤ 32H·d")
    cost: Number = 0
    for (tree, vertices), chance in trees.items():
        start = partial(on_tree, tree=tree, vertices=vertices)
        fixed = event_driven(start, scale_free=True, knows_places=True, timeout=None)
        cost += chance * run.setting.run(fixed, run.ties or "first").alg_on
    bound = embedded_tree.bound(run.setting.instance)
    record.within_opt(cost, Interval.point(bound), "the mean of ALG_ON ≤ 160H·OPT, or 320H·OPT with classes")


def examples(depth: int) -> Examples:
    count = 40 << 2 * depth
    sampled = sample_runs(ALGORITHM, count)
    runs = (run for run in sampled if len({each.place for each in run.setting.instance.requests}) <= MAX_PLACES)
    return Examples(f"every tree, on those of {count} {SAMPLES} that have at most {MAX_PLACES} places", runs)


CLAIM = Claim(
    id="embedded-tree-bound",
    position=50,
    title="embedded-tree is O(log n)-competitive in the mean",
    source=ALGORITHM.source,
    statement="On n places, with H = 1 + 1/2 + … + 1/n, the mean distance of two places in the tree is at most 32H "
    "times the real one. The mean cost of embedded-tree is at most 160H·OPT, or 320H·OPT with classes.",
    formulas=(r"\mathbb{E}[d_T]\le32H_n\,d", r"\mathbb{E}[\text{cost}]\le160H_n\,\text{OPT}"),
    check=check,
    expected="tested",
    limit=RECALLED + " The constants are this project's own, and so few places come nowhere near them.",
    about=(ALGORITHM,),
    generated=False,
    examples=examples,
    situations=(BIPARTITE,),
)
