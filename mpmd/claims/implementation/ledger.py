"""The invariant behind both theorems, run as a certificate."""

from ...model.bounds import constants
from ..certificate import MERGE, check_ledger
from ..check_record import CheckRecord
from ..claim import Claim
from ..priced_run import BIPARTITE, TIES, PricedRun


def check(run: PricedRun, record: CheckRecord) -> None:
    problem = run.problem
    optimum, epsilon = run.setting.optimum, problem.epsilon
    check_ledger(problem, run.steps, optimum, problem.weight, lambda k: constants(k, epsilon).growth, record)


CLAIM = Claim(
    id="ledger",
    position=20,
    title="The ledger certifies the run",
    source="This project's form of Lemma 6's recursion",
    statement="Against any perfect matching M, at every step of a valid run, alternating paths pair off the "
    "unmatched requests. A path with k of M's edges has eligible ends, and its length L is at least their D and "
    "at most k^log(γ/2) times M's share of it.",
    check=check,
    situations=(MERGE, TIES, BIPARTITE),
)
