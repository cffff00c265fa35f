"""What a hunt needs of the thing that it tries to break."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from copy import copy
from itertools import count, islice
from pathlib import Path
from random import Random
from typing import Any, NamedTuple, Self

from ..claims.priced_run import PricedRun
from ..model.errors import UndecidedError
from ..model.instance import Instance
from ..user_code.source_files import Versions, imported_versions
from .known_cases import known_cases
from .loop import Failure, Trial
from .region import Region
from .small_scope import smallest_in

RATIO = "ratio"
"""The score that every target can give: the cost of the run over OPT."""


class Batch(NamedTuple):
    """One shard's worth of instances."""

    source: str
    tries: int
    size: int = 0


class Target(ABC):
    """It is sent to workers by pickling, so it starts no process until it is first asked to judge."""

    name: str
    region: Region
    default_tries: int
    test_call: str
    """The call that tests it from pytest, without its closing bracket."""
    replay_flags: tuple[str, ...] = ()
    """What `mpmd check` needs beside a witness."""
    seed = 0
    """For a randomised algorithm, in the next trial."""
    climbs = True
    """Whether its scores lead towards failures."""

    @abstractmethod
    def judge(self, instance: Instance) -> Trial: ...

    def admits(self, instance: Instance) -> bool:
        return instance in self.region

    def fitted(self, instance: Instance, random: Random) -> Instance:
        """A generated instance, changed so that the target is likelier to admit it and to fail on it."""
        return instance

    def own_runs(self) -> Iterable[PricedRun]:
        """The examples that the target brings itself."""
        return ()

    def try_run(self, run: PricedRun) -> Trial:
        return self.judge(run.setting.instance)

    def try_case(self, case: Instance | PricedRun) -> Trial:
        if isinstance(case, PricedRun):
            return self.try_run(case)
        return self.judge(case) if self.admits(case) else Trial(applied=False)

    def decided(self, trial: Trial) -> Trial:
        """The trial, if the target held or failed in it."""
        if not trial.applied:
            raise UndecidedError(trial.refusal or f"{self.name} does not apply to this instance")
        if trial.undecided:
            raise UndecidedError(f"{self.name}: {trial.undecided}")
        return trial

    def narrowed(self, region: Region) -> Self:
        twin = copy(self)
        twin.region = region
        return twin

    def rounds(self) -> Iterator[list[Batch]]:
        """Small sizes come first, so that what is found is small. Most of the effort goes into climbing."""
        size, sizes = self.region.nearest_size, self.region.sizes
        drawn = [Batch("hypothesis", 150), Batch("random", 500), Batch("climb", 500, size(4))]
        yield [self._enumeration(1500), Batch("known", len(known_cases(self.region))), *drawn]
        for turn in count():
            climbs = [Batch("climb", 2000, size(each)) for each in (6, 6, 8, 6, 6)]
            yield [*climbs, Batch("climb", 1000, sizes[-1 - turn % len(sizes)] if turn else size(10)), *drawn]

    def _enumeration(self, most: int) -> Batch:
        """A region may hold few of the smallest instances, or none, and then they take no more of the tries."""
        return Batch("exhaustive", sum(1 for _ in islice(filter(self.admits, smallest_in(self.region)), most)))

    def hurry(self, failure: Failure) -> None:
        """Prepare to meet this failure many times over, as shrinking does."""
        return

    def close(self) -> None:
        """End any process, so that the next trial starts afresh and in no hurry."""
        return

    def fingerprint(self) -> Any:
        """What must be unchanged for a campaign to be resumed, besides the user's files."""
        return [self.name, repr(self.region), self.test_call, str(Path.cwd())]

    def code_at_start(self, out: Path) -> Versions:
        """The user's files that are known before anything is run."""
        return {}

    def code_so_far(self) -> Versions:
        """Those that this process has been seen to use."""
        return imported_versions()
