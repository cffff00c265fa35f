"""Checks that the two problems share: Lemmas 6 and 10 with their steps, and Theorems 1 and 2."""

from fractions import Fraction
from functools import lru_cache

from ..algorithms.validity import run_fault
from ..model.bounds import ONE, Interval, constants, paper_exponent, power
from ..model.problem import Step, ordered
from .case import Case, Cycle, Part, total_weight
from .probe import Probe

LONG_SIDE_PATH = "a side path of more than one edge"


def check_offline_bound(case: Case, probe: Probe) -> None:
    label = "ALG_OFF ≤ (2·k^log(γ/2) − 1)·OPT"
    probe.within_opt(case.alg_off, case.constants.offline, label, trivial=len(case.steps) < 2)
    for cycle in case.long_cycles:
        bound = constants(len(cycle.steps), case.problem.epsilon).offline
        probe.at_most(cycle.alg, bound, cycle.opt, label + " on the cycle through {0}", cycle.requests[0])
        if case.setting.large:
            probe.note = "the bound, on the whole and on each cycle, but not the paper's steps to it"
        else:
            _check_steps(case, cycle, probe)


def _check_steps(case: Case, cycle: Cycle, probe: Probe) -> None:
    weight = case.problem.weight
    (a, b, _), (c, d, _) = cycle.steps[-2:]
    rest = cycle.alg + cycle.opt - weight(c, d)
    # These steps hold with equality on a line, so they would hide how close the bound itself comes.
    probe.at_most(weight(c, d), ONE, rest, "equation (1)'s D({0},{1}) ≤ T", c, d, trivial=True)
    for path in cycle.side_paths():
        ends = ordered(path[0], path[-1])
        share = total_weight(case.problem, list(zip(path[::2], path[1::2], strict=True)))
        inside = set(path[1:-1])
        inner = [step for step in cycle.steps if step.earlier in inside]
        label = "the polygon's D({0},{1}) ≤ (1+ε)·(the side path from {2} to {3})"
        length = share + total_weight(case.problem, inner)
        probe.at_most(weight(a, b), case.constants.stretch, length, label, a, b, *ends, trivial=True)
        side = Part(case.problem, path, [*inner, Step(*ends, case.problem.tau(*ends))])
        probe.accept(run_fault(side.problem, side.steps), "A side path, closed by its ends,", side.members)
        probe.equal(share, side.opt, "OPT's share of the side path from {0} to {1} = its own optimum", *ends)
        if inner:
            probe.seen.add(LONG_SIDE_PATH)


@lru_cache(maxsize=4096)
def _thresholds_agree(epsilon: Fraction) -> bool:
    exponent, limit = paper_exponent(epsilon), power(2, Interval.point(Fraction("1.59")))
    small = exponent.high <= Fraction("0.59") if epsilon <= limit.low - 3 else exponent.high > Fraction("0.59")
    return small and (exponent.high < 1 if epsilon < 1 else exponent.low >= 1)


def check_online_bound(case: Case, probe: Probe) -> None:
    label = "ALG_ON ≤ (1 + 2/ε)·(2·k^log(γ/2) − 1)·OPT"
    probe.within_opt(case.alg_on, case.constants.online, label, trivial=len(case.steps) < 2)
    label = "the exponent is at most 0.59 just when ε ≤ 2^1.59 − 3, and below 1 just when ε < 1"
    probe.require(_thresholds_agree(case.problem.epsilon), label)
