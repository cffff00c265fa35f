"""Whether a user's function keeps state, which would make one call no guide to the next."""

import gc
import pickle
import sys
from collections import deque
from collections.abc import Iterator
from functools import partial
from itertools import count
from types import CellType, FunctionType, GeneratorType, MethodType, ModuleType, SimpleNamespace
from typing import Any

from ..solvers.varying import Varying
from ..user_code.source_files import is_users_file
from .watching import is_users_code

_CONTAINERS = (dict, list, tuple, set, frozenset, deque, CellType, partial, MethodType, SimpleNamespace)


def _is_users(thing: object) -> bool:
    """Of a module, a class or a function."""
    if isinstance(thing, FunctionType):
        return is_users_code(thing.__code__, thing.__globals__)
    module = thing if isinstance(thing, ModuleType) else sys.modules.get(thing.__module__)
    file = getattr(module, "__dict__", {}).get("__file__")
    return module is None or (isinstance(file, str) and is_users_file(file))


def _named(names: Any) -> list[tuple[str, object]]:
    return [(name, value) for name, value in names.items() if not name.startswith("__") or callable(value)]


def _parts(name: str, thing: object) -> list[tuple[str, object]] | None:
    """What the thing holds, each under the name that the user knows it by. None for a library's own object."""
    if isinstance(thing, ModuleType | type):
        return _named(vars(thing)) if _is_users(thing) else []
    if isinstance(thing, FunctionType):
        cells = list(zip(thing.__code__.co_freevars, thing.__closure__ or (), strict=True))
        defaults = [(thing.__name__, each) for each in (thing.__defaults__, thing.__kwdefaults__)]
        return [*cells, *defaults, *_named(vars(thing)), *(_named(thing.__globals__) if _is_users(thing) else [])]
    if isinstance(thing, GeneratorType):
        frame = thing.gi_frame
        return [(name, value) for value in frame.f_locals.values()] if frame else []
    if isinstance(thing, dict):
        return [(name, part) for entry in thing.items() for part in entry]
    if isinstance(thing, _CONTAINERS) or _is_users(type(thing)):
        getattr(thing, "__dict__", None)  # Python makes it on first use, which must not look like a change.
        return [(name, part) for part in gc.get_referents(thing)]
    # A cache changes with each call, but gives what the function inside it would.
    return [(name, thing.__wrapped__)] if hasattr(type(thing), "cache_info") else None  # type: ignore[attr-defined]


def _outward_state(thing: object) -> object:
    """Of a library's object, as far as it tells."""
    try:
        return repr(thing) if isinstance(thing, count) else pickle.dumps(thing)
    except Exception:
        return None


def _contents(function: object) -> Iterator[tuple[str, object, object]]:
    """Each thing that the function can reach, with its name, and with what of its state its parts do not show."""
    waiting: deque[tuple[str, object]] = deque([("itself", function)])
    seen: set[int] = set()
    while waiting:
        name, thing = waiting.popleft()
        inside: object = None
        if id(thing) not in seen and not isinstance(thing, int | float | str | bytes | Varying | None):
            seen.add(id(thing))
            parts = _parts(name, thing)
            waiting += parts or ()
            if parts is None:
                inside = _outward_state(thing)
            else:
                frame = thing.gi_frame if isinstance(thing, GeneratorType) else None
                inside = len(parts), frame and frame.f_lasti
        yield name, thing, inside


class State:
    """All that a function can reach through its globals, closure and defaults, as it is now."""

    def __init__(self, function: object) -> None:
        self._function, self._before = function, list(_contents(function))

    def change(self) -> str | None:
        """The name of something that has changed since."""
        now = list(_contents(self._function))
        for (name, old, was_inside), (_, new, inside) in zip(self._before, now, strict=False):
            if old is not new or was_inside != inside:
                return name
        return None
