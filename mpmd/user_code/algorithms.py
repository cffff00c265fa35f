"""From whatever names an algorithm to the Algorithm itself."""

import inspect
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..algorithms.algorithm import Algorithm, event_driven, whole_input
from ..algorithms.catalogue import built_in, built_ins, is_built_in
from ..claims.priced_run import UNNAMED
from ..model.errors import InputError, quoted
from .loading import UserFunction

AlgorithmLike = str | Algorithm | Callable[..., Any]
_resolved: dict[bytes, Algorithm] = {}


def resolve_algorithm(given: AlgorithmLike) -> Algorithm:
    """The algorithm for a built-in name, a "FILE.py:NAME", or an object. A file is run here and now.

    The object, or NAME, is an Algorithm, an event-driven class, or a function shaped as `conform`'s `match`.
    The result can be pickled to a worker, which loads the code for itself. Its `name` is the text that was given, or
    else the object's own, and is never a built-in's unless it is that built-in.
    """
    if isinstance(given, Algorithm) and (given.reload or is_built_in(given)):
        return given
    if isinstance(given, str) and ":" not in given:
        if given.endswith(".py"):
            raise InputError(f"name the algorithm too: {given}:NAME")
        return built_in(given)
    return _Source(given if isinstance(given, str) else _as_algorithm(given))()


def algorithm_reference(algorithm: Algorithm) -> str:
    """A Python expression for it, for a test that is to be pasted."""
    return algorithm.reload.reference if isinstance(algorithm.reload, _Source) else repr(algorithm.name)


def _as_algorithm(thing: object) -> Algorithm:
    if isinstance(thing, Algorithm):
        return thing
    if inspect.isclass(thing):
        return event_driven(thing)
    if not callable(thing):
        raise InputError(f"an algorithm is a name, a function or a class, not {quoted(thing)}")
    if inspect.isfunction(thing) and thing.__code__.co_varnames[:1] == ("earlier",):
        raise InputError(f"{thing.__name__} looks like a firing rule; mark it with @mpmd.rule")
    return whole_input(thing)


class _Source(UserFunction):
    """Where an algorithm comes from. Calling it gives the algorithm, loaded once in each process."""

    def __init__(self, given: Any) -> None:
        if not isinstance(given, str) and not callable(given):
            raise InputError(f"{quoted(given)} cannot be run: make it with mpmd.rule, event_driven or whole_input")
        super().__init__(given)
        if isinstance(given, Algorithm):
            # Witnesses know a built-in by its name, so nothing else may go by it.
            taken = given.name in built_ins() or given.name == UNNAMED.name
            self.name = f"your-{given.name}" if taken else given.name
            self.reference = given.name if given.name.isidentifier() else "your_algorithm"

    def _from_file(self, file: Path) -> Any:
        return _as_algorithm(super()._from_file(file))

    def __call__(self) -> Algorithm:
        if self.digest not in _resolved:
            _resolved[self.digest] = replace(_as_algorithm(self.load()), name=self.name, reload=self)
        return _resolved[self.digest]
