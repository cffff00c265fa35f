"""A whole hunt: earlier witnesses, then batches in shards, then shrinking."""

import time
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from math import ceil, inf
from pathlib import Path
from typing import Any

from ..campaign.journal import Journal
from ..campaign.shards import Shard, run_shards
from ..campaign.workers import Workers
from ..files.instance_file import read_instance
from ..model.errors import InputError, UndecidedError, counted
from ..model.numbers import positive
from ..model.progress import Progress
from ..user_code.source_files import first_change
from . import minimising
from .batches import GRACE_SECONDS, Extreme, Outcome, run_batch, run_witnesses
from .loop import ERROR
from .saved_witnesses import SavedWitnesses
from .target import Batch, Target

DEFAULT_BUDGET_SECONDS = 60.0
_LEAST_SHRINK_SECONDS = 2.0
_SMALLER = {6: [Batch("climb", 500, 4)] * 4, 8: [Batch("climb", 2000, 6)] * 20}
"""Shrinking finds a local minimum. From these sizes, a search at the size below is worth its few seconds."""


@dataclass
class Hunt:
    """What a hunt has tried and found so far."""

    witness: dict[str, Any] | None = None
    file: Path | None = None
    sources: Counter[str] = field(default_factory=Counter)
    counts: Counter[str] = field(default_factory=Counter)
    """Of tries, under the keys of `Outcome.counts`."""
    reasons: dict[str, str] = field(default_factory=dict)
    closest: Extreme | None = None
    worst: Extreme | None = None
    measures: set[str] = field(default_factory=set)
    sizes: set[int] = field(default_factory=set)
    unfinished: str | None = None
    """Why some of the planned work was not done, other than the budget running out."""
    interrupted: bool = False
    notes: list[str] = field(default_factory=list)

    @property
    def tried(self) -> int:
        return self.sources.total()

    def absorb(self, outcome: Outcome) -> None:
        self.sources[outcome["source"]] += outcome["tried"]
        self.counts.update(outcome["counts"])
        self.reasons = outcome["reasons"] | self.reasons
        self.measures.update(outcome["measures"])
        self.sizes.update(outcome["sizes"])
        self.closest = _higher(self.closest, outcome["closest"])
        self.worst = _higher(self.worst, outcome["worst"])


def _higher(one: Extreme | None, other: Extreme | None) -> Extreme | None:
    return other if other and (one is None or other["score"] > one["score"]) else one


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Giving one limit lifts the other's default."""

    seed: int = 0
    tries: int | None = None
    budget: float | None = None

    def __post_init__(self) -> None:
        if self.tries is not None:
            if (tries := positive(self.tries, "tries")).denominator != 1:
                raise InputError(f"tries must be a whole number, not {self.tries}")
            object.__setattr__(self, "tries", int(tries))
        if self.budget is not None:
            object.__setattr__(self, "budget", float(positive(self.budget, "budget")))


def _shared_out(batches: list[Batch], tries: int) -> list[Batch]:
    """In proportion. Rounding up from the end leaves the small batches there at least one try."""
    total, left, shared = sum(batch.tries for batch in batches), tries, []
    for batch in reversed(batches):
        share = min(left, ceil(batch.tries * tries / total))
        shared.append(batch._replace(tries=share))
        left -= share
    return shared[::-1]


def _within(rounds: Iterable[list[Batch]], tries: int | None) -> Iterator[Batch]:
    """A round that does not fit is shrunk, not cut off, so that a few tries do not all go to its first source."""
    for batches in rounds:
        if tries is not None:
            if sum(batch.tries for batch in batches) > tries:
                batches = _shared_out(batches, tries)
            tries -= sum(batch.tries for batch in batches)
        yield from (batch for batch in batches if batch.tries)
        if tries == 0:
            return


class Hunter:
    def __init__(self, target: Target, limits: Limits, workers: Workers, out: Path, progress: Progress) -> None:
        self._target, self._workers, self._progress, self._out = target, workers, progress, out
        self._seed, self._tries, self._budget = limits.seed, limits.tries, limits.budget or inf
        if limits.tries is None and limits.budget is None:
            self._tries, self._budget = target.default_tries, DEFAULT_BUDGET_SECONDS
        self._saved, self._started = SavedWitnesses(out, target.name), time.time()
        self._deadline = self._started + self._budget
        self._journal: Journal | None = None
        self._slowest = 0.0
        self._found_by: str | None = None
        self.hunt = Hunt()

    @property
    def _tries_left(self) -> int | None:
        return None if self._tries is None else max(self._tries - self.hunt.tried, 0)

    def _alone(self, task: Shard, deadline: float) -> Any:
        """Even a single step runs in a worker, which can be killed if it overruns the deadline."""
        for _, result in run_shards([("", task)], self._workers, deadline=deadline + 2 * GRACE_SECONDS):
            return result
        self.hunt.unfinished = "a step of the work did not finish; the code under test may be stuck"
        return None

    def _absorb(self, outcome: Outcome) -> dict[str, Any] | None:
        self.hunt.absorb(outcome)
        self._slowest = max(self._slowest, outcome["slowest"])
        if cut := outcome["cut"]:
            ending = f"one try had taken {cut['score']:.0f} s. {cut['text']}"
            # A try that merely began late, among others as slow, is no sign of a loop.
            if cut["score"] >= min(10 * self._slowest, self._budget / 4):
                self.hunt.unfinished = self.hunt.unfinished or f"the budget ran out, and {ending}"
            else:
                self.hunt.notes.append(f"When the budget ran out, {ending} It is not counted.")
        spent = max((time.time() - self._started) / self._budget, self.hunt.tried / (self._tries or inf))
        self._progress(round(100 * min(1, spent)), 100, outcome["source"])
        if outcome["witness"]:
            self._found_by = outcome["source"]
        return outcome["witness"]

    def _search(self, phase: str, target: Target, rounds: Iterable[list[Batch]]) -> dict[str, Any] | None:
        """The witness of the first shard that has one, in the plan's order, however the workers are timed."""
        plan = _within(rounds, self._tries_left)
        waiting: dict[int, Outcome] = {}
        issued = absorbed = 0
        found = None

        def shards() -> Iterator[tuple[str, Shard]]:
            nonlocal issued
            for number, batch in enumerate(plan):
                if any(each["witness"] for each in waiting.values()) or time.time() > self._deadline:
                    return
                issued, name = number + 1, f"{phase} {batch.source} {batch.tries} {number}"
                yield name, partial(run_batch, target, batch, f"{phase} {self._seed} {number}", self._deadline)

        try:
            for name, outcome in run_shards(shards(), self._workers, self._journal, self._deadline + 2 * GRACE_SECONDS):
                waiting[int(name.rpartition(" ")[2])] = outcome
                while absorbed in waiting and not found:
                    found = self._absorb(waiting.pop(absorbed))
                    absorbed += 1
                if found:
                    waiting.clear()
                    return found
            if absorbed < issued and not self.hunt.unfinished:
                self.hunt.unfinished = (
                    "a shard did not finish; the code under test may be stuck, or may kill its process"
                )
        finally:
            # However the search ended, a witness that a later shard holds is not lost.
            for number in sorted(waiting):
                late = self._absorb(waiting[number])
                found = found or late
            if found:
                self._keep(found)
        return found

    def _keep(self, witness: dict[str, Any]) -> None:
        """Saved at once, so that no interruption loses it."""
        if witness["subject"]["kind"] != ERROR:
            self.hunt.witness = witness
            self._saved.save_draft(witness)

    def _minimised(self, witness: dict[str, Any]) -> dict[str, Any]:
        self._progress(99, 100, "shrinking")
        latest = max(self._deadline, time.time() + _LEAST_SHRINK_SECONDS)
        latest = min(latest, time.time() + minimising.LONGEST_SECONDS)
        try:
            witness = self._alone(partial(minimising.minimised, self._target, witness, latest), latest) or witness
        except minimising.Unconfirmed:
            self.hunt.witness = None
            self._saved.discard_draft()
            raise
        self._keep(witness)
        return witness

    def _earlier_witness(self) -> dict[str, Any] | None:
        if earlier := self._saved.earlier(self.hunt.notes)[: self._tries]:
            outcome = self._alone(partial(run_witnesses, self._target, earlier, self._deadline), self._deadline)
            if outcome and (witness := self._absorb(outcome)):
                self._keep(witness)
                return self._minimised(witness)
        return None

    def _find(self) -> dict[str, Any] | None:
        """A witness, or a case on which the conjecture itself breaks."""
        if witness := self._earlier_witness():
            return witness
        if not (found := self._search("search", self._target, self._target.rounds())):
            return None
        witness = self._minimised(found)
        if self._found_by == "known" and read_instance(witness, []).epsilon <= 1:
            return witness  # The worst cases of each smaller size have been tried already.
        while self._target.climbs and self.hunt.witness and (size := len(witness["requests"])) in _SMALLER:
            instance = read_instance(witness, [])
            region = replace(self._target.region, epsilon=instance.epsilon, bipartite=instance.bipartite)
            if size - 2 not in region.sizes:
                break
            smaller = self._search(f"below {size}", self._target.narrowed(region), [_SMALLER[size]])
            if smaller is not self.hunt.witness:
                break
            witness = self._minimised(self.hunt.witness)
        return witness

    def _open_journal(self, *, resume: bool) -> Journal:
        """Each shard's entry names the versions of the user's files that it ran."""
        campaign = [self._target.fingerprint(), self._seed]
        open_journal = partial(
            Journal, self._out, campaign, keeps=lambda outcome: not (outcome.get("cut") or outcome.get("witness"))
        )
        journal = open_journal(resume=resume)
        versions = {entry for outcome in journal.finished.values() for entry in outcome["code"].items()}
        shards = len(journal.finished.keys() - {"start"})
        if change := next(filter(None, (first_change(dict([entry])) for entry in sorted(versions))), None):
            self.hunt.notes.append(f"The search started afresh, because {change}.")
            journal = open_journal(resume=False)
        elif shards:
            self.hunt.notes.append(f"Resumed after {counted(shards, 'finished shard')}.")
        elif resume:
            self.hunt.notes.append("The search started afresh, because this command has no unfinished work here.")
        if "start" not in journal.finished and (code := self._target.code_at_start(self._out)):
            journal.record("start", {"code": code})
        return journal

    def run(self, *, resume: bool = False, resumable: bool = False) -> Hunt:
        """Only a `resumable` hunt keeps a journal."""
        hunt = self.hunt
        if resumable:
            self._journal = self._open_journal(resume=resume)
        try:
            if (found := self._find()) and not hunt.witness:
                raise InputError(
                    f"{found['explanation']} That is a fault in the conjecture, not a counterexample to it."
                )
        except KeyboardInterrupt:
            hunt.interrupted = True
            hunt.unfinished = "it was interrupted; the same command with --resume goes on from here"
        except UndecidedError as error:
            hunt.unfinished = str(error)
        except InputError:
            if self._journal and not self._journal.finished.keys() - {"start"}:
                self._journal.discard()
            raise
        if hunt.witness:
            hunt.file = self._saved.save(hunt.witness)
        elif time.time() > self._deadline and self._tries_left and not hunt.unfinished:
            hunt.notes.append(f"The budget of {self._budget:g} s ended the search short of {self._tries:,} tries.")
        if self._journal and not hunt.interrupted and (hunt.witness or not hunt.unfinished):
            self._journal.discard()
        return hunt
