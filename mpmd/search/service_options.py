"""What a user says of a matcher, checked: its protocol, the terms that it promises, and the inputs that it takes."""

from dataclasses import dataclass, fields
from fractions import Fraction

from ..algorithms.terms import Terms
from ..model.errors import InputError, quoted
from ..model.instance import NumberLike
from ..model.numbers import non_negative
from ..user_code.streaming import MAX_WAKES
from .service_inputs import COORDINATE_METRICS, ServiceInputs


def _limit(given: NumberLike | None, flag: str) -> Fraction | None:
    return None if given is None else non_negative(given, flag)


@dataclass(frozen=True, kw_only=True)
class ServiceOptions:
    """Each is a flag of `conform`, and a keyword of `assert_conforms`."""

    any_rule: bool = False
    tolerance: NumberLike | None = None
    max_wait: NumberLike | None = None
    stream: bool = False
    cancellations: bool = False
    range: NumberLike | None = None
    max_wakes: int = MAX_WAKES
    whole_numbers: bool = False
    max_time: NumberLike | None = None
    max_distance: NumberLike | None = None
    coordinates: bool = False
    metric: str | None = None

    def __post_init__(self) -> None:
        if not self.stream and (self.cancellations or self.range is not None):
            raise InputError("--cancellations and --range need --stream, since only that protocol can send them")
        if self.max_wait is not None and not self.any_rule:
            raise InputError("--max-wait needs --any-rule; under the paper's rule a pair waits until its τ")
        if self.metric not in (None, *COORDINATE_METRICS):
            raise InputError(f"unknown metric {quoted(self.metric)}; choose from {', '.join(COORDINATE_METRICS)}")
        if self.metric and not self.coordinates:
            raise InputError("--metric needs --coordinates")
        if self.metric == "l2" and not self.terms().tolerance:
            raise InputError("Euclidean distances are not exact in doubles, so --metric l2 needs a --tolerance above 0")
        if type(self.max_wakes) is not int or self.max_wakes < 1:
            raise InputError(f"--max-wakes must be a whole number from 1 up, not {quoted(self.max_wakes)}")

    def terms(self) -> Terms:
        return Terms(
            any_rule=self.any_rule,
            tolerance=non_negative(0 if self.tolerance is None else self.tolerance, "--tolerance"),
            range=_limit(self.range, "--range"),
            max_wait=_limit(self.max_wait, "--max-wait"),
        )

    def inputs(self) -> ServiceInputs:
        return ServiceInputs(
            terms=self.terms(),
            whole=self.whole_numbers,
            max_time=_limit(self.max_time, "--max-time"),
            max_distance=_limit(self.max_distance, "--max-distance"),
            metric=(self.metric or "l1") if self.coordinates else None,
            cancellations=self.cancellations,
        )

    def keywords(self) -> list[str]:
        """Those that differ from the default, as Python."""
        given = {field.name: value for field in fields(self) if (value := getattr(self, field.name)) != field.default}
        return [f"{name}={value if isinstance(value, int) else str(value)!r}" for name, value in given.items()]
