"""What is asked, and the replay that every answer's lower half goes through."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

from ..claims.priced_run import PricedRun, Setting
from ..model.errors import InputError, quoted
from ..model.instance import Instance

SPACES = ("any", "line", "point")
MAX_REQUESTS = 64
MAX_RUNS = 5000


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


def worst_run(instance: Instance) -> PricedRun:
    """The heaviest valid run, under a named tie order if one gives it."""
    return max(islice(Setting(instance).runs(None), MAX_RUNS), key=lambda run: run.alg_off)


def ratio_of(run: PricedRun) -> Fraction:
    return Fraction(run.alg_off, run.setting.opt) if run.setting.opt else Fraction(0)
