"""What holds of embedded-tree on every run, whatever it drew."""

from itertools import combinations

from ...algorithms.embedded_tree import ALGORITHM
from ...algorithms.tree import TreeMatcher
from ...model.bounds import ONE
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import BIPARTITE, PricedRun
from ..rival_checks import RECALLED, check_on_tree
from ..samples import SAMPLES, sample_runs


def check(run: PricedRun, record: CheckRecord) -> None:
    state = run.state
    if not isinstance(state, TreeMatcher) or not run.steps:
        return
    record.require(state.tree.height <= len(state.world.places.listed).bit_length(), "h ≤ ⌊log n⌋ + 1")
    pairs = [step[:2] for step in run.steps] if run.setting.large else combinations(range(run.problem.size), 2)
    for p, q in pairs:
        in_tree = state.tree.distance(state.vertices[p], state.vertices[q])
        label = "d({0},{1}) ≤ their distance in the tree"
        record.at_most(run.problem.distance(p, q), ONE, in_tree, label, p, q, trivial=True)
    check_on_tree(run, state, record)


def examples(depth: int) -> Examples:
    count = 150 << 2 * depth
    return Examples(f"{count} {SAMPLES}, each with a seed of its own", sample_runs(ALGORITHM, count))


CLAIM = Claim(
    id="embedded-tree-run",
    position=40,
    title="embedded-tree's tree is low, and shortens nothing",
    source=ALGORITHM.source,
    statement="On n places, every tree that embedded-tree draws has a height of at most ⌊log n⌋ + 1, and no distance "
    "in it is below the real one. In the tree's distances, the run obeys all that tree-bound says.",
    formulas=(r"h\le\lfloor\log n\rfloor+1", r"d(p,q)\le d_T(p,q)"),
    check=check,
    expected="tested",
    limit=RECALLED,
    about=(ALGORITHM,),
    generated=False,
    examples=examples,
    situations=(BIPARTITE,),
)
