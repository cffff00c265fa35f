"""A family on one point that the exact worst cases suggest."""

from fractions import Fraction
from itertools import product

from ...algorithms.validity import run_fault
from ...model.families import MAX_LOPSIDED, lopsided, lopsided_shares
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import PricedRun, Setting, total_weight
from ..shapes import blue_run

EPSILONS = ("1/2", "1", "3")


def check(run: PricedRun, record: CheckRecord) -> None:
    problem, instance = run.problem, run.setting.instance
    # The first test is cheap, and spares other instances the work of building the family.
    if not 4 <= problem.size <= MAX_LOPSIDED or instance.requests[-1].time != 1:
        return
    if instance != lopsided(problem.size, epsilon=problem.epsilon) or record.too_large():
        return
    blue, (share, _) = blue_run(problem), lopsided_shares(problem.size // 2, problem.epsilon)[problem.size // 2]
    record.accept(run_fault(problem, blue), "The matching across the gaps")
    record.require(Fraction(total_weight(problem, blue), run.setting.opt) == 2 / share - 1, "ALG_OFF/OPT = 2/g(k) − 1")


def examples(depth: int) -> Examples:
    sizes = [4, 6, 8, 10, 12, *[16 << doubling for doubling in range(3 + depth)]]
    cases = (Setting(lopsided(size, epsilon=epsilon)).run() for size, epsilon in product(sizes, EPSILONS))
    return Examples(f"m = {', '.join(map(str, sizes))} at ε = {', '.join(EPSILONS)}", cases)


CLAIM = Claim(
    id="lopsided-lower-bound",
    position=30,
    title="Unequal halves do worse than Appendix A",
    source="This project",
    statement="Let e = 1 + ε, g(1) = 1 and g(k) = the least (e²·g(i) + g(k−i))/(e² + e + 1). On one point, 2k requests "
    "nested in the proportions e² : e : 1 have a valid run with ALG_OFF/OPT = 2/g(k) − 1.",
    formulas=(
        r"\frac{\text{ALG}_{\text{OFF}}}{\text{OPT}}=\frac{2}{g(k)}-1",
        r"g(k)=\min_{0<i<k}\frac{e^2 g(i)+g(k-i)}{e^2+e+1}",
    ),
    check=check,
    expected="tested",
    limit="The family is checked at growing sizes. Its proof for every size has not been put through the kernel.",
    generated=False,
    examples=examples,
)
