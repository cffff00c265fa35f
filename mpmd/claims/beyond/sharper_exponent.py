"""A smaller exponent than the paper's, at every ε."""

from fractions import Fraction
from functools import lru_cache

from ...model.bounds import Interval, constants, paper_exponent, sharper_exponent
from ...model.formulas import tilted
from ...model.numbers import Number
from ..certificate import check_ledger
from ..check_record import CheckRecord
from ..claim import Claim
from ..priced_run import BIPARTITE, LONG_CYCLE, TIES, PricedRun


@lru_cache(maxsize=4096)
def _exponent_is_smaller(epsilon: Fraction) -> bool:
    c = sharper_exponent(epsilon).high
    return c < paper_exponent(epsilon).low and (c < 1 or epsilon >= 3)


def check(run: PricedRun, record: CheckRecord) -> None:
    problem, epsilon = run.problem, run.problem.epsilon

    def phi(p: int, q: int) -> Number:
        value: Number = tilted(problem.times[p], problem.times[q], problem.distance(p, q), epsilon)
        return value

    def growth(k: int) -> Interval:
        return constants(k, epsilon).sharper_growth

    record.within_opt(run.alg_off, run.constants.sharper_offline, "ALG_OFF ≤ (1+ε)·(2·k^c − 1)·OPT")
    record.require(_exponent_is_smaller(epsilon), "c < log(γ/2), and c < 1 when ε < 3")
    check_ledger(problem, run.steps, run.setting.optimum, phi, growth, record)


CLAIM = Claim(
    id="sharper-exponent",
    position=0,
    title="A smaller exponent at every ε",
    source="This project",
    statement="In both problems ALG_OFF ≤ (1+ε)·(2·k^c − 1)·OPT, where r = 1/(1+c) solves 1 + (1+ε)^r = (3+2ε)^r. "
    "For every ε > 0, c < log(γ/2), and for every ε < 3, c < 1.",
    check=check,
    situations=(LONG_CYCLE, TIES, BIPARTITE),
)
