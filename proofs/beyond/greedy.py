"""The nested line laid out in space, with every request at one time: there ALG is greedy by distance."""

from fractions import Fraction

from ..library import powers
from ..library.arithmetic import cancel, divide, scale
from ..library.firing import tau_in_order
from ..library.instances import ON_A_LINE, an_instance, line_is_an_instance, parameters, place, positive_epsilon
from ..library.logic import applied, at, conclude, conclusion, unfold, witnessed, witnesses
from ..library.nested_instances import (
    ALTERNATING,
    RED,
    along,
    blue_beats,
    blue_is_perfect,
    blue_is_stable,
    blue_run_weighs,
    classes_do_alternate,
    laid_out,
    optimum,
    sized,
    small_gap,
)
from ..library.nested_line import growth, in_order
from ..library.powers import two_to_positive
from ..library.quantities import bound
from ..library.runs import ALG, a, b, run
from ..library.stable import A_VALID_MAKER_EXISTS, some_valid_run_makes
from ..paper.appendix_a import printed_base
from ..trusted.axioms import log2
from ..trusted.families import BLUE, level, levels, position, ratio, span
from ..trusted.kernel import define, n, prove
from ..trusted.model import (
    INSTANCE,
    RUN,
    D,
    R,
    apart,
    d,
    eligible,
    epsilon,
    is_instance,
    k,
    request,
    side,
    t,
    tau,
    two_to,
    x,
    y,
    z,
)
from ..trusted.statements import simultaneous
from ..trusted.terms import And, ForAll, Implies, Lambda, Operand, Term, as_term

_nearer_first = prove(
    "simultaneous-nearer-fires-first",
    [x, y, z, n],
    Implies(
        And(simultaneous(), *map(request, (x, y, z, n))),
        And((tau(x, y) <= tau(z, n)) == (D(x, y) <= D(z, n)), D(x, y) == d(x, y)),
    ),
    [[at(simultaneous(), each) for each in (x, y, z, n)], tau_in_order(x, y), tau_in_order(z, n), D.unfold(x, y)],
    [parameters, scale(epsilon, t(y), t(n)), cancel(epsilon, tau(z, n) - tau(x, y))],
)
is_greedy = prove(
    "simultaneous-run-is-greedy",
    [n, x, y],
    Implies(
        And(simultaneous(), run.is_step(n), run.unmatched(n, x), run.unmatched(n, y), eligible(x, y)),
        d(a, b) <= d(x, y),
    ),
    [
        ALG.step(n),
        ALG.earliest(n, x, y),
        ALG.members(n, x),
        ALG.members(n, y),
        _nearer_first(a, b, x, y),
        _nearer_first(x, y, a, b),
    ],
)

on_a_line = define(
    "on_a_line",
    [],
    And(
        sized,
        ratio == 1,
        simultaneous(),
        ForAll([x, y], Implies(And(request(x), request(y)), d(x, y) == apart(position(x), position(y)))),
    ),
)
_p, _q = witnesses(laid_out())
_is_laid_out = prove(
    "greedy-line-is-laid-out",
    [],
    Implies(on_a_line(), laid_out()),
    [witnessed(laid_out()), at(on_a_line(), _p, _q), _nearer_first(_p, _q, _p, _q)],
)
_beaten = prove(
    "greedy-other-pairs-are-beaten",
    [x, y],
    Implies(on_a_line(), blue_beats(x, y, False)),
    [
        _is_laid_out,
        unfold(on_a_line()),
        small_gap(x, y),
        [scale(span(level(block)), ratio, 1) for block in (x // 2, (y + 1) // 2)],
    ],
    [_nearer_first(end, end + offset, x, y) for end in (x, y) for offset in (-1, 1)],
    [along(x, y), along(x, x + 1), along(y - 1, y), in_order(x + 1, y), in_order(x, y - 1)],
)
_stable = blue_is_stable("greedy", on_a_line(), _beaten, False)

_base = as_term(Fraction(3, 2))
_runs = A_VALID_MAKER_EXISTS.where({R: BLUE})
_BLUE_RUN = dict(zip(RUN, witnesses(_runs), strict=True))
_is_bad = conclusion("greedy-lower-bound", 1)
_suffices = prove(
    "greedy-line-suffices",
    [],
    Implies(on_a_line(), _is_bad),
    [_stable, blue_is_perfect, unfold(on_a_line()), parameters, an_instance, some_valid_run_makes(BLUE, False)],
    [witnessed(_runs), applied(blue_run_weighs, _BLUE_RUN), _is_laid_out, optimum],
    scale(k, bound(log2(growth / 2)), bound(log2(_base))),
    at(_is_bad, *INSTANCE, *_BLUE_RUN.values(), RED),
)

_PLACES = Lambda([x], position(x).where({ratio: 1}))
_BUILT: dict[Term, Operand] = {
    ratio: 1,
    k: two_to(levels),
    t: Lambda([x], Fraction(0)),
    d: ON_A_LINE.where({place: _PLACES}),
    side: ALTERNATING,
}
_is_built = prove(
    "greedy-line-is-built",
    [],
    Implies(And(epsilon > 0, levels >= 0), And(is_instance(), on_a_line()).where(_BUILT)),
    [line_is_an_instance(_PLACES).where(_BUILT), two_to_positive(levels), classes_do_alternate],
    [witnessed(each.where(_BUILT)) for each in (on_a_line(), simultaneous())],
)

_above_the_appendix = prove(
    "greedy-exponent-above-the-appendix",
    [],
    log2(printed_base) < log2(_base),
    [positive_epsilon, divide(3 + 2 * epsilon, 2 + 2 * epsilon), cancel(2 + 2 * epsilon, _base - printed_base)],
    [powers.compare_logarithm(printed_base, log2(_base)), powers.logarithm(_base)],
)

PROOFS = {
    "greedy-lower-bound": [
        conclude("greedy-lower-bound", 1, _is_built, applied(_suffices, _BUILT)),
        conclude("greedy-lower-bound", 2, is_greedy(n, x, y)),
        conclude("greedy-lower-bound", 3, _above_the_appendix),
    ]
}
