"""The competitive ratio of two-point."""

from ...algorithms.two_point import ALGORITHM, lone_pairs
from ...model.bounds import ONE, Interval
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import PricedRun
from ..rival_checks import RECALLED, spells
from ..samples import SAMPLES, sample_runs

SEVERAL_ACROSS = "more than one match across"


def check(run: PricedRun, record: CheckRecord) -> None:
    problem = run.problem
    if not problem.size or ALGORITHM.refusal(run.setting.instance):
        return
    record.within_opt(run.alg_on, Interval.point(3), "ALG_ON ≤ 3·OPT")
    apart = max(problem.distance(0, q) for q in range(problem.size))
    across = sum(1 for p, q, _ in run.steps if problem.distance(p, q))
    together = sum(time for time, pending in spells(run, lambda _: 1) if pending >= 2)
    record.at_most(across * apart, ONE, together, "c·d ≤ the time for which two are pending", trivial=True)
    record.at_most(together, ONE, (across + 1) * apart, "the time for which two are pending ≤ (c+1)·d", trivial=True)
    if across > 1:
        record.seen.add(SEVERAL_ACROSS)


def examples(depth: int) -> Examples:
    count = 150 << 2 * depth
    return Examples(f"its bad family, and {count} {SAMPLES}", sample_runs(ALGORITHM, count, map(lone_pairs, (2, 8))))


CLAIM = Claim(
    id="two-point-bound",
    position=20,
    title="two-point is 3-competitive",
    source=ALGORITHM.source,
    statement="On two places d apart, without classes, two-point pays at most 3·OPT. In a run with c matches across, "
    "two requests are pending for a total time between c·d and (c+1)·d.",
    formulas=(r"\text{cost}\le3\,\text{OPT}",),
    check=check,
    expected="tested",
    limit=RECALLED,
    bipartite=False,
    about=(ALGORITHM,),
    generated=False,
    examples=examples,
    situations=(SEVERAL_ACROSS,),
)
