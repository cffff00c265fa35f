"""The nested line laid out in space, with every request at one time: there ALG is greedy by distance."""

from ..library import powers
from ..library.arithmetic import cancel, divide, scale
from ..library.firing import tau_in_order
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
from ..library.nested_line import closed_forms, growth, in_order
from ..library.quantities import WEIGHT, bound
from ..library.runs import ALG, a, b, run
from ..paper.appendix_a import printed_base
from ..trusted.axioms import log2, power
from ..trusted.families import level, levels, position, ratio, span
from ..trusted.kernel import n, prove
from ..trusted.model import ALG_OFF, D, apart, d, eligible, epsilon, k, m, request, t, tau, x, y, z
from ..trusted.terms import And, Implies

simultaneous = for_all("simultaneous", [], [x], Implies(request(x), t(x) == t(0)))
_nearer_first = prove(
    "simultaneous-nearer-fires-first",
    [x, y, z, n],
    Implies(
        And(simultaneous(), *map(request, (x, y, z, n))),
        And((tau(x, y) <= tau(z, n)) == (D(x, y) <= D(z, n)), D(x, y) == d(x, y)),
    ),
    [[simultaneous.at(each) for each in (x, y, z, n)], tau_in_order(x, y), tau_in_order(z, n), D.unfold(x, y)],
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

on_a_line = for_all(
    "on_a_line",
    [],
    [x, y],
    And(
        sized,
        ratio == 1,
        simultaneous(),
        Implies(And(request(x), request(y)), d(x, y) == distance(position(x), position(y))),
    ),
)
_p, _q = (witness() for witness in laid_out.witnesses)
_is_laid_out = prove(
    "greedy-line-is-laid-out",
    [],
    Implies(on_a_line(), laid_out()),
    laid_out.unless,
    on_a_line.at(_p, _q),
    _nearer_first(_p, _q, _p, _q),
)
_beaten = prove(
    "greedy-other-pairs-are-beaten",
    [x, y],
    Implies(on_a_line(), is_beaten(x, y, BoolVal(False))),
    [
        _is_laid_out,
        on_a_line.at(0, 0),
        small_gap(x, y),
        [scale(span(level(block)), ratio, 1) for block in (x / 2, (y + 1) / 2)],
    ],
    [_nearer_first(end, end + side, x, y) for end in (x, y) for side in (-1, 1)],
    [apart(x, y), apart(x, x + 1), apart(y - 1, y), in_order(x + 1, y), in_order(x, y - 1)],
)
each_step, _weight = blue_run("greedy", on_a_line(), _is_laid_out, _beaten, BoolVal(False))

_base = RealVal("3/2")
lower_bound = prove(
    "greedy-lower-bound",
    [],
    Implies(
        And(on_a_line(), favours_blue()),
        And(
            (2 * power(_base, levels) - 1) * k == ALG_OFF,
            bound(log2(_base)) * k == ALG_OFF,
            k <= WEIGHT,
            red_weight(m) == k,
        ),
    ),
    [_weight, optimum, _is_laid_out, on_a_line.at(0, 0), closed_forms(levels), powers.of_product(2, _base, levels)],
    [scale(power(_base, levels), power(2, levels), k), scale(k, bound(log2(growth / 2)), bound(log2(_base)))],
)
above_the_appendix = prove(
    "greedy-exponent-above-the-appendix",
    [],
    log2(printed_base) < log2(_base),
    [parameters, divide(3 + 2 * epsilon, 2 + 2 * epsilon), cancel(2 + 2 * epsilon, _base - printed_base)],
    [powers.compare_logarithm(printed_base, log2(_base)), powers.logarithm(_base)],
)
