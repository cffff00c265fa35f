"""Lemma 11 and Appendix A: the nested line laid along the time axis, with gaps of θ/(1+ε) times a span."""

from fractions import Fraction

from ..library.arithmetic import cancel, divide, positive_product, product, scale
from ..library.firing import tau_in_order, tau_symmetric
from ..library.instances import ON_A_LINE, an_instance, line_is_an_instance, parameters, place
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
    small_gap,
)
from ..library.nested_line import closed_forms, growth, in_order, span_positive
from ..library.powers import two_to_positive
from ..library.quantities import bound
from ..library.runs import TAU
from ..library.stable import A_VALID_MAKER_EXISTS, every_run_makes, some_valid_run_makes
from ..trusted.axioms import log2
from ..trusted.families import BLUE, gap, level, levels, on_one_point, position, ratio, span, theta
from ..trusted.kernel import prove
from ..trusted.model import ALG_OFF, D, R, d, epsilon, fires, is_instance, j, k, m, makes, side, t, tau, two_to, x, y
from ..trusted.terms import And, Implies, Lambda

_p, _q = witnesses(laid_out())
is_laid_out = prove(
    "appendix-a-is-laid-out",
    [],
    Implies(on_one_point(), laid_out()),
    [witnessed(laid_out()), at(on_one_point(), _p, _q), at(on_one_point(), _q, _p), D.unfold(_p, _q)],
    [parameters, cancel(1 + epsilon, ratio)],
)
_fires = prove(
    "appendix-a-firing-time",
    [x, y],
    Implies(
        And(on_one_point(), x >= 0, x < y, y < m),
        And(
            epsilon * tau(x, y) == epsilon * position(y) + D(x, y),
            D(x, y) == position(y) - position(x),
            tau(y, x) == tau(x, y),
        ),
    ),
    [is_laid_out, unfold(laid_out()), at(on_one_point(), x, y), at(on_one_point(), y, x), in_order(x, y), along(x, y)],
    [tau_in_order(x, y), scale(epsilon, t(y), position(y)), tau_symmetric(x, y)],
)
_ordered = And(on_one_point(), x >= 0, x < y, y < m)
_neighbour = prove(
    "appendix-a-neighbours-fire-first",
    [x, y],
    Implies(And(_ordered, x + 1 < y), And(tau(x, x + 1) < tau(x, y), tau(y, y - 1) < tau(x, y))),
    [
        _fires(x, y),
        _fires(x, x + 1),
        _fires(y - 1, y),
        in_order(x + 1, y),
        in_order(x, y - 1),
        is_laid_out,
        unfold(laid_out()),
    ],
    [parameters, product(epsilon, position(y) - position(x + 1))],
    [cancel(epsilon, tau(x, y) - tau(x, x + 1)), cancel(epsilon, tau(x, y) - tau(y - 1, y))],
)
_stretched = prove(
    "appendix-a-stretched-gap",
    [x],
    Implies(
        And(on_one_point(), span(level(x)) > 0),
        And((1 + epsilon) * gap(x) <= span(level(x)), Implies(theta < 1, (1 + epsilon) * gap(x) < span(level(x)))),
    ),
    [unfold(on_one_point()), gap.unfold(x), scale(1 + epsilon, gap(x), ratio * span(level(x)))],
    [
        scale(span(level(x)), (1 + epsilon) * ratio, theta),
        product(1 - theta, span(level(x))),
        positive_product(1 - theta, span(level(x))),
    ],
)
_before = prove(
    "appendix-a-gap-before",
    [x, y],
    Implies(And(_ordered, x > 0, (1 + epsilon) * D(x - 1, x) <= D(x, y)), tau(x, x - 1) < tau(x, y)),
    [_fires(x, y), _fires(x - 1, x), in_order(x - 1, x), in_order(x, y), is_laid_out, unfold(laid_out()), parameters],
    [
        product(epsilon, D(x - 1, x)),
        positive_product(epsilon, position(y) - position(x)),
        cancel(epsilon, tau(x, y) - tau(x - 1, x)),
    ],
)
_surplus = D(x, y) - (1 + epsilon) * D(y, y + 1)
_after = prove(
    "appendix-a-gap-after",
    [x, y],
    Implies(
        And(_ordered, y + 1 < m),
        And((_surplus >= 0) == (tau(y, y + 1) <= tau(x, y)), (_surplus > 0) == (tau(y, y + 1) < tau(x, y))),
    ),
    [_fires(x, y), _fires(y, y + 1), scale(epsilon, D(y, y + 1), position(y + 1) - position(y))],
    [parameters, cancel(epsilon, tau(x, y) - tau(y, y + 1))],
)
_beaten = prove(
    "appendix-a-other-pairs-are-beaten",
    [x, y],
    Implies(on_one_point(), blue_beats(x, y, theta < 1)),
    [_neighbour(x, y), _before(x, y), _after(x, y), small_gap(x, y), is_laid_out, unfold(laid_out())],
    [[_stretched(block), span_positive(level(block))] for block in (x // 2, (y + 1) // 2)],
    [scale(1 + epsilon, D(x - 1, x), gap(x // 2)), scale(1 + epsilon, D(y, y + 1), gap((y + 1) // 2))],
)
_stable = blue_is_stable("appendix-a", on_one_point(), _beaten, theta < 1)

_BUILT = {
    ratio: theta / (1 + epsilon),
    k: two_to(levels),
    t: Lambda([x], position(x).where({ratio: theta / (1 + epsilon)})),
    d: ON_A_LINE.where({place: Lambda([x], Fraction(0))}),
    side: ALTERNATING,
}
_is_built = prove(
    "appendix-a-is-built",
    [],
    Implies(And(epsilon > 0, levels >= 0, theta > 0, theta <= 1), And(is_instance(), on_one_point()).where(_BUILT)),
    [line_is_an_instance(Lambda([x], Fraction(0))).where(_BUILT), two_to_positive(levels), classes_do_alternate],
    [witnessed(on_one_point().where(_BUILT)), divide(theta, 1 + epsilon)],
)
_runs = A_VALID_MAKER_EXISTS.where({R: BLUE})
_has_a_blue_run = prove(
    "appendix-a-has-a-blue-run",
    [],
    Implies(on_one_point(), _runs),
    [_stable, blue_is_perfect, unfold(on_one_point()), parameters, an_instance, some_valid_run_makes(BLUE, theta < 1)],
)
_exists = [
    [_is_built, applied(_has_a_blue_run, _BUILT), witnessed(_runs.where(_BUILT))],
    at(conclusion("lemma-11", 1), *_BUILT.values(), *witnesses(_runs.where(_BUILT))),
]
_always = applied(every_run_makes, {fires: TAU, R: BLUE})

printed_base = (3 + 2 * epsilon) / (2 + 2 * epsilon)
_exponent = prove(
    "appendix-a-exponent",
    [],
    Implies(And(on_one_point(), theta == 1, makes(BLUE)), bound(log2(printed_base)) * k == ALG_OFF),
    [blue_run_weighs, is_laid_out, unfold(on_one_point()), parameters, divide(3 + 2 * epsilon, 2 + 2 * epsilon)],
    [cancel(2 + 2 * epsilon, printed_base - growth / 2), scale(k, bound(log2(printed_base)), bound(log2(growth / 2)))],
)

PROOFS = {
    "lemma-11": [
        conclude("lemma-11", 1, _exists),
        conclude("lemma-11", 2, _always, _stable, blue_is_perfect, unfold(on_one_point())),
    ],
    "appendix-a": [
        conclude("appendix-a", 1, _exists),
        conclude("appendix-a", 2, is_laid_out, optimum, at(conclusion("appendix-a", 2), RED)),
        conclude("appendix-a", 3, is_laid_out, blue_run_weighs),
        conclude("appendix-a", 4, _exponent),
        conclude("appendix-a", 5, closed_forms(j)),
    ],
}
