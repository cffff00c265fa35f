"""The theorems are about something."""

from ...algorithms.literal import literal_run
from ...algorithms.matcher.ties import TIE_ORDERS
from ...algorithms.validity import perfect_schedule_fault, run_fault
from ..check_record import CheckRecord
from ..claim import Claim
from ..priced_run import BIPARTITE, PricedRun


def check(run: PricedRun, record: CheckRecord) -> None:
    if record.too_large():
        return
    steps = literal_run(run.problem.queue, TIE_ORDERS["first"])
    record.accept(run_fault(run.problem, steps), "What the literal rule makes")
    record.accept(perfect_schedule_fault(run.problem, steps), "That run", wanted="a perfect matching")


CLAIM = Claim(
    id="runs-exist",
    position=4,
    title="Every instance has a valid run",
    source="Algorithms 1 and 2",
    statement="A valid run matches an eligible unmatched pair of least τ, until none is left. Every instance has "
    "one. If the instance has a perfect matching, every valid run makes one.",
    check=check,
    per_instance=True,
    situations=(BIPARTITE,),
)
