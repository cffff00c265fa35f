"""A matched pair is nearly as close as any choice that was left."""

from functools import partial

from ..check_record import CheckRecord
from ..claim import Claim
from ..priced_run import BIPARTITE, PAIRS_IN_A_CHECK, TIES, PricedRun


def check(run: PricedRun, record: CheckRecord) -> None:
    problem, stretch = run.problem, run.constants.stretch
    weight = problem.weight
    steps = run.steps[: PAIRS_IN_A_CHECK // 10 // max(problem.size, 1) + 1]
    if len(steps) < len(run.steps):
        record.note = f"on the first {len(steps):,} matches, since the work is quadratic"
    for a, b, time in steps:
        # Matches at one moment can come in any order, so each counts as later than the others.
        later = [y for y, matched in run.matched_at.items() if matched >= time and y != a and y != b]
        for x in (a, b):
            if choices := [y for y in later if problem.eligible(x, y)]:
                y = min(choices, key=partial(weight, x))
                record.at_most(weight(a, b), stretch, weight(x, y), "D({0},{1}) ≤ (1+ε)·D({2},{3})", a, b, x, y)


CLAIM = Claim(
    id="lemma-2",
    position=20,
    title="A match is within 1+ε of any later choice",
    source="Lemma 2",
    statement="If a run matches (a,b), then D(a,b) ≤ (1+ε)·D(x,y) for x in {a,b} and every y that may be paired "
    "with x and is matched later. The paper states this for the last two pairs.",
    check=check,
    situations=(TIES, BIPARTITE),
)
