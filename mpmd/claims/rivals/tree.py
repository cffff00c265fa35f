"""The competitive ratio of tree."""

from ...algorithms.tree import ALGORITHM, TreeMatcher, long_path
from ...model.bounds import Interval
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import BIPARTITE, PricedRun
from ..rival_checks import RECALLED, check_on_tree
from ..samples import SAMPLES, sample_runs


def check(run: PricedRun, record: CheckRecord) -> None:
    if bound := ALGORITHM.bound_on(run.setting.instance):
        record.within_opt(run.alg_on, Interval.point(bound), "ALG_ON ≤ 5h·OPT, or 10h·OPT with classes")
        if isinstance(run.state, TreeMatcher):
            check_on_tree(run, run.state, record)


def examples(depth: int) -> Examples:
    count = 150 << 2 * depth
    family = (long_path(edges, bipartite=classes) for edges in (4, 16) for classes in (False, True))
    return Examples(f"its bad family, and {count} {SAMPLES}", sample_runs(ALGORITHM, count, family))


CLAIM = Claim(
    id="tree-bound",
    position=30,
    title="tree is 5h-competitive, and 10h with classes",
    source=ALGORITHM.source,
    statement="On a tree of height h, let B be the least weight of a perfect matching under d + h·|Δt|. Then tree pays "
    "at most 5B, or 10B with classes, and B ≤ h·OPT. With Z the growth of all counters and of one more at the root, "
    "the connection is at most Z/2, the delay is at most 2Z, and Z is at most 2B, or 4B with classes.",
    formulas=(r"\text{cost}\le\tfrac52Z\le5B\le5h\,\text{OPT}",),
    check=check,
    expected="tested",
    limit=RECALLED + " No run with classes has passed 5B, so the tests do not pin down the 10.",
    about=(ALGORITHM,),
    generated=False,
    examples=examples,
    situations=(BIPARTITE,),
)
