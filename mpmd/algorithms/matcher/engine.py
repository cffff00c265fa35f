"""Runs a firing rule online. It holds the waiting requests and one planned match for each."""

import heapq
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import partial
from operator import gt, itemgetter
from typing import Any

from ...model.formulas import firing_time
from ...model.logic import Term
from ...model.metrics import Geometry
from ...model.numbers import Number
from ...model.problem import Problem, Step, ordered
from ...model.progress import Progress, unwatched
from .crowd import Crowd, Node, Point
from .ties import Priority

Rule = Callable[[Term, Term, Term, Term], Term]
"""The firing time of a pair, from its arrival times in either order, the distance and ε."""
Soonest = Callable[[Term, Term, Term, Term, Term], Term]
"""Takes (first, nearest, t, d, ε), and gives a time before which a request of time t fires with no member of a box.

The members are at distance d or more. Their times lie in a range that starts at `first`, and is closest to t at
`nearest`.
"""
Side = int | str | None
Waiter = tuple[Number, Any, Side]
"""A waiting request's time, place and class."""
Plan = tuple[Number, tuple[int, ...], int, int]
"""A pair's firing time and priority, the request that holds the plan, and its partner."""


def at_the_nearest_time(first: Term, nearest: Term, t: Term, d: Term, epsilon: Term) -> Term:
    """ALG's `Soonest`."""
    return firing_time(nearest, t, d, epsilon)


class Engine:
    """Each waiting request plans a match with its best partner among those that it has seen.

    A later arrival makes a plan of its own, and a departure can only delay a plan. So the first plan in the
    heap is the next match if both of its requests still wait, and is made again only if one does not.
    That holds for any rule. Only the search of a crowd, which needs a `geometry`, relies on `soonest`.
    """

    def __init__(
        self,
        distance: Callable[[Any, Any], Term],
        geometry: Geometry | None,
        epsilon: Fraction,
        priority: Priority,
        rule: Rule = firing_time,
        soonest: Soonest = at_the_nearest_time,
    ) -> None:
        self._distance, self._geometry = distance, geometry
        self._epsilon, self._priority, self._rule, self._soonest = epsilon, priority, rule, soonest
        self.waiting: dict[int, Waiter] = {}
        self._crowds: dict[Side, Crowd] = {}
        self._unplanned: list[int] = []
        self._plans: list[Plan] = []
        self._setbacks: dict[int, int] = {}

    def add(self, index: int, arrival: Waiter) -> None:
        """Indices must increase, and times must not decrease."""
        if self._geometry:
            # Planning waits until the clock moves, so that a burst is put in one tree, once.
            self._unplanned.append(index)
        elif plan := self._plan(index, arrival):
            heapq.heappush(self._plans, plan)
        if arrival[2] not in self._crowds:
            self._crowds[arrival[2]] = Crowd()
        self.waiting[index] = arrival
        self._crowds[arrival[2]].loose[index] = None

    def remove(self, index: int) -> None:
        """The request stops waiting. Plans that name it are made again when their turn comes."""
        self._crowds[self.waiting.pop(index)[2]].remove(index)
        self._setbacks.pop(index, None)

    def next_due(self) -> Number | None:
        plans = self._planned()
        while plans:
            due, _, holder, partner = plans[0]
            if holder in self.waiting and partner in self.waiting:
                return due
            heapq.heappop(plans)
            self._replan(holder)
        return None

    def fire_while(self, is_due: Callable[[Number], bool], tick: Callable[[], None] | None = None) -> list[Step]:
        """Make every match whose time is due, and return them in order."""
        plans, waiting = self._planned(), self.waiting
        made: list[Plan] = []
        while plans and is_due(plans[0][0]):
            _, _, holder, partner = plan = heapq.heappop(plans)
            if holder in waiting and partner in waiting:
                self._match(plan, made)
            elif holder in waiting:
                self._setbacks[holder] = self._setbacks.get(holder, 0) + 1
                if self._setbacks[holder] > 1:
                    self._follow_chain(holder, is_due, made)
                self._replan(holder)
            if tick:
                tick()
        if len(plans) > 2 * len(waiting):
            plans[:] = sorted(plan for plan in plans if plan[2] in waiting)
        return [Step(*ordered(holder, partner), due) for due, _, holder, partner in sorted(made)]

    def _follow_chain(self, start: int, is_due: Callable[[Number], bool], made: list[Plan]) -> None:
        """Two requests that are each other's best must match. Following best partners leads to such a pair.

        Without this, a crowd that all want the same few partners would plan again after every match.
        """
        chain = [start]
        while chain and (plan := self._plan(chain[-1], self.waiting[chain[-1]])) and is_due(plan[0]):
            if len(chain) > 1 and plan[3] == chain[-2]:
                self._match(plan, made)
                del chain[-2:]
            else:
                chain.append(plan[3])

    def _match(self, plan: Plan, made: list[Plan]) -> None:
        made.append(plan)
        for index in plan[2:]:
            self.remove(index)

    def _planned(self) -> list[Plan]:
        if self._unplanned:
            for crowd in self._crowds.values():
                crowd.organise(self._point)
            for index in self._unplanned:
                self._replan(index)
            self._unplanned.clear()
        return self._plans

    def _replan(self, index: int) -> None:
        if index in self.waiting and (plan := self._plan(index, self.waiting[index])):
            heapq.heappush(self._plans, plan)

    def _point(self, index: int) -> Point:
        time, place, _ = self.waiting[index]
        return [time, *self._geometry.locate(place)] if self._geometry else [time]

    def _plan(self, index: int, arrival: Waiter) -> Plan | None:
        best = None
        for side, crowd in self._crowds.items():
            if side is None or side != arrival[2]:
                best = self._best_of(crowd.loose, index, arrival)
                if crowd.trees:
                    best = self._search(crowd.trees, index, arrival, best)
        return best

    def _best_of(self, others: Iterable[int], index: int, arrival: Waiter) -> Plan | None:
        time, place, _ = arrival
        best: Plan | None = None
        rule, distance, epsilon, waiting = self._rule, self._distance, self._epsilon, self.waiting
        for other in others:
            if other != index:
                its_time, its_place, _ = waiting[other]
                due = rule(its_time, time, distance(its_place, place), epsilon)
                if best is None or due <= best[0]:
                    plan = due, self._priority(*ordered(other, index)), index, other
                    best = plan if best is None else min(best, plan)
        return best

    def _search(self, trees: Iterable[Node], index: int, arrival: Waiter, best: Plan | None) -> Plan | None:
        """A box is opened only if something in it could beat the best so far.

        Each box remembers how much later than its corner its members proved to fire. They only leave, so that stays
        true, and a crowd at one place does not search the same emptied neighbourhood again for each of its members.
        """
        assert self._geometry
        point, between = self._point(index), self._geometry.between
        time, place = point[0], point[1:]
        rule, epsilon, priority = self._rule, self._epsilon, self._priority
        # Without classes a search passes over the seeker itself, so what it learns is no use to another.
        who = place if arrival[2] is not None else index

        def bounds(node: Node) -> tuple[Number, tuple[int, ...], Number, Node]:
            nearest = list(map(min, map(max, point, node.lows), node.highs))
            corner = self._soonest(node.lows[0], nearest[0], time, between(place, nearest[1:]), epsilon)
            # While the seeker's time stays on one side of the box, changing it shifts every τ in there alike.
            apart = rule is firing_time and nearest[0] != time
            seeker = who, time < nearest[0], None if apart else time
            # Different places of a table can have the same coordinates.
            if seeker != node.seeker or self._distance(node.place, arrival[1]):
                node.seeker, node.place, node.lag = seeker, arrival[1], 0
            rank = min(priority(*ordered(node.first, index)), priority(*ordered(node.last, index)))
            return corner + node.lag, rank, corner, node

        def visit(nodes: Iterable[Node]) -> Number:
            nonlocal best
            dues = []
            for due, rank, corner, node in sorted([bounds(node) for node in nodes if node.count], key=itemgetter(0, 1)):
                if not best or (due, rank) <= best[:2]:
                    if node.children:
                        due = visit(node.children)
                    elif plan := self._best_of(node.members, index, arrival):
                        due, best = plan[0], min(best or plan, plan)
                    node.lag = due - corner
                dues.append(due)
            return min(dues)

        visit(trees)
        return best


def streamed_run(
    problem: Problem,
    priority: Priority,
    rule: Rule = firing_time,
    soonest: Soonest = at_the_nearest_time,
    progress: Progress = unwatched,
) -> list[Step]:
    return feed(Engine(problem.distance, problem.geometry, problem.epsilon, priority, rule, soonest), problem, progress)


def feed(engine: Engine, problem: Problem, progress: Progress) -> list[Step]:
    """Give the engine a whole problem, one arrival at a time. A request's place is its index."""
    times, classes, run = problem.times, problem.classes, []
    arrived = 0

    def tick() -> None:
        progress(arrived - len(engine.waiting), problem.size, "matching")

    watcher = None if progress is unwatched else tick
    for arrived, time in enumerate(times):
        if arrived and time > times[arrived - 1]:
            run += engine.fire_while(partial(gt, time), watcher)
        engine.add(arrived, (time, arrived, None if classes is None else classes[arrived]))
    return run + engine.fire_while(lambda _: True, watcher)
