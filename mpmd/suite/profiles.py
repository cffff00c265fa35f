"""How much evidence each profile gathers. The proofs are the same in all."""

from typing import NamedTuple

from ..search.small_scope import Scope


class Profile(NamedTuple):
    depth: int
    """How large the claims' own families get."""
    scopes: tuple[Scope, ...]
    scope_shards: int
    hypothesis_shards: int
    bulk_shards: int
    worst_requests: int
    """The report's picture has the exact worst cases up to this size."""


HYPOTHESIS_SHARD = 250
BULK_SHARD = 500
BULK_SIZES = (4, 6, 6, 8, 8, 8, 8, 10, 12)

_TWO = Scope(2, 3, 3)
PROFILES = {
    "quick": Profile(0, (_TWO, Scope(4, 2, 1), Scope(4, 6, 0), Scope(6, 2, 0, ("1",))), 1, 4, 6, 8),
    "ci": Profile(1, (_TWO, Scope(4, 2, 2, ("1",)), Scope(4, 3, 1), Scope(4, 6, 0), Scope(6, 3, 0)), 4, 8, 30, 16),
    "deep": Profile(
        2, (_TWO, Scope(4, 3, 3, ("1",)), Scope(4, 3, 2), Scope(6, 7, 0), Scope(6, 1, 1)), 64, 100, 500, 32
    ),
}
