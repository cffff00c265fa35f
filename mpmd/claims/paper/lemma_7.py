"""Waiting multiplies the weight by a constant."""

from ...model.logic import product
from ..case import BIPARTITE, Case
from ..claim import Claim
from ..probe import Probe

APART = "a pair that differs in both place and time"


def check(case: Case, probe: Probe) -> None:
    problem, factor = case.problem, case.constants.online_factor.low
    for step in case.steps:
        p, q, _ = step
        weight = problem.weight(p, q)
        probe.equal(problem.cost(step), product(factor, weight), "the cost of ({0},{1}) = (1 + 2/ε)·D({0},{1})", p, q)
        if 0 < problem.distance(p, q) < weight:
            probe.seen.add(APART)


CLAIM = Claim(
    id="lemma-7",
    position=90,
    title="ALG pays 1 + 2/ε times its matching",
    source="Lemma 7",
    statement="In both problems ALG_ON = (1 + 2/ε)·ALG_OFF, pair by pair.",
    formulas=(r"\text{ALG}_{\text{ON}}=(1+2/\varepsilon)\,\text{ALG}_{\text{OFF}}",),
    check=check,
    situations=(APART, BIPARTITE),
)
