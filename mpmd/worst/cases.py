"""Branch and bound over outlines. It leaves a certificate and a witness, whenever it is stopped."""

import time
from contextlib import suppress
from fractions import Fraction
from heapq import heappop, heappush
from itertools import count
from math import inf

from ..claims.priced_run import PricedRun
from ..model.progress import Progress
from .certificate import Charge
from .charges import COARSE, FINE, MAX_EPSILON, likely_outline, new_ceilings, next_charges
from .outlines import Outline, leaves, refinements
from .programs import rough_charges, solve_exactly
from .question import Question
from .witnesses import path_run, ratio_of

_EFFORT_FOR_EACH_PAIR, _LEAST_EFFORT = 100, 3000
"""In linear programs of doubles. The search needs this many only where doubles cannot tell the outlines apart."""


class CaseSearch:
    def __init__(self, question: Question, best: PricedRun, progress: Progress) -> None:
        self._question, self._progress = question, progress
        self.best = best
        self.ceilings = new_ceilings(question.epsilon, question.one_point, COARSE)
        self.cases: dict[Outline, list[Charge]] = {1: []}
        """The certificate. It covers every size that has a table, and any other whose outlines were all solved."""
        self._open: list[tuple[Fraction | float, int, int, Outline]] = []
        """A heap: the highest bound first, then the smallest size, then the newest."""
        self._numbers = count()
        self._guessed = 1
        self._solved: dict[Outline, list[Charge]] = {}
        self._effort = max(_LEAST_EFFORT, _EFFORT_FOR_EACH_PAIR * question.pairs)

    def run(self, deadline: float) -> bool:
        """Whether it finished. The deadline is a `time.monotonic()`."""
        pairs = self._question.pairs
        with suppress(TimeoutError):
            if self._question.epsilon <= MAX_EPSILON:
                # Coarse tables and a guess are quick, and give a fair bracket should time run out.
                self._tabulate(COARSE, deadline)
                self.guess(deadline)
                self._tabulate(FINE, deadline)
            for size in range(1, pairs + 1):
                self._add(size)
            while self._open and -self._open[0][0] > ratio_of(self.best):
                if self._effort < 0:
                    return False
                self._refine(heappop(self._open)[-1], deadline)
            return True
        return False

    def guess(self, deadline: float) -> None:
        """Finds a nearly worst witness, as large as the tables and the time allow."""
        sizes = [self.ceilings.pairs]
        while sizes[-1] > 1:
            sizes.append((sizes[-1] + 1) // 2)
        with suppress(TimeoutError):
            for size in reversed(sizes[:-1]):
                if size > self._guessed:
                    self._solve(likely_outline(self.ceilings, size), deadline)
                    self._guessed = size

    def _tabulate(self, fineness: int, deadline: float) -> None:
        ceilings, pairs = new_ceilings(self._question.epsilon, self._question.one_point, fineness), self._question.pairs
        for size in range(2, pairs + 1):
            if time.monotonic() > deadline:
                raise TimeoutError
            ceilings.extend(next_charges(ceilings))
            if size >= self.ceilings.pairs:
                self.ceilings, self.cases[size] = ceilings, []
            self._progress(size**2, pairs**2, f"tables, m = {2 * size}")

    def _add(self, outline: Outline) -> None:
        bound: Fraction | float = inf
        if (size := sum(leaves(outline))) <= self.ceilings.pairs:
            self.cases[outline] = [] if isinstance(outline, int) else rough_charges(self.ceilings, outline)
            bound = self.ceilings.ratio_bound(outline, self.cases[outline])
        heappush(self._open, (-bound, size, -next(self._numbers), outline))
        self._effort -= 1

    def _refine(self, outline: Outline, deadline: float) -> None:
        sizes = leaves(outline)
        self._progress(len(sizes), sum(sizes), f"{len(self.cases):,} cases")
        if finer := refinements(outline):
            for each in finer:
                if time.monotonic() > deadline:
                    raise TimeoutError
                self._add(each)
            # Only now, so that the cases cover everything at every moment.
            self.cases.pop(outline, None)
        else:
            self.cases[outline] = self._solve(outline, deadline)
            self._effort -= len(sizes) ** 2 // 8

    def _solve(self, outline: Outline, deadline: float) -> list[Charge]:
        """Its best charges. Its worst path becomes the witness if the replay shows it to be the worst so far."""
        if outline in self._solved:
            return self._solved[outline]
        charges, path = solve_exactly(self.ceilings, outline, deadline)
        if self.ceilings.ratio_bound(outline, charges) > ratio_of(self.best):
            run = path_run(self._question, path)
            if run and ratio_of(run) > ratio_of(self.best):
                self.best = run
        self._solved[outline] = charges
        return charges
