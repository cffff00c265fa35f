"""Which schedules are valid runs of any firing rule, under some tie order. For small instances."""

from dataclasses import dataclass
from fractions import Fraction

from ..model.errors import InputError
from ..model.exact_number import Exact
from ..model.numbers import Number, exact, show
from ..model.problem import Pair, Problem
from .algorithm import FiringRule
from .matcher.guard import Misstep, guarded


def due_time(rule: FiringRule, earlier: Fraction, later: Fraction, distance: Fraction, epsilon: Fraction) -> Fraction:
    """The rule's own answer, in exact numbers. A fault in the rule is an InputError."""

    def where() -> str:
        return f"on a pair with the times {show(earlier)} and {show(later)} and the distance {show(distance)}"

    with guarded(rule.name, rule.timeout, where) as guard:
        guard.task = rule
        answer = rule.code(*map(Exact, (earlier, later, distance, epsilon)))
        try:
            time = exact(answer, "a time")
        except InputError as error:
            raise Misstep(f"gave no time: {error}") from None
        if time < later:
            raise Misstep(f"returned the time {show(time)}, which is before the later request arrives")
    return time


@dataclass(eq=False, kw_only=True)
class _Ruled(Problem):
    due: dict[Pair, Number]

    def tau(self, p: int, q: int) -> Number:
        return self.due[p, q]


def ruled_problem(plain: Problem, rule: FiringRule) -> Problem:
    """With the rule's times in the place of ALG's, so that `run_fault` and `all_runs` serve for the rule."""

    def due(p: int, q: int) -> Number:
        scaled = plain.times[p], plain.times[q], plain.distance(p, q)
        earlier, later, distance = (Fraction(number, plain.scale) for number in scaled)
        return due_time(rule, earlier, later, distance, plain.epsilon) * plain.scale

    table = {pair: due(*pair) for pair in plain.pairs}
    return _Ruled(plain.times, plain.distance, plain.classes, plain.epsilon, plain.scale, due=table)
