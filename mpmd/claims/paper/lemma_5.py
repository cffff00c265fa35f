"""The recurrence's solution."""

from ...model.bounds import growth
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import PricedRun
from ..recurrence import count_parameter, number_parameter, solve_recurrence

GAMMAS = ("2001/1000", "5/2", "3", "301/100", "7/2", "4", "5", "8", "1003")


def check(run: PricedRun, record: CheckRecord) -> None:
    if "gamma" not in run.parameters or (gamma := number_parameter(run, "gamma")) <= 2:
        return
    for k, f in solve_recurrence(gamma, count_parameter(run, "k")).items():
        if k.bit_count() == 1:
            record.equal(f * growth(k, gamma).low, 1, f"f({2 * k})·{k}^log(γ/2) = 1 at γ = {gamma}")
        else:
            record.at_most(1, growth(k, gamma), f, f"1 ≤ f({2 * k})·{k}^log(γ/2) at γ = {gamma}")


def examples(depth: int) -> Examples:
    pairs = 64 << depth
    cases = (PricedRun.of_parameters(gamma=gamma, k=pairs) for gamma in GAMMAS)
    return Examples(f"every k ≤ {pairs} at γ = {', '.join(GAMMAS)}", cases)


CLAIM = Claim(
    id="lemma-5",
    position=70,
    title="The recurrence decays as a power",
    source="Lemma 5",
    statement="Let γ > 2, f(2) = 1 and f(2k) ≥ the least of f(2i) and (f(2i) + f(2k−2i))/γ over 0 < i < k. Then "
    "f(2k) ≥ (2/γ)^log k. If the recurrence is an equality, so is the bound at powers of two.",
    check=check,
    generated=False,
    examples=examples,
)
