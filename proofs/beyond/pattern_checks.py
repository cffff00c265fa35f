"""A pattern gives a path of each of its shapes with any number of edges, and so a lower bound on the exponent.

By induction: a path with u edges to spend is two paths that share them out, or a single edge if u is too small.
"""

from mpmd.model.patterns import Pattern, Shape

from ..library import powers
from ..library.arithmetic import cancel, positive_product, product, scale
from ..library.decimals import negative_power
from ..library.logic import witnessed, witnesses
from ..library.variables import w
from ..trusted.axioms import power
from ..trusted.kernel import Facts, Theorem, define, discharge, flattened, n, prove
from ..trusted.model import bipartite, epsilon, j, u, v
from ..trusted.statements import C, alpha, beta, c, grows_at_least
from ..trusted.terms import REAL, And, Implies, Operand, Term, of_sort, variable
from .line_paths import LEFT, PATH, RIGHT, due, has_path, join, mirror, one_edge, p0, t0, wide_path_is_bad

size = variable("size", REAL)
_allowance = define("allowance", [size, u], size * power(u, -c))
"""Times a shape's weight, this is what M may pay on a path of this size with u edges."""

_is_share = And(c > 0, u > 0, size > 0, alpha > 0, alpha * beta == 1, v > 0, v <= power(beta, -c))
_part_costs = prove(
    "part-is-allowed-less",
    [alpha, beta, v, w],
    Implies(And(_is_share, w > 0), v * _allowance(w * size, alpha * u) <= w * _allowance(size, u)),
    [_allowance.unfold(size, u), _allowance.unfold(w * size, alpha * u), cancel(alpha, beta)],
    [
        scale(w, _allowance(size, u), size * power(u, -c)),
        scale(v, _allowance(w * size, alpha * u), w * size * power(alpha * u, -c)),
    ],
    [powers.of_product(beta, alpha * u, -c), scale(u, alpha * beta, 1), positive_product(alpha, u)],
    [powers.positive(alpha * u, -c), product(w, size), product(w * size, power(u, -c) - v * power(alpha * u, -c))],
    product(power(beta, -c) - v, power(alpha * u, -c)),
)
_too_few = prove(
    "few-edges-are-allowed-much",
    [alpha, beta, v],
    Implies(_is_share, And(_allowance(size, u) > 0, Implies(alpha * u < 1, v * size <= _allowance(size, u)))),
    [_allowance.unfold(size, u), cancel(alpha, beta - u), powers.falls(u, beta, c), product(size, power(u, -c) - v)],
    [powers.positive(u, -c), positive_product(size, power(u, -c))],
)
_in_the_end = prove(
    "allowance-gives-the-ratio",
    [C, w, u],
    Implies(u > 0, C * power(u, c) * (w * _allowance(1, u)) == C * w),
    [_allowance.unfold(1, u), powers.reciprocal(u, c), scale(C * w * power(u, c), _allowance(1, u), power(u, -c))],
    scale(C * w, power(u, c) * power(u, -c), 1),
)

_STATE = [u, size, p0, t0]
State = tuple[Term, Term, Term, Term]
"""A path's edges, its size, and the place and time of its first request."""


class _Induction:
    def __init__(self, name: str, pattern: Pattern) -> None:
        self.name, self.pattern = name, pattern
        self.values: dict[Term, Operand] = {epsilon: pattern.epsilon, c: pattern.exponent}
        paths = [self.exists(shape, *_STATE) for shape in pattern.shapes]
        self.all_exist = define("every_shape_has_a_path", _STATE, And(*paths))
        self.one_exists = [
            prove(f"{name}-has-shape-{number}", _STATE, Implies(self.all_exist(*_STATE), path), self.all_exist.unfold)
            for number, path in enumerate(paths)
        ]

    def path(self, shape: Shape, edges: Term, scaled: Term, place: Term, time: Term) -> list[Term]:
        """The arguments of `has_path`."""
        beyond = place + shape.space * scaled, time + shape.time * scaled
        earliest = time - self.pattern.dip * shape.space * scaled
        return [edges, place, time, *beyond, earliest, shape.weight * _allowance(scaled, edges).where(self.values)]

    def exists(self, shape: Shape, *state: Term) -> Term:
        return has_path(*self.path(shape, *state)).where(self.values)

    def parts(self, shape: Shape) -> tuple[State, State]:
        """A left part that turns is built the right way round, at the negated places, and then mirrored."""
        left, right = (self.pattern.shapes[part.shape] for part in (shape.left, shape.right))
        first, second = shape.left.scale * size, shape.right.scale * size
        starts = (-(p0 + left.space * first), t0 - left.time * first) if shape.turns else (p0, t0)
        goes_on = p0 + shape.space * size - right.space * second, t0 + shape.time * size - right.time * second
        return (shape.left.share * u, first, *starts), (shape.right.share * u, second, *goes_on)

    def builds(self, number: int, shape: Shape) -> Theorem:
        parts, states = (shape.left, shape.right), self.parts(shape)
        whole = self.path(shape, *_STATE)
        left, right = (
            self.path(self.pattern.shapes[part.shape], *state) for part, state in zip(parts, states, strict=True)
        )
        facts: list[Theorem | Facts] = [one_edge(*whole), mirror(*left)]
        if shape.turns:
            left = [left[0], p0, t0, -left[1], left[2], *left[5:]]
        ends = [left[1:5], right[1:5], [*left[3:5], *right[1:3]]]
        facts += [due.unfold(*each) for each in ends]
        facts.append(discharge(join).where(dict(zip([*LEFT, *RIGHT, *PATH], [*left, *right, *whole], strict=True))))
        for part, state in zip(parts, states, strict=True):
            value, bounds = negative_power(1 / part.share, self.pattern.exponent)
            share = part.share, 1 / part.share, value
            facts += [bounds, _part_costs(*share, part.scale), _too_few(*share), self.one_exists[part.shape](*state)]
        smaller = Implies(And(*[state[0] >= 1 for state in states]), And(*[self.all_exist(*state) for state in states]))
        claim = Implies(And(u >= 1, size > 0, smaller), self.exists(shape, *_STATE))
        return prove(
            f"{self.name}-builds-shape-{number}", [], claim, [fact.where(self.values) for fact in flattened(facts)]
        )

    def at_every_size(self) -> Theorem:
        """(n, *state), for at most n edges."""
        shapes = self.pattern.shapes
        return prove(
            f"{self.name}-has-every-size",
            [n, *_STATE],
            Implies(And(u >= 1, u <= n, size > 0), self.all_exist(*_STATE)),
            [self.all_exist.unfold, [self.builds(number, shape) for number, shape in enumerate(shapes)]],
            induction=[(n - 1, *state) for shape in shapes for state in self.parts(shape)],
        )


def lower_bound(name: str, pattern: Pattern) -> Theorem:
    """That `grows_at_least(ε, the pattern's constant, c)`. Its steps fail if the pattern does not work."""
    induction, first = _Induction(name, pattern), pattern.shapes[0]
    goal = grows_at_least(pattern.epsilon, pattern.constant, pattern.exponent)
    problem, edges = witnesses(goal)
    state = [of_sort(REAL, each) for each in (edges, 1, 0, 0)]
    values: dict[Term, Operand] = {**induction.values, C: pattern.constant, bipartite: problem, j: edges}
    return prove(
        f"{name}-lower-bound",
        [],
        goal,
        [witnessed(goal), induction.at_every_size()(edges, *state), induction.one_exists[0](*state)],
        wide_path_is_bad.where(values | dict(zip(PATH, induction.path(first, *state), strict=True))),
        _in_the_end(pattern.constant, first.weight, edges).where(induction.values),
    )
