"""The least that any algorithm owes."""

from ...algorithms.alg import ALG
from ...algorithms.catalogue import built_ins
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import BIPARTITE, UNNAMED, PricedRun
from ..samples import SAMPLES, sample_runs


def check(run: PricedRun, record: CheckRecord) -> None:
    # Of these two, `valid-run` and `online-rule` say as much and more.
    if run.made_by not in (ALG, UNNAMED):
        record.accept(run.fault, "The answer", wanted="a perfect schedule")


def examples(depth: int) -> Examples:
    count, others = 10 << 2 * depth, [algorithm for algorithm in built_ins().values() if algorithm is not ALG]
    cases = (run for algorithm in others for run in sample_runs(algorithm, count))
    return Examples(f"each built-in algorithm but ALG, on {count} {SAMPLES}", cases)


CLAIM = Claim(
    id="perfect-schedule",
    position=3,
    title="Every other algorithm matches everyone",
    source="Section 2.1",
    statement="The schedule puts every request in exactly one eligible pair, and matches no pair before both of its "
    "requests have arrived.",
    formulas=(r"T(p,q)\ge\max(t(p),t(q))",),
    check=check,
    expected="tested",
    limit="The algorithms are programs, and are judged by their output. `mpmd check --algorithm` asks this of yours.",
    about=None,
    needs_valid_run=False,
    generated=False,
    examples=examples,
    situations=(BIPARTITE,),
)
