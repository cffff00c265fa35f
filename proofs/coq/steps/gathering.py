"""Finds lemmas that reduce a step to propositional logic and linear arithmetic.

z3 offers values that satisfy the premises and the lemmas so far, but not the goal. Such values must misread a function
or a product, and lemmas that they break are added, until no values are left.
"""

from collections import Counter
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


def _function(application: Term) -> Term | None:
    """None stands for division."""
    return application.args[0] if application.op == "apply" else None


def _arguments(application: Term) -> tuple[Term, ...]:
    return application.args[1:] if application.op == "apply" else application.args


class _Functions:
    """The applications that share their function with another. A quotient is an application too."""

    def __init__(self, terms: Iterable[Term]) -> None:
        found = [term for term in terms if term.op == "apply" or (term.op == "/" and is_opaque(term))]
        uses = Counter(map(_function, found))
        self._applications = [term for term in found if uses[_function(term)] > 1]
        self.terms = list(dict.fromkeys(each for term in self._applications for each in (term, *_arguments(term))))

    def broken_by(self, values: Mapping[Term, Value]) -> Iterator[Lemma]:
        """Where equal arguments have different values."""
        alike: dict[object, list[Term]] = {}
        for term in self._applications:
            alike.setdefault((_function(term), *[values[arg] for arg in _arguments(term)]), []).append(term)
        for group in alike.values():
            for one, other in combinations(group, 2):
                if values[one] != values[other]:
                    yield congruence(one, other)


def sufficient_facts(given: Sequence[Literal], oracle: Oracle) -> list[Lemma | Literal]:
    """Some of the given literals, and lemmas, that contradict each other in linear arithmetic."""
    stock = _Stock(given)
    functions = _Functions(stock.terms)
    splits = products.splits([*stock.comparisons, *functions.terms])
    watched = [*functions.terms, *products.terms_of(splits)]
    oracle.name([*watched, *stock.comparisons])
    for _ in range(_MOST_ROUNDS):
        facts: list[Lemma | Literal] = [*given, *stock.lemmas]
        if clash := oracle.clash(facts):
            return _fewer(clash, oracle)
        values = oracle.values(watched)
        if stock.add(functions.broken_by(values), is_basic=True):
            continue
        if not splits:
            raise OutOfReachError("it does not follow from its premises")
        if not (stock.add(products.broken_by(splits, values), is_basic=False) or _multiply(stock, functions, oracle)):
            break
    raise OutOfReachError("it needs a hint about a product, or does not follow from its premises")


def _multiply(stock: _Stock, functions: _Functions, oracle: Oracle) -> bool:
    """Puts the oracle's last truth values to one that multiplies, and tells whether that gave new lemmas."""
    truths = oracle.values([*stock.comparisons, *[term for term in functions.terms if term.sort == BOOL]])
    multiplier = Oracle(multiplies=True)
    multiplier.name(functions.terms)
    if clash := multiplier.clash([Literal(formula, bool(truth)) for formula, truth in truths.items()]):
        return stock.add(products.explaining(_irreducible(clash, multiplier)), is_basic=False)
    return stock.add(functions.broken_by(multiplier.values(functions.terms)), is_basic=True)


def _fewer(facts: list[Lemma | Literal], oracle: Oracle) -> list[Lemma | Literal]:
    """Asked again about a clash, z3 often finds a smaller one."""
    while (smaller := oracle.clash(facts)) and len(smaller) < 0.9 * len(facts):
        facts = smaller
    return smaller or facts


def _irreducible(clash: list[Literal], oracle: Oracle) -> list[Literal]:
    for spared in clash.copy():
        clash = oracle.clash([literal for literal in clash if literal is not spared]) or clash
    return clash
