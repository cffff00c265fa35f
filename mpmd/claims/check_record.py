"""Records what one claim's check finds on one case."""

from collections.abc import Sequence
from typing import NamedTuple

from ..algorithms.validity import Fault, describe
from ..model.bounds import Interval
from ..model.instance import name_of as name_of
from ..model.numbers import Number, decimal, show
from .priced_run import TABULATED_REQUESTS, PricedRun


class Comparison(NamedTuple):
    """left ≤ factor·right, with `used / allowed` equal to the left side over the right."""

    used: Number
    allowed: Number
    left: Number
    factor: Interval
    right: Number
    label: str
    requests: Sequence[int]


class CheckRecord:
    """A label is a statement in which {0}, {1}, … stand for the requests given after it.

    Costs and distances are in the problem's scaled units; they are converted only when they are shown.
    """

    def __init__(self, run: PricedRun) -> None:
        self._run = run
        self.checks = 0
        self.failure: str | None = None
        self.undecided: str | None = None
        self.closest: Comparison | None = None
        self.seen: set[str] = set()
        self.note: str | None = None
        """How far the check went, where it could not be made in full."""

    def require(self, holds: object, label: str, *requests: int) -> None:
        self.checks += 1
        if not holds:
            self._fail(f"It is false that {self._named(label, requests)}.")

    def equal(self, left: Number, right: Number, label: str, *requests: int) -> None:
        self.checks += 1
        if left != right:
            sides = f"the left side is {self._shown(left)} and the right side is {self._shown(right)}"
            self._fail(f"This fails: {self._named(label, requests)}; {sides}.")

    def at_most(
        self, left: Number, factor: Interval, right: Number, label: str, *requests: int, trivial: bool = False
    ) -> None:
        """Check left ≤ factor·right for right ≥ 0. A `trivial` comparison never counts as a close call."""
        self.checks += 1
        top, bottom = factor.low.as_integer_ratio()
        used, allowed = left * bottom, right * top
        if used > allowed:
            text = self.describe(Comparison(used, allowed, left, factor, right, label, requests))
            if left > factor.high * right:
                self._fail(f"This fails: {text}.")
            else:
                self.undecided = f"too close to tell by interval arithmetic: {text}"
        elif allowed and not trivial:
            best = self.closest
            if best is None or used * best.allowed > best.used * allowed:
                self.closest = Comparison(used, allowed, left, factor, right, label, requests)

    def within_opt(self, left: Number, factor: Interval, label: str, *, trivial: bool = False) -> None:
        """Check left ≤ factor·OPT. Where OPT is bracketed, it holds by the lower end or fails by the upper."""
        lower, upper = self._run.setting.opt_lower, self._run.setting.opt
        if lower < upper and factor.low * lower < left <= factor.high * upper:
            self.undecided = f"the bracket on OPT is too wide to tell whether {label}"
        else:
            self.at_most(
                left, factor, lower if lower == upper or left <= factor.low * lower else upper, label, trivial=trivial
            )

    def too_large(self) -> bool:
        """For a check that looks at every pair. If it must be left out, the note says so."""
        if self._run.setting.large:
            self.note = f"too costly beyond {TABULATED_REQUESTS:,} requests"
        return self._run.setting.large

    def accept(
        self, fault: Fault | None, subject: str, members: Sequence[int] | None = None, wanted: str = "a valid run"
    ) -> None:
        """Check that the validator found no fault. `members` are the requests of the part that it ran on."""
        self.checks += 1
        if fault:
            instance = self._run.setting.instance
            ids = instance.ids if members is None else [instance.ids[member] for member in members]
            reason = describe(fault, ids, self._run.problem.scale * instance.wait_cost)
            self._fail(f"{subject} is not {wanted}: {reason}.")

    def describe(self, comparison: Comparison) -> str:
        low, high = comparison.factor
        bound = low * comparison.right
        right = self._shown(bound) if low == high else f"about {decimal(self._unscaled(bound))}"
        label = self._named(comparison.label, comparison.requests)
        return f"{label}, with {self._shown(comparison.left)} on the left and {right} on the right"

    def _fail(self, explanation: str) -> None:
        self.failure = self.failure or explanation

    def _named(self, label: str, requests: Sequence[int]) -> str:
        ids = self._run.setting.instance.ids
        return label.format(*[name_of(ids[request]) for request in requests]) if requests else label

    def _unscaled(self, value: Number) -> Number:
        return self._run.unscaled(value) if self._run.problem.size else value

    def _shown(self, value: Number) -> str:
        return show(self._unscaled(value))
