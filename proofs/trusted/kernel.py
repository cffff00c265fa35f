"""The only maker of theorems.

A theorem says that its formula follows from its assumptions, for all values of the free variables. It records the rule
that made it, and from what. The kernel solves nothing: the rule `prove` owes the solvers a step, and a theorem counts
only when `checking` has had every step behind it accepted.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import InitVar, dataclass
from functools import cache
from typing import Any

from .axioms import AXIOMS
from .terms import (
    BOOL,
    INT,
    And,
    ForAll,
    If,
    Implies,
    Lambda,
    Operand,
    Symbol,
    Term,
    as_term,
    distinct_variables,
    of_sort,
    variable,
)

_SEAL = object()
n = variable("n", INT)
"""The variable on which functions are defined by recursion."""


@dataclass(frozen=True, eq=False)
class Step:
    """The premises must imply the goal."""

    name: str
    premises: tuple[Term, ...]
    goal: Term
    induction: tuple[tuple[Term, ...], ...]
    """The values of the variables at which the first premises, one each, assume the goal."""


@dataclass(frozen=True, eq=False)
class Theorem:
    seal: InitVar[object]
    formula: Term
    assumptions: tuple[Term, ...]
    variables: tuple[Term, ...]
    """The variables that calling it replaces."""
    rule: str
    sources: tuple["Theorem", ...]
    detail: Any
    """What else the rule was given."""

    def __post_init__(self, seal: object) -> None:
        if seal is not _SEAL:
            raise TypeError("only the kernel makes theorems")

    def __call__(self, *terms: Operand) -> "Theorem":
        return self.where(dict(zip(self.variables, terms, strict=True)))

    def where(self, values: Mapping[Term, Operand]) -> "Theorem":
        """With these terms for these variables, in the assumptions too."""
        terms = {old: of_sort(old.sort, new) for old, new in values.items()}
        assumptions = _each_once(each.where(terms) for each in self.assumptions)
        left = tuple(each for each in self.variables if each not in terms)
        return Theorem(_SEAL, self.formula.where(terms), assumptions, left, "instance", (self,), terms)


Facts = Iterable[Any]
"""Theorems, in lists nested to any depth."""


def _each_once(terms: Iterable[Term]) -> tuple[Term, ...]:
    return tuple(dict.fromkeys(terms))


def _outright(formula: Term, own: Sequence[Term], rule: str, detail: object) -> Theorem:
    return Theorem(_SEAL, formula, (), distinct_variables(own), rule, (), detail)


def _require_arbitrary(own: Sequence[Term], assumptions: Sequence[Term]) -> None:
    if any(not each.variables.isdisjoint(own) for each in assumptions):
        raise ValueError(f"something is assumed of {list(own)}")


def flattened(facts: Facts) -> Iterator[Theorem]:
    for fact in facts:
        if type(fact) is Theorem:
            yield fact
        elif isinstance(fact, list | tuple):
            yield from flattened(fact)
        else:
            raise TypeError(f"a premise must be a theorem, not {fact}")


def axiom(name: str) -> Theorem:
    own, formula, _ = AXIOMS[name]
    return _outright(formula, own, "axiom", name)


def assume(formula: Term) -> Theorem:
    return Theorem(_SEAL, of_sort(BOOL, formula), (formula,), (), "assume", (), None)


def discharge(theorem: Theorem) -> Theorem:
    """The assumptions become the hypothesis of the formula."""
    if not theorem.assumptions:
        return theorem
    formula = Implies(And(*theorem.assumptions), theorem.formula)
    return Theorem(_SEAL, formula, (), theorem.variables, "discharge", (theorem,), None)


def prove(
    name: str, own: Sequence[Term], claim: Term, *by: Theorem | Facts, induction: Sequence[Sequence[Operand]] = ()
) -> Theorem:
    """The claim, from the theorems in `by` and under their assumptions. Calling it replaces the variables `own`.

    Induction is on the first of those. Each entry of `induction` gives terms for all of them, at which the claim may
    be assumed if the first term is smaller, and not negative.
    """
    facts = tuple(dict.fromkeys(flattened(by)))
    assumptions = _each_once(each for fact in facts for each in fact.assumptions)
    cases = [{old: of_sort(old.sort, new) for old, new in zip(own, terms, strict=True)} for terms in induction]
    if cases:
        _require_arbitrary(own, assumptions)
        if own[0].sort != INT:
            raise ValueError("induction is on a whole number")
    earlier = [Implies(And(case[own[0]] >= 0, case[own[0]] < own[0]), claim.where(case)) for case in cases]
    premises = (*earlier, *[fact.formula for fact in facts])
    step = Step(name, premises, of_sort(BOOL, claim), tuple(tuple(case.values()) for case in cases))
    return Theorem(_SEAL, claim, assumptions, distinct_variables(own), "step", facts, step)


# Quantifiers.


def generalize(bound: Sequence[Term], theorem: Theorem) -> Theorem:
    """What holds of variables about which nothing is assumed holds for all values."""
    _require_arbitrary(bound, theorem.assumptions)
    return Theorem(_SEAL, ForAll(bound, theorem.formula), theorem.assumptions, (), "generalize", (theorem,), None)


def _bound_by(quantified: Term) -> tuple[Term, ...]:
    if quantified.op not in ("forall", "exists"):
        raise ValueError(f"{quantified} does not start with a quantifier")
    return tuple(quantified.head)


def example(quantified: Term) -> Theorem:
    """“For all” implies the body, and the body implies “there is”. Calling the result replaces the bound variables."""
    bound, body = _bound_by(quantified), quantified.args[0]
    formula = Implies(quantified, body) if quantified.op == "forall" else Implies(body, quantified)
    return _outright(formula, bound, "example", quantified)


@cache
def choose(quantified: Term) -> tuple[Mapping[Term, Term], Theorem]:
    """Names for the bound variables: an example of “there is”, or a counterexample to “for all”, if there is one."""
    chosen, parameters = {}, _in_order(quantified.variables)
    for each in _bound_by(quantified):
        *sorts, value = each.sort if isinstance(each.sort, tuple) else [each.sort]
        inputs = tuple(variable(f"input{place}", sort) for place, sort in enumerate(sorts))
        term = Symbol("some_" + each.head.strip("'"), parameters, inputs, value)(*inputs)
        chosen[each] = Lambda(inputs, term) if inputs else term
    body = quantified.args[0].where(chosen)
    formula = Implies(body, quantified) if quantified.op == "forall" else Implies(quantified, body)
    return chosen, _outright(formula, [], "choice", (quantified, chosen))


# Definitions. The free variables of a body, such as the instance that it speaks of, become the symbol's parameters.


def _in_order(free: Iterable[Term]) -> tuple[Term, ...]:
    return tuple(sorted(free, key=lambda each: (each.head, str(each.sort))))


DEFINITIONS: dict[Symbol, Theorem] = {}
"""The equation of each defined symbol."""


@dataclass(frozen=True)
class Defined:
    symbol: Symbol
    unfold: Theorem
    """The equation that defines it."""

    def __call__(self, *terms: Operand) -> Term:
        return self.symbol(*terms)


def _defined(symbol: Symbol, body: Term, rule: str, detail: object) -> Defined:
    DEFINITIONS[symbol] = _outright(symbol(*symbol.variables) == body, symbol.variables, rule, detail)
    return Defined(symbol, DEFINITIONS[symbol])


def define(name: str, own: Sequence[Term], body: Term) -> Defined:
    symbol = Symbol(name, _in_order(body.variables.difference(own)), tuple(own), str(body.sort))
    return _defined(symbol, of_sort(symbol.sort, body), "definition", symbol)


def abbreviate(name: str, own: Sequence[Term], body: Term) -> Symbol:
    """A definition that never needs unfolding."""
    return Symbol(name, _in_order(body.variables.difference(own)), tuple(own), str(body.sort), body)


@dataclass(frozen=True, eq=False)
class Recursion:
    """Functions that are defined together. In `steps`, variables stand for their values at n − 1 and at ⌊n/2⌋."""

    symbols: tuple[Symbol, ...]
    starts: tuple[Term, ...]
    steps: tuple[Term, ...]
    previous: tuple[Term, ...]
    halfway: tuple[Term, ...]


def recursion(
    sorts: Mapping[str, str], others: Sequence[Term], starts: Sequence[Operand], steps: Callable[..., Sequence[Operand]]
) -> list[Defined]:
    """Functions of (n, *others), with the values `starts` up to n = 0.

    `steps` takes the functions, which it may call at `n - 1` or `n // 2` only, and gives their values for n > 0.
    """
    own, inputs = (n, *others), [str(each.sort) for each in others]
    stand_ins = [
        [variable(f"{name}_{at}", *inputs, sort) for at in ("previous", "halfway")] for name, sort in sorts.items()
    ]

    def caller(previous: Term, halfway: Term) -> Callable[..., Term]:
        def call(at: Term, *rest: Operand) -> Term:
            if at is not n - 1 and at is not n // 2:
                raise ValueError(f"a call at {at} may not end the recursion")
            function = previous if at is n - 1 else halfway
            return function(*rest) if others else function

        return call

    later = steps(*[caller(*pair) for pair in stand_ins])
    first_values = tuple(of_sort(sort, value) for sort, value in zip(sorts.values(), starts, strict=True))
    later_values = tuple(of_sort(sort, value) for sort, value in zip(sorts.values(), later, strict=True))
    free = frozenset[Term]().union(*[as_term(value).variables for value in later_values]).difference(*stand_ins)
    parameters = _in_order(free.union(*[value.variables for value in first_values]).difference(own))
    distinct_variables([*parameters, *own, *[each for pair in stand_ins for each in pair]])
    symbols = tuple(Symbol(name, parameters, own, sort) for name, sort in sorts.items())
    calls = {
        stand_in: Lambda(others, symbol(at, *others)) if others else symbol(at)
        for symbol, pair in zip(symbols, stand_ins, strict=True)
        for stand_in, at in zip(pair, (n - 1, n // 2), strict=True)
    }
    record = Recursion(symbols, first_values, later_values, *zip(*stand_ins, strict=True))
    return [
        _defined(symbol, If(n <= 0, start, step.where(calls)), "recursion", record)
        for symbol, start, step in zip(symbols, first_values, later_values, strict=True)
    ]
