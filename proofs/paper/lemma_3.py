"""A bound on every cycle is a bound on the whole, and a cycle that costs M nothing costs the run nothing."""

from collections.abc import Callable

from ..library.arithmetic import scale
from ..library.instances import parameters
from ..library.ledger import is_moment
from ..library.logic import at, conclude, witnessed, witnesses
from ..library.metric import symmetric, triangle
from ..library.quantities import WEIGHT, matching_weight, run_weight, stretch
from ..library.runs import ALG, a, b, run
from ..library.stable import strict
from ..library.sums import Applied, Series, termwise
from ..trusted.kernel import Facts, Theorem, define, n, prove
from ..trusted.model import ALG_OFF, D, M, i, m, request, run_around, steps, unmatched, weight_around, x, z
from ..trusted.statements import STATEMENTS, rho
from ..trusted.terms import And, ForAll, If, Implies, Or, Term
from .components import Share, holds_the_matching, holds_the_steps, home, matching_share, named_by_a_member, run_share
from .lemma_2 import lemma_2
from .paths import ledger


def cycle(each: Term) -> Term:
    """The name of the cycle through a request."""
    return home(steps, each)


def _paid(name: Term) -> Term:
    """lᵢ."""
    return run_share.by_name(steps, steps, name)


def _owed(name: Term) -> Term:
    """lᵢ*."""
    return matching_share.by_name(m, steps, name)


def _regrouped(
    name: str, whole: Series, share: Share, count: Term, owner: Callable[[Term], Term]
) -> tuple[Series, Facts]:
    """The sum of the cycles' sums, which is the whole sum. A request that names no cycle adds nothing to it."""
    below = Series(lambda each, label: If(cycle(owner(each)) < label, whole.term(each), 0))

    def law(suffix: str, own: list[Term], sums: list[Applied], relation: Callable[..., Term]) -> Theorem:
        def named(each: Term) -> Facts:
            return [ALG.step(each), named_by_a_member(steps, owner(each))]

        return termwise(f"{name}-{suffix}", own, True, count, sums, relation, named)

    on_cycle: Applied = share.by_name, [steps, i]
    none = law("below-zero", [], [(below, [0])], lambda _, sum_: sum_ == 0)
    one_more = law(
        "one-more-cycle", [i], [(below, [i]), (below, [i + 1]), on_cycle], lambda _, old, new, own: new == old + own
    )
    every = law("all-cycles", [], [(below, [m]), (whole, [])], lambda _, sum_, entire: sum_ == entire)
    unnamed = law("no-such-cycle", [i], [on_cycle], lambda _, own: Or(cycle(i) == i, own == 0))
    by_cycles = Series(lambda label: If(cycle(label) == label, share.by_name(count, steps, label), 0))
    so_far = prove(
        f"{name}-cycles-so-far",
        [i],
        Implies(And(count >= 0, i >= 0), by_cycles(i) == below(count, i)),
        [by_cycles.unfold(i), none, one_more(i - 1), unnamed(i - 1)],
        induction=[(i - 1,)],
    )
    return by_cycles, [so_far(m), every, parameters, ALG.start(0)]


_run_cycles, _run_regrouped = _regrouped("run", run_weight, run_share, steps, run.a)
_matching_cycles, _matching_regrouped = _regrouped("matching", matching_weight, matching_share, m, lambda each: each)
_by_name = prove(
    "cycle-sums-by-name",
    [z],
    Implies(request(z), And(run_around(steps, z) == _paid(cycle(z)), weight_around(steps, z) == _owed(cycle(z)))),
    [run_share.is_around(steps, z), matching_share.is_around(steps, z), parameters, ALG.start(0)],
)

# A cycle that costs M nothing.

_each_edge = termwise(
    "cycle-weight-bounds-each-edge",
    [i, x],
    True,
    m,
    [(matching_share.by_name, [steps, i])],
    lambda upto, sum_: And(sum_ >= 0, Implies(And(x >= 0, x < upto), sum_ >= matching_share.by_name.term(x, steps, i))),
    lambda each: [symmetric(each, M(each))],
)
_paths_keep_cycles = prove(
    "paths-keep-cycles",
    [n, x],
    Implies(And(is_moment, unmatched(n, x)), cycle(ledger.path(n, x).end) == cycle(x)),
    [ledger.unfold(n, x, "end"), ALG.start(x), holds_the_matching(steps, x), holds_the_steps(steps, n - 1)],
    [ALG.next(n - 1, x), ALG.step(n - 1)],
    induction=[(n - 1, each) for each in (x, run.a(n - 1), run.b(n - 1))],
)
_free = _owed(i) == 0


def _ends_coincide(moment: Term, start: Term) -> Term:
    return Implies(And(run.unmatched(moment, start), cycle(start) == i), D(start, ledger.path(moment, start).end) == 0)


_c = ledger.path(n, a).end
_free_step = prove(
    "free-cycle-step",
    [n, i],
    Implies(And(run.is_step(n), cycle(a) == i, _ends_coincide(n, a)), D(a, b) == 0),
    [ALG.step(n), ledger.invariant(n, a), ALG.next(n, _c), lemma_2(n, a, _c)],
    [scale(stretch, D(a, _c), 0), symmetric(a, b)],
)
_last_a, _last_b = run.a(n - 1), run.b(n - 1)
_free_paths = prove(
    "free-cycle-paths",
    [n, i, x],
    Implies(And(_free, n >= 0, n <= run.steps), _ends_coincide(n, x)),
    [
        ledger.unfold(n, x, "end"),
        ALG.start(x),
        _each_edge(i, x),
        parameters,
        symmetric(x, ledger.path(n, x).end),
    ],
    [ALG.next(n - 1, x), ALG.step(n - 1), _free_step(n - 1, i), _paths_keep_cycles(n - 1, x)],
    [holds_the_steps(steps, n - 1), symmetric(_last_a, _last_b)],
    [
        [
            triangle(x, near, ledger.path(n - 1, far).end),
            triangle(near, far, ledger.path(n - 1, far).end),
        ]
        for near, far in ((_last_a, _last_b), (_last_b, _last_a))
    ],
    induction=[(n - 1, i, each) for each in (x, _last_a, _last_b)],
)
_free_sum = termwise(
    "free-cycle-steps",
    [i],
    _free,
    run.steps,
    [(run_share.by_name, [steps, i])],
    lambda _, sum_: sum_ == 0,
    lambda step: [_free_step(step, i), _free_paths(step, i, run.a(step))],
)
_free_cycle = prove(
    "lemma-3-free-cycle",
    [z],
    Implies(
        request(z), And(weight_around(steps, z) >= 0, Implies(weight_around(steps, z) == 0, run_around(steps, z) == 0))
    ),
    [_free_sum(cycle(z)), _each_edge(cycle(z), 0), _by_name(z), ALG.start(0), parameters],
)

# Adding the cycles up. If the bound is strict on every cycle that costs anything, it is strict on the whole.

_within = Implies(
    weight_around(steps, z) > 0,
    If(
        strict,
        run_around(steps, z) < rho * weight_around(steps, z),
        run_around(steps, z) <= rho * weight_around(steps, z),
    ),
)
every_cycle_within = define("every_cycle_within", [rho, strict], ForAll([z], Implies(request(z), _within)))
_cycle_by_cycle = termwise(
    "lemma-3-cycle-by-cycle",
    [rho, strict],
    every_cycle_within(rho, strict),
    m,
    [(_run_cycles, []), (_matching_cycles, [])],
    lambda _, paid, least: And(least >= 0, paid <= rho * least, Implies(And(strict, least > 0), paid < rho * least)),
    lambda label: [
        [at(every_cycle_within(rho, strict), label), _by_name(label), _free_cycle(label)],
        [scale(rho, _matching_cycles(label + 1), 0), scale(rho, weight_around(steps, label), 0)],
        scale(rho, _matching_cycles(label + 1), _matching_cycles(label)),
        scale(rho, _matching_cycles(label + 1), _matching_cycles(label) + weight_around(steps, label)),
    ],
)
lemma_3 = prove(
    "lemma-3",
    [rho, strict],
    Implies(
        every_cycle_within(rho, strict),
        And(rho * WEIGHT >= ALG_OFF, Implies(And(strict, WEIGHT > 0), rho * WEIGHT > ALG_OFF)),
    ),
    [_cycle_by_cycle(rho, strict), _run_regrouped, _matching_regrouped, scale(rho, _matching_cycles(m), WEIGHT)],
)

_weakly = every_cycle_within(rho, False)
PROOFS = {
    "lemma-3": [
        conclude(
            "lemma-3", 1, lemma_3(rho, False), witnessed(_weakly), at(STATEMENTS["lemma-3"][0], *witnesses(_weakly))
        ),
        conclude("lemma-3", 2, _free_cycle(z)),
    ]
}
