"""The one interface: what an algorithm is, and the three ways to write one."""

import inspect
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, ClassVar, Generic, NamedTuple, Self, SupportsIndex, TypeVar, overload

from ..model.errors import InputError, quoted
from ..model.instance import Instance, NumberLike
from ..model.numbers import positive
from ..model.problem import Problem, Step
from ..model.progress import Progress, unwatched
from .matcher.clock import Clock
from .matcher.engine import Soonest, streamed_run
from .matcher.guard import guarded
from .matcher.job import Job
from .matcher.ties import tie_order
from .matcher.unpromised import rule_run, whole_input_run
from .matcher.world import Arrival as Arrival
from .matcher.world import Places as Places
from .matcher.world import World as World
from .validity import perfect_schedule_fault, require_schedule

PROBLEMS = ("both", "mpmd", "mbpmd")


class Outcome(NamedTuple):
    steps: list[Step]
    state: object = None
    """An event-driven algorithm's state at the end. The claims about it read their certificates there."""


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Algorithm(ABC):
    """An algorithm and all that is known of it. `rule`, `event_driven` and `whole_input` make one.

    Each of them takes the fields below as keywords.
    """

    name: str
    titles: tuple[str, str] | None = None
    """What reports call it without and with classes, if not by its name."""
    source: str = ""
    uses_epsilon: bool = True
    """If so, `compare` prices it at each ε."""
    randomised: bool = False
    """Code that has a parameter called `random` is randomised, and gets a seeded `random.Random` there."""
    online: bool = True
    bound: NumberLike | Callable[[Instance], NumberLike] | None = None
    """The c of cost ≤ c·OPT (of the mean cost, if it is randomised), or a function that gives it for an instance."""
    problem: str = "both"
    """With "mpmd" it takes no classes, and with "mbpmd" it needs them."""
    max_requests: int | None = None
    refuses: Callable[[Instance], str | None] | None = None
    """Says why it cannot take an instance, as in "takes at most two places", or returns None."""
    bad_family: "Family | None" = None
    timeout: float | None = 5
    """The seconds after which a call is taken for a loop. It grows with the instance, except for a rule."""
    reload: Callable[[], "Algorithm"] | None = None
    """Set by whoever loaded it from a user's code: how another process can do the same."""

    def __post_init__(self) -> None:
        if not isinstance(self.name, str):
            raise InputError(f"the name of an algorithm must be text, not {quoted(self.name)}")
        if not isinstance(self.max_requests, int | None):
            raise InputError(f"the max_requests of {self.name} must be a whole number")
        if self.problem not in PROBLEMS:
            raise InputError(f"the problem of {self.name} must be one of {', '.join(PROBLEMS)}")
        if self.timeout is not None:
            object.__setattr__(self, "timeout", float(positive(self.timeout, f"the timeout of {self.name}")))

    @abstractmethod
    def _run(self, job: Job) -> Outcome: ...

    def run(
        self, instance: Instance, problem: Problem, ties: str = "first", seed: int = 0, progress: Progress = unwatched
    ) -> Outcome:
        """For the suite, which has the instance as a `problem` already. Users call `mpmd.run`."""
        if type(seed) is not int:
            raise InputError(f"a seed must be a whole number, not {quoted(seed)}")
        if reason := self.refusal(instance):
            raise InputError(f"{self.name} {reason}")
        return self._run(Job(instance, problem, tie_order(ties), seed, progress))

    def checked_run(
        self, instance: Instance, problem: Problem, ties: str = "first", seed: int = 0, progress: Progress = unwatched
    ) -> list[Step]:
        """As `run`, but an answer that is no schedule is an InputError."""
        steps = self.run(instance, problem, ties, seed, progress).steps
        require_schedule(self.name, instance, problem, perfect_schedule_fault(problem, steps))
        return steps

    def refusal(self, instance: Instance) -> str | None:
        """Why it cannot take the instance, as the rest of a sentence that starts with its name."""
        size = len(instance.requests)
        if self.max_requests is not None and size > self.max_requests:
            return f"takes at most {self.max_requests:,} requests, not {size:,}"
        if self.problem == "mpmd" and instance.bipartite:
            return "takes no classes"
        if self.problem == "mbpmd" and size and not instance.bipartite:
            return "needs requests of two classes"
        reason = self.refuses and self._ask(self.refuses, instance, "in `refuses`")
        return str(reason) if reason else None

    def bound_on(self, instance: Instance) -> Fraction | None:
        """The bound on cost / OPT that it declares here."""
        bound = self._ask(self.bound, instance, "in `bound`") if callable(self.bound) else self.bound
        return None if bound is None else positive(bound, f"the bound of {self.name}")

    def _ask(self, function: Callable[[Instance], object], instance: Instance, where: str) -> object:
        with guarded(self.name, self.timeout, lambda: where) as guard:
            guard.task = function
            return function(instance)

    def __repr__(self) -> str:
        return f"<mpmd.Algorithm {self.name}>"

    def __reduce_ex__(self, protocol: SupportsIndex) -> Any:
        """Claims know an algorithm by identity, so another process must find its own copy."""
        from .catalogue import built_in, is_built_in

        if self.reload:
            return self.reload, ()
        return (built_in, (self.name,)) if is_built_in(self) else super().__reduce_ex__(protocol)


class Family(NamedTuple):
    """Instances on which an algorithm does badly."""

    title: str
    member: Callable[[int], Instance]
    """Takes a size, which is a power of two from 4 up. As a rule it is the number of requests."""


class Recorded(Algorithm):
    """Someone's algorithm, known only from a saved run. Opening a file never runs the code that it names."""

    def _run(self, job: Job) -> Outcome:
        raise InputError(
            f"this witness was made by {quoted(self.name)}, and a file cannot ask for code to be run; "
            "name the algorithm with --algorithm"
        )


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Written(Algorithm):
    """An algorithm that is one function or class. Calling it calls that."""

    code: Callable[..., Any]
    parameters: ClassVar[tuple[str, ...]]

    @classmethod
    def of(cls, code: Callable[..., Any], **facts: Any) -> Self:
        name = facts.pop("name", getattr(code, "__name__", type(code).__name__))
        try:
            signature = inspect.signature(code)
            chance = {"random": None} if "random" in signature.parameters else {}
            signature.bind(*cls.parameters, **chance)
        except (TypeError, ValueError):
            raise InputError(f"{name} must take ({', '.join(cls.parameters)}), and may take `random` too") from None
        return cls(code=code, name=name, randomised=bool(chance), **facts)

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return self.code(*arguments, **keywords)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FiringRule(Written):
    """Gives the time at which a pair is due. The pair that is due first is matched.

    >>> @rule
    ... def impatient(earlier, later, distance, epsilon):
    ...     return later + min(distance, 2 * (later - earlier)) / epsilon
    >>> impatient(0, 1, 5, Fraction(1))
    Fraction(3, 1)
    """

    parameters = ("earlier", "later", "distance", "epsilon")
    soonest: Soonest | None = None
    """Lets a built-in rule pass over most of a crowd, unguarded. With it the rule must take its two times in either
    order, keep whole numbers exact, and scale with its times and distance."""

    def _run(self, job: Job) -> Outcome:
        if self.soonest:
            return Outcome(streamed_run(job.problem, job.priority, self.code, self.soonest, job.progress))
        return Outcome(rule_run(self.code, job, self.name, randomised=self.randomised, timeout=self.timeout))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class EventDriven(Written):
    """A class that takes a `World`, and has the methods `arrive`, `match` and `next_event` of `clock.State`."""

    parameters = ("world",)
    scale_free: bool = False
    """Scaling all times and distances only scales its run. It then gets them scaled to ints, which are much faster."""
    knows_places: bool = False
    """It may read `world.places`: where requests will come."""

    def __post_init__(self) -> None:
        super().__post_init__()
        missing = [name for name in ("arrive", "match", "next_event") if not hasattr(self.code, name)]
        if missing and inspect.isclass(self.code):
            raise InputError(f"{self.name} is not an event-driven algorithm: it has no method `{missing[0]}`")

    def _run(self, job: Job) -> Outcome:
        clock = Clock(replace(job, scale_free=self.scale_free), knows_places=self.knows_places)
        return Outcome(*clock.run(self.code, self.name, randomised=self.randomised, timeout=self.timeout))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class WholeInput(Written):
    """A function shaped as `conform`'s `match`. It sees the future, and is trusted not to use it."""

    parameters = ("times", "distances", "classes", "epsilon")
    max_requests: int | None = 3000

    def _run(self, job: Job) -> Outcome:
        return Outcome(whole_input_run(self.code, job, self.name, randomised=self.randomised, timeout=self.timeout))


Kind = TypeVar("Kind", bound=Written)


class _Decorator(Generic[Kind]):
    """Works bare, as `@rule`, or with an Algorithm's fields, as `@rule(bound=3)`."""

    def __init__(self, kind: type[Kind]) -> None:
        self._kind, self.__doc__ = kind, kind.__doc__

    @overload
    def __call__(self, code: Callable[..., Any], /, **facts: Any) -> Kind: ...
    @overload
    def __call__(self, /, **facts: Any) -> Callable[[Callable[..., Any]], Kind]: ...
    def __call__(self, code: Callable[..., Any] | None = None, /, **facts: Any) -> Any:
        if code is None:
            return lambda code: self._kind.of(code, **facts)
        return self._kind.of(code, **facts)


rule, event_driven, whole_input = _Decorator(FiringRule), _Decorator(EventDriven), _Decorator(WholeInput)
