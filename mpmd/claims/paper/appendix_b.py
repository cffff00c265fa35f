"""Rules that ignore time do badly on two points."""

from fractions import Fraction
from itertools import product

from ...algorithms.matcher.ties import TIE_ORDERS
from ...model.bounds import ONE
from ...model.families import appendix_b
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import PricedRun, Setting
from ..shapes import TIME_BLIND, appendix_b_delta

SMALL_DELTA = "δ = 1/m"


def check(run: PricedRun, record: CheckRecord) -> None:
    m, unit, opt = run.problem.size, run.problem.scale, run.setting.opt
    delta = appendix_b_delta(run)
    if delta is None or run.problem.epsilon >= 2 + delta:
        return
    record.seen.add(run.algorithm)
    record.equal(run.alg_on, unit * m // 2, "the rule's cost = m/2")
    record.at_most(opt, ONE, unit * (4 + m * delta / 2), "OPT ≤ 4 + mδ/2")
    if delta * m == 1:
        record.seen.add(SMALL_DELTA)
        record.at_most(Fraction(m * opt, 9), ONE, run.alg_on, "(m/9)·OPT ≤ the rule's cost")


def examples(depth: int) -> Examples:
    most = 16 << depth
    settings = (
        Setting(appendix_b(m, delta=delta, epsilon=epsilon))
        for m in range(4, most + 1, 4)
        for delta in (Fraction(1, m), Fraction(3))
        for epsilon in (Fraction(1, 100), Fraction(1), 2 + delta * Fraction(99, 100))
    )
    cases = (setting.run(*how) for setting in settings for how in product(TIME_BLIND, TIE_ORDERS))
    return Examples(f"4 to {most} requests, δ = 1/m and 3, three values of ε, each rule and tie order", cases)


CLAIM = Claim(
    id="appendix-b",
    position=170,
    title="Time-blind rules lose a factor of m",
    source="Appendix B",
    statement="Two places 2+δ apart each get requests at i(1+δ) and i(1+δ) + 1, for i < m/4. For ε < 2+δ each "
    "time-blind rule pays m/2, while OPT ≤ 4 + mδ/2. At δ = 1/m the ratio is at least m/9.",
    check=check,
    about=TIME_BLIND,
    generated=False,
    examples=examples,
    situations=(*[rule.name for rule in TIME_BLIND], SMALL_DELTA),
)
