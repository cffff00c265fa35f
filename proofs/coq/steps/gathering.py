"""Finds lemmas that reduce a step to propositional logic and linear arithmetic.

z3 offers values that satisfy the premises and the lemmas so far, but not the goal. Such values must misread a function
or a product, and lemmas that they break are added, until no values are left.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations

from ...trusted.terms import BOOL, Term
from . import products
from .lemmas import Lemma, Literal, congruence, meaning_of
from .oracle import Oracle, OutOfReachError, Value
from .polynomials import is_comparison, is_opaque

_MOST_ROUNDS = 500


class _Stock:
    """The lemmas so far, with those that give their terms a meaning."""

    def __init__(self, given: Sequence[Literal]) -> None:
        self.lemmas: dict[Lemma, None] = {}
        self.terms: dict[Term, None] = {}
        self.comparisons: dict[Term, None] = {}
        """Those of the step and of its functions. Multiplying the lemmas on products again would never end."""
        for literal in given:
            self._meet(literal.formula, is_basic=True)

    def add(self, lemmas: Iterable[Lemma], *, is_basic: bool) -> bool:
        """Whether any was new."""
        before = len(self.lemmas)
        for lemma in lemmas:
            self.lemmas[lemma] = None
            for literal in lemma.literals:
                self._meet(literal.formula, is_basic=is_basic)
        return len(self.lemmas) > before

    def _meet(self, term: Term, *, is_basic: bool) -> None:
        if is_basic and is_comparison(term):
            self.comparisons[term] = None
        if term not in self.terms:
            self.terms[term] = None
            for arg in term.args:
                self._meet(arg, is_basic=is_basic)
            self.add(meaning_of(term), is_basic=is_basic)


def _arguments(application: Term) -> tuple[Term, ...]:
    return application.args[1:] if application.op == "apply" else application.args


def _applications(terms: Iterable[Term]) -> list[Term]:
    """Those that share their function with another. A quotient is an application too."""
    by_function: dict[Term | None, list[Term]] = {}
    for term in terms:
        if term.op == "apply" or (term.op == "/" and is_opaque(term)):
            by_function.setdefault(term.args[0] if term.op == "apply" else None, []).append(term)
    return [term for group in by_function.values() if len(group) > 1 for term in group]


def _broken_congruences(applications: Sequence[Term], values: Mapping[Term, Value]) -> Iterator[Lemma]:
    alike: dict[object, list[Term]] = {}
    for term in applications:
        function = term.args[0] if term.op == "apply" else None
        alike.setdefault((id(function), *[values[arg] for arg in _arguments(term)]), []).append(term)
    for group in alike.values():
        for one, other in combinations(group, 2):
            if values[one] != values[other]:
                yield congruence(one, other)


def sufficient_facts(given: Sequence[Literal], oracle: Oracle) -> list[Lemma | Literal]:
    """Some of the given literals, and lemmas, that contradict each other in linear arithmetic."""
    stock = _Stock(given)
    applications = _applications(stock.terms)
    around_functions = list(dict.fromkeys(each for term in applications for each in (term, *_arguments(term))))
    splits = products.splits(stock.comparisons)
    watched = [*around_functions, *products.terms_of(splits)]
    oracle.name([*watched, *stock.comparisons])
    for _ in range(_MOST_ROUNDS):
        if (facts := oracle.clash([*given, *stock.lemmas])) is not None:
            return _fewer(facts, oracle)
        values = oracle.values(watched)
        if stock.add(_broken_congruences(applications, values), is_basic=True):
            continue
        if not splits:
            raise OutOfReachError("it does not follow from its premises")
        if stock.add(products.broken_by(splits, values), is_basic=False):
            continue
        truths = oracle.values([*stock.comparisons, *[term for term in around_functions if term.sort == BOOL]])
        situation = [Literal(formula, bool(truth)) for formula, truth in truths.items()]
        multiplier = Oracle(multiplies=True)
        multiplier.name(around_functions)
        if (clash := multiplier.clash(situation)) is not None:
            progress = stock.add(products.explaining(_irreducible(clash, multiplier)), is_basic=False)
        else:
            progress = stock.add(_broken_congruences(applications, multiplier.values(around_functions)), is_basic=True)
        if not progress:
            break
    raise OutOfReachError("it needs a hint about a product, or does not follow from its premises")


def _fewer(facts: list[Lemma | Literal], oracle: Oracle) -> list[Lemma | Literal]:
    """Asked again about a clash, z3 often finds a smaller one."""
    while (smaller := oracle.clash(facts)) and len(smaller) < 0.9 * len(facts):
        facts = smaller
    return smaller or facts


def _irreducible(clash: list[Literal], oracle: Oracle) -> list[Literal]:
    for spared in clash.copy():
        clash = oracle.clash([literal for literal in clash if literal is not spared]) or clash
    return clash
