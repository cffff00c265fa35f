"""Two perfect matchings form alternating cycles."""

from ...model.problem import ordered
from ..check_record import CheckRecord
from ..claim import Claim
from ..priced_run import LONG_CYCLE, SEVERAL_CYCLES, PricedRun


def check(run: PricedRun, record: CheckRecord) -> None:
    rings = [cycle.requests for cycle in run.cycles]
    visited = sorted(request for ring in rings for request in ring)
    record.require(visited == list(range(run.problem.size)), "each request lies on exactly one cycle, once")
    edges = [[ordered(*edge) for edge in zip(ring, ring[1:] + ring[:1], strict=True)] for ring in rings]
    even = sorted(edge for ring in edges for edge in ring[::2])
    odd = sorted(edge for ring in edges for edge in ring[1::2])
    record.require(even == sorted(run.setting.optimum), "every other edge of the cycles makes up OPT")
    record.require(odd == sorted(step[:2] for step in run.steps), "the edges between those make up the run")


CLAIM = Claim(
    id="observation-1",
    position=30,
    title="Two perfect matchings form cycles",
    source="Observation 1",
    statement="Two perfect matchings of one set, united as a multiset of edges, form disjoint cycles whose edges "
    "alternate between the two.",
    check=check,
    about=None,
    situations=(LONG_CYCLE, SEVERAL_CYCLES),
)
