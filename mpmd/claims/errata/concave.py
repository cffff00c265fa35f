"""A convex function is called concave."""

from ...model.bounds import ONE, Interval, growth
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import PricedRun
from ..recurrence import count_parameter, number_parameter


def check(run: PricedRun, record: CheckRecord) -> None:
    if "x" not in run.parameters:
        return
    gamma, k, x = number_parameter(run, "gamma"), count_parameter(run, "k"), count_parameter(run, "x")
    if gamma <= 2 or not 1 < x < k - 1:
        return

    def h(at: int) -> Interval:
        left, right = growth(at, gamma), growth(k - at, gamma)
        return Interval(1 / left.high + 1 / right.high, 1 / left.low + 1 / right.low)

    # Each side is rounded in the claim's favour, so a failure is certain.
    mean = (h(x - 1).low + h(x + 1).low) / 2
    record.at_most(mean, ONE, h(x).high, f"(h({x - 1}) + h({x + 1}))/2 ≤ h({x}) at γ = {gamma}, k = {k}")


CLAIM = Claim(
    id="erratum-concave",
    position=60,
    title="Lemma 5's function is convex",
    source="The proof of Lemma 5",
    statement="h(x) = (2/γ)^log x + (2/γ)^log(k−x) is concave.",
    formulas=(r"h(x)=(2/\gamma)^{\log(x)}+(2/\gamma)^{\log(k-x)}", r"\frac{d^2h}{dx^2}\le 0"),
    check=check,
    expected="refuted",
    generated=False,
    examples=lambda _: Examples("γ = 4, k = 4, x = 1, 2, 3", [PricedRun.of_parameters(gamma=4, k=4, x=2)]),
    printed="Lemma 5's function is concave",
    correction="Both terms are convex for 0 < x < k. That is what puts the minimum at k/2, as the proof needs.",
    corrected_by=("lemma-5",),
)
