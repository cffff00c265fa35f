"""An algorithm is held to the bound that it declares."""

from ...algorithms.alg import ALG
from ...algorithms.catalogue import built_ins
from ...model.bounds import Interval
from ...model.numbers import show
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import BIPARTITE, PricedRun
from ..samples import SAMPLES, sample_runs


def check(run: PricedRun, record: CheckRecord) -> None:
    # ALG's bound is the theorems', which check it without rounding.
    if run.made_by is ALG or run.made_by.bound is None:
        return
    if run.made_by.randomised:
        record.note = "the bound is on the mean cost, which one run cannot decide"
    elif bound := run.made_by.bound_on(run.setting.instance):
        record.within_opt(run.alg_on, Interval.point(bound), f"ALG_ON ≤ {show(bound)}·OPT")
        if not record.failure:
            record.note = f"the bound here is {show(bound)}"


def examples(depth: int) -> Examples:
    count = 10 << 2 * depth
    bounded = [each for each in built_ins().values() if each.bound and not each.randomised and each is not ALG]
    cases = (run for algorithm in bounded for run in sample_runs(algorithm, count))
    return Examples(f"{', '.join(algorithm.name for algorithm in bounded)}, each on {count} {SAMPLES}", cases)


CLAIM = Claim(
    id="declared-bound",
    position=4,
    title="An algorithm keeps the bound that it declares",
    source="Section 2.1",
    statement="A deterministic algorithm that declares the bound c pays at most c·OPT.",
    formulas=(r"\text{ALG}_{\text{ON}}\le c\cdot\text{OPT}",),
    check=check,
    expected="tested",
    limit="`mpmd falsify declared-bound --algorithm FILE.py:NAME` searches for a run that breaks your own bound.",
    about=None,
    generated=False,
    examples=examples,
    situations=(BIPARTITE,),
)
