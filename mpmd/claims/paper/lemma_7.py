"""Waiting multiplies the weight by a constant."""

from ...model.logic import product
from ..check_record import CheckRecord
from ..claim import Claim
from ..priced_run import BIPARTITE, PricedRun

APART = "a pair that differs in both place and time"


def check(run: PricedRun, record: CheckRecord) -> None:
    problem, factor = run.problem, run.constants.online_factor.low
    for step in run.steps:
        p, q, _ = step
        weight = problem.weight(p, q)
        record.equal(problem.cost(step), product(factor, weight), "the cost of ({0},{1}) = (1 + 2/ε)·D({0},{1})", p, q)
        if 0 < problem.distance(p, q) < weight:
            record.seen.add(APART)


CLAIM = Claim(
    id="lemma-7",
    position=90,
    title="ALG pays 1 + 2/ε times its matching",
    source="Lemma 7",
    statement="In both problems ALG_ON = (1 + 2/ε)·ALG_OFF, pair by pair.",
    check=check,
    situations=(APART, BIPARTITE),
)
