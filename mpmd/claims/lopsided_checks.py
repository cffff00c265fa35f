"""The check that the claims about the lopsided family share."""

from fractions import Fraction
from itertools import pairwise

from ..algorithms.validity import run_fault
from ..model.bounds import Interval, power
from ..model.families import lopsided
from ..model.problem import Step, ordered
from .check_record import CheckRecord
from .claim import Examples
from .priced_run import PricedRun, Setting, total_weight


def gaps_run(setting: Setting) -> list[Step]:
    """Across each gap, and the first request with the last. The family's ids give the order along the line."""
    index = {int(name): place for place, name in enumerate(setting.instance.ids)}
    along = [index[number] for number in sorted(index)]
    pairs = [ordered(*pair) for pair in pairwise([*along, along[0]])][1::2]
    return [Step(p, q, setting.problem.tau(p, q)) for p, q in pairs]


def check_lopsided(epsilon: int, constant: str, exponent: str, run: PricedRun, record: CheckRecord) -> None:
    problem, instance = run.problem, run.setting.instance
    # The first tests are cheap, and spare other instances the work of building the family.
    if problem.epsilon != epsilon or not problem.size or instance.requests[-1].place != (1,) or run.setting.large:
        return
    if instance != lopsided(problem.size, epsilon=epsilon):
        return
    steps, growth = gaps_run(run.setting), power(problem.size // 2, Interval.point(-Fraction(exponent)))
    record.accept(run_fault(problem, steps), "The matching across the gaps")
    factor = growth.through(lambda value: value / Fraction(constant))
    record.at_most(run.setting.opt, factor, total_weight(problem, steps), f"OPT ≤ ALG_OFF/({constant}·k^{exponent})")


def lopsided_examples(epsilon: int, depth: int) -> Examples:
    sizes = [2, 4, 6, 10, *[16 << doubling for doubling in range(4 + depth)]]
    runs = (Setting(lopsided(size, epsilon=epsilon)).run() for size in sizes)
    return Examples(f"the lopsided family at ε = {epsilon}, with m = {', '.join(map(str, sizes))}", runs)
