"""Ratios against a baseline measured in the same run."""

import time
from typing import NamedTuple


class Result(NamedTuple):
    name: str
    ours: float
    baseline: float
    target: float | None
    """The least baseline ÷ ours that passes."""
    unit: str = "s"

    @property
    def ratio(self):
        return self.baseline / self.ours

    @property
    def met(self):
        return self.target is None or self.ratio >= self.target

    def __str__(self):
        goal = "no target" if self.target is None else f"target {self.target:g}×: {'met' if self.met else 'MISSED'}"
        figures = f"{self.ours:.3g} {self.unit} against {self.baseline:.3g} {self.unit}"
        return f"{self.name}: {figures}, {self.ratio:.5g}× ({goal})"


class Growth(Result):
    """Here the target is the most that ours ÷ baseline may be."""

    @property
    def ratio(self):
        return self.ours / self.baseline

    @property
    def met(self):
        return self.target is None or self.ratio <= self.target


def race(*tasks, rounds=3, clock=time.process_time):
    """Each task's best time and its result. They take turns, so that a busy spell slows them all."""
    best, results = [float("inf")] * len(tasks), [None] * len(tasks)
    for _ in range(rounds):
        for index, task in enumerate(tasks):
            start = clock()
            results[index] = task()
            best[index] = min(best[index], clock() - start)
    return best, results
