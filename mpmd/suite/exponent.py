"""Brackets the exponent with which the worst ALG_OFF/OPT grows: a search for each half, and then its proof."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from ..campaign.shards import run_shards
from ..campaign.workers import Workers
from ..model.certificates import Norm, stored
from ..model.errors import UndecidedError
from ..model.pattern_search import find_pattern
from ..model.patterns import Pattern
from ..model.progress import Progress
from ..model.proofs import from_the_proofs
from .evidence import CheckedBound

Search = Callable[[Fraction, int], Pattern | Norm]
"""Takes ε and the effort."""

MAX_EFFORT = 4
_FORMS, _SHAPES_IN_A_STEP = 24, 8


def _checked(certificates: Sequence[Pattern | Norm]) -> list[CheckedBound]:
    if not (check := from_the_proofs("exponent")):
        raise UndecidedError("mpmd is installed without its proofs")
    bounds: list[CheckedBound] = check(certificates)
    return bounds


def _found_and_checked(search: Search, epsilon: Fraction, effort: int) -> CheckedBound:
    return _checked([search(epsilon, effort)])[0]


def _best_pattern(epsilon: Fraction, effort: int) -> Pattern:
    """The search is a heuristic, so a finer grid is not always the better one."""
    found = [find_pattern(epsilon, _SHAPES_IN_A_STEP * steps + 4) for steps in range(2, 4 + 2 * effort)]
    if epsilon in stored():
        found.append(stored()[epsilon].pattern)
    return max(found, key=lambda pattern: (pattern.exponent, -len(pattern.shapes)))


def _best_norm(epsilon: Fraction, effort: int) -> Norm:
    from ..worst.norms import find_norm

    return find_norm(epsilon, _FORMS * effort)


def _document(epsilon: Fraction, halves: dict[str, CheckedBound]) -> dict[str, Any]:
    document: dict[str, Any] = {"epsilon": str(epsilon)}
    for side, bound in halves.items():
        document[side], document[f"{side}_constant"] = str(bound.exponent), str(bound.constant)
        document[f"{side}_verdict"] = "unknown" if bound.doubt else "proved"
        if bound.doubt:
            document[f"{side}_reason"] = bound.doubt
    return document


def stored_brackets() -> list[dict[str, Any]]:
    """Checked now, from the stored certificates."""
    bounds = iter(_checked([certificate for both in stored().values() for certificate in both]))
    return [_document(epsilon, {"lower": next(bounds), "upper": next(bounds)}) for epsilon in stored()]


def find_bracket(
    epsilon: Fraction, effort: int, workers: Workers, progress: Progress
) -> tuple[dict[str, Any], dict[str, str]]:
    """The bracket, and the query of each step that passed."""
    searches: dict[str, Search] = {"upper": _best_norm, "lower": _best_pattern}
    shards = [(side, partial(_found_and_checked, search, epsilon, effort)) for side, search in searches.items()]
    halves: dict[str, CheckedBound] = {}
    progress(0, len(shards), "searching, then proving")
    for side, bound in run_shards(shards, workers):
        halves[side] = bound
        progress(len(halves), len(shards), f"the {side} half is done")
    if len(halves) < len(shards):
        raise UndecidedError("a worker kept dying, perhaps for want of memory; try a smaller --effort")
    document = _document(epsilon, {side: halves[side] for side in ("lower", "upper")})
    return document, halves["lower"].smtlib | halves["upper"].smtlib
