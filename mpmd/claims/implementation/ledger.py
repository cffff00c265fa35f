"""The invariant behind both theorems, run as a certificate."""

from ...model.bounds import constants
from ..case import BIPARTITE, TIES, Case
from ..certificate import MERGE, check_ledger
from ..claim import Claim
from ..probe import Probe


def check(case: Case, probe: Probe) -> None:
    problem = case.problem
    optimum, epsilon = case.setting.optimum, problem.epsilon
    check_ledger(problem, case.steps, optimum, problem.weight, lambda k: constants(k, epsilon).growth, probe)


CLAIM = Claim(
    id="ledger",
    position=20,
    title="The ledger certifies the run",
    source="This project's form of Lemma 6's recursion",
    statement="Against any perfect matching M, at every step of a valid run, alternating paths pair off the "
    "unmatched requests. A path with k of M's edges has eligible ends, and its length L is at least their D and "
    "at most k^log(γ/2) times M's share of it.",
    formulas=(r"D(c,d)\le L\le k^{\log(\gamma/2)}\,O",),
    check=check,
    situations=(MERGE, TIES, BIPARTITE),
)
