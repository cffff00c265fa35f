"""The proofs import this package, so it finds them through entry points."""

from functools import cache
from typing import Any


@cache
def from_the_proofs(name: str) -> Any:
    """None if mpmd was installed without them."""
    from importlib.metadata import entry_points

    return next((entry.load() for entry in entry_points(group="mpmd.proofs", name=name)), None)
