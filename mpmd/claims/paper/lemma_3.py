"""The worst cycle bounds the whole."""

from fractions import Fraction

from ...model.bounds import Interval
from ..case import SEVERAL_CYCLES, ZERO_CYCLE, Case
from ..claim import Claim
from ..probe import Probe


def check(case: Case, probe: Probe) -> None:
    for cycle in case.cycles:
        if cycle.opt == 0:
            probe.equal(cycle.alg, 0, "lᵢ = 0 on the cycle through {0}, where lᵢ* = 0", cycle.requests[0])
    ratios = {Fraction(cycle.alg, cycle.opt) for cycle in case.cycles if cycle.opt}
    worst = Interval.point(max(ratios, default=0))
    if case.setting.opt_lower < case.setting.opt:
        probe.note = "against the best matching that was found"
    probe.at_most(case.alg_off, worst, case.setting.opt, "ALG_OFF ≤ ρ·OPT", trivial=len(ratios) < 2)


CLAIM = Claim(
    id="lemma-3",
    position=40,
    title="The worst cycle bounds the ratio",
    source="Lemma 3",
    statement="Let lᵢ and lᵢ* be the run's and OPT's weight on cycle i. If lᵢ ≤ ρ·lᵢ* on every cycle, then "
    "ALG_OFF ≤ ρ·OPT. Also, lᵢ* = 0 implies lᵢ = 0.",
    formulas=(r"\forall i:\ l_i\le\rho\,l_i^*", r"\Rightarrow\ \text{ALG}_{\text{OFF}}\le\rho\,\text{OPT}"),
    check=check,
    situations=(SEVERAL_CYCLES, ZERO_CYCLE),
)
