"""The competitive ratio of greedy-dual, and the dual solution that certifies it on each run."""

from collections.abc import Iterator
from itertools import combinations, product

from ...algorithms.algorithm import Arrival
from ...algorithms.greedy_dual import ALGORITHM, DualSet, GreedyDual, near_misses
from ...model.bounds import ONE, Interval
from ...model.numbers import Number
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import BIPARTITE, PricedRun
from ..rival_checks import RECALLED, TWICE, total_delay
from ..samples import SAMPLES, sample_runs

Loads = dict[int, Number]
"""For each request of a set, the sum of y over that set and those inside it that hold the request."""


def _parts_first(state: GreedyDual) -> Iterator[DualSet]:
    sets = list(state.active.values())
    for each in sets:
        if not isinstance(each.parts, Arrival):
            sets += each.parts
    return reversed(sets)


def _surplus(run: PricedRun, members: Loads) -> int:
    classes = run.problem.classes
    return len(members) % 2 if classes is None else abs(sum(1 - 2 * classes[member] for member in members))


def _check_feasible(run: PricedRun, one: Loads, other: Loads, record: CheckRecord) -> None:
    for u, v in product(one, other):
        if run.problem.eligible(u, v):
            label = "the y of the sets that part {0} from {1} add up to at most D({0},{1})"
            record.at_most(one[u] + other[v], ONE, run.problem.weight(u, v), label, u, v, trivial=True)


def _checked_dual_value(run: PricedRun, state: GreedyDual, record: CheckRecord) -> Number:
    """Σ sur(S)·y(S). Each pair is checked where its two sets merge, or at the end if they never do."""
    loads: dict[DualSet, Loads] = {}
    value: Number = 0
    for each in _parts_first(state):
        if isinstance(each.parts, Arrival):
            inside: Loads = {each.parts.number: 0}
        else:
            one, other = map(loads.pop, each.parts)
            _check_feasible(run, one, other, record)
            inside = one | other
        loads[each] = {member: load + (each.y or 0) for member, load in inside.items()}
        value += _surplus(run, inside) * (each.y or 0)
    for one, other in combinations(loads.values(), 2):
        _check_feasible(run, one, other, record)
    return value


def check(run: PricedRun, record: CheckRecord) -> None:
    delay = total_delay(run)
    record.within_opt(
        run.alg_on, Interval.point(run.problem.size + 1), "ALG_ON ≤ (m+1)·OPT", trivial=len(run.steps) < 2
    )
    record.within_opt(delay, ONE, "delay ≤ OPT", trivial=True)
    for p, q, _ in run.steps:
        record.at_most(run.problem.distance(p, q), TWICE, delay, "d({0},{1}) ≤ 2·delay", p, q, trivial=True)
    if record.too_large():
        record.note = "the bound and its steps, but not the dual solution"
    elif isinstance(run.state, GreedyDual):
        record.equal(delay, _checked_dual_value(run, run.state, record), "delay = Σ sur(S)·y(S)")


def examples(depth: int) -> Examples:
    count = 150 << 2 * depth
    family = (near_misses(size, bipartite=classes) for size in (4, 8, 16) for classes in (False, True))
    return Examples(f"its bad family, and {count} {SAMPLES}", sample_runs(ALGORITHM, count, family))


CLAIM = Claim(
    id="greedy-dual-bound",
    position=10,
    title="greedy-dual is (m+1)-competitive",
    source=ALGORITHM.source,
    statement="On m requests in any metric, with or without classes, greedy-dual pays at most (m+1)·OPT. Its values y "
    "are a feasible dual solution, whose worth is the run's delay. So the delay is at most OPT, and each matched "
    "pair is at most twice the delay apart.",
    formulas=(r"\text{delay}=\sum_S\text{sur}(S)\,y(S)\le\text{OPT}", r"\text{cost}\le(m+1)\,\text{OPT}"),
    check=check,
    expected="tested",
    limit=RECALLED,
    about=(ALGORITHM,),
    generated=False,
    examples=examples,
    situations=(BIPARTITE,),
)
