"""The lower bound on one point."""

from fractions import Fraction

from ..check_record import CheckRecord
from ..claim import Claim
from ..priced_run import PricedRun, total_weight
from ..shapes import appendix_a_shape, blue_run
from .lemma_11 import examples

AS_PRINTED = "θ = 1"


def check(run: PricedRun, record: CheckRecord) -> None:
    problem, times, epsilon = run.problem, run.problem.times, run.problem.epsilon
    if not (shape := appendix_a_shape(problem)) or record.too_large():
        return
    j, ratio, unit = shape
    base = 2 + ratio
    spans = {i: times[2**i - 1] - times[0] for i in range(1, j + 1)}
    gaps = {i: times[2**i] - times[2**i - 1] for i in range(1, j)}
    for i, gap in gaps.items():
        record.equal(gap, unit * ratio * base ** (i - 1), f"a{i} = its closed form")
        record.equal(spans[i + 1], unit * base**i, f"b{i + 1} = its closed form")
    inner = sum(2 ** (j - 1 - i) * gap for i, gap in gaps.items())
    record.equal(inner, unit * (base ** (j - 1) - 2 ** (j - 1)), "the inner gaps' sum = its closed form")
    record.equal(run.setting.opt, unit * 2 ** (j - 1), "OPT = m/2")
    blue = total_weight(problem, blue_run(problem))
    record.equal(blue, unit * (2 * base ** (j - 1) - 2 ** (j - 1)), "the blue run's ALG_OFF = its closed form")
    if ratio * (1 + epsilon) == 1:
        record.seen.add(AS_PRINTED)
        expected = 2 * ((3 + 2 * epsilon) / (2 + 2 * epsilon)) ** (j - 1) - 1
        record.require(Fraction(blue, run.setting.opt) == expected, "the ratio is 2·k^log((3+2ε)/(2+2ε)) − 1")


CLAIM = Claim(
    id="appendix-a",
    position=160,
    title="The ratio grows with m on a single point",
    source="Appendix A",
    statement="With λ = 2 + θ/(1+ε), the recurrence gives bᵢ = λ^(i−1) and aᵢ = θ·λ^(i−1)/(1+ε), and the inner gaps "
    "sum to λ^(j−1) − 2^(j−1). On m = 2^j = 2k requests OPT = m/2, and the blue run has "
    "ALG_OFF = 2·λ^(j−1) − 2^(j−1). At θ = 1 the ratio is 2·k^log((3+2ε)/(2+2ε)) − 1.",
    check=check,
    generated=False,
    examples=examples,
    situations=(AS_PRINTED,),
)
