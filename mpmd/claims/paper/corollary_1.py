"""Single cycles are enough."""

from fractions import Fraction

from ...algorithms.validity import run_fault
from ...model.bounds import Interval
from ...model.problem import Problem, Step
from ..check_record import CheckRecord
from ..claim import Claim
from ..priced_run import SEVERAL_CYCLES, Part, PricedRun, fresh_opt


def _padded(part: Part) -> tuple[Problem, list[Step]]:
    """The part, with one more pair at its first request's place, after its last match."""
    small, size = part.problem, part.problem.size
    late = max(step.time for step in part.steps) + 1
    place = [*range(size), 0, 0]
    classes = None if small.classes is None else [*small.classes, 0, 1]
    problem = Problem(
        [*small.times, late, late],
        lambda p, q: small.distance(place[p], place[q]),
        classes,
        small.epsilon,
        small.scale,
        small.geometry_of(place),
    )
    return problem, [*part.steps, Step(size, size + 1, late)]


def check(run: PricedRun, record: CheckRecord) -> None:
    if record.too_large():
        return
    # A cycle of two requests has the ratio 1, and no cycle has less.
    if not (cycles := [cycle for cycle in run.long_cycles if cycle.alone.opt]):
        return
    worst = max(cycles, key=lambda cycle: Fraction(cycle.alg, cycle.alone.opt))
    part = worst.alone
    ratio = Interval.point(Fraction(worst.alg, part.opt))
    label = "ALG_OFF ≤ OPT × the ratio of the worst cycle, run alone"
    record.at_most(run.alg_off, ratio, run.setting.opt, label, trivial=worst.opt == run.setting.opt)
    if worst.alg > part.opt and part.problem.size < run.problem.size:
        problem, steps = _padded(part)
        record.require(run_fault(problem, steps) is None, "the worst cycle, padded with a late pair, runs as before")
        record.equal(fresh_opt(problem), part.opt, "the padded cycle's optimum = the cycle's optimum")


CLAIM = Claim(
    id="corollary-1",
    position=60,
    title="A single cycle reaches the worst ratio",
    source="Corollary 1",
    statement="Some run on m requests has ALG_OFF/OPT ≥ ρ exactly when some single cycle of at most m requests has. "
    "So single cycles give the worst ratio, in both problems.",
    check=check,
    situations=(SEVERAL_CYCLES,),
)
