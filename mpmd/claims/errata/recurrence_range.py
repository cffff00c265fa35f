"""Equation (5) minimises over too little."""

from fractions import Fraction

from ...model.formulas import gamma, stretch
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import PricedRun
from ..recurrence import count_parameter


def check(run: PricedRun, record: CheckRecord) -> None:
    if "m" not in run.parameters or (m := count_parameter(run, "m")) < 4 or m % 2:
        return
    epsilon = run.problem.epsilon
    vertices = [(Fraction(1), Fraction(0)), (Fraction(0), Fraction(1)), (1 / gamma(epsilon),) * 2]
    outside = [f"({a}, {b})" for a, b in vertices if not 0 < 1 - a - b <= stretch(epsilon) * min(a, b)]
    splits = len(range(1, m // 2 - 1))
    record.require(
        splits and not outside,
        f"equation (5) can reach its minimum at m = {m}: its range holds {splits} values of i, "
        f"and its strict bound shuts out the vertices {' and '.join(outside) or 'never'}",
    )


CLAIM = Claim(
    id="erratum-recurrence-range",
    position=40,
    title="Equation (5) needs ≤ in both places",
    source="Equation (5), in the proof of Lemma 6",
    statement="For every even m ≥ 4, the range 1 ≤ i < m/2 − 1 is not empty, and the region with 0 < 1 − α − β "
    "contains the vertices (1,0), (0,1) and (1/γ, 1/γ).",
    formulas=(r"1\le i<m/2-1", r"0<1-\alpha-\beta"),
    check=check,
    expected="refuted",
    generated=False,
    examples=lambda _: Examples("m = 4, ε = 1", [PricedRun.of_parameters(m=4)]),
    printed="Equation (5) holds with strict bounds",
    correction="Read i ≤ m/2 − 1, as equation (6) does, and 0 ≤ 1 − α − β. The closed polygon has all three vertices.",
    corrected_by=("lemma-6",),
)
