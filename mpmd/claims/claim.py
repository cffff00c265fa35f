"""What a claim is."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from ..algorithms.alg import ALG
from ..algorithms.algorithm import Algorithm
from ..model.errors import UndecidedError
from .check_record import CheckRecord
from .priced_run import PricedRun

Verdict = Literal["proved", "bounded", "tested", "refuted", "unknown"]


class Examples(NamedTuple):
    """Cases that a claim brings itself, because generated instances would not meet its hypothesis."""

    scope: str
    cases: Iterable[PricedRun]


@dataclass(frozen=True, kw_only=True)
class Claim:
    id: str
    position: int
    """Its place in lists, within its folder."""
    title: str
    source: str
    statement: str
    formulas: tuple[str, ...] = ()
    """The heart of the statement in LaTeX. A claim with a proof has none: its formal statement is shown instead."""
    check: Callable[[PricedRun, CheckRecord], None]
    """Makes no comparison where the claim's hypothesis does not hold."""
    expected: Verdict = "proved"
    limit: str | None = None
    """Why no more than `expected` is claimed."""

    bipartite: bool | None = None
    """Which problem it is about; None is both."""
    about: tuple[Algorithm, ...] | None = (ALG,)
    """Whose runs it is about; None is anyone's."""
    needs_valid_run: bool = True
    per_instance: bool = False
    """It does not look at the run, so once an instance is enough."""
    generated: bool = True
    """It is checked on enumerated and generated instances."""
    examples: Callable[[int], Examples] | None = None
    """Takes the profile's depth: 0, 1 or 2."""
    situations: tuple[str, ...] = ()
    """The claim passes only if it was checked in each of these."""

    printed: str | None = None
    """An erratum's false statement in a few words. Its title is the correction in a few words."""
    correction: str | None = None
    corrected_by: tuple[str, ...] = ()
    """The claims that make up the correction."""
    relies_on: tuple[str, ...] = ()
    """Claims that must be proved before this one's evidence means anything."""

    def examine(self, run: PricedRun) -> CheckRecord:
        record = CheckRecord(run)
        if self._is_about(run):
            try:
                self.check(run, record)
            except UndecidedError as error:
                record.undecided = str(error)
        return record

    def asked_of(self, algorithm: Algorithm) -> "Claim":
        """The same statement about another algorithm's runs. Its failing says nothing of the paper."""
        return replace(self, about=(algorithm,))

    def _is_about(self, run: PricedRun) -> bool:
        if self.bipartite not in (None, run.problem.classes is not None):
            return False
        if self.about is not None and run.made_by not in self.about:
            return False
        # A broken matcher's output says nothing about the paper.
        return self.per_instance or not (self.needs_valid_run and run.fault)
