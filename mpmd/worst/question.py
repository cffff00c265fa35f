"""What is asked, and the replay that every answer's lower half goes through."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby, islice

from ..claims.priced_run import PricedRun, Setting
from ..model.errors import InputError, quoted
from ..model.instance import Instance

SPACES = ("any", "line", "point")
MAX_REQUESTS = 64


@dataclass(frozen=True)
class Question:
    requests: int
    epsilon: Fraction
    bipartite: bool = False
    space: str = "any"

    def __post_init__(self) -> None:
        if self.requests % 2 or not 2 <= self.requests <= MAX_REQUESTS:
            raise InputError(f"the number of requests must be even, from 2 to {MAX_REQUESTS}, not {self.requests}")
        if self.space not in SPACES:
            raise InputError(f"unknown space {quoted(self.space)}; choose from {', '.join(SPACES)}")


def most_runs(requests: int) -> int:
    """How many valid runs to look through. There can be exponentially many, and large ones are slow to list."""
    return min(5000, 5000 * 16**3 // requests**3)


def _longest_cycles(setting: Setting) -> PricedRun:
    """The run that, in a tie, avoids closing a cycle with OPT. It is the worst run of the nested families."""
    far_end = {end: other for pair in setting.optimum for end, other in (pair, pair[::-1])}
    steps = []
    for _, group in groupby(setting.problem.queue, key=lambda step: step.time):
        due = list(group)
        while due := [step for step in due if step.earlier in far_end and step.later in far_end]:
            step = min(due, key=lambda step: far_end[step.earlier] == step.later)
            steps.append(step)
            one, other = far_end.pop(step.earlier), far_end.pop(step.later)
            if one != step.later:
                far_end[one], far_end[other] = other, one
    return PricedRun(setting, steps)


def worst_run(instance: Instance) -> PricedRun:
    """The heaviest valid run that is found, under a named tie order if one gives it."""
    setting = Setting(instance)
    runs = [*islice(setting.runs(None), most_runs(setting.problem.size)), _longest_cycles(setting)]
    return max(runs, key=lambda run: run.alg_off)


def ratio_of(run: PricedRun) -> Fraction:
    return Fraction(run.alg_off, run.setting.opt) if run.setting.opt else Fraction(0)
