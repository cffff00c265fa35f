"""Requests whose D is the nested line's distance: OPT, the blue matching's weight, and when a run makes it."""

from typing import NamedTuple

from ..trusted.axioms import log2, power
from ..trusted.families import gap, position, ratio
from ..trusted.kernel import Theorem, n, prove
from ..trusted.model import ALG_OFF, D, bipartite, i, k, m, request, tau, two_to, x, y
from ..trusted.terms import INT, And, If, Implies, Not, Or, Term
from . import line_optimum, powers
from .arithmetic import scale
from .firing import tau_symmetric
from .instances import pairs_off, parameters
from .metric import symmetric
from .nested_line import closed_forms, extent, growth, in_order, small_gap_beside, start, whole_extent
from .quantities import WEIGHT, bound, over_pairs, run_weight
from .runs import ALG, a, b, run
from .sums import termwise

levels = symbol("levels", INT)
"""The paper's j − 1."""
sized = And(Not(bipartite), levels >= 0, k == two_to(levels))
laid_out = for_all(
    "laid_out",
    [],
    [x, y],
    And(sized, ratio > 0, Implies(And(request(x), request(y)), D(x, y) == distance(position(x), position(y)))),
)


def red(each: Term) -> Term:
    return If(each % 2 == 0, each + 1, each - 1)


def blue(each: Term) -> Term:
    return If(each == 0, m - 1, If(each == m - 1, 0, If(each % 2 == 1, each + 1, each - 1)))


red_is_perfect = prove("nested-red-is-perfect", [x], Implies(laid_out(), pairs_off(red, request)), laid_out.at(0, 0))
blue_is_perfect = prove("nested-blue-is-perfect", [x], Implies(laid_out(), pairs_off(blue, request)), laid_out.at(0, 0))

apart = prove(
    "nested-distance",
    [x, y],
    Implies(And(laid_out(), x >= 0, x <= y, y < m), And(D(x, y) == position(y) - position(x), D(y, x) == D(x, y))),
    [laid_out.at(x, y), in_order(x, y), symmetric(x, y)],
)
_p, _q, _r = (witness() for witness in line_optimum.in_line.witnesses)
_in_line = prove(
    "nested-in-line",
    [],
    Implies(laid_out(), line_optimum.in_line()),
    line_optimum.in_line.unless,
    apart(_p, _q),
    apart(_q, _r),
    apart(_p, _r),
)
_block = prove(
    "nested-block",
    [i],
    Implies(And(laid_out(), i >= 0, i < k), And(D(2 * i, 2 * i + 1) == 1, D(2 * i + 1, 2 * i) == 1)),
    [apart(2 * i, 2 * i + 1), position.unfold(2 * i), position.unfold(2 * i + 1)],
)
between_blocks = prove(
    "nested-between-blocks",
    [i],
    Implies(And(laid_out(), i > 0, i < k), And(D(2 * i - 1, 2 * i) == gap(i), D(2 * i, 2 * i - 1) == gap(i))),
    [apart(2 * i - 1, 2 * i), position.unfold(2 * i - 1), position.unfold(2 * i), start.unfold(i)],
)
across_blocks = prove(
    "nested-across-blocks",
    [x, y],
    Implies(And(laid_out(), x >= 0, x < y, y <= k), D(2 * x, 2 * y - 1) == extent(x, y)),
    [apart(2 * x, 2 * y - 1), position.unfold(2 * x), position.unfold(2 * y - 1)],
)

red_weight, blue_weight = over_pairs("red_weight", red, D), over_pairs("blue_weight", blue, D)
_red = termwise(
    "nested-red",
    [],
    laid_out(),
    m,
    [(red_weight, [])],
    lambda count, total: 2 * total == count,
    lambda each: [_block(each / 2)],
)
_neighbours = termwise(
    "nested-neighbours",
    [],
    laid_out(),
    k,
    [(line_optimum.neighbours, [])],
    lambda count, total: total == count,
    lambda block: [_block(block)],
)
optimum = prove(
    "nested-optimum",
    [],
    Implies(laid_out(), And(k <= WEIGHT, red_weight(m) == k)),
    [_red, _neighbours, _in_line, line_optimum.neighbours_are_optimal, parameters],
)
"""No perfect matching weighs less than m/2, and the red one weighs that."""

_blue_so_far = prove(
    "nested-blue-so-far",
    [i],
    Implies(And(laid_out(), i >= 0, i < k), blue_weight(2 * i + 1) == D(0, m - 1) / 2 + start(i) - i),
    [blue_weight.unfold(2 * i + 1), blue_weight.unfold(2 * i), start.unfold(i), between_blocks(i)],
    induction=[(i - 1,)],
)
blue_total = prove(
    "nested-blue-weight",
    [],
    Implies(laid_out(), blue_weight(m) == 2 * power(growth, levels) - power(2, levels)),
    [_blue_so_far(k - 1), blue_weight.unfold(m), across_blocks(0, k), symmetric(0, m - 1), start.unfold(0)],
    [laid_out.at(0, 0), parameters, whole_extent(levels), closed_forms(levels)],
)
_half = growth / 2
blue_ratio = prove(
    "nested-blue-ratio",
    [],
    Implies(laid_out(), blue_weight(m) == bound(log2(_half)) * k),
    [blue_total, laid_out.at(0, 0), closed_forms(levels), powers.logarithm(_half), powers.of_product(2, _half, levels)],
    [powers.of_power(2, levels, log2(_half)), powers.of_power(2, log2(_half), levels)],
    scale(power(_half, levels), power(2, levels), k),
    scale(k, power(k, log2(_half)), power(_half, levels)),
)

favours_blue = for_all(
    "favours_blue",
    [],
    [n, x],
    Implies(
        And(run.is_step(n), run.unmatched(n, x), run.unmatched(n, blue(x)), tau(x, blue(x)) == tau(a, b)), b == blue(a)
    ),
)
"""The tie rule: when a blue pair is among those that fire first, a blue pair is taken."""


def is_beaten(first: Term, second: Term, strictly: Term) -> Term:
    """A pair that is not blue fires no earlier than a blue pair at one of its ends; `strictly`, later."""
    due = tau(first, second)
    ways = [If(strictly, tau(end, blue(end)) < due, tau(end, blue(end)) <= due) for end in (first, second)]
    return Implies(And(first >= 0, first < second, second < m, second != blue(first)), Or(*ways))


def small_gap(first: Term, second: Term) -> list[Theorem]:
    """What the geometry says of the stretch from an even request to an odd one."""
    blocks = first / 2, (second + 1) / 2
    facts = [small_gap_beside(levels, *blocks), across_blocks(*blocks)]
    return facts + [fact(block) for block in blocks for fact in (between_blocks, gap.unfold)]


class BlueRun(NamedTuple):
    each_step: Theorem
    weight: Theorem


def blue_run(name: str, instance: Term, is_laid_out: Theorem, beaten: Theorem, strictly: Term) -> BlueRun:
    """On an instance where every other pair is beaten, the run is blue if there is no tie or ties favour blue."""
    given = And(instance, Or(strictly, favours_blue()))
    perfect = prove(
        f"{name}-blue-is-perfect", [x], Implies(instance, pairs_off(blue, request)), blue_is_perfect(x), is_laid_out
    )
    no_other_step = [beaten(a, b), beaten(b, a), tau_symmetric(a, b), favours_blue.at(n, a), favours_blue.at(n, b)]
    followed = follows(
        name, ALG, given, blue, perfect, no_other_step, run_weight, blue_weight, lambda p, q: [symmetric(p, q)]
    )
    values = And(2 * power(growth, levels) - power(2, levels) == ALG_OFF, bound(log2(_half)) * k == ALG_OFF)
    weight = prove(f"{name}-weight", [], Implies(given, values), followed.total, is_laid_out, blue_total, blue_ratio)
    return BlueRun(followed.each_step, weight)
