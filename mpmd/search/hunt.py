"""A whole hunt: earlier witnesses, then batches in shards, then shrinking."""

import time
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from math import ceil
from pathlib import Path
from typing import Any

from ..campaign.journal import Journal
from ..campaign.shards import Shard, run_shards
from ..campaign.workers import Workers
from ..files.instance_file import read_instance
from ..model.errors import InputError
from ..model.numbers import positive
from ..model.progress import Progress
from .batches import Outcome, run_batch
from .explanation import pasteable_test
from .minimising import SHRINK_SECONDS, first_still_failing, minimised
from .region import Region
from .saved_witnesses import SavedWitnesses, label
from .statements import ERROR
from .target import Batch, Target

DEFAULT_BUDGET_SECONDS = 60.0
GRACE_SECONDS = 20.0
"""How long after the budget a shard may take to notice it, before it is given up as stuck."""
_SMALLER = {6: [Batch("climb", 500, 4)] * 4, 8: [Batch("climb", 2000, 6)] * 20}
"""Shrinking finds a local minimum. From these sizes, a search at the size below is worth its few seconds."""


@dataclass
class Hunt:
    """What a hunt has tried and found so far."""

    witness: dict[str, Any] | None = None
    file: Path | None = None
    test: str | None = None
    sources: Counter[str] = field(default_factory=Counter)
    applied: int = 0
    worst: tuple[float, str | None, dict[str, Any]] | None = None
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
        self.applied += outcome["applied"]
        self.measures.update(outcome["measures"])
        self.sizes.update(outcome["sizes"])
        if outcome["worst"] and (self.worst is None or outcome["worst"][0] > self.worst[0]):
            self.worst = outcome["worst"]


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Giving one limit lifts the other's default."""

    seed: int = 0
    tries: int | None = None
    budget: float | None = None

    def __post_init__(self) -> None:
        for name, limit in (("tries", self.tries), ("budget", self.budget)):
            if limit is not None:
                positive(limit, name)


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
        self._seed, self._tries, self._budget = limits.seed, limits.tries, limits.budget
        if limits.tries is None and limits.budget is None:
            self._tries, self._budget = target.default_tries, DEFAULT_BUDGET_SECONDS
        self._store, self._started = SavedWitnesses(out, target.name), time.time()
        self._deadline = None if self._budget is None else self._started + self._budget
        self.hunt = Hunt()

    def _alone(self, task: Shard, seconds: float) -> Any:
        """Even a single step runs in a worker, where the user's code can be stopped."""
        for _, result in run_shards([("", task)], self._workers, deadline=time.time() + seconds):
            return result
        self.hunt.unfinished = "a step of the work did not finish; the code under test may be stuck"
        return None

    def _search(self, phase: str, region: Region, plan: Iterable[Batch], journal: Journal) -> dict[str, Any] | None:
        """The witness of the first shard that has one, in the plan's order, however the workers are timed."""
        results: dict[int, Outcome] = {}
        issued = absorbed = 0

        def shards() -> Iterator[tuple[str, Shard]]:
            nonlocal issued
            for number, batch in enumerate(plan):
                if any(each["witness"] for each in results.values()) or time.time() > (self._deadline or float("inf")):
                    return
                issued, name = number + 1, f"{phase} {self._seed} {batch.source} {batch.tries} {number}"
                seed = f"{phase} {self._seed} {number}"
                yield name, partial(run_batch, self._target, region, batch, seed, self._deadline)

        try:
            for name, outcome in run_shards(
                shards(), self._workers, journal, self._deadline and self._deadline + GRACE_SECONDS
            ):
                results[int(name.rpartition(" ")[2])] = outcome
                while absorbed in results:
                    self.hunt.absorb(outcome := results.pop(absorbed))
                    absorbed += 1
                    if outcome["witness"]:
                        results.clear()
                        return self._keep(outcome["witness"])
                spent = (time.time() - self._started) / self._budget if self._budget else 0
                self._progress(
                    round(100 * min(1, max(spent, self.hunt.tried / (self._tries or 10**18)))), 100, outcome["source"]
                )
            if absorbed < issued:
                self.hunt.unfinished = (
                    "a shard did not finish; the code under test may be stuck, or may kill its process"
                )
        finally:
            late = [results[number] for number in sorted(results)]
            for outcome in late:
                self.hunt.absorb(outcome)
            found = next((self._keep(outcome["witness"]) for outcome in late if outcome["witness"]), None)
        return found

    def _keep(self, witness: dict[str, Any]) -> dict[str, Any]:
        """Saved at once, in place of the larger one that it came from, so that no interruption loses it."""
        if witness["subject"]["kind"] != ERROR:
            hunt, superseded = self.hunt, self.hunt.file
            hunt.witness, hunt.file = witness, self._store.save(witness)
            hunt.test = pasteable_test(read_instance(witness, []), self._target.test_call, label(witness))
            if superseded and superseded != hunt.file and superseded not in self._store.inherited:
                superseded.unlink(missing_ok=True)
        return witness

    def _minimised(self, witness: dict[str, Any]) -> dict[str, Any]:
        self._progress(99, 100, "shrinking")
        return self._keep(self._alone(partial(minimised, self._target, witness), 3 * SHRINK_SECONDS) or witness)

    def _find(self, journal: Journal) -> dict[str, Any] | None:
        target, earlier = self._target, self._store.earlier(self.hunt.notes)
        if earlier:
            self.hunt.sources["earlier witnesses"] = len(earlier)
            if again := self._alone(partial(first_still_failing, target, earlier), 3 * SHRINK_SECONDS):
                return self._minimised(self._keep(again))
        if not (found := self._search("search", target.region, _within(target.rounds(), self._tries), journal)):
            return None
        witness = self._minimised(found)
        while target.climbs and witness is self.hunt.witness and (size := len(witness["requests"])) in _SMALLER:
            instance = read_instance(witness, [])
            region = replace(target.region, epsilon=instance.epsilon, bipartite=instance.bipartite)
            if size - 2 not in region.sizes or not (
                smaller := self._search(f"below {size}", region, _SMALLER[size], journal)
            ):
                break
            witness = self._minimised(smaller) if smaller is self.hunt.witness else witness
            if len(witness["requests"]) == size:
                break
        return witness

    def run(self, *, resume: bool = False) -> Hunt:
        journal = Journal(self._out, self._target.fingerprint(), resume=resume)
        if resume:
            self.hunt.notes.append(f"Resumed after {journal.resumed} finished shards.")
        try:
            witness = self._find(journal)
        except KeyboardInterrupt:
            self.hunt.interrupted = True
            self.hunt.unfinished = "it was interrupted; the same command with --resume goes on from here"
            return self.hunt
        except InputError:
            journal.discard()
            raise
        if self.hunt.witness or not self.hunt.unfinished:
            journal.discard()
        if witness and not self.hunt.witness:
            raise InputError(f"{witness['explanation']} That is a fault in the conjecture, not a counterexample to it.")
        return self.hunt
