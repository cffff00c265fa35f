"""The worst case does not reach the recurrence."""

from fractions import Fraction
from itertools import combinations, permutations
from types import SimpleNamespace

from ...model import formulas
from ...model.errors import UndecidedError
from ...model.instance import Instance, Request
from ...model.numbers import show
from ...solvers.process import SOLVERS, Solver
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import PricedRun, Setting
from ..recurrence import solve_recurrence

MAX_REQUESTS = 6


def _smaller_share_query(size: int, epsilon: Fraction, share: Fraction) -> str:
    """Is there a single cycle of `size` requests, in any metric and at any times, with O < share·T?"""
    import z3

    from ...solvers.smtlib import script

    times = z3.RealVector("t", size)
    d = [[z3.Real(f"d{min(p, q)}_{max(p, q)}") if p != q else 0 for q in range(size)] for p in range(size)]
    rate = z3.RealVal(str(epsilon))
    pairs = SimpleNamespace(
        eligible=lambda p, q: p != q, tau=lambda p, q: formulas.firing_time(times[p], times[q], d[p][q], rate)
    )
    metric = [d[p][q] <= d[p][r] + d[r][q] for p, q, r in permutations(range(size), 3)]
    # Number the requests around the cycle, so that the run's last edge joins the two ends.
    path = [formulas.augmented(times[p], times[p + 1], d[p][p + 1]) for p in range(size - 1)]
    orders = []
    for order in permutations(range(1, size - 1, 2)):
        unmatched, steps = set(range(size)), []
        for a in order:
            rivals = combinations(sorted(unmatched), 2)
            steps += [formulas.valid_step(pairs, unmatched.__contains__, a, a + 1, x, y) for x, y in rivals]
            unmatched -= {a, a + 1}
        orders.append(z3.And(steps))
    return script([*metric, z3.Or(orders), sum(path[::2]) < z3.RealVal(str(share)) * sum(path)])


def check(run: PricedRun, record: CheckRecord) -> None:
    size, epsilon = run.problem.size, run.problem.epsilon
    if not 4 <= size <= MAX_REQUESTS or len(run.cycles) != 1 or not run.setting.opt:
        return
    c, d, _ = run.steps[-1]
    share = Fraction(run.setting.opt, run.setting.opt + run.alg_off - run.problem.weight(c, d))
    query = _smaller_share_query(size, epsilon, share)
    for name in SOLVERS:
        with Solver(name) as solver:
            answer = solver.ask(query)
        if answer == "sat":
            record.note = "another instance has a smaller O/T, so this one does not give f"
            return
        if answer != "unsat":
            raise UndecidedError(f"{name} did not decide whether O/T can be smaller: {answer}")
    printed = solve_recurrence(formulas.gamma(epsilon), size // 2)[size // 2]
    record.require(
        share == printed,
        f"f({size}) is {show(printed)}, as equation (6) has it: this cycle has O/T = {show(share)}, "
        f"and z3 and cvc5 agree that no cycle of {size} requests has less",
    )


def examples(_: int) -> Examples:
    arrivals = zip("abcdef", (0, 0, 2, 2, 3, 4), (0, 8, 8, 10, 10, 0), strict=True)
    instance = Instance(Request(time, place, id=name) for name, time, place in arrivals)
    return Examples("six requests at ε = 1, with a solver's proof that none do worse", Setting(instance).every_run())


CLAIM = Claim(
    id="erratum-recurrence-equality",
    position=30,
    title="Equation (6) is only an inequality",
    source="Equation (6), in the proof of Lemma 6",
    statement="The least O/T over single cycles of m requests, f(m), satisfies equation (6) with equality.",
    formulas=(r"f(2k)=\min_{0<i<k}\min(f(2i),\ \frac{f(2i)+f(2k-2i)}{\gamma})",),
    check=check,
    expected="refuted",
    bipartite=False,
    generated=False,
    examples=examples,
    printed="Equation (6) is an equality",
    correction="Lemma 5 holds with ≥ in place of =, which is all that Lemma 6 needs.",
    corrected_by=("lemma-5", "lemma-6"),
)
