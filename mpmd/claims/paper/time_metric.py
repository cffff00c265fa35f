"""D is a metric."""

from itertools import combinations
from operator import add

from ...model.bounds import ONE
from ..case import Case
from ..claim import Claim
from ..probe import Probe

MAX_REQUESTS = 600
TRIANGLE = "three requests"
COINCIDENT = "two requests at one place and time"


def check(case: Case, probe: Probe) -> None:
    problem = case.problem
    size = min(problem.size, MAX_REQUESTS)
    if size < problem.size:
        probe.note = f"on the first {size} requests, since the work is cubic"
    rows = [row[:size] for row in problem.weights[:size]]
    probe.require(not any(rows[p][p] for p in range(size)), "D(p,p) = 0 for every request p")
    for p, q in combinations(range(size), 2):
        coincide = problem.times[p] == problem.times[q] and problem.distance(p, q) == 0
        label = "D({0},{1}) = D({1},{0}) ≥ 0, and is 0 just when place and time agree"
        probe.require(rows[p][q] == rows[q][p] >= 0 and (rows[p][q] == 0) == coincide, label, p, q)
        if coincide:
            probe.seen.add(COINCIDENT)
        detours = list(map(add, rows[p], rows[q]))
        del detours[q], detours[p]
        if detours:
            probe.at_most(rows[p][q], ONE, min(detours), "D({0},{1}) ≤ the shortest way via a third", p, q)
            probe.seen.add(TRIANGLE)


CLAIM = Claim(
    id="time-metric",
    position=0,
    title="Place × time is a metric space",
    source="Section 2.2",
    statement="D(p,q) = d(p,q) + |t(p) − t(q)| is non-negative and symmetric, obeys the triangle inequality, "
    "and is 0 exactly when p and q agree in place and time.",
    check=check,
    algorithms=None,
    per_instance=True,
    situations=(TRIANGLE, COINCIDENT),
)
