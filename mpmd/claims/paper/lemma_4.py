"""A cycle is an instance of its own."""

from ...algorithms.literal import literal_run
from ...algorithms.matcher.engine import streamed_run
from ...algorithms.matcher.ties import TIE_ORDERS
from ...algorithms.validity import run_fault
from ...model.problem import Step
from ..check_record import CheckRecord
from ..claim import Claim
from ..priced_run import BIPARTITE, SEVERAL_CYCLES, TIES, Part, PricedRun


def _rerun(part: Part, ties: str | None) -> list[Step]:
    if ties:
        return streamed_run(part.problem, TIE_ORDERS[ties])
    # A run of no named order is what the priority "its own pairs first" gives.
    own = {step[:2] for step in part.steps}
    return literal_run(part.problem.queue, lambda p, q: ((p, q) not in own, q, p))


def check(run: PricedRun, record: CheckRecord) -> None:
    if record.too_large():
        return
    # Two requests alone have one matching and one run, so only on a longer cycle can this fail.
    for cycle in run.long_cycles:
        part, first = cycle.alone, cycle.requests[0]
        record.equal(cycle.opt, part.opt, "OPT's weight on the cycle through {0} = that cycle's optimum", first)
        record.accept(run_fault(part.problem, part.steps), "On one cycle alone, the run", part.members)
        same = sorted(_rerun(part, run.ties)) == sorted(part.steps)
        record.require(same, "a rerun on the cycle through {0} makes the same matches", first)


CLAIM = Claim(
    id="lemma-4",
    position=50,
    title="ALG and OPT are local to a cycle",
    source="Lemma 4",
    statement="On one cycle's requests alone, OPT's edges are still optimal and the run's edges are still a valid "
    "run. If a fixed priority of pairs breaks ties, any rerun on the cycle makes exactly those edges.",
    check=check,
    situations=(SEVERAL_CYCLES, TIES, BIPARTITE),
)
