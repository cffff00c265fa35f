"""The bound on the weight of ALG's matching."""

from ..bound_checks import LONG_SIDE_PATH, check_offline_bound
from ..claim import Claim
from ..priced_run import LONG_CYCLE, TIES

CLAIM = Claim(
    id="lemma-6",
    position=80,
    title="ALG's matching is within a power of k of OPT",
    source="Lemma 6",
    statement="On m = 2k requests, with γ = 3 + ε, ALG_OFF ≤ (2·k^log(γ/2) − 1)·OPT. The paper's steps hold too: "
    "equation (1); the closed polygon has the vertices (1,0), (0,1) and (1/γ, 1/γ); and each side path, closed "
    "by its ends, is a valid run against an optimal matching.",
    check=check_offline_bound,
    bipartite=False,
    situations=(LONG_CYCLE, LONG_SIDE_PATH, TIES),
)
