"""A lower bound that does not fade as ε grows."""

from fractions import Fraction
from itertools import product

from ...algorithms.offline_greedy import offline_greedy
from ...algorithms.validity import run_fault
from ...model.families import greedy_line
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import PricedRun, Setting, total_weight
from ..shapes import EPSILONS, blue_run, greedy_line_shape

SIMULTANEOUS = "four or more requests, all at one time"
LINE = "the nested line"


def check(run: PricedRun, record: CheckRecord) -> None:
    problem = run.problem
    if problem.size < 4 or len(set(problem.times)) > 1 or record.too_large():
        return
    record.seen.add(SIMULTANEOUS)
    own = {step[:2] for step in run.steps}
    greedy = offline_greedy(problem, lambda p, q: ((p, q) not in own,))
    record.require({step[:2] for step in greedy} == own, "the offline greedy can make the run's pairs")
    if shape := greedy_line_shape(problem):
        record.seen.add(LINE)
        blue = blue_run(problem)
        record.accept(run_fault(problem, blue), "The blue matching")
        ratio = Fraction(total_weight(problem, blue), run.setting.opt)
        record.require(ratio == 2 * Fraction(3, 2) ** (shape.levels - 1) - 1, "ALG_OFF/OPT = 2·(3/2)^(j−1) − 1")


def examples(depth: int) -> Examples:
    most = 5 + depth
    members = product(range(2, most + 1), EPSILONS)
    cases = (Setting(greedy_line(j, epsilon=epsilon)).run() for j, epsilon in members)
    return Examples(f"the nested line with 4 to {2**most} requests, at {len(EPSILONS)} values of ε", cases)


CLAIM = Claim(
    id="greedy-lower-bound",
    position=10,
    title="The exponent is at least log(3/2) at every ε",
    source="This project, after Reingold and Tarjan",
    statement="When all requests arrive together, ALG is greedy matching by distance. In both problems and at every "
    "ε, some such instance of 2^j = 2k requests has a valid run with ALG_OFF/OPT = 2·k^log(3/2) − 1. That "
    "exponent, about 0.585, is above Appendix A's.",
    check=check,
    examples=examples,
    situations=(SIMULTANEOUS, LINE),
)
