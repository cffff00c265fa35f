"""The true exponent at ε = 1, from above."""

from fractions import Fraction
from functools import cache

from ...model.bounds import Interval, power
from ..check_record import CheckRecord
from ..claim import Claim
from ..priced_run import BIPARTITE, LONG_CYCLE, PricedRun


@cache
def _bound(k: int) -> Interval:
    return power(k, Interval.point(Fraction("0.6259"))).through(lambda growth: Fraction("6.62") * growth)


def check(run: PricedRun, record: CheckRecord) -> None:
    if run.problem.epsilon == 1 and run.steps:
        record.within_opt(run.alg_off, _bound(len(run.steps)), "ALG_OFF ≤ 6.62·k^0.6259·OPT")


CLAIM = Claim(
    id="norm-upper-bound",
    position=30,
    title="At ε = 1 the exponent is at most 0.6259",
    source="This project",
    statement="At ε = 1, in both problems, every valid run on 2k requests has ALG_OFF ≤ 6.62·k^0.6259·OPT.",
    check=check,
    situations=(LONG_CYCLE, BIPARTITE),
)
