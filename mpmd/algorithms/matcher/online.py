"""The online matcher, for a caller who owns the clock."""

from fractions import Fraction
from functools import partial
from operator import ge, gt

from ...model.errors import InputError, quoted
from ...model.instance import Admission, MetricLike, NumberLike, Request, as_metric
from ...model.numbers import exact, positive
from ...model.problem import Step
from ...model.schedule import Match
from .engine import Engine
from .ties import tie_order


class Matcher:
    """ALG(ε), or ALG-B(ε) when requests have a `kind`. It keeps only the requests that are waiting.

    A distance function is called only on places of requests that have arrived and are still waiting.

    >>> matcher = Matcher(epsilon=1)
    >>> matcher.add(Request(0, [0], id="a"))
    >>> matcher.add(Request(1, [2], id="b"))
    >>> matcher.next_due()
    Fraction(4, 1)
    >>> matcher.advance(10)
    [Match(requests=('a', 'b'), time=Fraction(4, 1))]
    """

    def __init__(
        self, metric: MetricLike = "l1", *, epsilon: NumberLike = 1, wait_cost: NumberLike = 1, ties: str = "first"
    ) -> None:
        # The engine counts time in units of cost.
        self._wait_cost = positive(wait_cost, "the wait cost")
        space = as_metric(metric)
        self._engine = Engine(space.distance, space.geometry(1), positive(epsilon, "epsilon"), tie_order(ties))
        self._admission = Admission(space)
        self._ids: dict[int, str] = {}
        self._indices: dict[str, int] = {}
        self._made: list[Match] = []
        self._clock: Fraction | None = None

    @property
    def waiting(self) -> tuple[str, ...]:
        """The ids of the unmatched requests, in order of arrival."""
        return tuple(self._ids.values())

    def add(self, request: Request) -> None:
        """Take an arrival. Matches due before it are made first, and the next `advance` returns them.

        Add all the arrivals of one moment before advancing to it, so that they take part in its ties.
        """
        index = self._admission.count
        request = self._admission.examine(request)
        self._move_clock(request.time, inclusive=False)
        if (name := str(request.id)) in self._indices:
            raise InputError(f"a request with the id {quoted(name)} is already waiting")
        self._engine.add(index, (request.time * self._wait_cost, request.place, request.kind))
        self._admission.remember(request)
        self._ids[index] = name
        self._indices[name] = index

    def cancel(self, id: str | int, time: NumberLike | None = None) -> bool:
        """Withdraw a waiting request, now or at `time`. The paper's theorems do not cover a run in which this is done.

        Matches due before `time` are made first. The answer is False if that is too late: the request is in a match
        that the next `advance` returns.
        """
        name = str(id)
        if name not in self._indices and not any(name in match.requests for match in self._made):
            raise InputError(f"no request with the id {quoted(name)} is waiting")
        if time is not None:
            self._move_clock(exact(time, "a time"), inclusive=False)
        if name not in self._indices:
            return False
        index = self._indices.pop(name)
        del self._ids[index]
        self._engine.remove(index)
        return True

    def next_due(self) -> Fraction | None:
        """The time of the first match that `advance` has yet to return, if nothing else arrives."""
        if self._made:
            return self._made[0].time
        due = self._engine.next_due()
        return None if due is None else due / self._wait_cost

    def advance(self, time: NumberLike) -> list[Match]:
        """Move the clock to `time`, and return the matches up to then that have not been returned before."""
        self._move_clock(exact(time, "a time"), inclusive=True)
        made, self._made = self._made, []
        return made

    def finish(self) -> list[Match]:
        """Let the clock run until no waiting request has a partner left, and return the matches."""
        self._record(self._engine.fire_while(lambda _: True))
        made, self._made = self._made, []
        return made

    def _move_clock(self, time: Fraction, *, inclusive: bool) -> None:
        if self._clock is not None and time < self._clock:
            raise InputError(f"time {time} is in the past: the clock stands at {self._clock}")
        if inclusive or time != self._clock:
            self._record(self._engine.fire_while(partial(ge if inclusive else gt, time * self._wait_cost)))
        self._clock = time

    def _record(self, steps: list[Step]) -> None:
        for earlier, later, time in steps:
            names = self._ids.pop(earlier), self._ids.pop(later)
            for name in names:
                del self._indices[name]
            self._clock = time / self._wait_cost
            self._made.append(Match(names, self._clock))
