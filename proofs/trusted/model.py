"""The problem and the algorithm. These are definitions: they assume nothing.

An instance is the variables below, and so is a run or a matching. A definition speaks of them without listing them, and
`where` makes it speak of others. Nothing here comes from the running code: the proofs show that the two agree.
"""

from .kernel import abbreviate, define, n, recursion
from .terms import (
    BOOL,
    INT,
    REAL,
    And,
    Exists,
    ForAll,
    If,
    Implies,
    Lambda,
    Not,
    Operand,
    Or,
    Term,
    of_sort,
    variable,
    variables,
)

i, j, x, y, z = variables("i j x y z", INT)
u, v = variables("u v", REAL)

maximum = abbreviate("maximum", [u, v], If(u >= v, u, v))
apart = abbreviate("apart", [u, v], If(u >= v, u - v, v - u))
(two_to,) = recursion({"two_to": INT}, [], [1], lambda f: [2 * f(n - 1)])

summand = variable("summand", INT, REAL)
(total,) = recursion({"total": REAL}, [], [0], lambda f: [f(n - 1) + summand(n - 1)])


def Sum(index: Term, count: Operand, term: Operand) -> Term:
    """Over index = 0 … count − 1."""
    return total(n).where({n: count, summand: Lambda([index], of_sort(REAL, term))})


# An instance. Its requests are 0 … 2k − 1, with arrival times t, distances d and, if it is bipartite, two sides.

epsilon, k, bipartite = variable("epsilon", REAL), variable("k", INT), variable("bipartite", BOOL)
t, d, side = variable("t", INT, REAL), variable("d", INT, INT, REAL), variable("side", INT, BOOL)
INSTANCE = [k, t, d, side]
m = 2 * k

is_metric = abbreviate(
    "is_metric", [], ForAll([x, y, z], And(d(x, x) == 0, d(x, y) == d(y, x), d(x, z) <= d(x, y) + d(y, z)))
)
is_instance = define("is_instance", [], And(epsilon > 0, k >= 1, is_metric()))
request = abbreviate("request", [x], And(x >= 0, x < m))
eligible = abbreviate("eligible", [x, y], And(x != y, Implies(bipartite, side(x) != side(y))))

D = define("D", [x, y], d(x, y) + apart(t(x), t(y)))
tau = define("tau", [x, y], maximum(t(x), t(y)) + D(x, y) / epsilon)
pair_cost = abbreviate("pair_cost", [x, y, u], d(x, y) + (u - t(x)) + (u - t(y)))
"""Of matching x with y at time u."""

# A matching gives each request its partner. A sum over the requests meets each pair twice, so each end counts half.

M, other, R = variables("M other R", INT, INT)
matched_at = variable("matched_at", INT, REAL)

is_perfect = define(
    "is_perfect", [M], ForAll([x], Implies(request(x), And(request(M(x)), M(M(x)) == x, eligible(x, M(x)))))
)
weight = abbreviate("weight", [M], Sum(x, m, D(x, M(x)) / 2))
is_optimal = define(
    "is_optimal", [M], And(is_perfect(M), ForAll([other], Implies(is_perfect(other), weight(M) <= weight(other))))
)
is_schedule = define(
    "is_schedule",
    [],
    And(is_perfect(M), ForAll([x], Implies(request(x), And(t(x) <= matched_at(x), matched_at(x) == matched_at(M(x)))))),
)
COST = abbreviate("COST", [], Sum(x, m, pair_cost(x, M(x), matched_at(x)) / 2))()
"""Of any schedule, so of the cheapest too."""

# A run. At step n it matches a(n) with b(n).

steps, (a, b) = variable("steps", INT), variables("a b", INT, INT)
RUN = [steps, a, b]

is_step = abbreviate("is_step", [n], And(n >= 0, n < steps))
(unmatched,) = recursion(
    {"unmatched": BOOL}, [x], [request(x)], lambda f: [And(f(n - 1, x), x != a(n - 1), x != b(n - 1))]
)
"""Before step n."""
available = abbreviate("available", [n, x, y], And(unmatched(n, x), unmatched(n, y), eligible(x, y)))

fires = variable("fires", INT, INT, REAL)
is_run_by = define(
    "is_run_by",
    [fires],
    And(
        steps >= 0,
        ForAll([n], Implies(is_step(n), available(n, a(n), b(n)))),
        ForAll([n, x, y], Implies(And(is_step(n), available(n, x, y)), fires(a(n), b(n)) <= fires(x, y))),
        ForAll([x, y], Not(available(steps, x, y))),
    ),
)
"""Each step matches an available pair that fires first, until none is left."""
is_valid_run = abbreviate("is_valid_run", [], is_run_by(Lambda([x, y], tau(x, y))))

makes = define("makes", [R], And(is_perfect(R), ForAll([n], Implies(is_step(n), b(n) == R(a(n))))))
"""The run's pairs are those of the perfect matching R."""
ALG_OFF = abbreviate("ALG_OFF", [], Sum(n, steps, D(a(n), b(n))))()
ALG_ON = abbreviate("ALG_ON", [], Sum(n, steps, pair_cost(a(n), b(n), tau(a(n), b(n)))))()

# The paper's event loop: Algorithm 1, and Algorithm 2 with D(p,q) as its prose has it. Match n is made at clock(n).

clock = variable("clock", INT, REAL)
touches = abbreviate("touches", [u, x, y], And(t(y) <= t(x), epsilon * (u - t(x)) == D(x, y)))
"""At time u, y is on the boundary of the hemisphere that grows from x into the past."""
is_execution = define(
    "is_execution",
    [],
    And(
        steps >= 0,
        ForAll([n], Implies(is_step(n), available(n, a(n), b(n)))),
        ForAll([n], Implies(is_step(n), Or(touches(clock(n), a(n), b(n)), touches(clock(n), b(n), a(n))))),
        ForAll([i, n], Implies(And(i >= 0, i <= n, n < steps), clock(i) <= clock(n))),
        ForAll(
            [u, x, y],
            Implies(
                And(available(0, x, y), touches(u, x, y)),
                Exists([n], And(is_step(n), clock(n) <= u, Not(available(n + 1, x, y)))),
            ),
        ),
    ),
)
"""Each match is of a pair that touches, time runs forwards, and no pair that touches is left waiting."""
LOOP_COST = abbreviate("LOOP_COST", [], Sum(n, steps, pair_cost(a(n), b(n), clock(n))))()

# The paths and cycles that M forms with the run.

S = variable("S", INT, BOOL)
is_closed = define(
    "is_closed",
    [n, S],
    And(
        ForAll([x], Implies(request(x), S(M(x)) == S(x))),
        ForAll([i], Implies(And(i >= 0, i < n), S(a(i)) == S(b(i)))),
    ),
)
"""No edge of M, and none of the first n steps, leaves the set S."""
linked = define("linked", [n, x, y], ForAll([S], Implies(And(is_closed(n, S), S(x)), S(y))))
"""Those edges lead from x to y. Once the run has ended, that is: x and y lie on one cycle."""
ends = abbreviate("ends", [n, x, y], And(unmatched(n, x), unmatched(n, y), x != y, linked(n, x, y)))
"""Before step n, x and y are the ends of one alternating path."""

edges_around = abbreviate("edges_around", [n, z], Sum(x, m, If(linked(n, z, x), 1, 0) / 2))
weight_around = abbreviate("weight_around", [n, z], Sum(x, m, If(linked(n, z, x), D(x, M(x)) / 2, 0)))
run_around = abbreviate("run_around", [n, z], Sum(i, n, If(linked(n, z, a(i)), D(a(i), b(i)), 0)))
"""On the path or cycle through z: the number of M's edges, their weight, and the weight of the run's edges."""

# Some of the requests as an instance of their own, in which the request `old(x)` has the number x.

pairs, (old, new) = variable("pairs", INT), variables("old new", INT, INT)
NUMBERING = [pairs, old, new]
numbers = define(
    "numbers",
    [S],
    And(
        ForAll([x], Implies(And(x >= 0, x < 2 * pairs), And(request(old(x)), S(old(x)), new(old(x)) == x))),
        ForAll([x], Implies(And(request(x), S(x)), And(new(x) >= 0, new(x) < 2 * pairs, old(new(x)) == x))),
    ),
)
"""`old` lists the 2·pairs requests in S, and `new` is its inverse."""

priority = variable("priority", INT, INT, REAL)
ALONE = {
    k: pairs,
    t: Lambda([x], t(old(x))),
    d: Lambda([x, y], d(old(x), old(y))),
    side: Lambda([x], side(old(x))),
    M: Lambda([x], new(M(old(x)))),
    R: Lambda([x], new(R(old(x)))),
    priority: Lambda([x, y], priority(old(x), old(y))),
}
"""`formula.where(ALONE)` says of that instance what the formula says of the whole."""

is_solved = abbreviate("is_solved", [], And(is_instance(), is_optimal(M), Exists(RUN, And(is_valid_run(), makes(R)))))
stands_alone = define("stands_alone", [S, R], Exists(NUMBERING, And(numbers(S), is_solved().where(ALONE))))
"""On the requests in S alone, M's edges are optimal and a valid run makes R's."""

breaks_ties_by_priority = define(
    "breaks_ties_by_priority",
    [],
    And(
        ForAll([x, y], priority(x, y) == priority(y, x)),
        ForAll(
            [n, x, y],
            Implies(
                And(is_step(n), available(n, x, y), tau(x, y) == tau(a(n), b(n))),
                Or(And(x == a(n), y == b(n)), And(x == b(n), y == a(n)), priority(a(n), b(n)) < priority(x, y)),
            ),
        ),
    ),
)
