"""D is a metric."""

from itertools import combinations
from operator import add

from ...model.bounds import ONE
from ..check_record import CheckRecord
from ..claim import Claim
from ..priced_run import PricedRun

MAX_REQUESTS = 400
TRIANGLE = "three requests"
COINCIDENT = "two requests at one place and time"


def check(run: PricedRun, record: CheckRecord) -> None:
    problem = run.problem
    size = min(problem.size, MAX_REQUESTS)
    if size < problem.size:
        record.note = f"on the first {size} requests, since the work is cubic"
    rows = [[problem.weight(p, q) for q in range(size)] for p in range(size)]
    record.require(not any(rows[p][p] for p in range(size)), "D(p,p) = 0 for every request p")
    for p, q in combinations(range(size), 2):
        length = rows[p][q]
        if coincide := problem.times[p] == problem.times[q] and problem.distance(p, q) == 0:
            record.seen.add(COINCIDENT)
        if not (length == run.setting.untabulated.weight(q, p) >= 0 and (length == 0) == coincide):
            record.require(False, "D({0},{1}) = D({1},{0}) ≥ 0, and is 0 just when place and time agree", p, q)
        if size > 2:
            detours = list(map(add, rows[p], rows[q]))
            del detours[q], detours[p]
            record.at_most(length, ONE, min(detours), "D({0},{1}) ≤ the shortest way via a third", p, q)
    if size > 2:
        record.seen.add(TRIANGLE)


CLAIM = Claim(
    id="time-metric",
    position=0,
    title="Place × time is a metric space",
    source="Section 2.2",
    statement="D(p,q) = d(p,q) + |t(p) − t(q)| is non-negative and symmetric, obeys the triangle inequality, "
    "and is 0 exactly when p and q agree in place and time.",
    check=check,
    about=None,
    per_instance=True,
    situations=(TRIANGLE, COINCIDENT),
)
