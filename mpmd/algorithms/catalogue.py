"""Finds the built-in algorithms: every file in this folder that defines ALGORITHM."""

import importlib
import pkgutil
from functools import cache

from ..model.errors import InputError, quoted
from . import __path__ as folder
from .algorithm import Algorithm


@cache
def built_ins() -> dict[str, Algorithm]:
    """By name. Those that use ε come first."""
    files = pkgutil.iter_modules(folder)
    modules = [importlib.import_module(f"{__package__}.{file.name}") for file in files]
    found: list[Algorithm] = [module.ALGORITHM for module in modules if hasattr(module, "ALGORITHM")]
    found.sort(key=lambda algorithm: (not algorithm.uses_epsilon, algorithm.name))
    return {algorithm.name: algorithm for algorithm in found}


def built_in(name: object) -> Algorithm:
    if not isinstance(name, str) or name not in built_ins():
        raise InputError(f"unknown algorithm {quoted(name)}; choose from {', '.join(built_ins())}, or FILE.py:NAME")
    return built_ins()[name]


def is_built_in(algorithm: Algorithm) -> bool:
    return built_ins().get(algorithm.name) is algorithm


def title_of(name: str, *, bipartite: bool = False) -> str:
    """What a report calls the algorithm of this name, which need not be built in."""
    if name not in built_ins() or not (titles := built_ins()[name].titles):
        return name
    return titles[1] if bipartite else titles[0]
