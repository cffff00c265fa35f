"""Lemma 3 can divide by zero."""

from ...model.instance import Instance, Request
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import PricedRun, Setting


def check(run: PricedRun, record: CheckRecord) -> None:
    for cycle in run.cycles:
        label = "lᵢ/lᵢ* is defined on the cycle through {0} and {1}: OPT's weight there is 0"
        record.require(cycle.opt, label, *cycle.requests[:2])


def examples(_: int) -> Examples:
    instance = Instance(Request(0, place, id=name) for name, place in zip("abcd", (0, 0, 5, 6), strict=True))
    return Examples("four requests on a line at time 0", Setting(instance).every_run())


CLAIM = Claim(
    id="erratum-zero-cycle",
    position=80,
    title="Lemma 3 must be stated without division",
    source="Lemma 3",
    statement="ALG_OFF/OPT is at most the largest lᵢ/lᵢ*, each of which is defined.",
    formulas=(r"\frac{\text{ALG}_{\text{OFF}}}{\text{OPT}}\le\max_i\frac{l_i}{l_i^*}",),
    check=check,
    expected="refuted",
    generated=False,
    examples=examples,
    printed="Each lᵢ/lᵢ* in Lemma 3 is defined",
    correction="State it as lᵢ ≤ ρ·lᵢ*. A cycle with lᵢ* = 0 has lᵢ = 0, so it does no harm.",
    corrected_by=("lemma-3",),
)
