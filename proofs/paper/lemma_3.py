"""A bound on every part is a bound on the whole, and a part that costs M nothing costs the run nothing."""

from collections.abc import Callable

from ..library.arithmetic import scale
from ..library.instances import parameters
from ..library.metric import symmetric, triangle
from ..library.quantities import WEIGHT, matching_weight, run_weight, stretch
from ..library.runs import ALG, a, b, run
from ..library.sums import Series, termwise
from ..library.variables import p
from ..trusted.kernel import Facts, Theorem, n, prove
from ..trusted.model import ALG_OFF, D, M, i, m, request, x
from ..trusted.terms import INT, And, If, Implies, Term
from .lemma_2 import lemma_2
from .paths import ledger

parts = symbol("parts", INT)
numbered = for_all("parts_are_numbered", [], [x], Implies(request(x), And(part(x) >= 0, part(x) < parts)))
every_part_within = for_all(
    "every_part_within", [p], [i], Implies(And(i >= 0, i < parts), run_share(i) <= p * matching_share(i))
)


def _regrouped(
    name: str,
    whole: Series,
    on_part: Series,
    count: Term,
    owner: Callable[[Term], Term],
    is_request: Callable[[Term], Facts],
) -> tuple[Series, Theorem]:
    """The sum of the parts' sums, and the theorem that it is the whole sum."""
    below = summation(f"{name}_below", [i], lambda each, label: If(part(owner(each)) < label, whole.term(each), 0))

    def law(
        suffix: str, variables: list[Term], sums: list[tuple[Series, list[Term]]], relation: Callable[..., Term]
    ) -> Theorem:
        return termwise(
            f"{name}-{suffix}",
            variables,
            numbered(),
            count,
            sums,
            relation,
            lambda each: [is_request(each), numbered.at(owner(each))],
        )

    none = law("below-zero", [], [(below, [0])], lambda _, total: total == 0)
    one_more = law(
        "one-more-part",
        [i],
        [(below, [i]), (below, [i + 1]), (on_part, [i])],
        lambda _, old, new, own: new == old + own,
    )
    every = law("all-parts", [], [(below, [parts]), (whole, [])], lambda _, total, entire: total == entire)
    by_parts = summation(f"{name}_by_parts", [], lambda label: on_part(count, label))
    so_far = prove(
        f"{name}-parts-so-far",
        [i],
        Implies(And(numbered(), count >= 0, i >= 0), by_parts(i) == below(count, i)),
        [by_parts.unfold(i), none, one_more(i - 1)],
        induction=[(i - 1,)],
    )
    facts = [so_far(parts), every, numbered.at(0), parameters, ALG.start(0)]
    return by_parts, prove(f"{name}-regrouped", [], Implies(numbered(), by_parts(parts) == whole(count)), facts)


_run_parts, _run_regrouped = _regrouped("run", run_weight, run_on_part, run.steps, run.a, lambda step: [ALG.step(step)])
_matching_parts, _matching_regrouped = _regrouped(
    "matching", matching_weight, matching_on_part, m, lambda each: each, lambda _: []
)
_part_by_part = termwise(
    "lemma-3-part-by-part",
    [p],
    every_part_within(p),
    parts,
    [(_run_parts, []), (_matching_parts, [])],
    lambda _, paid, least: paid <= p * least,
    lambda label: [
        every_part_within.at(p, label),
        scale(p, _matching_parts(label + 1), 0),
        scale(p, _matching_parts(label + 1), _matching_parts(label) + matching_share(label)),
    ],
)
lemma_3 = prove(
    "lemma-3",
    [p],
    Implies(And(numbered(), every_part_within(p)), p * WEIGHT >= ALG_OFF),
    [_part_by_part(p), _run_regrouped, _matching_regrouped, numbered.at(0), parameters],
    scale(p, _matching_parts(parts), WEIGHT),
)

_worst = every_part_within.witnesses[0](p)
some_part_is_as_bad = prove(
    "corollary-1-some-part-is-as-bad",
    [p],
    Implies(
        And(numbered(), p * WEIGHT < ALG_OFF),
        And(_worst >= 0, _worst < parts, run_share(_worst) > p * matching_share(_worst)),
    ),
    [lemma_3(p), every_part_within.unless(p)],
)

_free = And(closed, matching_share(i) == 0)
_each_edge = termwise(
    "part-weight-bounds-each-edge",
    [i, x],
    BoolVal(True),
    m,
    [(matching_on_part, [i])],
    lambda upto, total: And(total >= 0, Implies(And(x >= 0, x < upto), total >= matching_on_part.term(x, i))),
    lambda each: [symmetric(each, M(each))],
)


def _ends_coincide(moment: Term, start: Term) -> Term:
    return Implies(And(run.unmatched(moment, start), part(start) == i), D(start, ledger.path(moment, start).end) == 0)


_c = ledger.path(n, a).end
_free_step = prove(
    "free-part-step",
    [n, i],
    Implies(And(run.is_step(n), part(a) == i, _ends_coincide(n, a)), D(a, b) == 0),
    [ALG.step(n), ledger.invariant(n, a), ALG.next(n, _c), lemma_2(n, a, _c)],
    [scale(stretch, D(a, _c), 0), symmetric(a, b)],
)
_last_a, _last_b = run.a(n - 1), run.b(n - 1)
_free_paths = prove(
    "free-part-paths",
    [n, i, x],
    Implies(And(_free, n >= 0, n <= run.steps), _ends_coincide(n, x)),
    [
        ledger.unfold(n, x, "end"),
        ALG.start(x),
        _each_edge(i, x),
        parameters,
        symmetric(x, ledger.path(n, x).end),
    ],
    [ALG.next(n - 1, x), ALG.step(n - 1), _free_step(n - 1, i), paths_keep_parts(n - 1, run.steps, x)],
    [run_keeps_parts.at(run.steps, n - 1), symmetric(_last_a, _last_b)],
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
    "free-part-steps",
    [i],
    _free,
    run.steps,
    [(run_on_part, [i])],
    lambda _, total: total == 0,
    lambda step: [_free_step(step, i), _free_paths(step, i, run.a(step))],
)
free_part = prove("lemma-3-free-part", [i], Implies(_free, run_share(i) == 0), _free_sum(i), ALG.start(0))
