"""Walking along two perfect matchings in turn traces a simple cycle, and two such cycles never half meet."""

from ..library.instances import pairs_off, parameters
from ..library.sums import changes_only_at, termwise
from ..trusted.kernel import axiom, n, prove, recursion
from ..trusted.model import M, i, j, m, request, x, y, z
from ..trusted.terms import INT, And, If, Implies, Not, Or, Term

other = symbol("other", INT, INT)
other_is_perfect = for_all("other_is_perfect", [], [x], pairs_off(other, request))
given = And(other_is_perfect(), request(x))


def across(position: Term, each: Term) -> Term:
    return If(position % 2 == 0, M(each), other(each))


(walk,) = recursion({"walk": INT}, [x], [x], lambda f: [across(n - 1, f(n - 1, x))])
"""The request reached from x after n edges, the first of them M's."""

_previous = walk(n - 1, x)
_reversible = prove(
    "walk-is-reversible",
    [n, x],
    Implies(
        And(given, n >= 0),
        And(request(walk(n, x)), Implies(n > 0, And(across(n - 1, walk(n, x)) == _previous, walk(n, x) != _previous))),
    ),
    [walk.unfold(n, x), axiom("matching")(_previous), other_is_perfect.at(_previous)],
    induction=[(n - 1, x)],
)
repeats = prove(
    "walk-repeats-from-its-start",
    [j, i, x],
    Implies(And(given, i >= 0, i < j, walk(i, x) == walk(j, x)), And((j - i) % 2 == 0, walk(j - i, x) == x)),
    [_reversible(i, x), _reversible(j, x), walk.unfold(i + 1, x), walk.unfold(i, x)],
    induction=[(j - 1, i + 1, x), (j - 1, i - 1, x)],
)

away = for_all("away", [n, x], [i], Implies(And(i > 0, i < n), walk(i, x) != x))
"""The walk does not come back in fewer than n edges."""
simple = prove(
    "observation-1-no-request-twice",
    [n, i, j, x],
    Implies(And(given, away(n, x), i >= 0, i < j, j < n), walk(i, x) != walk(j, x)),
    [repeats(j, i, x), away.at(n, x, j - i)],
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
visited = summation("visited", [i, x], lambda each, upto, start: If(visit(upto, start, each) >= 0, 1, 0))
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
_back = away.witnesses[0](m + 1, x)
closes = prove(
    "observation-1-walk-closes",
    [x],
    Implies(given, And(_back > 0, _back <= m, _back % 2 == 0, walk(_back, x) == x)),
    [_counted(m + 1, m + 1, x), _few_visited(m + 1, x), parameters, away.unless(m + 1, x)],
    [repeats(_back, 0, x), walk.unfold(0, x)],
)
"""After an even number of edges, so the cycle alternates where it closes too."""

misses = for_all("misses", [x, z], [i], Implies(i >= 0, walk(i, x) != z))


def on_cycle(start: Term, each: Term) -> Term:
    return Not(misses(start, each))


_at = misses.witnesses[0](x, z)
holds_both_edges = prove(
    "observation-1-cycle-holds-both-edges",
    [x, z],
    Implies(And(given, Or(z == x, on_cycle(x, z))), And(on_cycle(x, z), on_cycle(x, M(z)), on_cycle(x, other(z)))),
    [misses.unless(x, z), misses.at(x, z, 0), walk.unfold(0, x), walk.unfold(_at + 1, x)],
    [closes(x), _reversible(_at, x), _reversible(_back, x)],
    [misses.at(x, partner(z), position) for partner in (M, other) for position in (_at + 1, _at - 1, _back - 1)],
)
disjoint = prove(
    "observation-1-cycles-are-disjoint",
    [n, x, y],
    Implies(And(given, request(y), n >= 0), on_cycle(x, walk(n, y)) == on_cycle(x, y)),
    [walk.unfold(n, y), _reversible(n, y), holds_both_edges(x, walk(n, y)), holds_both_edges(x, walk(n - 1, y))],
    induction=[(n - 1, x, y)],
)
"""The cycle through y lies wholly on the cycle through x, or wholly off it."""
