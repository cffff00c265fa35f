"""One line in a test for either hunt. They run in the calling process; a matcher gets a process of its own."""

import os
import textwrap
from collections.abc import Mapping, Sequence
from contextlib import closing
from math import inf
from pathlib import Path

from .algorithms.cancellations import with_cancellations
from .campaign.workers import Workers
from .model.errors import InputError, UndecidedError, quoted
from .model.instance import Instance, NumberLike
from .model.progress import unwatched
from .search.batches import failure_document
from .search.conformance import DEFAULT_MAX_REQUESTS, Conformance
from .search.hunt import Hunter, Limits
from .search.region import region_of
from .search.statements import CALL_SECONDS, ERROR, statement_of
from .search.summary import hunt_document
from .search.target import Target
from .user_code.algorithms import AlgorithmLike
from .user_code.command import ANSWER_SECONDS
from .user_code.loading import Function
from .user_code.streaming import MAX_WAKES
from .user_code.time_limit import OutOfTime, within

Folder = str | os.PathLike[str]


def _fail(explanation: str, *rest: str) -> None:
    __tracebackhide__ = True
    raise AssertionError("\n\n".join([textwrap.fill(explanation, 100, break_on_hyphens=False), *rest]))


def _assert_on(target: Target, instance: Instance, limits: Limits) -> None:
    __tracebackhide__ = True
    target.seed = limits.seed
    with closing(target):
        try:
            trial = target.decided(within(limits.budget or inf, lambda: target.judge(instance)))
        except OutOfTime:
            raise UndecidedError(f"{target.name}: the budget of {limits.budget:g} s ran out") from None
    if trial.failure and trial.failure.kind == ERROR:
        raise InputError(trial.failure.reason)
    if trial.failure:
        _fail(failure_document(trial.failure, target)["explanation"])


def _assert_by_search(target: Target, limits: Limits, out: Folder) -> None:
    __tracebackhide__ = True
    hunt = Hunter(target, limits, Workers(), Path(out), unwatched).run()
    if hunt.interrupted:
        raise KeyboardInterrupt
    report = hunt_document(hunt, target)
    if report["found"]:
        _fail(report["explanation"], f"Replay it with: {report['replay']}", f"A test to paste:\n\n{report['test']}")
    if report["undecided"]:
        raise UndecidedError(f"{target.name}: {report['undecided']}")


def _given_instance(on: Instance, epsilon: NumberLike | None) -> Instance:
    if not isinstance(on, Instance):
        raise InputError(f"`on` must be an Instance, not {quoted(on)}; `mpmd.load` reads one from a file")
    return on if epsilon is None else on.replace(epsilon=epsilon)


def assert_holds(
    conjecture: str | Function,
    *,
    on: Instance | None = None,
    problem: str = "both",
    space: str | None = None,
    min_requests: int = 2,
    max_requests: int = 12,
    epsilon: NumberLike | None = None,
    algorithm: AlgorithmLike | None = None,
    timeout: float = CALL_SECONDS,
    tries: int | None = None,
    budget: float | None = None,
    seed: int = 0,
    out: Folder = "reports/latest",
) -> None:
    """Search as `mpmd falsify` does, or try only the instance `on`. A counterexample raises AssertionError.

    The conjecture is a function of a Run, a "FILE.py:FUNCTION", or a built-in claim's id. The algorithm is a
    built-in's name, a "FILE.py:NAME", or the object itself. A search that decides nothing raises UndecidedError.
    """
    __tracebackhide__ = True
    target = statement_of(
        conjecture, region_of(problem, space, min_requests, max_requests, epsilon), algorithm, timeout
    )
    limits = Limits(seed=seed, tries=tries, budget=budget)
    if on is not None:
        _assert_on(target, _given_instance(on, epsilon), limits)
    else:
        _assert_by_search(target, limits, out)


def assert_conforms(
    matcher: str | Function | None = None,
    *,
    command: str | Sequence[str] | None = None,
    on: Instance | None = None,
    cancel_at: Mapping[str, NumberLike] | None = None,
    any_rule: bool = False,
    tolerance: NumberLike | None = None,
    max_wait: NumberLike | None = None,
    stream: bool = False,
    cancellations: bool = False,
    range: NumberLike | None = None,
    max_wakes: int = MAX_WAKES,
    whole_numbers: bool = False,
    max_time: NumberLike | None = None,
    max_distance: NumberLike | None = None,
    coordinates: bool = False,
    metric: str | None = None,
    problem: str = "both",
    space: str | None = None,
    min_requests: int = 2,
    max_requests: int = DEFAULT_MAX_REQUESTS,
    epsilon: NumberLike | None = None,
    timeout: float = ANSWER_SECONDS,
    tries: int | None = None,
    budget: float | None = None,
    seed: int = 0,
    out: Folder = "reports/latest",
) -> None:
    """Test as `mpmd conform` does, or only on the instance `on`. A fault raises AssertionError.

    `cancel_at` gives the times at which requests of `on` cancel, by their ids.
    """
    __tracebackhide__ = True
    if cancel_at and on is None:
        raise InputError("`cancel_at` is about the requests of `on`; for a search, give cancellations=True")
    limits = Limits(seed=seed, tries=tries, budget=budget)
    if on is not None:
        on = with_cancellations(_given_instance(on, epsilon), cancel_at or {})
    target = Conformance(
        matcher,
        command,
        region_of(problem, space, min_requests, max_requests, epsilon),
        timeout=timeout,
        any_rule=any_rule,
        tolerance=tolerance,
        max_wait=max_wait,
        stream=stream,
        cancellations=cancellations or bool(cancel_at),
        range=range,
        max_wakes=max_wakes,
        whole_numbers=whole_numbers,
        max_time=max_time,
        max_distance=max_distance,
        coordinates=coordinates,
        metric=metric,
    )
    if on is None:
        _assert_by_search(target, limits, out)
    elif not on.requests or not target.fits_doubles(on):
        raise InputError("this instance is not exact in doubles, so a correct matcher could be accused on it")
    elif not target.is_fair(on):
        raise InputError("this instance lies outside the inputs that the other keywords describe")
    else:
        _assert_on(target, on, limits)
