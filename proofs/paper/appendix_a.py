"""Lemma 11 and Appendix A: the nested line laid along the time axis, with gaps of θ/(1+ε) times a span."""

from ..library.arithmetic import cancel, divide, positive_product, product, scale
from ..library.firing import tau_in_order, tau_symmetric
from ..library.instances import parameters
from ..library.nested_instances import (
    blue_run,
    favours_blue,
    is_beaten,
    laid_out,
    optimum,
    red_weight,
    sized,
    small_gap,
)
from ..library.nested_line import growth, in_order, span_positive
from ..library.quantities import WEIGHT, bound
from ..trusted.axioms import log2
from ..trusted.families import gap, level, position, ratio, span
from ..trusted.kernel import prove
from ..trusted.model import ALG_OFF, D, apart, d, epsilon, k, m, request, t, tau, x, y
from ..trusted.terms import REAL, And, Implies

theta = symbol("theta", REAL)
on_one_point = for_all(
    "on_one_point",
    [],
    [x, y],
    And(
        sized,
        theta > 0,
        theta <= 1,
        (1 + epsilon) * ratio == theta,
        Implies(And(request(x), request(y)), And(t(x) == position(x), d(x, y) == 0)),
    ),
)

_p, _q = (witness() for witness in laid_out.witnesses)
is_laid_out = prove(
    "appendix-a-is-laid-out",
    [],
    Implies(on_one_point(), laid_out()),
    [
        laid_out.unless,
        on_one_point.at(_p, _q),
        on_one_point.at(_q, _p),
        D.unfold(_p, _q),
        parameters,
        cancel(1 + epsilon, ratio),
    ],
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
    [is_laid_out, laid_out.at(0, 0), on_one_point.at(x, y), on_one_point.at(y, x), in_order(x, y), apart(x, y)],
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
        laid_out.at(0, 0),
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
    [on_one_point.at(0, 0), gap.unfold(x), scale(1 + epsilon, gap(x), ratio * span(level(x)))],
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
    [_fires(x, y), _fires(x - 1, x), in_order(x - 1, x), in_order(x, y), is_laid_out, laid_out.at(0, 0), parameters],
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
    Implies(on_one_point(), is_beaten(x, y, theta < 1)),
    [_neighbour(x, y), _before(x, y), _after(x, y), small_gap(x, y), is_laid_out, laid_out.at(0, 0)],
    [[_stretched(block), span_positive(level(block))] for block in (x / 2, (y + 1) / 2)],
    [scale(1 + epsilon, D(x - 1, x), gap(x / 2)), scale(1 + epsilon, D(y, y + 1), gap((y + 1) / 2))],
)
lemma_11, weight = blue_run("lemma-11", on_one_point(), is_laid_out, _beaten, theta < 1)

opt = prove(
    "appendix-a-optimum", [], Implies(on_one_point(), And(k <= WEIGHT, red_weight(m) == k)), optimum, is_laid_out
)
printed_base = (3 + 2 * epsilon) / (2 + 2 * epsilon)
exponent = prove(
    "appendix-a-exponent",
    [],
    Implies(And(on_one_point(), theta == 1, favours_blue()), bound(log2(printed_base)) * k == ALG_OFF),
    [weight, on_one_point.at(0, 0), parameters, divide(3 + 2 * epsilon, 2 + 2 * epsilon)],
    [cancel(2 + 2 * epsilon, printed_base - growth / 2), scale(k, bound(log2(printed_base)), bound(log2(growth / 2)))],
)
