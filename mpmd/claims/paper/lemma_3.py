"""The worst cycle bounds the whole."""

from fractions import Fraction

from ...model.bounds import Interval
from ..check_record import CheckRecord
from ..claim import Claim
from ..priced_run import SEVERAL_CYCLES, ZERO_CYCLE, PricedRun


def check(run: PricedRun, record: CheckRecord) -> None:
    for cycle in run.cycles:
        if cycle.opt == 0:
            record.equal(cycle.alg, 0, "lᵢ = 0 on the cycle through {0}, where lᵢ* = 0", cycle.requests[0])
    ratios = {Fraction(cycle.alg, cycle.opt) for cycle in run.cycles if cycle.opt}
    worst = Interval.point(max(ratios, default=0))
    if run.setting.opt_lower < run.setting.opt:
        record.note = "against the best matching that was found"
    record.at_most(run.alg_off, worst, run.setting.opt, "ALG_OFF ≤ ρ·OPT", trivial=len(ratios) < 2)


CLAIM = Claim(
    id="lemma-3",
    position=40,
    title="The worst cycle bounds the ratio",
    source="Lemma 3",
    statement="Let lᵢ and lᵢ* be the run's and OPT's weight on cycle i. If lᵢ ≤ ρ·lᵢ* on every cycle, then "
    "ALG_OFF ≤ ρ·OPT. Also, lᵢ* = 0 implies lᵢ = 0.",
    check=check,
    situations=(SEVERAL_CYCLES, ZERO_CYCLE),
)
