"""What a search tries before chance: the worst cases for the very ε and size asked, and the known bad families."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import product
from typing import NamedTuple

from ..model.families import lopsided
from ..model.formulas import worst_fours
from ..model.instance import Instance, Request
from ..model.pattern_search import MAX_EPSILON
from .monotone_paths import worst_path, worst_path_of
from .region import Region
from .spaces import EPSILONS, FAMILIES, perturbed_family

MAX_SOLVED = 24
"""Larger sizes take only the families, at powers of two."""
MAX_FAMILY = 64
_MARGIN = Fraction(1, 10_000)
"""The worst case is a tie at every join. Just short of it, ALG runs badly whichever way ties are broken."""
_USUAL_EPSILONS = (*EPSILONS[:3], Fraction(1, 10))


class KnownCase(NamedTuple):
    size: int
    rank: int
    """Where there are too few tries for all, those of the lowest rank are kept."""
    make: Callable[[], Instance]


def _path(size: int, epsilon: Fraction, one_point: bool, margin: Fraction) -> Instance:
    tree = worst_path(size, epsilon, one_point=one_point).tree
    return worst_path_of(tree, size, epsilon, one_point=one_point, margin=margin).instance()


def _family(name: str, size: int, epsilon: Fraction) -> Instance:
    return perturbed_family(name, epsilon, [(0, 0)] * size, bipartite=False)


def _of_size(size: int, epsilon: Fraction, *, one_point: bool) -> Iterator[KnownCase]:
    if size <= MAX_SOLVED:
        yield KnownCase(size, 1, partial(_path, size, epsilon, one_point, Fraction(0)))
        yield KnownCase(size, 0, partial(_path, size, epsilon, one_point, _MARGIN))
    if not one_point:
        # At smaller sizes the solved paths are at least as bad.
        if size > MAX_SOLVED and epsilon <= MAX_EPSILON:
            yield KnownCase(size, 2, partial(lopsided, size, epsilon=epsilon))
        yield from (KnownCase(size, 2, partial(_family, name, size, epsilon)) for name in FAMILIES)
        for four in worst_fours(epsilon) if size == 4 else ():
            yield KnownCase(size, 1, partial(Instance, [Request(*each) for each in four], epsilon=epsilon))


def _with_classes(make: Callable[[], Instance]) -> Instance:
    """Classes alternate in the order in which the requests were listed, which their ids keep."""
    instance = make()
    return instance.replace(requests=[Request(r.time, r.place, kind=int(str(r.id)) % 2) for r in instance.requests])


def known_cases(region: Region, most: int | None = None) -> list[KnownCase]:
    """Those in the region, the smallest first. Nothing is solved until a case is made."""
    sizes = [size for size in region.sizes if 4 <= size <= MAX_SOLVED or size in (MAX_FAMILY // 2, MAX_FAMILY)]
    cases = []
    for size, epsilon in product(sizes, (region.epsilon,) if region.epsilon else _USUAL_EPSILONS):
        for case in _of_size(size, epsilon, one_point=region.space == "point"):
            if region.bipartite is not True:
                cases.append(case)
            if region.bipartite is not False:
                cases.append(case._replace(make=partial(_with_classes, case.make)))
    kept = set(sorted(cases, key=lambda case: (case.rank, -case.size))[:most])
    return [case for case in cases if case in kept]
