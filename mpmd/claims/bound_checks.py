"""Checks that the two problems share: Lemmas 6 and 10 with their steps, and Theorems 1 and 2."""

from fractions import Fraction
from functools import lru_cache

from ..algorithms.validity import run_fault
from ..model.bounds import ONE, Interval, constants, paper_exponent, power
from ..model.problem import Step, ordered
from .check_record import CheckRecord
from .priced_run import Cycle, Part, PricedRun, total_weight

LONG_SIDE_PATH = "a side path of more than one edge"


def check_offline_bound(run: PricedRun, record: CheckRecord) -> None:
    label = "ALG_OFF ≤ (2·k^log(γ/2) − 1)·OPT"
    record.within_opt(run.alg_off, run.constants.offline, label, trivial=len(run.steps) < 2)
    for cycle in run.long_cycles:
        bound = constants(len(cycle.steps), run.problem.epsilon).offline
        record.at_most(cycle.alg, bound, cycle.opt, label + " on the cycle through {0}", cycle.requests[0])
        if run.setting.large:
            record.note = "the bound, on the whole and on each cycle, but not the paper's steps to it"
        else:
            _check_steps(run, cycle, record)


def _check_steps(run: PricedRun, cycle: Cycle, record: CheckRecord) -> None:
    weight = run.problem.weight
    (a, b, _), (c, d, _) = cycle.steps[-2:]
    rest = cycle.alg + cycle.opt - weight(c, d)
    # These steps hold with equality on a line, so they would hide how close the bound itself comes.
    record.at_most(weight(c, d), ONE, rest, "equation (1)'s D({0},{1}) ≤ T", c, d, trivial=True)
    for path in cycle.side_paths():
        ends = ordered(path[0], path[-1])
        share = total_weight(run.problem, list(zip(path[::2], path[1::2], strict=True)))
        inside = set(path[1:-1])
        inner = [step for step in cycle.steps if step.earlier in inside]
        label = "the polygon's D({0},{1}) ≤ (1+ε)·(the side path from {2} to {3})"
        length = share + total_weight(run.problem, inner)
        record.at_most(weight(a, b), run.constants.stretch, length, label, a, b, *ends, trivial=True)
        if not inner:
            continue  # One edge of OPT, alone, is the only matching and the only run.
        side = Part(run.problem, path, [*inner, Step(*ends, run.problem.tau(*ends))])
        record.accept(run_fault(side.problem, side.steps), "A side path, closed by its ends,", side.members)
        record.equal(share, side.opt, "OPT's share of the side path from {0} to {1} = its own optimum", *ends)
        record.seen.add(LONG_SIDE_PATH)


@lru_cache(maxsize=4096)
def _thresholds_agree(epsilon: Fraction) -> bool:
    exponent, limit = paper_exponent(epsilon), power(2, Interval.point(Fraction("1.59")))
    small = exponent.high <= Fraction("0.59") if epsilon <= limit.low - 3 else exponent.high > Fraction("0.59")
    return small and (exponent.high < 1 if epsilon < 1 else exponent.low >= 1)


def check_online_bound(run: PricedRun, record: CheckRecord) -> None:
    label = "ALG_ON ≤ (1 + 2/ε)·(2·k^log(γ/2) − 1)·OPT"
    record.within_opt(run.alg_on, run.constants.online, label, trivial=len(run.steps) < 2)
    label = "the exponent is at most 0.59 just when ε ≤ 2^1.59 − 3, and below 1 just when ε < 1"
    record.require(_thresholds_agree(run.problem.epsilon), label)
