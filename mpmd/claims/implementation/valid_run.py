"""The matcher does what the paper says."""

from ...algorithms.literal import literal_run
from ...algorithms.matcher.ties import TIE_ORDERS
from ..check_record import CheckRecord
from ..claim import Claim
from ..priced_run import BIPARTITE, TIES, PricedRun


def check(run: PricedRun, record: CheckRecord) -> None:
    if run.too_crowded:
        record.note = "too many pairs waited together to validate each; every match is at its own τ"
        return
    record.accept(run.fault, "The schedule")
    if run.ties and run.setting.large:
        record.note = "by the validator alone, since the literal rule looks at every pair"
    elif run.ties:
        same = run.steps == literal_run(run.problem.queue, TIE_ORDERS[run.ties])
        record.require(same, f"the matcher and the literal rule agree under the tie order {run.ties}")
        if not run.fault and TIES in run.situations:
            record.seen.add(f"a tie under {run.ties}")


CLAIM = Claim(
    id="valid-run",
    position=0,
    title="The matcher makes a valid run",
    source="Algorithms 1 and 2",
    statement="The online matcher's output is a valid run, and equals the literal rule's under each tie order.",
    formulas=(r"\tau(p,q)=\max(t(p),t(q))+\frac{D(p,q)}{\varepsilon}", r"\tau(a,b)\le\tau(x,y)"),
    check=check,
    expected="bounded",
    limit="The matcher is a program, and is judged by its output. `mpmd check` validates the run that it makes.",
    needs_valid_run=False,
    situations=(BIPARTITE, *[f"a tie under {ties}" for ties in TIE_ORDERS]),
)
