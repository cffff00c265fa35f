"""A rerun may break a tie the other way."""

from itertools import islice

from ...algorithms.validity import all_runs
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import PricedRun, Setting, total_weight
from ..shapes import at_one_point

MAX_RERUNS = 1000


def check(run: PricedRun, record: CheckRecord) -> None:
    if record.too_large():
        return
    for cycle in run.cycles:
        alone = cycle.alone.problem
        for rerun in islice(all_runs(alone), MAX_RERUNS):
            label = "the run's weight on the cycle through {0} = the weight of a valid rerun on that cycle"
            record.equal(cycle.alg, total_weight(alone, rerun), label, cycle.requests[0])


def examples(_: int) -> Examples:
    return Examples("every valid run of six requests, ε = 1", Setting(at_one_point(0, 2, 3, 5, 12, 13)).every_run())


CLAIM = Claim(
    id="erratum-lemma-4-ties",
    position=50,
    title="Lemma 4 needs a fixed tie order, or no ties",
    source="Lemma 4",
    statement="With ties broken arbitrarily, as Section 3 allows, ALG run on one cycle's requests pays what the "
    "full run paid on that cycle.",
    formulas=(r"\text{ALG}_{\text{OFF}}(C_i)=l_i",),
    check=check,
    expected="refuted",
    generated=False,
    examples=examples,
    printed="Lemma 4 holds with arbitrary ties",
    correction="It is right under the paper's convention that the analysis may assume no ties. With ties, the full "
    "run's edges are one valid run on the cycle, and the only one under a fixed priority of pairs.",
    corrected_by=("lemma-4",),
)
