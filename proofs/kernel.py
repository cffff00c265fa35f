"""The only maker of theorems.

A theorem is an axiom of the base, a definition of a new symbol, an instance of a theorem by substitution,
or the conclusion of a step. A step owes the solvers a query without quantifiers. The kernel solves
nothing: a theorem counts as proved only when `checking` has had every step behind it accepted.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import InitVar, dataclass

import z3

from mpmd.model.logic import Term

from . import base

_SEAL = object()
_STEP_NAMES: set[str] = set()
DEFINITIONS: dict[str, "Defined | ForAll"] = {}
"""By name, for readers and tests. No rule consults it."""


@dataclass(frozen=True, eq=False)
class Step:
    """The premises must imply the goal."""

    name: str
    premises: tuple[Term, ...]
    goal: Term
    uses: frozenset["Step"]


@dataclass(frozen=True, eq=False)
class Theorem:
    seal: InitVar[object]
    formula: Term
    variables: tuple[Term, ...]
    step: Step | None
    rests_on: frozenset[str]
    """The axioms and principles of the base behind it, however far back."""

    def __post_init__(self, seal: object) -> None:
        if seal is not _SEAL:
            raise TypeError("only the kernel makes theorems")

    def __call__(self, *terms: Term) -> "Theorem":
        """The very formula that was proved, with these terms for its variables."""
        return Theorem(_SEAL, substituted(self.formula, self.variables, terms), (), self.step, self.rests_on)


Facts = Iterable["Theorem | Facts"]


def _of_sort(sort: Term, term: Term) -> Term:
    """z3 would rather coerce the other side, and so equate a whole-number function with a fraction."""
    if isinstance(term, float) or (
        z3.is_expr(term) and term.sort() not in {sort, base.INT if sort == base.REAL else sort}
    ):
        raise ValueError(f"{term} is not of the sort {sort}")
    return sort.cast(term)


def substituted(formula: Term, variables: Sequence[Term], terms: Sequence[Term]) -> Term:
    pairs = [(old, _of_sort(old.sort(), new)) for old, new in zip(variables, terms, strict=True)]
    return z3.substitute(formula, *pairs) if pairs else formula


def applications(formula: Term) -> Iterator[Term]:
    """Each use of a variable or a symbol."""
    seen, todo = set(), [formula]
    while todo:
        if (term := todo.pop()).get_id() not in seen:
            seen.add(term.get_id())
            if not z3.is_app(term):
                raise ValueError("formulas have no quantifiers")
            todo += term.children()
            if term.decl().kind() == z3.Z3_OP_UNINTERPRETED:
                yield term


def _closed_over(formula: Term, variables: Sequence[Term]) -> tuple[Term, ...]:
    """Only variables may be substituted for. A formula names no others, and no symbol yet to be made."""
    every = {str(variable): variable for variable in base.VARIABLES}
    own = {str(variable) for variable in variables}
    if len(own) != len(variables) or not all(str(each) in every and every[str(each)].eq(each) for each in variables):
        raise ValueError(f"{list(variables)} are not distinct variables")
    for term in applications(formula):
        if (name := term.decl().name()) not in base.NAMES or (name in every and name not in own):
            raise ValueError(f"{name} is neither a symbol nor one of {list(variables)}")
    return tuple(variables)


def _given(formula: Term, variables: Sequence[Term], *rests_on: str) -> Theorem:
    return Theorem(_SEAL, formula, _closed_over(formula, variables), None, frozenset(rests_on))


def axiom(name: str) -> Theorem:
    variables, formula, _ = base.AXIOMS[name]
    return _given(formula, variables, name)


def _flattened(facts: Facts) -> Iterator[Theorem]:
    for fact in facts:
        if type(fact) is Theorem:
            yield fact
        elif isinstance(fact, list | tuple):
            yield from _flattened(fact)
        else:
            raise TypeError(f"a premise must be a theorem, not {fact}")


def prove(
    name: str, variables: Sequence[Term], claim: Term, *by: "Theorem | Facts", induction: Sequence[Sequence[Term]] = ()
) -> Theorem:
    """The claim, from the theorems in `by`.

    Induction is on the first variable. Each entry of `induction` gives terms for all the variables, at
    which the claim may be assumed if the first of them is smaller.
    """
    if name in _STEP_NAMES:
        raise ValueError(f"the step {name} exists")
    if induction and not z3.is_int(variables[0]):
        raise ValueError("induction is on a whole number")
    _STEP_NAMES.add(name)
    facts = list(_flattened(by))
    assumed = [
        base.induction_hypothesis(variables[0], _of_sort(base.INT, terms[0]), substituted(claim, variables, terms))
        for terms in induction
    ]
    premises = (*assumed, *[fact.formula for fact in facts])
    step = Step(name, premises, claim, frozenset(fact.step for fact in facts if fact.step))
    rests_on = frozenset(["induction"] if induction else []).union(*[fact.rests_on for fact in facts])
    return Theorem(_SEAL, claim, _closed_over(claim, variables), step, rests_on)


@dataclass(frozen=True)
class Defined:
    """A new function, and the equation that defines it."""

    function: Term
    unfold: Theorem

    def __call__(self, *terms: Term) -> Term:
        return self.function(*terms)


def _new_function(name: str, variables: Sequence[Term], sort: Term) -> Term:
    made = base.symbol(name, *[variable.sort() for variable in variables], sort)
    return made if variables else made.decl()


def define(name: str, variables: Sequence[Term], body: Term) -> Defined:
    _closed_over(body, variables)
    function = _new_function(name, variables, body.sort())
    DEFINITIONS[name] = defined = Defined(function, _given(function(*variables) == body, variables))
    return defined


def recursion(
    sorts: dict[str, Term],
    others: Sequence[Term],
    starts: Sequence[Term],
    steps: Callable[..., Sequence[Term]],
    *principles: str,
) -> list[Defined]:
    """Functions of (n, *others), defined together. `steps` takes them, and gives their values for n > 0."""
    variables = (base.n, *others)
    for start, sort in zip(starts, sorts.values(), strict=True):
        _closed_over(_of_sort(sort, start), variables)
    functions = [_new_function(name, variables, sort) for name, sort in sorts.items()]
    known = len(base.NAMES)
    values = list(steps(*functions))
    if len(base.NAMES) != known:
        raise ValueError("nothing may be defined in the middle of a recursion")
    defined = []
    for function, start, step in zip(functions, starts, values, strict=True):
        for term in applications(step):
            if term.decl().name() in sorts and not any(term.arg(0).eq(earlier) for earlier in base.EARLIER):
                raise ValueError(f"{term} may not end the recursion")
        value = base.recursive_value(_of_sort(function.range(), start), _of_sort(function.range(), step))
        equation = function(*variables) == value
        defined.append(Defined(function, _given(equation, variables, "recursion", *principles)))
        DEFINITIONS[function.name()] = defined[-1]
    return defined


@dataclass(frozen=True)
class Sum(Defined):
    """sum(n, *others) is term(0, *others) + … + term(n − 1, *others)."""

    term: Callable[..., Term]


def summation(name: str, others: Sequence[Term], term: Callable[..., Term]) -> Sum:
    last = _of_sort(base.REAL, term(base.n - 1, *others))
    _closed_over(last, (base.n, *others))
    start = base.finite_sum(0, last)[0]
    (total,) = recursion(
        {name: base.REAL}, others, [start], lambda f: base.finite_sum(f(base.n - 1, *others), last)[1:], "finite-sums"
    )
    return Sum(total.function, total.unfold, term)


@dataclass(frozen=True)
class ForAll:
    """A predicate that says: the body holds for all values of the bound variables."""

    function: Term
    at: Theorem
    """If it holds, so does the body. Takes the free variables, then the bound ones."""
    unless: Theorem
    """It holds if the body holds at `witnesses`, which are a counterexample if there is one."""
    witnesses: tuple[Term, ...]

    def __call__(self, *terms: Term) -> Term:
        return self.function(*terms)


def for_all(name: str, free: Sequence[Term], bound: Sequence[Term], body: Term) -> ForAll:
    _closed_over(body, (*free, *bound))
    holds = _new_function(name, free, base.BOOL)
    witnesses = tuple(_new_function(f"{name}_fails_at_{each}", free, each.sort()) for each in bound)
    at_witnesses = substituted(body, bound, [witness(*free) for witness in witnesses])
    at = _given(z3.Implies(holds(*free), body), (*free, *bound), "quantifiers")
    unless = _given(z3.Implies(at_witnesses, holds(*free)), free, "quantifiers")
    DEFINITIONS[name] = predicate = ForAll(holds, at, unless, witnesses)
    return predicate
