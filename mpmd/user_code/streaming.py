"""The streaming protocol: a line for each arrival, cancellation and move of the clock, and an answer to each."""

import json
from collections import deque
from collections.abc import Iterable
from fractions import Fraction
from itertools import combinations, product, starmap
from typing import Any, NamedTuple

from ..algorithms.cancellations import scaled_cancellations
from ..algorithms.terms import Observed, Terms
from ..model.instance import Instance
from ..model.numbers import Number, show
from ..model.problem import Pair, Problem, Step, ordered
from ..model.progress import Progress, unwatched
from .program import Misbehaviour
from .protocol import Exchange, Layout, answered_pair, answered_time, malformed, parsed, plain_number

MAX_WAKES = 2000
_AFTERMATH = 50
"""The wakes for which a service is still watched when nothing more is owed, in case a stale match is yet to fire."""
_SHAPE = '{"matches": [[i, j], …], "next": time}'


class _Event(NamedTuple):
    """They sort into the order in which they are sent."""

    time: Number
    is_cancellation: bool
    request: int


class Stream:
    """One run of a service. A match is made at the time of the line that it answers, so none can be backdated."""

    def __init__(self, exchange: Exchange, instance: Instance, problem: Problem, terms: Terms, layout: Layout) -> None:
        self._exchange, self._instance, self._problem = exchange, instance, problem
        self._terms, self._layout = terms, layout
        arrivals = [_Event(time, False, request) for request, time in enumerate(problem.times)]
        leaving = [_Event(time, True, request) for request, time in scaled_cancellations(instance, problem).items()]
        self._events = deque(sorted(arrivals + leaving))
        self._waiting: dict[int, None] = {}
        self._steps: list[Step] = []
        self._now: Number = problem.times[0] if problem.size else 0

    def run(self, max_wakes: int, progress: Progress = unwatched) -> Observed:
        """It is given up after `max_wakes` moves of the clock in a row at which nothing happens."""
        self._start()
        alarm: Number | None = None
        idle = standing = 0
        while (time := self._next_moment(alarm)) is not None:
            standing = standing + 1 if time == self._now else 0
            before = len(self._events), len(self._steps)
            alarm = self._moment(time)
            idle = idle + 1 if before == (len(self._events), len(self._steps)) else 0
            progress(2 * len(self._steps), self._problem.size, "matching")
            if alarm is None:
                continue
            if min(idle, standing) > _AFTERMATH + self._problem.size:
                now = show(self._shown(time))
                raise Misbehaviour("malformed", f'keeps the clock at {now}: its "next" is never later than that')
            # More matches than requests hold one that is made twice, and such a service may never stop.
            if len(self._steps) > self._problem.size or (idle and idle % _AFTERMATH == 0 and self._is_settled()):
                return Observed(self._steps, time)
            if idle >= max_wakes:
                pair_waits = self._waiting_pair() is not None
                return Observed(self._steps, time, given_up=not self._is_settled(), pair_waits=pair_waits)
        return Observed(self._steps)

    def _waiting_pair(self) -> Pair | None:
        """Two requests that wait and could be paired."""
        pairs: Iterable[Pair] = combinations(self._waiting, 2)
        if classes := self._problem.classes:
            sides = [[request for request in self._waiting if classes[request] == side] for side in (0, 1)]
            pairs = starmap(ordered, product(*sides))
        return next((pair for pair in pairs if self._terms.can_pair(self._problem, *pair)), None)

    def _is_settled(self) -> bool:
        """Whether a pair is overdue already, or else no event and no match is still to come."""
        if (pair := self._waiting_pair()) is None:
            return self._next_moment(None) is None
        due = self._terms.due(self._problem, *pair)
        return due is not None and self._now > due + self._terms.tolerance * self._problem.scale

    def _is_moot(self, event: _Event) -> bool:
        """Nobody cancels once matched."""
        return event.is_cancellation and event.request not in self._waiting

    def _next_moment(self, alarm: Number | None) -> Number | None:
        while self._events and self._is_moot(self._events[0]):
            self._events.popleft()
        coming = self._events[0].time if self._events else None
        return min((time for time in (coming, alarm) if time is not None), default=None)

    def _moment(self, time: Number) -> Number | None:
        """Sends all that happens at this time, and gives the time at which the service wants to be woken."""
        self._now, stamp = time, plain_number(self._shown(time))
        while self._events and self._events[0].time == time:
            event = self._events.popleft()
            if not event.is_cancellation:
                arrival = self._arrival(event.request)
                self._waiting[event.request] = None
                self._tell({"event": "arrive", "time": stamp, **arrival})
            elif not self._is_moot(event):
                del self._waiting[event.request]
                self._tell({"event": "cancel", "time": stamp, "id": event.request})
        answer = self._tell({"event": "clock", "time": stamp})
        if "next" not in answer:
            raise malformed('to a "clock" line, with no "next": the time at which to wake it, or null', answer)
        if answer["next"] is None:
            return None
        return max(time, answered_time(answer["next"], self._problem, answer))

    def _shown(self, scaled: Number) -> Number:
        return Fraction(scaled, self._problem.scale)

    def _start(self) -> None:
        reach = self._terms.range
        line = {
            "event": "start",
            "epsilon": plain_number(self._problem.epsilon),
            "range": None if reach is None else plain_number(reach),
        }
        self._tell(line | {"metric": self._layout.metric} if self._layout.metric else line)

    def _arrival(self, request: int) -> dict[str, Any]:
        problem = self._problem
        distances = [[other, plain_number(self._shown(problem.distance(other, request)))] for other in self._waiting]
        kind = None if problem.classes is None else problem.classes[request]
        fields: dict[str, Any] = {"id": request, "class": kind, "distances": distances}
        if self._layout.metric:
            fields["place"] = list(map(plain_number, self._layout.place(self._instance.requests[request])))
        return fields

    def _tell(self, line: dict[str, Any]) -> dict[str, Any]:
        """Every match in the answer is recorded, however wrong, for the judge to see."""
        text = self._exchange(json.dumps(line))
        answer = parsed(text)
        if not isinstance(answer, dict) or answer.keys() - {"matches", "next"}:
            raise malformed(f"where {_SHAPE} was expected", text)
        matches = answer.get("matches") or []
        if not isinstance(matches, list) or not all(isinstance(pair, list) and len(pair) == 2 for pair in matches):
            raise malformed(f"where {_SHAPE} was expected", text)
        for pair in matches:
            p, q = answered_pair(pair, self._problem, pair)
            self._steps.append(Step(p, q, self._now))
            self._waiting.pop(p, None)
            self._waiting.pop(q, None)
        return answer
