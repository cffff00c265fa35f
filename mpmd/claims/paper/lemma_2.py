"""A matched pair is nearly as close as any choice that was left."""

from ..case import BIPARTITE, TIES, Case
from ..claim import Claim
from ..probe import Probe


def check(case: Case, probe: Probe) -> None:
    problem, stretch = case.problem, case.constants.stretch
    weights = problem.weights
    for a, b, time in case.steps:
        # Matches at one moment can come in any order, so each counts as later than the others.
        later = [y for y, matched in case.matched_at.items() if matched >= time and y != a and y != b]
        for x in (a, b):
            if choices := [y for y in later if problem.eligible(x, y)]:
                y = min(choices, key=weights[x].__getitem__)
                probe.at_most(weights[a][b], stretch, weights[x][y], "D({0},{1}) ≤ (1+ε)·D({2},{3})", a, b, x, y)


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
