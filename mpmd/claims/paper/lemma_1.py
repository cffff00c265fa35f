"""The offline problem is a minimum matching."""

from ...offline.exhaustive_search import MAX_REQUESTS, cheapest_schedule_cost
from ...offline.libraries import networkx_optimum
from ..case import BIPARTITE, Case, total_weight
from ..claim import Claim
from ..probe import Probe

CHOICE = "more than one way to pair"
PAIRS_IN_A_PART = 5
MAX_PARTS = 100
LABEL = "the cheapest schedule's cost = the minimum perfect matching under D"


def check(case: Case, probe: Probe) -> None:
    problem = case.problem
    if problem.size > 2:
        probe.seen.add(CHOICE)
    if problem.size <= MAX_REQUESTS:
        probe.equal(cheapest_schedule_cost(problem), case.setting.networkx_opt, LABEL)
        return
    optimum, exact = case.setting.optimum[: PAIRS_IN_A_PART * MAX_PARTS], case.setting.opt_lower == case.setting.opt
    parts = "parts" if 2 * len(optimum) == problem.size else f"{MAX_PARTS} parts"
    probe.note = f"on {parts} of {2 * PAIRS_IN_A_PART} requests, since the search is exponential"
    for start in range(0, len(optimum), PAIRS_IN_A_PART):
        pairs = optimum[start : start + PAIRS_IN_A_PART]
        part = problem.restricted(sorted(request for pair in pairs for request in pair))
        cheapest = cheapest_schedule_cost(part)
        probe.equal(cheapest, total_weight(part, networkx_optimum(part)), LABEL + " around {0}", pairs[0][0])
        if exact:
            probe.equal(cheapest, total_weight(problem, pairs), "that cost = OPT's share around {0}", pairs[0][0])


CLAIM = Claim(
    id="lemma-1",
    position=10,
    title="OPT is a minimum matching under D",
    source="Lemma 1",
    statement="In both problems, the cheapest schedule, priced by connection plus delay, costs exactly the "
    "weight of a minimum perfect matching under D.",
    formulas=(r"\text{OPT}=\min_M \sum_{(p,q)\in M} D(p,q)",),
    check=check,
    algorithms=None,
    per_instance=True,
    situations=(CHOICE, BIPARTITE),
)
