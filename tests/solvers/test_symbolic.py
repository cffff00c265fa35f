"""A call on symbols must stand for every input that meets its conditions."""

import copy
import math
import operator
from decimal import Decimal
from fractions import Fraction
from itertools import product
from random import Random

import pytest
import z3

from mpmd.model.errors import UndecidedError
from mpmd.solvers.cells import approach_least
from mpmd.solvers.process import Solver
from mpmd.solvers.regions import Remainder, evaluator, variable
from mpmd.solvers.symbolic import BRANCHLESS, Quotient, Sampled, Symbolic, Trace

X, Y = VARIABLES = [variable("x"), variable("y")]
GRID = [{"x": Fraction(x, 2), "y": Fraction(y)} for x, y in product(range(-3, 4), range(-2, 3))]
ABOUT_ONE = object()


class Refused(BaseException):
    pass


class PlainTrace(Trace):
    def constant(self, thing):
        if thing is ABOUT_ONE:
            return Fraction(1, 2), Fraction(3, 2)
        return (Fraction(thing), Fraction(thing)) if isinstance(thing, int | Fraction) else None

    def refuse(self, what):
        raise Refused(what)

    def note_product(self):
        pass

    note_division = note_product


def symbols(sample):
    trace = PlainTrace()
    return trace, {each.name: Symbolic(trace, Quotient(Sampled(sample[each.name], each))) for each in VARIABLES}


def expression(random, depth):
    if not depth:
        return random.choice(["x", "y", "x", "y", "F(2)", "F(-1, 2)", "F(0)"])
    a, b = expression(random, depth - 1), expression(random, random.randrange(depth))
    forms = ["({} + {})", "({} - {})", "({} * {})", "({} / {})", "max({}, {})", "min([{}, {}])", "({} or {})"]
    return random.choice([*forms, "abs({})", "(-{})", "({} ** 2)", "({} ** -1)", "((x * c + {}) * 3)"]).format(a, b)


def outcome(code, names):
    try:
        return eval(code, {"F": Fraction, **names})
    except ZeroDivisionError:
        return "no value"


@pytest.mark.parametrize("seed", range(4))
def test_every_point_on_a_path_has_its_outcome(seed):
    random, compared = Random(seed), 0
    for _ in range(60):
        text = f"{expression(random, 3)} {random.choice(['<', '<=', '==', '!=', '>', '>='])} {expression(random, 2)}"
        code, sample = compile(text, "<test>", "eval"), random.choice(GRID)
        trace, numbers = symbols(sample)
        try:
            expected = outcome(code, numbers | {"c": ABOUT_ONE} | random.choice([{}, BRANCHLESS]))
        except Refused:
            assert "c" in text
            continue
        path = z3.And(*trace.conditions, True)
        on_path = [point for point in GRID if z3.is_true(evaluator(VARIABLES, point).eval(path))]
        assert sample in on_path, text
        for point, c in product(on_path, (Fraction(1, 2), Fraction(1), Fraction(3, 2))):
            assert outcome(code, point | {"c": c}) == expected, (text, sample, point, c)
            compared += 1
    assert compared > 1000


@pytest.mark.parametrize(
    "leak",
    [
        *(int, float, complex, round, hash, str, repr, format, math.floor, math.ceil, math.trunc, math.sqrt),
        *[lambda x, operation=operation: operation(x, 2) for operation in (operator.floordiv, operator.mod, divmod)],
        *[lambda x, operation=operation: operation(2, x) for operation in (operator.floordiv, operator.mod, pow)],
        *map(operator.attrgetter, ("numerator", "_numerator", "real", "limit_denominator", "as_integer_ratio")),
        lambda x: x ** Fraction(1, 2),
        lambda x: x + math.inf,
        lambda x: f"{x:.2f}",
        lambda x: {x},
        lambda x: x + symbols(GRID[0])[1]["y"],
    ],
)
def test_nothing_else_lets_the_value_out(leak):
    with pytest.raises(Refused):
        leak(symbols(GRID[0])[1]["x"])


@pytest.mark.parametrize("convert", [Fraction, Decimal, range, operator.index])
def test_no_other_type_takes_a_symbol(convert):
    with pytest.raises(TypeError):
        convert(symbols(GRID[0])[1]["x"])


def test_a_copy_and_an_infinity_need_no_condition():
    trace, numbers = symbols(GRID[0])
    assert -math.inf < copy.deepcopy(numbers)["x"] < math.inf
    assert trace.conditions == []


def test_a_remainder_is_empty_only_once_all_is_excluded():
    with Solver("z3") as solver:
        left = Remainder(solver, VARIABLES, [X >= 0, X <= 2, Y == -X / 3])
        left.exclude([X < 1])
        assert left.sample()["x"] >= 1
        left.exclude([X > 1])
        assert left.sample() == {"x": 1, "y": Fraction(-1, 3)}
        assert left.sample(Y > 0) is None
        assert left.sample()
        left.exclude([])
        assert left.sample() is None
        assert solver.ask(left.query) == "unsat"


def test_an_irrational_example_is_no_sample():
    with Solver("z3") as solver:
        left = Remainder(solver, VARIABLES, [X > 0])
        left.exclude([X * X != 2], linear=False)
        with pytest.raises(UndecidedError, match="irrational"):
            left.sample()


@pytest.mark.parametrize(
    ("constraints", "least"),
    [
        ([X >= 1, Y <= 4], Fraction(1, 4)),
        ([X > 1, z3.Or(Y < 4, Y > 100)], Fraction(1, 4)),
        ([2 * X >= Y + 1], Fraction(1, 2)),
        ([X == 2], 0),
    ],
    ids=["reached", "on an open boundary", "at infinity", "zero"],
)
def test_the_least_quotient_is_approached_from_within(constraints, least):
    with Solver("z3") as solver:
        approach = approach_least(solver, VARIABLES, constraints, {"x": Fraction(2), "y": Fraction(1)}, X, Y)
    near = approach.point(Fraction(10**9))
    assert approach.least == least
    assert z3.is_true(evaluator(VARIABLES, near).eval(z3.And(constraints)))
    assert 0 < near["x"] / near["y"] - least < Fraction(1, 10**6)
