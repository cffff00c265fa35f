"""A step as a Coq lemma whose proof is an explicit term, after the laws that it uses."""

from collections.abc import Iterator

from ...trusted.kernel import Step
from ...trusted.terms import Term
from ..syntax import applied, binders, function, layer, plain
from .abstraction import abstracted
from .arithmetic import Arithmetic
from .gathering import sufficient_facts
from .lemmas import Law, Lemma, Literal, no, yes
from .oracle import Oracle
from .resolution import Clause, Forced, Learned, Refutation, refute


def _needed(refutation: Refutation) -> list[Forced | Learned]:
    """The part of the history that the last conflict rests on."""
    wanted: set[Clause | Literal] = {refutation.conflict, *refutation.conflict.literals}
    kept: list[Forced | Learned] = []
    for event in reversed(refutation.history):
        if isinstance(event, Forced) and event.literal in wanted:
            kept.append(event)
            wanted |= {event.reason, *event.reason.literals} - {event.literal.opposite}
        elif isinstance(event, Learned) and event in wanted:
            kept.append(event)
            clauses = [event.conflict, *[forced.reason for forced in event.forced]]
            own = {*event.literals, *[each for forced, _ in event.forced for each in (forced, forced.opposite)]}
            wanted |= {*clauses} | ({literal for clause in clauses for literal in clause.literals} - own)
    return kept[::-1]


class _ProofTerm:
    """In it, t7 names a term, and yes7 and no7 name proofs that it holds and that it does not."""

    def __init__(self, laws: dict[Law, str]) -> None:
        self._laws = laws
        self._numbers: dict[Term, int] = {}
        self._named: dict[Term, None] = {}
        self._learned: dict[Learned, str] = {}

    def hypothesis(self, literal: Literal) -> str:
        return f"{'yes' if literal.holds else 'no'}{self._numbers.setdefault(literal.formula, len(self._numbers))}"

    def _term(self, term: Term) -> str:
        if not term.args:
            return plain(term)
        self._named[term] = None
        return f"t{self._numbers.setdefault(term, len(self._numbers))}"

    def _binder(self, literal: Literal) -> str:
        formula = self._term(literal.formula)
        return f"({self.hypothesis(literal)} : {formula if literal.holds else f'not {formula}'})"

    def _absurdity(self, clause: Clause) -> str:
        hypotheses = map(self.hypothesis, clause.literals)
        if isinstance(clause, Lemma):
            law = self._laws.setdefault(clause.law, f"law{len(self._laws)}")
            return applied(law, *map(self._term, clause.terms), *hypotheses)
        return applied(self._learned[clause], *hypotheses)

    def by_contradiction(self, literal: Literal, absurdity: str) -> str:
        denial = function(self._binder(literal.opposite), absurdity)
        return applied("NNPP", self._term(literal.formula), denial) if literal.holds else denial

    def _let(self, event: Forced | Learned) -> str:
        if isinstance(event, Forced):
            proof = self.by_contradiction(event.literal, self._absurdity(event.reason))
            return f"let {self.hypothesis(event.literal)} := {proof} in\n"
        body = "".join(map(self._let, event.forced)) + self._absurdity(event.conflict)
        name = self._learned[event] = f"learned{len(self._learned)}"
        return f"let {name} := {function(' '.join(map(self._binder, event.literals)), body)} in\n"

    def absurdity(self, refutation: Refutation) -> str:
        return "".join(map(self._let, _needed(refutation))) + self._absurdity(refutation.conflict)

    def term_definitions(self) -> str:
        """Of the terms that were used, each after its parts."""
        lines: dict[Term, str] = {}

        def text(term: Term) -> str:
            if term not in self._named:
                return layer(term, text)
            if term not in lines:
                lines[term] = f"let {self._term(term)} := {layer(term, text)} in\n"
            return self._term(term)

        for term in list(self._named):
            text(term)
        return "".join(lines.values())


class StepFile:
    """Steps that share their laws."""

    def __init__(self) -> None:
        self._laws: dict[Law, str] = {}
        self._lemmas: list[str] = []

    def add(self, name: str, step: Step) -> None:
        """Raises OutOfReachError if no proof is found."""
        meanings, premises, goal = abstracted(step)
        term = _ProofTerm(self._laws)
        if goal in set(premises):
            proof = term.hypothesis(yes(goal))
        else:
            facts = sufficient_facts([*map(yes, dict.fromkeys(premises)), no(goal)], Oracle())
            proof = term.by_contradiction(yes(goal), term.absurdity(refute(facts, Arithmetic(Oracle()))))
        hypotheses = {}
        for place, premise in enumerate(premises):
            hypothesis = term.hypothesis(yes(premise))
            hypotheses[f"repeated{place}" if hypothesis in hypotheses else hypothesis] = plain(premise)
        stated = "".join(f"\n  ({hypothesis} : {formula})" for hypothesis, formula in hypotheses.items())
        self._lemmas.append(
            f"Lemma {name} {binders(meanings)}{stated} :\n  {plain(goal)}.\n"
            f"Proof. exact_no_check (\n{term.term_definitions()}{proof}).\nQed.\n"
        )

    def sentences(self) -> Iterator[str]:
        for law, name in self._laws.items():
            literals = [plain(formula) if holds else f"not {plain(formula)}" for formula, holds in law.literals]
            statement = " -> ".join([*literals, "False"])
            yield f"Local Lemma {name} {binders(law.variables)} : {statement}.\nProof. {law.tactic}. Qed.\n"
        yield from self._lemmas
