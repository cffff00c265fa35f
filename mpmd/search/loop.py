"""The one search loop: take a case from a source, judge it, and tell the source how near it came to failing."""

import time
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from math import inf
from types import MappingProxyType
from typing import NamedTuple, TypeVar

from ..claims.priced_run import PricedRun

Case = TypeVar("Case")
Scores = Mapping[str, float]
"""How near a case came to failing, by each of several measures. More is nearer."""
COUNTEREXAMPLE = "counterexample"
ERROR = "error"
"""The kind of failure in which the conjecture itself broke. It refutes nothing."""


class Failure(NamedTuple):
    claim: str
    run: PricedRun
    reason: str
    kind: str = COUNTEREXAMPLE
    """Shrinking keeps to one kind, so that a wrong answer does not turn into some unrelated crash."""


class CloseCall(NamedTuple):
    nearness: float
    describe: Callable[[], str]
    """Few are ever shown, so the words are made late."""


class Trial(NamedTuple):
    """What a judge says of one case."""

    failure: Failure | None = None
    scores: Scores = MappingProxyType({})
    applied: bool = True
    ratio: str | None = None
    """The run's cost over OPT, exactly, where it is to be reported."""
    closest: CloseCall | None = None
    undecided: str | None = None
    """Why it neither held nor failed."""
    doubtful: bool = False
    """It is undecided, and may well fail. Then the search is no pass."""
    refusal: str | None = None
    """Why the algorithm would not take the instance."""


def unguided(cases: Iterable[Case]) -> Generator[Case, Scores, None]:
    """A source that ignores the scores."""
    return (case for case in cases)  # type: ignore[return-value]


def trials(
    source: Generator[Case, Scores, None], judge: Callable[[Case], Trial], deadline: float = inf
) -> Iterator[tuple[Case, Trial]]:
    """Each case with its trial, until one fails, the source ends, or the deadline, a `time.time()`, has passed."""
    case = next(source, None) if time.time() <= deadline else None
    while case is not None:
        trial = judge(case)
        yield case, trial
        if trial.failure or time.time() > deadline:
            return
        try:
            case = source.send(trial.scores)
        except StopIteration:
            return
