"""Walking along two perfect matchings in turn traces a simple cycle, and two such cycles never half meet."""

from ..library.instances import matching, parameters
from ..library.logic import at, body, conclude, conclusion, witnessed, witnesses
from ..library.sums import Series, changes_only_at, termwise
from ..trusted.kernel import define, n, prove, recursion
from ..trusted.model import M, i, is_perfect, j, m, other, request, x, y, z
from ..trusted.statements import on_walk, walk
from ..trusted.terms import INT, And, ForAll, If, Implies, Not, Term

given = And(is_perfect(other), request(x))


def across(position: Term, each: Term) -> Term:
    return If(position % 2 == 0, M(each), other(each))


_previous = walk(n - 1, x)
_reversible = prove(
    "walk-is-reversible",
    [n, x],
    Implies(
        And(given, n >= 0),
        And(request(walk(n, x)), Implies(n > 0, And(across(n - 1, walk(n, x)) == _previous, walk(n, x) != _previous))),
    ),
    [walk.unfold(n, x), matching(_previous), at(is_perfect(other), _previous)],
    induction=[(n - 1, x)],
)
repeats = prove(
    "walk-repeats-from-its-start",
    [j, i, x],
    Implies(And(given, i >= 0, i < j, walk(i, x) == walk(j, x)), And((j - i) % 2 == 0, walk(j - i, x) == x)),
    [_reversible(i, x), _reversible(j, x), walk.unfold(i + 1, x), walk.unfold(i, x)],
    induction=[(j - 1, i + 1, x), (j - 1, i - 1, x)],
)

away = define("away", [n, x], ForAll([i], Implies(And(i > 0, i < n), walk(i, x) != x)))
"""The walk does not come back in fewer than n edges."""
simple = prove(
    "observation-1-no-request-twice",
    [n, i, j, x],
    Implies(And(given, away(n, x), i >= 0, i < j, j < n), walk(i, x) != walk(j, x)),
    [repeats(j, i, x), at(away(n, x), j - i)],
)

# The walk must come back, because each of its positions uses up a request.
(visit,) = recursion({"visit": INT}, [x, z], [-1], lambda f: [If(_previous == z, n - 1, f(n - 1, x, z))])
_visit_is_real = prove(
    "visit-is-on-the-walk",
    [n, x, z],
    Implies(visit(n, x, z) >= 0, And(visit(n, x, z) < n, walk(visit(n, x, z), x) == z)),
    visit.unfold(n, x, z),
    induction=[(n - 1, x, z)],
)
visited = Series(lambda each, upto, start: If(visit(upto, start, each) >= 0, 1, 0))
_none_visited = termwise(
    "none-visited",
    [x],
    given,
    m,
    [(visited, [0, x])],
    lambda _, count: count == 0,
    lambda each: [visit.unfold(0, x, each)],
)
_few_visited = termwise(
    "few-visited", [i, x], given, m, [(visited, [i, x])], lambda upto, count: count <= upto, lambda _: []
)
_one_more = changes_only_at(
    "one-more-visited",
    [i, x],
    i >= 0,
    visited,
    [i, x],
    [i + 1, x],
    [walk(i, x)],
    lambda each: [visit.unfold(i + 1, x, each)],
)
_last = walk(i - 1, x)
_counted = prove(
    "each-position-is-new",
    [i, n, x],
    Implies(And(given, away(n, x), i >= 0, i <= n), visited(m, i, x) == i),
    [_none_visited(x), _one_more(i - 1, x), parameters, _reversible(i - 1, x), visit.unfold(i, x, _last)],
    [_visit_is_real(i - 1, x, _last), simple(n, visit(i - 1, x, _last), i - 1, x)],
    induction=[(i - 1, n, x)],
)
(_back,) = witnesses(away(m + 1, x))
closes = prove(
    "observation-1-walk-closes",
    [x],
    Implies(given, And(_back > 0, _back <= m, _back % 2 == 0, walk(_back, x) == x)),
    [_counted(m + 1, m + 1, x), _few_visited(m + 1, x), parameters, witnessed(away(m + 1, x))],
    [repeats(_back, 0, x), walk.unfold(0, x)],
)
"""After an even number of edges, so the cycle alternates where it closes too."""

# The first return is the cycle's length.

_periodic = prove(
    "walk-is-periodic",
    [n, j, x],
    Implies(And(n >= 0, j > 0, j % 2 == 0, walk(j, x) == x), walk(n + j, x) == walk(n, x)),
    [walk.unfold(n, x), walk.unfold(n + j, x)],
    induction=[(n - 1, j, x)],
)
_is_a_cycle = conclusion("observation-1", 1)
_of_length = body(_is_a_cycle, n - 1)
_lap, _once, _again = witnesses(_of_length)
(_return,) = witnesses(away(n, x))
_first_return = prove(
    "walk-has-a-first-return",
    [n],
    Implies(And(given, Not(away(n, x))), _is_a_cycle),
    [witnessed(away(n, x)), at(away(n - 1, x), _return), at(_is_a_cycle, n - 1), witnessed(_of_length)],
    [repeats(n - 1, 0, x), walk.unfold(0, x), _periodic(_lap, n - 1, x), simple(n - 1, _once, _again, x)],
    induction=[(n - 1,)],
)

(_at,) = witnesses(on_walk(x, z))
_holds_both_edges = prove(
    "cycle-holds-both-edges",
    [x, z],
    Implies(And(given, on_walk(x, z)), And(on_walk(x, M(z)), on_walk(x, other(z)))),
    [witnessed(on_walk(x, z)), walk.unfold(0, x), walk.unfold(_at + 1, x)],
    [closes(x), _reversible(_at, x), _reversible(_back, x)],
    [at(on_walk(x, each(z)), position) for each in (M, other) for position in (_at + 1, _at - 1, _back - 1)],
)
_disjoint = prove(
    "cycles-are-disjoint",
    [n, x, y],
    Implies(And(given, request(y), n >= 0), on_walk(x, walk(n, y)) == on_walk(x, y)),
    [walk.unfold(n, y), _reversible(n, y), _holds_both_edges(x, walk(n, y)), _holds_both_edges(x, walk(n - 1, y))],
    induction=[(n - 1, x, y)],
)

PROOFS = {
    "observation-1": [
        conclude("observation-1", 1, _first_return(m + 1), closes(x), at(away(m + 1, x), _back)),
        conclude("observation-1", 2, _holds_both_edges(x, z)),
        conclude("observation-1", 3, witnessed(on_walk(y, z)), _disjoint(*witnesses(on_walk(y, z)), x, y)),
    ]
}
