"""One part of the requests is an instance of its own."""

from mpmd.model import formulas

from ..library.instances import pairs_off, parameters
from ..library.quantities import WEIGHT, matching_weight, over_pairs
from ..library.runs import ALG, a, b, run
from ..library.sums import termwise
from ..trusted.kernel import axiom, n, prove, recursion
from ..trusted.model import D, M, j, m, request, tau, x, y
from ..trusted.terms import BOOL, INT, REAL, And, If, Implies, Not, Or, Term
from .paths import ledger

chosen, matching = symbol("chosen", INT), axiom("matching")


def inside(each: Term) -> Term:
    return in_part(chosen, each)


# M is optimal on the part: any rival there can be spliced into M, so it is no lighter if M is optimal.

rival = symbol("rival", INT, INT)
rival_is_perfect = for_all("rival_is_perfect", [], [x], pairs_off(rival, inside))


def spliced(each: Term) -> Term:
    return If(part(each) == chosen, rival(each), M(each))


rival_weight = over_pairs("rival_weight", rival, lambda p, q: If(part(p) == chosen, D(p, q), 0))
spliced_weight = over_pairs("spliced_weight", spliced, D)
splice_is_perfect = prove(
    "lemma-4-splice-is-perfect",
    [x],
    Implies(And(matching_keeps_parts(), rival_is_perfect()), And(pairs_off(spliced, request), pairs_off(M, inside))),
    [matching(x), rival_is_perfect.at(x), matching_keeps_parts.at(x)],
)
_exchange = termwise(
    "lemma-4-exchange",
    [],
    rival_is_perfect(),
    m,
    [(spliced_weight, []), (matching_weight, []), (rival_weight, []), (matching_on_part, [chosen])],
    lambda _, new, old, added, removed: new == old + added - removed,
    lambda _: [],
)
optimal_on_part = prove(
    "lemma-4-optimal-on-a-part",
    [],
    Implies(And(rival_is_perfect(), spliced_weight(m) >= WEIGHT), matching_share(chosen) <= rival_weight(m)),
    [_exchange, parameters],
)

# The run's steps in the part are a valid run there. `left` is what those steps alone leave unmatched.

_last_a, _last_b = run.a(n - 1), run.b(n - 1)
(left,) = recursion(
    {"left": BOOL},
    [x],
    [inside(x)],
    lambda f: [And(f(n - 1, x), Implies(inside(_last_a), And(x != _last_a, x != _last_b)))],
)
_so_far = And(run_keeps_parts(j), n >= 0, n <= j, j <= run.steps)
left_is_unmatched = prove(
    "lemma-4-left-is-unmatched",
    [n, j, x],
    Implies(_so_far, left(n, x) == And(run.unmatched(n, x), inside(x))),
    [left.unfold(n, x), ALG.start(x), ALG.next(n - 1, x), ALG.step(n - 1), run_keeps_parts.at(j, n - 1)],
    induction=[(n - 1, j, x)],
)
valid_on_part = prove(
    "lemma-4-valid-on-a-part",
    [n, j, x, y],
    Implies(And(_so_far, n < j, inside(a)), formulas.valid_step(run.pairs, lambda c: left(n, c), a, b, x, y)),
    [axiom("run-step")(n, x, y), ALG.step(n), run_keeps_parts.at(j, n)],
    [left_is_unmatched(n, j, each) for each in (a, b, x, y)],
)
complete_on_part = prove(
    "lemma-4-complete-on-a-part",
    [x],
    Implies(closed, Not(left(run.steps, x))),
    [left_is_unmatched(run.steps, run.steps, x), ledger.nothing_is_left(x), ALG.start(x)],
)

# Under a fixed priority of pairs, a rerun on the part makes the same matches in the same order.

priority = symbol("priority", INT, INT, REAL)
rerun = another_run("rerun", inside, tau)


def same_pair(p: Term, q: Term, r: Term, s: Term) -> Term:
    return Or(And(p == r, q == s), And(p == s, q == r))


def _follows_priority(own: Term) -> Term:
    first, second = own.a(n), own.b(n)
    tied = And(formulas.available(own.pairs, lambda c: own.unmatched(n, c), x, y), tau(x, y) == tau(first, second))
    return Implies(
        And(own.is_step(n), tied), Or(same_pair(first, second, x, y), priority(first, second) < priority(x, y))
    )


fixed_priority = for_all("fixed_priority", [], [n, x, y], And(_follows_priority(run), _follows_priority(rerun.run)))
(done,) = recursion({"done": INT}, [], [0], lambda f: [f(n - 1) + If(inside(_last_a), 1, 0)])
"""How many of the run's first n steps lie in the part."""

_same_rules = And(closed, rerun.given, fixed_priority())
_a2, _b2 = rerun.run.a(done(n)), rerun.run.b(done(n))
_same_step = And(rerun.run.is_step(done(n)), same_pair(a, b, _a2, _b2))


def _in_step(each: Term) -> Term:
    agree = rerun.run.unmatched(done(n), each) == And(run.unmatched(n, each), inside(each))
    return And(done(n) >= 0, done(n) <= rerun.run.steps, agree)


_next_step = prove(
    "lemma-4-next-step-agrees",
    [n],
    Implies(And(_same_rules, run.is_step(n), inside(a), *map(_in_step, (a, b, _a2, _b2))), _same_step),
    [ALG.step(n), run_keeps_parts.at(run.steps, n), rerun.end(a, b), rerun.step(done(n))],
    [
        ALG.earliest(n, _a2, _b2),
        rerun.earliest(done(n), a, b),
        fixed_priority.at(n, _a2, _b2),
        fixed_priority.at(done(n), a, b),
    ],
)
_lockstep = prove(
    "lemma-4-lockstep",
    [n, x],
    Implies(And(_same_rules, n >= 0, n <= run.steps), _in_step(x)),
    [done.unfold(n), ALG.start(x), rerun.start(x), ALG.next(n - 1, x), rerun.next(done(n - 1), x)],
    [_next_step(n - 1), ALG.step(n - 1), run_keeps_parts.at(run.steps, n - 1)],
    induction=[(n - 1, each) for each in (x, _last_a, _last_b, rerun.run.a(done(n - 1)), rerun.run.b(done(n - 1)))],
)
same_steps = prove(
    "lemma-4-rerun-makes-each-step",
    [n],
    Implies(And(_same_rules, run.is_step(n), inside(a)), _same_step),
    [_next_step(n), [_lockstep(n, each) for each in (a, b, _a2, _b2)]],
)
_extra = rerun.run.a(done(run.steps))
no_other_steps = prove(
    "lemma-4-rerun-makes-no-more",
    [],
    Implies(_same_rules, rerun.run.steps == done(run.steps)),
    [_lockstep(run.steps, _extra), rerun.step(done(run.steps)), ledger.nothing_is_left(_extra), ALG.start(0)],
)
