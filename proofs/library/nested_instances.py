"""Requests whose D is the nested line's distance: OPT, the blue matching's weight, and when a run makes it."""

from ..trusted.axioms import log2, power
from ..trusted.families import BLUE, block_start, classes_alternate, gap, levels, position, ratio
from ..trusted.kernel import Theorem, assume, define, prove
from ..trusted.model import (
    ALG_OFF,
    D,
    M,
    R,
    apart,
    i,
    is_optimal,
    is_perfect,
    is_valid_run,
    k,
    m,
    makes,
    request,
    side,
    two_to,
    weight,
    x,
    y,
)
from ..trusted.terms import And, ForAll, If, Implies, Lambda, Operand, Term
from . import line_optimum, powers
from .arithmetic import scale
from .firing import tau_symmetric
from .instances import an_instance, parameters
from .logic import applied, at, unfold, witnessed, witnesses
from .metric import symmetric
from .nested_line import closed_forms, extent, growth, in_order, small_gap_beside, whole_extent
from .quantities import bound, over_pairs
from .runs import TAU
from .stable import is_beaten, is_stable, maker_weighs
from .sums import termwise

sized = And(levels >= 0, k == two_to(levels), classes_alternate())
laid_out = define(
    "laid_out",
    [],
    And(
        sized,
        ratio > 0,
        ForAll([x, y], Implies(And(request(x), request(y)), D(x, y) == apart(position(x), position(y)))),
    ),
)
RED = Lambda([x], If(x % 2 == 0, x + 1, x - 1))
ALTERNATING = Lambda([x], x % 2 == 0)
classes_do_alternate = witnessed(classes_alternate().where({side: ALTERNATING}))


def _is_perfect(name: str, mate: Term) -> Theorem:
    (unpaired,) = witnesses(is_perfect(mate))
    sides = [at(classes_alternate(), each) for each in (unpaired, mate(unpaired))]
    claim = Implies(And(k >= 1, classes_alternate()), is_perfect(mate))
    return prove(f"nested-{name}-is-perfect", [], claim, witnessed(is_perfect(mate)), sides)


red_is_perfect, blue_is_perfect = _is_perfect("red", RED), _is_perfect("blue", BLUE)

along = prove(
    "nested-distance",
    [x, y],
    Implies(And(laid_out(), x >= 0, x <= y, y < m), And(D(x, y) == position(y) - position(x), D(y, x) == D(x, y))),
    [at(laid_out(), x, y), in_order(x, y), symmetric(x, y)],
)
_p, _q, _r = witnesses(line_optimum.in_line())
_in_line = prove(
    "nested-in-line",
    [],
    Implies(laid_out(), line_optimum.in_line()),
    witnessed(line_optimum.in_line()),
    along(_p, _q),
    along(_q, _r),
    along(_p, _r),
)
_block = prove(
    "nested-block",
    [i],
    Implies(And(laid_out(), i >= 0, i < k), And(D(2 * i, 2 * i + 1) == 1, D(2 * i + 1, 2 * i) == 1)),
    [along(2 * i, 2 * i + 1), position.unfold(2 * i), position.unfold(2 * i + 1)],
)
between_blocks = prove(
    "nested-between-blocks",
    [i],
    Implies(And(laid_out(), i > 0, i < k), And(D(2 * i - 1, 2 * i) == gap(i), D(2 * i, 2 * i - 1) == gap(i))),
    [along(2 * i - 1, 2 * i), position.unfold(2 * i - 1), position.unfold(2 * i), block_start.unfold(i)],
)
across_blocks = prove(
    "nested-across-blocks",
    [x, y],
    Implies(And(laid_out(), x >= 0, x < y, y <= k), D(2 * x, 2 * y - 1) == extent(x, y)),
    [along(2 * x, 2 * y - 1), position.unfold(2 * x), position.unfold(2 * y - 1)],
)

red_weight, blue_weight = over_pairs(RED, D), over_pairs(BLUE, D)
_red = termwise(
    "nested-red",
    [],
    laid_out(),
    m,
    [(red_weight, [])],
    lambda count, total: 2 * total == count,
    lambda each: [_block(each // 2)],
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
_RIVAL = {M: witnesses(is_optimal(RED))[0]}
optimum = prove(
    "nested-optimum",
    [],
    Implies(laid_out(), And(is_optimal(RED), weight(RED) == k)),
    [_red, _neighbours, _in_line, parameters, red_is_perfect, unfold(laid_out()), witnessed(is_optimal(RED))],
    [applied(line_optimum.neighbours_are_optimal, _RIVAL), an_instance],
)

_blue_so_far = prove(
    "nested-blue-so-far",
    [i],
    Implies(And(laid_out(), i >= 0, i < k), blue_weight(2 * i + 1) == D(0, m - 1) / 2 + block_start(i) - i),
    [blue_weight.unfold(2 * i + 1), blue_weight.unfold(2 * i), block_start.unfold(i), between_blocks(i)],
    induction=[(i - 1,)],
)
blue_total = prove(
    "nested-blue-weight",
    [],
    Implies(laid_out(), blue_weight(m) == 2 * power(growth, levels) - power(2, levels)),
    [_blue_so_far(k - 1), blue_weight.unfold(m), across_blocks(0, k), symmetric(0, m - 1), block_start.unfold(0)],
    [unfold(laid_out()), parameters, whole_extent(levels), closed_forms(levels)],
)
_half = growth / 2
blue_ratio = prove(
    "nested-blue-ratio",
    [],
    Implies(laid_out(), blue_weight(m) == bound(log2(_half)) * k),
    [
        blue_total,
        unfold(laid_out()),
        closed_forms(levels),
        powers.logarithm(_half),
        powers.of_product(2, _half, levels),
    ],
    [powers.of_power(2, levels, log2(_half)), powers.of_power(2, log2(_half), levels)],
    scale(power(_half, levels), power(2, levels), k),
    scale(k, power(k, log2(_half)), power(_half, levels)),
)

blue_run_weighs = prove(
    "nested-blue-run",
    [],
    Implies(
        And(laid_out(), makes(BLUE)), And(2 * power(growth, levels) - k == ALG_OFF, bound(log2(_half)) * k == ALG_OFF)
    ),
    [applied(maker_weighs, {R: BLUE}), an_instance, assume(is_valid_run()), blue_total, blue_ratio],
    [unfold(laid_out()), closed_forms(levels)],
)


def blue_beats(first: Term, second: Term, strictly: Operand) -> Term:
    """For a pair in order."""
    return Implies(first < second, is_beaten(first, second, strictly, TAU, BLUE))


def blue_is_stable(name: str, instance: Term, beaten: Theorem, strictly: Operand) -> Theorem:
    """`beaten` says that on the instance `blue_beats` each pair."""
    stable = is_stable(TAU, BLUE, strictly)
    one, other = witnesses(stable)
    facts = [witnessed(stable), beaten(one, other), beaten(other, one), tau_symmetric(one, other)]
    return prove(f"{name}-blue-is-stable", [], Implies(instance, stable), facts)


def small_gap(first: Term, second: Term) -> list[Theorem]:
    """What the geometry says of the stretch from an even request to an odd one."""
    blocks = first // 2, (second + 1) // 2
    facts = [small_gap_beside(levels, *blocks), across_blocks(*blocks)]
    return facts + [fact(block) for block in blocks for fact in (between_blocks, gap.unfold)]
