"""The paper's algorithm, as the paper describes it."""

from ...model.logic import product
from ..check_record import CheckRecord
from ..claim import Claim
from ..priced_run import BIPARTITE, TIES, PricedRun


def check(run: PricedRun, record: CheckRecord) -> None:
    """By the hemispheres alone, with no use of τ. A hemisphere grows from the later request of a pair."""
    if record.too_large():
        return
    problem, matched_at = run.problem, run.matched_at
    for p, q, time in run.steps:
        radius = product(problem.epsilon, time - problem.times[q])
        record.equal(radius, problem.weight(p, q), "the radius at {1} when it is matched = D({0},{1})", p, q)
    passed = [
        (p, q)
        for p, q in problem.pairs
        if product(problem.epsilon, min(matched_at[p], matched_at[q]) - problem.times[q]) > problem.weight(p, q)
    ]
    for p, q in passed[:1]:
        record.require(False, "the hemisphere of {1} never grows past {0} while both wait", p, q)


CLAIM = Claim(
    id="event-loop",
    position=6,
    title="The event loop makes exactly the valid runs",
    source="Algorithms 1 and 2",
    statement="Each waiting request grows a hemisphere into the past at the rate ε, and is matched as soon as an "
    "eligible waiting request is on its boundary. The runs of that loop are exactly the valid runs, with "
    "each pair matched at its τ. Algorithm 2 is read as its prose says, with D(p,q); see "
    "erratum-algorithm-2.",
    check=check,
    situations=(TIES, BIPARTITE),
)
