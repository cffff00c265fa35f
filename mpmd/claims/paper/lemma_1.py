"""The offline problem is a minimum matching."""

from ...offline.exhaustive_search import MAX_REQUESTS, cheapest_schedule_cost
from ...offline.libraries import networkx_optimum
from ..check_record import CheckRecord
from ..claim import Claim
from ..priced_run import BIPARTITE, PricedRun, total_weight

CHOICE = "more than one way to pair"
PAIRS_IN_A_PART = 5
MAX_PARTS = 100
LABEL = "the cheapest schedule's cost = the minimum perfect matching under D"


def check(run: PricedRun, record: CheckRecord) -> None:
    problem = run.problem
    if problem.size > 2:
        record.seen.add(CHOICE)
    if problem.size <= MAX_REQUESTS:
        cheapest = cheapest_schedule_cost(problem)
        record.equal(cheapest, run.setting.opt, LABEL)
        if run.setting.with_networkx:
            record.equal(cheapest, run.setting.networkx_opt, LABEL + ", by networkx")
        return
    optimum, exact = run.setting.optimum[: PAIRS_IN_A_PART * MAX_PARTS], run.setting.opt_lower == run.setting.opt
    parts = "parts" if 2 * len(optimum) == problem.size else f"{MAX_PARTS} parts"
    record.note = f"on {parts} of {2 * PAIRS_IN_A_PART} requests, since the search is exponential"
    for start in range(0, len(optimum), PAIRS_IN_A_PART):
        pairs = optimum[start : start + PAIRS_IN_A_PART]
        part = problem.restricted(sorted(request for pair in pairs for request in pair))
        cheapest = cheapest_schedule_cost(part)
        record.equal(cheapest, total_weight(part, networkx_optimum(part)), LABEL + " around {0}", pairs[0][0])
        if exact:
            record.equal(cheapest, total_weight(problem, pairs), "that cost = OPT's share around {0}", pairs[0][0])


CLAIM = Claim(
    id="lemma-1",
    position=10,
    title="OPT is a minimum matching under D",
    source="Lemma 1",
    statement="In both problems, the cheapest schedule, priced by connection plus delay, costs exactly the "
    "weight of a minimum perfect matching under D.",
    check=check,
    about=None,
    per_instance=True,
    situations=(CHOICE, BIPARTITE),
)
