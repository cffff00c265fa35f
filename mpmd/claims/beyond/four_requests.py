"""The exact worst case at four requests."""

from fractions import Fraction

from ...model.bounds import Interval
from ...model.formulas import worst_fours, worst_of_four
from ...model.instance import Instance, Request
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import BIPARTITE, LONG_CYCLE, PricedRun, Setting
from ..shapes import EPSILONS

REACHED = {True: "the bound reached at ε < √2", False: "the bound reached at ε > √2"}


def check(run: PricedRun, record: CheckRecord) -> None:
    epsilon, opt = run.problem.epsilon, run.setting.opt
    if run.problem.size == 4:
        worst = worst_of_four(epsilon)
        record.at_most(run.alg_off, Interval.point(worst), opt, "ALG_OFF ≤ max((4+3ε)/(2+ε), 1+ε)·OPT")
        if run.alg_off == worst * opt > 0:
            record.seen.add(REACHED[epsilon**2 < Fraction(2)])


def examples(_: int) -> Examples:
    instances = (
        Instance([Request(time, place) for time, place in family], epsilon=epsilon)
        for epsilon in EPSILONS
        for family in worst_fours(epsilon)
    )
    cases = (run for instance in instances for run in Setting(instance).every_run())
    return Examples(f"every valid run of the two worst instances, at {len(EPSILONS)} values of ε", cases)


CLAIM = Claim(
    id="four-requests",
    position=20,
    title="The exact worst case at four requests",
    source="This project",
    statement="In both problems and at every ε, the largest ALG_OFF/OPT on four requests is max((4+3ε)/(2+ε), 1+ε).",
    check=check,
    examples=examples,
    situations=(LONG_CYCLE, BIPARTITE, *REACHED.values()),
)
