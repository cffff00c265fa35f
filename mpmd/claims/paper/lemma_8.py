"""What is left of Lemma 2 when classes matter."""

from ..check_record import CheckRecord
from ..claim import Claim
from ..priced_run import TIES, PricedRun


def check(run: PricedRun, record: CheckRecord) -> None:
    weight, classes = run.problem.weight, run.problem.classes
    if classes is None or len(run.steps) < 2:
        return
    (a, b, _), (c, d, _) = run.steps[-2:]
    if classes[a] == classes[c]:
        c, d = d, c
    for x, y in ((a, c), (b, d)):
        label = "D({0},{1}) ≤ (1+ε)·D({2},{3})"
        record.at_most(weight(a, b), run.constants.stretch, weight(x, y), label, a, b, x, y)


CLAIM = Claim(
    id="lemma-8",
    position=110,
    title="Lemma 2 across classes",
    source="Lemma 8",
    statement="Let (a,b) and then (c,d) be ALG-B's last two pairs, with class(a) = class(d) ≠ class(b) = class(c). "
    "Then D(a,b) ≤ (1+ε)·D(a,c) and D(a,b) ≤ (1+ε)·D(b,d).",
    check=check,
    bipartite=True,
    situations=(TIES,),
)
