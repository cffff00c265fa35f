"""The competitive ratio of ALG-B."""

from ..bound_checks import check_online_bound
from ..claim import Claim
from ..priced_run import LONG_CYCLE, TIES

CLAIM = Claim(
    id="theorem-2",
    position=140,
    title="ALG-B's competitive ratio",
    source="Theorem 2",
    statement="In the bipartite problem on m = 2k requests, with γ = 3 + ε, the event loop and every valid run pay "
    "ALG_ON ≤ (1 + 2/ε)·(2·k^log(γ/2) − 1)·OPT. Algorithm 2 is read as its prose says, with D(p,q); see "
    "erratum-algorithm-2.",
    check=check_online_bound,
    bipartite=True,
    situations=(LONG_CYCLE, TIES),
)
