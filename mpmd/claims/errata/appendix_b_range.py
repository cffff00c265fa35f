"""Appendix B's figure needs a small ε."""

from ...model.families import appendix_b
from ...model.instance import Instance, Request
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import PricedRun, Setting
from ..shapes import TIME_BLIND, appendix_b_delta


def check(run: PricedRun, record: CheckRecord) -> None:
    if appendix_b_delta(run) is not None:
        blue = run.problem.scale * run.problem.size // 2
        record.equal(run.alg_on, blue, "the rule's cost = the blue matching's cost of m/2")


def examples(_: int) -> Examples:
    requests = appendix_b(8, delta="1/10").requests
    named = [Request(each.time, each.place, id=name) for each, name in zip(requests, "abcdefgh", strict=True)]
    setting = Setting(Instance(named, epsilon=3))
    return Examples("each rule at m = 8, δ = 1/10, ε = 3", map(setting.run, TIME_BLIND))


CLAIM = Claim(
    id="erratum-appendix-b-range",
    position=70,
    title="Appendix B needs ε < 2 + δ",
    source="Appendix B, Figure 3",
    statement="The time-blind rules make Figure 3's blue matching, at a cost of m/2. No range of ε is given.",
    formulas=(r"\forall\varepsilon>0:\ \text{cost}=m/2",),
    check=check,
    expected="refuted",
    about=TIME_BLIND,
    generated=False,
    examples=examples,
    printed="Appendix B holds at every ε",
    correction="The time-blind rules make the blue matching when ε < 2 + δ. "
    "A larger ε needs the two places further apart.",
    corrected_by=("appendix-b",),
)
