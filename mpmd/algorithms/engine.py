"""The online algorithm proper. It holds the waiting requests and one planned match for each."""

import heapq
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ..model.formulas import firing_time
from ..model.numbers import Number
from ..model.problem import Problem, Step
from .rules import Priority, Rule

Arrival = tuple[Number, Any, int | str | None]
"""A waiting request's time, place and side (None outside the bipartite problem)."""
Plan = tuple[Number, tuple[int, ...], int, int]
"""A pair's firing time, priority, earlier request and later request."""


class Engine:
    """Each waiting request plans its match with the best request that came before it.

    Later arrivals cannot improve that plan, since they make plans of their own. A departure can only
    delay it. So a plan is made again only when it reaches the front of the heap without its partner.
    """

    def __init__(
        self,
        distance: Callable[[Any, Any], Number],
        epsilon: Fraction,
        priority: Priority,
        rule: Rule = firing_time,
    ) -> None:
        self._distance, self._epsilon, self._priority, self._rule = distance, epsilon, priority, rule
        self.waiting: dict[int, Arrival] = {}
        self._plans: list[Plan] = []

    def add(self, index: int, arrival: Arrival) -> None:
        """Indices must increase, and times must not decrease."""
        plan = self._plan(index, arrival)
        self.waiting[index] = arrival
        if plan:
            heapq.heappush(self._plans, plan)

    def next_due(self) -> Number | None:
        plans, waiting = self._plans, self.waiting
        while plans:
            due, _, earlier, later = plans[0]
            if later in waiting and earlier in waiting:
                return due
            if later in waiting and (plan := self._plan(later, waiting[later])):
                heapq.heapreplace(plans, plan)
            else:
                heapq.heappop(plans)
        return None

    def fire(self) -> Step:
        """Make the match that `next_due` has just announced."""
        due, _, earlier, later = heapq.heappop(self._plans)
        del self.waiting[earlier], self.waiting[later]
        if len(self._plans) > 2 * len(self.waiting):
            self._plans = [plan for plan in self._plans if plan[3] in self.waiting]
            heapq.heapify(self._plans)
        return Step(earlier, later, due)

    def _plan(self, later: int, arrival: Arrival) -> Plan | None:
        time, place, side = arrival
        rule, distance, epsilon = self._rule, self._distance, self._epsilon
        best: Plan | None = None
        for earlier, (its_time, its_place, its_side) in self.waiting.items():
            if earlier >= later:
                break
            if side is None or side != its_side:
                due = rule(its_time, time, distance(its_place, place), epsilon)
                if best is None or due <= best[0]:
                    plan = due, self._priority(earlier, later), earlier, later
                    best = plan if best is None else min(best, plan)
        return best


def streamed_run(problem: Problem, priority: Priority, rule: Rule = firing_time) -> list[Step]:
    """Feed a whole problem to the engine, one arrival at a time."""
    engine = Engine(problem.distance, problem.epsilon, priority, rule)
    run = []
    for index, time in enumerate(problem.times):
        while (due := engine.next_due()) is not None and due < time:
            run.append(engine.fire())
        engine.add(index, (time, index, None if problem.classes is None else problem.classes[index]))
    while engine.next_due() is not None:
        run.append(engine.fire())
    return run
