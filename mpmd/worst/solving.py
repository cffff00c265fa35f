"""Runs the search, checks its certificate, and takes the best of that, the theorems and the atlas."""

import time
from contextlib import suppress
from fractions import Fraction
from math import ceil
from typing import TYPE_CHECKING, Literal, NamedTuple

from ..claims.priced_run import PricedRun
from ..model.bounds import constants
from ..model.errors import UndecidedError
from ..model.progress import Progress, unwatched
from .atlas import Atlas, stored_upper_bound, stored_witness
from .question import Question
from .witnesses import Edge, family_runs, padded, path_run, ratio_of, under_a_named_order

if TYPE_CHECKING:
    from .cases import CaseSearch

_GRACE_SECONDS = 2
_DECIMALS = 10**9


class Upper(NamedTuple):
    value: Fraction
    source: Literal["certificate", "theorem", "atlas"]
    """Only a certificate was checked in this run."""


class Worst(NamedTuple):
    run: PricedRun
    """The witness, replayed."""
    upper: Upper
    certified: Fraction | None
    """What this run's certificate shows, if it covers the size."""
    cases: int
    settled_up_to: int
    """The certificate shows that nothing of up to so many requests is worse than the witness."""
    out_of_time: bool
    families: dict[str, Fraction]

    @property
    def lower(self) -> Fraction:
        return ratio_of(self.run)


def theorem_bounds(question: Question) -> dict[str, Fraction]:
    """Under their claims' ids, and rounded up where they are irrational."""
    known = constants(question.pairs, question.epsilon)
    return {
        "lemma-10" if question.bipartite else "lemma-6": known.offline.rounded_up(),
        "sharper-exponent": known.sharper_offline.rounded_up(),
    }


def _certified(search: "CaseSearch", most: int) -> list[Fraction]:
    """The checker's bound on cycles of 2, 4, … requests, as far as the certificate goes."""
    from .certificate import checked_bound

    bounds = []
    with suppress(UndecidedError):
        for pairs in range(1, most + 1):
            bound = checked_bound(search.ceilings, search.cases, pairs)
            if pairs <= search.ceilings.pairs:
                # Where doubles failed, the cases are worse than the table that they were meant to improve on.
                bound = min(bound, search.ceilings.ratio_bound(pairs, []))
            bounds.append(bound)
    return bounds


def find_worst(question: Question, seconds: float, atlas: Atlas, progress: Progress = unwatched) -> Worst:
    """The atlas is used only where this run falls short of it."""
    deadline = time.monotonic() + seconds
    from .cases import CaseSearch

    families = family_runs(question)
    two_requests = path_run(question, [Edge(Fraction(0), Fraction(1))])
    assert two_requests is not None
    search = CaseSearch(question, max([two_requests, *families.values()], key=ratio_of), progress)
    out_of_time = True
    with suppress(KeyboardInterrupt):
        finished = search.run(deadline)
        out_of_time = not finished and time.monotonic() > deadline
        if not finished:
            search.guess(max(deadline, time.monotonic()) + _GRACE_SECONDS)

    best, bounds = search.best, _certified(search, question.pairs)
    certified = max(bounds) if len(bounds) == question.pairs else None
    uppers = [Upper(min(theorem_bounds(question).values()), "theorem")]
    if certified != ratio_of(best):
        best = max(filter(None, [best, stored_witness(atlas, question)]), key=ratio_of)
        if stored := stored_upper_bound(atlas, question):
            uppers.append(Upper(stored, "atlas"))
    if certified:
        if certified > ratio_of(best):
            certified = Fraction(ceil(certified * _DECIMALS), _DECIMALS)
        uppers.insert(0, Upper(certified, "certificate"))
    settled = next((size for size, bound in enumerate(bounds) if bound > ratio_of(best)), len(bounds))
    return Worst(
        run=under_a_named_order(padded(best, question.requests), deadline),
        upper=min(uppers, key=lambda upper: upper.value),
        certified=certified,
        cases=len(search.cases),
        settled_up_to=2 * settled,
        out_of_time=out_of_time,
        families={name: ratio_of(run) for name, run in families.items()},
    )
