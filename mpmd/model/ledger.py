"""The ledger: the paper's recursion, run forwards beside the algorithm.

Fix any perfect matching M. At every moment the unmatched requests are paired off by alternating paths
of M's edges and the run's. At first each path is one edge of M. A match either joins two paths or closes
one into a cycle. These functions serve the proofs and the certificate of one run alike.
"""

from collections.abc import Callable
from typing import NamedTuple

from .logic import Term, choose


class Path(NamedTuple):
    """The alternating path that starts at one unmatched request."""

    end: Term
    edges: Term
    """How many of M's edges lie on it."""
    length: Term
    share: Term
    """The part of its length that M's edges make up."""


def first_path(partner: Term, weight: Term) -> Path:
    return Path(partner, 1, weight, weight)


def path_after(path: Callable[[Term], Path], x: Term, a: Term, b: Term, weight: Term) -> Path:
    """The path at x once the run has matched (a, b), an edge of the given weight."""
    own = path(x)

    def joined(other: Path) -> Path:
        length = own.length + weight + other.length
        return Path(other.end, own.edges + other.edges, length, own.share + other.share)

    options = zip(joined(path(b)), joined(path(a)), own, strict=True)
    return Path(*[choose(own.end == a, via_a, choose(own.end == b, via_b, same)) for via_a, via_b, same in options])
