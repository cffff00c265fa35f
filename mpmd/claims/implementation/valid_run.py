"""The matcher does what the paper says."""

from ...algorithms.literal import literal_run
from ...algorithms.rules import TIE_ORDERS
from ..case import BIPARTITE, TIES, Case
from ..claim import Claim
from ..probe import Probe

MAX_LITERAL_REQUESTS = 600


def check(case: Case, probe: Probe) -> None:
    if case.too_crowded:
        probe.note = "too many pairs waited together to validate each; every match is at its own τ"
        return
    probe.accept(case.fault, "The schedule")
    if case.ties and case.problem.size > MAX_LITERAL_REQUESTS:
        probe.note = "by the validator alone, since the literal rule is cubic"
    elif case.ties:
        same = case.steps == literal_run(case.problem, TIE_ORDERS[case.ties])
        probe.require(same, f"the matcher and the literal rule agree under the tie order {case.ties}")
        if not case.fault and TIES in case.situations:
            probe.seen.add(f"a tie under {case.ties}")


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
