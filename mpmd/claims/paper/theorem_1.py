"""The competitive ratio of ALG."""

from ..bound_checks import check_online_bound
from ..claim import Claim
from ..priced_run import LONG_CYCLE, TIES

CLAIM = Claim(
    id="theorem-1",
    position=100,
    title="ALG's competitive ratio",
    source="Theorem 1",
    statement="On m = 2k requests, with γ = 3 + ε, the event loop and every valid run pay ALG_ON ≤ (1 + "
    "2/ε)·(2·k^log(γ/2) − 1)·OPT. The exponent is at most 0.59 exactly when ε ≤ 2^1.59 − 3 ≈ 0.01049, and "
    "below 1 exactly when ε < 1.",
    check=check_online_bound,
    bipartite=False,
    situations=(LONG_CYCLE, TIES),
)
