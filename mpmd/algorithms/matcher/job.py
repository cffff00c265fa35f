"""One run that is asked of an algorithm, and the conversions between its units and the algorithm's."""

from dataclasses import dataclass
from fractions import Fraction

from ...model.errors import InputError
from ...model.exact_number import ratio
from ...model.instance import Instance, name_of
from ...model.logic import quotient
from ...model.numbers import Number, exact, show
from ...model.problem import Problem
from ...model.progress import Progress
from .guard import Misstep
from .ties import Priority

_MAX_BITS = 12_000
"""Python will not print much longer numbers."""


@dataclass(frozen=True)
class Job:
    instance: Instance
    problem: Problem
    priority: Priority
    seed: int
    progress: Progress
    scale_free: bool = False
    """The algorithm works in the problem's own whole numbers. Any other works in the instance's units of cost."""

    def given(self, scaled: Number) -> Number:
        """A time or a distance of the problem, for the algorithm."""
        return scaled if self.scale_free else ratio(scaled.numerator, scaled.denominator * self.problem.scale)

    def taken(self, time: object) -> Number:
        """A time that the algorithm answered, for the problem."""
        if not isinstance(time, (int, Fraction)) or isinstance(time, bool):
            try:
                time = exact(time, "a time")
            except InputError as error:
                raise Misstep(f"gave no time: {error}") from None
        if max(time.numerator.bit_length(), time.denominator.bit_length()) > _MAX_BITS:
            raise Misstep("gave a time that has more than 3,600 digits")
        scaled: Number = time if self.scale_free else quotient(time.numerator * self.problem.scale, time.denominator)
        return scaled

    def shown(self, scaled: Number) -> str:
        return show(Fraction(scaled, self.problem.scale))

    def named(self, *requests: int) -> str:
        return " and ".join(name_of(str(self.instance.requests[request].id)) for request in requests)
