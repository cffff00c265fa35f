"""A firing rule as linear pieces, found by running it on symbols."""

from fractions import Fraction
from functools import cache
from typing import NamedTuple, NoReturn

import z3

from ..algorithms.algorithm import Algorithm, FiringRule
from ..algorithms.matcher.guard import guarded
from ..algorithms.rule_validity import due_time
from ..model.errors import InputError, UndecidedError, quoted
from ..model.exact_number import Exact
from ..model.logic import Term
from ..model.numbers import exact
from ..solvers.process import Solver
from ..solvers.regions import Remainder, Sample, all_of, any_of, variable
from ..solvers.symbolic import ZERO, Quotient, Sampled, Symbolic, Trace, exact_term
from .state import State
from .watching import Steps, users_line, watching_for_chance

MAX_PIECES = 64
_PARAMETERS = [variable(name) for name in ("earlier", "later", "distance")]


class _Refused(BaseException):
    """Not an Exception, so that the rule's own `except Exception` lets it through."""


class _RuleTrace(Trace):
    refusal: str | None = None

    def constant(self, thing: object) -> tuple[Fraction, Fraction] | None:
        """To a rule, any float is the decimal that it prints as."""
        if not isinstance(thing, int | float | Fraction):
            return None
        try:
            value = Fraction(thing) if isinstance(thing, int) else exact(thing, "a number")
        except InputError:
            return None
        return value, value

    def refuse(self, what: str) -> NoReturn:
        self.refusal = self.refusal or f"{what}, at {users_line()}"
        raise _Refused

    def note_product(self) -> None:
        self.refuse("a product of two varying numbers")

    def note_division(self) -> None:
        self.refuse("a division by a varying number")

    def magnitude(self, number: Sampled) -> Sampled:
        return number if self.at_most(ZERO, number) else -number


class LinearRule(NamedTuple):
    pieces: list[tuple[Term, Term]]
    """Where a piece applies, and the time that it gives there."""
    query: str
    """It is `unsat`: the pieces leave out no pair."""

    def is_due(self, due: Term, earlier: Term, later: Term, distance: Term) -> Term:
        """That `due` is the rule's time for the pair."""
        given = zip(_PARAMETERS, (earlier, later, distance), strict=True)
        formula = any_of([z3.And(where, due == time) for where, time in self.pieces])
        return z3.substitute(formula, *given)


def _piece_at(rule: FiringRule, epsilon: Fraction, sample: Sample) -> tuple[list[Term], Term]:
    """The conditions of the rule's path at the sample, and the time that it gives on that path."""
    trace, state, chances = _RuleTrace(), State(rule.code), list[str]()
    on_numbers, on_symbols = Steps(), Steps()
    changed = None
    for _ in range(2):  # The first call may fill a cache, and so take more steps.
        on_numbers.clear()
        with watching_for_chance(chances.append), on_numbers:
            expected = due_time(rule, sample["earlier"], sample["later"], sample["distance"], epsilon)
        changed = changed or state.change()
    if chances:
        raise UndecidedError(f"the rule {rule.name} reads chance or the clock, at {chances[0]}")
    numbers = [Symbolic(trace, Quotient(Sampled(sample[each.name], each))) for each in _PARAMETERS]
    time = None
    try:
        with guarded(rule.name, rule.timeout, lambda: "on symbols") as guard, on_symbols:
            guard.task = rule
            answer = rule.code(*numbers, Exact(epsilon))
        if isinstance(answer, Symbolic):
            time = exact_term(answer)
        elif constant := trace.constant(answer):
            time = Sampled(constant[0])
    except (_Refused, InputError) as error:
        trace.refusal = trace.refusal or str(error)
    if changed := changed or state.change():
        raise UndecidedError(f"the rule {rule.name} keeps state between calls, in {quoted(changed)}")
    if trace.refusal:
        raise UndecidedError(f"the rule {rule.name} is not piecewise linear, or cannot be encoded: {trace.refusal}")
    if on_symbols.asked_type:
        raise UndecidedError(f"the rule {rule.name} asks for a type, at {on_symbols.asked_type}")
    if where := on_numbers.parting_from(on_symbols):
        raise UndecidedError(f"the rule {rule.name} goes one way on numbers and another on symbols, after {where}")
    if time is None or time.value != expected:
        raise UndecidedError(f"the rule {rule.name} gives one time on numbers and another on symbols")
    return trace.conditions, time.term


def _merged(pieces: list[tuple[Term, Term]], solver: Solver, domain: list[Term]) -> list[tuple[Term, Term]]:
    """Without the pieces on which another's formula is right too. ALG's two, for instance, differ only in a tie."""
    kept = list(pieces)
    for _ in pieces:
        (where, time), *kept = kept
        for index, (other_where, other_time) in enumerate(kept):
            if not Remainder(solver, _PARAMETERS, [*domain, where, time != other_time]).sample():
                kept[index] = z3.Or(other_where, where), other_time
                break
        else:
            kept.append((where, time))
    return kept if len(kept) > 1 else [(z3.BoolVal(True), kept[0][1])]


def require_rule(algorithm: Algorithm) -> FiringRule:
    if not isinstance(algorithm, FiringRule):
        raise UndecidedError(f"only a firing rule can be encoded, and {algorithm.name} is not one")
    if algorithm.randomised:
        raise UndecidedError(f"the rule {algorithm.name} is randomised, and chance cannot be encoded")
    return algorithm


@cache
def linear_rule(algorithm: Algorithm, epsilon: Fraction) -> LinearRule:
    """An UndecidedError says why the algorithm has no such form."""
    rule = require_rule(algorithm)
    earlier, later, distance = _PARAMETERS
    domain = [earlier <= later, distance >= 0]
    pieces: list[tuple[Term, Term]] = []
    with Solver("z3") as solver:
        left = Remainder(solver, _PARAMETERS, domain)
        while sample := left.sample():
            if len(pieces) == MAX_PIECES:
                raise UndecidedError(f"the rule {rule.name} has more than {MAX_PIECES} linear pieces")
            conditions, time = _piece_at(rule, epsilon, sample)
            # Where the time is too early stays in the remainder, so that `due_time` gets to complain of it.
            left.exclude([*conditions, time >= later])
            pieces.append((all_of(conditions), time))
        return LinearRule(_merged(pieces, solver, domain), left.query)
