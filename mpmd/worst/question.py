"""What `worst` is asked."""

from dataclasses import dataclass
from fractions import Fraction

from ..model.errors import InputError, quoted

SPACES = ("any", "line", "point")
MAX_REQUESTS = 256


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

    @property
    def pairs(self) -> int:
        return self.requests // 2

    @property
    def one_point(self) -> bool:
        return self.space == "point"
