"""What a hunt needs of the thing that it tries to break."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from itertools import count, islice
from typing import Any, NamedTuple

from ..claims.priced_run import PricedRun
from ..model.instance import Instance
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
    climbs = True
    """Whether its scores lead towards failures."""

    @abstractmethod
    def judge(self, instance: Instance) -> Trial: ...

    def admits(self, instance: Instance) -> bool:
        return instance in self.region

    def own_runs(self) -> Iterable[PricedRun]:
        """The examples that the target brings itself."""
        return ()

    def judge_run(self, run: PricedRun) -> Trial:
        return self.judge(run.setting.instance)

    def rounds(self) -> Iterator[list[Batch]]:
        """Small sizes come first, so that what is found is small. Most of the effort goes into climbing."""
        size, sizes = self.region.nearest_size, self.region.sizes
        drawn = [Batch("hypothesis", 150), Batch("random", 500), Batch("climb", 500, size(4))]
        yield [self._enumeration(1500), *drawn]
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
        """Everything that must be unchanged for a campaign to be resumed."""
        return [self.name, repr(self.region), self.test_call]
