"""One line in a test for either hunt. They run in the calling process; a matcher gets a process of its own."""

import os
import textwrap
from collections.abc import Sequence
from pathlib import Path

from .campaign.workers import Workers
from .model.errors import InputError, UndecidedError
from .model.instance import Instance, NumberLike
from .search.conformance import DEFAULT_MAX_REQUESTS, TIMEOUT_SECONDS, Conformance
from .search.hunt import Hunter, Limits
from .search.minimising import explained_witness
from .search.region import region_of
from .search.statements import ERROR, statement_of
from .search.summary import undecided_because
from .search.target import Target
from .user_code.loading import Function
from .user_code.protocol import is_exact_in_doubles

Folder = str | os.PathLike[str]


def _fail(explanation: str, *rest: str) -> None:
    __tracebackhide__ = True
    raise AssertionError("\n\n".join([textwrap.fill(explanation, 100, break_on_hyphens=False), *rest]))


def _assert_on(target: Target, instance: Instance) -> None:
    __tracebackhide__ = True
    try:
        trial = target.judge(instance)
    finally:
        target.close()
    if trial.failure and trial.failure.kind == ERROR:
        raise InputError(trial.failure.reason)
    if trial.failure:
        _fail(explained_witness(trial.failure, target)["explanation"])
    if not trial.applied:
        raise UndecidedError(f"{target.name} does not apply to this instance")


def _assert_by_search(target: Target, limits: Limits, out: Folder) -> None:
    __tracebackhide__ = True
    hunt = Hunter(target, limits, Workers(), Path(out), lambda *_: None).run()
    if hunt.interrupted:
        raise KeyboardInterrupt
    if hunt.witness:
        _fail(
            hunt.witness["explanation"], f"Replay it with: mpmd check {hunt.file}", f"A test to paste:\n\n{hunt.test}"
        )
    if reason := undecided_because(hunt):
        raise UndecidedError(f"{target.name}: {reason}")


def assert_holds(
    conjecture: str | Function,
    *,
    on: Instance | None = None,
    problem: str = "both",
    space: str | None = None,
    min_requests: int = 2,
    max_requests: int = 12,
    epsilon: NumberLike | None = None,
    algorithm: str | None = None,
    tries: int | None = None,
    budget: float | None = None,
    seed: int = 0,
    out: Folder = "reports/latest",
) -> None:
    """Search as `mpmd falsify` does, or try only the instance `on`. A counterexample raises AssertionError.

    The conjecture is a function of a Run, a "FILE.py:FUNCTION", or a built-in claim's id.
    """
    __tracebackhide__ = True
    target = statement_of(conjecture, region_of(problem, space, min_requests, max_requests, epsilon), algorithm)
    if on is not None:
        _assert_on(target, on)
    else:
        _assert_by_search(target, Limits(seed=seed, tries=tries, budget=budget), out)


def assert_conforms(
    matcher: str | Function | None = None,
    *,
    command: str | Sequence[str] | None = None,
    on: Instance | None = None,
    any_rule: bool = False,
    problem: str = "both",
    space: str | None = None,
    min_requests: int = 2,
    max_requests: int = DEFAULT_MAX_REQUESTS,
    epsilon: NumberLike | None = None,
    timeout: float = TIMEOUT_SECONDS,
    tries: int | None = None,
    budget: float | None = None,
    seed: int = 0,
    out: Folder = "reports/latest",
) -> None:
    """Test as `mpmd conform` does, or only on the instance `on`. A fault raises AssertionError."""
    __tracebackhide__ = True
    region = region_of(problem, space, min_requests, max_requests, epsilon)
    target = Conformance(matcher, command, region, any_rule=any_rule, timeout=timeout)
    if on is None:
        _assert_by_search(target, Limits(seed=seed, tries=tries, budget=budget), out)
    elif on.requests and is_exact_in_doubles(on):
        _assert_on(target, on)
    else:
        raise InputError("this instance is not exact in doubles, so a correct matcher could be accused on it")
