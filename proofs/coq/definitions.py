"""The kernel's symbols as Coq definitions, and the proofs of what the kernel says of them."""

from collections.abc import Iterable, Mapping, Sequence

from ..trusted.axioms import log2, power
from ..trusted.kernel import DEFINITIONS, Recursion, Theorem, n
from ..trusted.smtlib import written_out
from ..trusted.statements import STATEMENTS
from ..trusted.terms import BOOL, Lambda, Symbol, Term, node
from .sources import definitions_in
from .syntax import applied, binders, default_of, function, layer, name_of, type_of


def _stated_recursions() -> dict[Symbol, None]:
    """Those that the statements speak of. Recursions.v has them, in the words of Statements.v."""
    seen: set[Term] = set()
    found: dict[Symbol, None] = {}
    waiting = [written_out(clause) for clauses in STATEMENTS.values() for clause in clauses]
    while waiting:
        if (term := waiting.pop()) not in seen:
            seen.add(term)
            waiting += term.args
            if term.op == "symbol" and (equation := DEFINITIONS.get(term.head)):
                waiting.append(written_out(equation.formula))
                if equation.rule == "recursion" and term.head.name in definitions_in("Recursions"):
                    found[term.head] = None
    return found


def _chosen_symbol(choice: Term) -> Symbol:
    symbol: Symbol = (choice.args[0] if choice.op == "lambda" else choice).head
    return symbol


def _predicates(quantified: Term, chosen: Mapping[Term, Term]) -> list[Term]:
    """What each bound variable is chosen to satisfy, or to refute, once those before it have been chosen."""
    predicates, rest = [], quantified
    for choice in chosen.values():
        first, *others = rest.head
        body = node(rest.op, tuple(others), rest.args, BOOL) if others else rest.args[0]
        predicates.append(node("lambda", (first,), [body], ("predicate",)))
        rest = body.where({first: choice})
    return predicates


# Functions that are defined together form nested pairs. Their types are spelt out, as Coq is slow to infer them.


def _tuple_type(members: Sequence[Term]) -> str:
    return applied("prod", _halves(members)) if members else "unit"


def _halves(members: Sequence[Term]) -> str:
    return f"({type_of(members[0].sort)}) {_tuple_type(members[1:])}"


def _tuple(members: Sequence[Term], texts: Sequence[str]) -> str:
    return applied("@pair", _halves(members), texts[0], _tuple(members[1:], texts[1:])) if members else "tt"


def _member(members: Sequence[Term], place: int, whole: str) -> str:
    if place == 0:
        return applied("@fst", _halves(members), whole)
    return _member(members[1:], place - 1, applied("@snd", _halves(members), whole))


def _names(variables: Iterable[Term]) -> list[str]:
    return [name_of(each) for each in variables]


class Definitions:
    """Writes terms, and defines each symbol when it first meets it."""

    def __init__(self, theorems: Iterable[Theorem]) -> None:
        """The theorems tell what the chosen symbols were chosen for."""
        self.sentences: list[str] = []
        self.unfoldable: list[str] = []
        """The names of the plain definitions."""
        self._by_hand = _stated_recursions()
        self._names = {power: "Powers.power", log2: "Powers.log2"}
        self._names |= {symbol: f"Recursions.{symbol.name}" for symbol in self._by_hand}
        self._groups: dict[Recursion, tuple[str, str]] = {}
        self._texts: dict[Term, str] = {}
        self._choices: dict[Symbol, tuple[str, Term]] = {}
        for quantified, chosen in [theorem.detail for theorem in theorems if theorem.rule == "choice"]:
            chooser = "example" if quantified.op == "exists" else "counterexample"
            for choice, predicate in zip(chosen.values(), _predicates(quantified, chosen), strict=True):
                self._choices[_chosen_symbol(choice)] = chooser, predicate

    def text(self, term: Term) -> str:
        return self._written(written_out(term))

    def _written(self, term: Term) -> str:
        if term not in self._texts:
            if term.op == "symbol":
                self._texts[term] = applied(self._name(term.head), *map(self._written, term.args))
            else:
                self._texts[term] = layer(term, self._written)
        return self._texts[term]

    def _define(self, name: str, parameters: Sequence[Term], body: str) -> str:
        numbered = f"{name}_{len(self.sentences)}"
        self.sentences.append(f"Definition {numbered} {binders(parameters)} :=\n  {body}.\n")
        return numbered

    def _name(self, symbol: Symbol) -> str:
        if symbol not in self._names:
            self._names[symbol] = self._define(symbol.name, symbol.parameters, self._body(symbol))
            if symbol in DEFINITIONS and DEFINITIONS[symbol].rule == "definition":
                self.unfoldable.append(self._names[symbol])
        return self._names[symbol]

    def _body(self, symbol: Symbol) -> str:
        own = binders(symbol.variables)
        if symbol in self._choices:
            chooser, predicate = self._choices[symbol]
            return applied(chooser, default_of(predicate.head[0].sort), self.text(predicate))
        if symbol not in DEFINITIONS:
            # No theorem here says anything of it, so it may be anything.
            return function(own, default_of(symbol.sort))
        equation = DEFINITIONS[symbol]
        if equation.rule == "definition":
            return function(own, self.text(equation.formula.args[1]))
        values = applied("recursion", *self._start_and_step(equation.detail), name_of(n))
        return function(own, self._view(symbol, values))

    def _view(self, symbol: Symbol, values: str) -> str:
        """The symbol's value, given the tuple of all the functions of its recursion at n."""
        recursion = DEFINITIONS[symbol].detail
        member = _member(recursion.previous, recursion.symbols.index(symbol), values)
        return applied(member, *_names(symbol.variables[1:]))

    def _start_and_step(self, recursion: Recursion) -> list[str]:
        parameters, (_, *others) = recursion.symbols[0].parameters, recursion.symbols[0].variables
        members = recursion.previous

        def together(values: Sequence[Term]) -> str:
            return _tuple(members, [self.text(Lambda(others, value) if others else value) for value in values])

        if recursion not in self._groups:
            earlier = "".join(
                f"let {name_of(stand_in)} := {_member(members, place, source)} in\n  "
                for source, stand_ins in (("previous", recursion.previous), ("halfway", recursion.halfway))
                for place, stand_in in enumerate(stand_ins)
            )
            step = function(f"(previous halfway : {_tuple_type(members)})", earlier + together(recursion.steps))
            self._groups[recursion] = (
                self._define("start", [*parameters, n], together(recursion.starts)),
                self._define("later", [*parameters, n], step),
            )
        return [applied(name, *_names(parameters)) for name in self._groups[recursion]]

    def equation_proof(self, equation: Theorem) -> str:
        """Of a definition or a recursion."""
        call = equation.formula.args[0]
        symbol = call.head
        if symbol in self._by_hand:
            return applied(f"{self._name(symbol)}_equation", *map(self.text, call.args))
        if equation.rule == "definition":
            proof = applied("eq_refl", self.text(call))
        else:
            view = function("values", self._view(symbol, "values"))
            proof = applied("recursion_equation", *self._start_and_step(equation.detail), view, name_of(n))
        return applied("equal_iff", proof) if symbol.sort == BOOL else proof

    def choice_proof(self, quantified: Term, chosen: Mapping[Term, Term]) -> str:
        predicates = _predicates(quantified, chosen)
        proof, law = "given", "example_fits"
        if quantified.op == "forall":
            predicates, law = predicates[::-1], "counterexample_fits"
        for predicate in predicates:
            proof = applied(law, default_of(predicate.head[0].sort), self.text(predicate), proof)
        return function("given", proof)
