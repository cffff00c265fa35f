"""Classes alternate along a cycle."""

from ..bound_checks import LONG_SIDE_PATH
from ..check_record import CheckRecord
from ..claim import Claim
from ..priced_run import LONG_CYCLE, PricedRun


def check(run: PricedRun, record: CheckRecord) -> None:
    classes = run.problem.classes
    assert classes is not None
    for cycle in run.long_cycles:
        (a, *_, c), (b, *_, d) = cycle.side_paths()
        label = "class({0}) = class({3}) ≠ class({1}) = class({2})"
        record.require(classes[a] == classes[d] != classes[b] == classes[c], label, a, b, c, d)
        if len(cycle.steps) > 2:
            record.seen.add(LONG_SIDE_PATH)


CLAIM = Claim(
    id="lemma-9",
    position=120,
    title="The side paths join opposite classes",
    source="Lemma 9",
    statement="Let ALG-B match (a,b), joining the alternating paths a…c and b…d. Then class(a) = class(d) ≠ "
    "class(b) = class(c). If the last two pairs lie on one cycle, they are such an (a,b) and (c,d).",
    check=check,
    bipartite=True,
    situations=(LONG_CYCLE, LONG_SIDE_PATH),
)
