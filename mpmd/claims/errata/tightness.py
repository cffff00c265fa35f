"""The upper bound's exponent can be lowered."""

from ...model.bounds import log2, paper_exponent, sharper_exponent
from ...model.numbers import decimal
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import PricedRun


def check(run: PricedRun, record: CheckRecord) -> None:
    epsilon = run.problem.epsilon
    upper, sharper = paper_exponent(epsilon), sharper_exponent(epsilon)
    lower = log2((3 + 2 * epsilon) / (2 + 2 * epsilon))
    record.require(
        not sharper.high < upper.low,
        f"the paper's exponent, {decimal(upper.low, 3)} at ε = {epsilon}, is the least possible: "
        f"sharper-exponent gives {decimal(sharper.high, 3)}, and Appendix A reaches only {decimal(lower.low, 3)}",
    )


CLAIM = Claim(
    id="erratum-tightness",
    position=10,
    title="The true exponent is smaller",
    source="End of Sections 1 and 3",
    statement="The analysis is tight: ALG's ratio really grows with the exponent log(γ/2).",
    formulas=(r"\max\frac{\text{ALG}_{\text{OFF}}}{\text{OPT}}=\Theta(m^{\log(\gamma/2)})",),
    check=check,
    expected="refuted",
    generated=False,
    examples=lambda _: Examples("the exponents at ε = 1, by interval arithmetic", [PricedRun.of_parameters()]),
    printed="The analysis is tight",
    correction="At every ε the true exponent lies between log(3/2) and c < log(γ/2). At ε = 1 it lies "
    "between 0.625 and 0.6259, where the paper has 1.",
    corrected_by=("sharper-exponent", "greedy-lower-bound", "norm-upper-bound", "lopsided-lower-bound"),
    relies_on=("sharper-exponent",),
)
