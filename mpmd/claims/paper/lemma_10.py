"""The bound on the weight of ALG-B's matching."""

from ..bound_checks import LONG_SIDE_PATH, check_offline_bound
from ..claim import Claim
from ..priced_run import LONG_CYCLE, TIES

CLAIM = Claim(
    id="lemma-10",
    position=130,
    title="Lemma 6 for ALG-B",
    source="Lemma 10",
    statement="In the bipartite problem on m = 2k requests, with γ = 3 + ε, ALG_OFF ≤ (2·k^log(γ/2) − 1)·OPT, by "
    "the same steps as Lemma 6.",
    check=check_offline_bound,
    bipartite=True,
    situations=(LONG_CYCLE, LONG_SIDE_PATH, TIES),
)
