"""Appendix A's instance is full of ties."""

from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import PricedRun, Setting, total_weight
from ..shapes import appendix_a_shape, at_one_point, blue_run


def check(run: PricedRun, record: CheckRecord) -> None:
    if appendix_a_shape(run.problem):
        blue = blue_run(run.problem)
        record.equal(run.alg_off, total_weight(run.problem, blue), "this valid run's ALG_OFF = the blue matching's")
        record.require(sorted(run.steps) == blue, "this valid run makes the blue matching")


CLAIM = Claim(
    id="erratum-lemma-11-ties",
    position=0,
    title="The blue matching needs ties to fall its way",
    source="Lemma 11",
    statement="On Appendix A's instance as it stands, with ties broken arbitrarily as Section 3 allows, ALG makes "
    "the blue matching.",
    formulas=(r"(r_2,r_3),\ (r_4,r_5),\ \dots,\ (r_1,r_m)",),
    check=check,
    expected="refuted",
    generated=False,
    examples=lambda _: Examples("every valid run at j = 2, ε = 1", Setting(at_one_point(0, 2, 3, 5)).every_run()),
    printed="ALG makes Appendix A's blue matching",
    correction="Some valid run makes it, and every valid run does once the inner gaps shrink by any factor θ < 1. "
    "That is the perturbation that Section 3 anticipates, and the lower bound stands.",
    corrected_by=("lemma-11", "appendix-a"),
)
