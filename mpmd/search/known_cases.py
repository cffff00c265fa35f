"""What a search tries before chance: the worst cases for the very ε and size asked, and the known bad families."""

from collections.abc import Iterator
from fractions import Fraction

from ..model.families import lopsided
from ..model.formulas import worst_fours
from ..model.instance import Instance, Request
from .monotone_paths import worst_path, worst_path_of
from .region import Region
from .spaces import EPSILONS, FAMILIES, perturbed_family

MAX_SOLVED = 24
"""Larger sizes take only the families."""
MAX_FAMILY = 64
_MARGIN = Fraction(1, 10_000)
_USUAL_EPSILONS = (*EPSILONS[:3], Fraction(1, 10))


def _of_size(size: int, epsilon: Fraction, *, one_point: bool) -> Iterator[Instance]:
    if size <= MAX_SOLVED:
        path = worst_path(size, epsilon, one_point=one_point)
        yield path.instance()
        # The worst case is a tie at every join. Just short of it, ALG runs badly whichever way ties are broken.
        yield worst_path_of(path.tree, size, epsilon, one_point=one_point, margin=_MARGIN).instance()
    if size == 4:
        yield from (Instance([Request(*each) for each in four], epsilon=epsilon) for four in worst_fours(epsilon))
    yield lopsided(size, epsilon=epsilon)
    for family in FAMILIES:
        member = perturbed_family(family, epsilon, [(0, 0)] * size, bipartite=False)
        if not any(any(request.place) for request in member.requests):
            member = member.replace(requests=[Request(request.time) for request in member.requests])
        yield member


def _with_classes(instance: Instance) -> Instance:
    """Each of these instances is a path, with its ids in order along it."""
    return instance.replace(requests=[Request(r.time, r.place, kind=int(str(r.id)) % 2) for r in instance.requests])


def known_cases(region: Region) -> Iterator[Instance]:
    """Those in the region, the smallest first."""
    for size in region.sizes:
        if not 4 <= size <= MAX_FAMILY or (size > MAX_SOLVED and size.bit_count() > 1):
            continue
        for epsilon in (region.epsilon,) if region.epsilon else _USUAL_EPSILONS:
            for instance in _of_size(size, epsilon, one_point=region.space == "point"):
                yield from (each for each in (instance, _with_classes(instance)) if each in region)
