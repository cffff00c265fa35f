"""What a hunt needs of the thing that it tries to break."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from itertools import count
from typing import Any, NamedTuple

from ..claims.case import Case
from ..model.instance import Instance
from ..search.region import Region

RATIO = "ratio"
"""The score that every subject can give: the cost of the run over OPT."""


class Failure(NamedTuple):
    claim: str
    case: Case
    reason: str
    kind: str = "counterexample"
    """Shrinking keeps to one kind, so that a wrong answer does not turn into some unrelated crash."""


class Trial(NamedTuple):
    failure: Failure | None = None
    scores: Mapping[str, float] = {}
    applied: bool = True
    ratio: str | None = None
    """The score RATIO, exactly, where it is to be reported."""


class Batch(NamedTuple):
    """One shard's worth of instances."""

    source: str
    tries: int
    size: int = 0


class Subject(ABC):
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

    def own_trials(self) -> Iterable[Trial]:
        """On the examples that the subject brings itself."""
        return ()

    def plan(self) -> Iterator[Batch]:
        """Small sizes come first, so that what is found is small. Most of the effort goes into climbing."""
        size = self.region.nearest_size
        yield from (Batch("exhaustive", 1500), Batch("hypothesis", 150), Batch("random", 500))
        for turn in count():
            yield Batch("climb", 500, size(4))
            yield from (Batch("climb", 2000, size(each)) for each in (6, 6, 8, 6, 6))
            yield Batch("climb", 1000, self.region.sizes[-1 - turn % len(self.region.sizes)] if turn else size(10))
            yield from (Batch("random", 500), Batch("hypothesis", 150))

    def hurry(self, failure: Failure) -> None:
        """Prepare to meet this failure many times over, as shrinking does."""
        return

    def close(self) -> None:
        """End any process, so that the next trial starts afresh and in no hurry."""
        return

    def fingerprint(self) -> Any:
        """Everything that must be unchanged for a campaign to be resumed."""
        return [self.name, str(self.region), self.test_call]
