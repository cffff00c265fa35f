"""A step as a Coq lemma whose proof is an explicit term, after the laws that it uses."""

from collections import Counter
from collections.abc import Iterable, Iterator

from ...trusted.kernel import Step
from ...trusted.terms import Term
from ..syntax import applied, binders, function, layer, plain
from .abstraction import AbstractStep, abstracted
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


def _subterms(terms: Iterable[Term]) -> set[Term]:
    found, waiting = set(), list(terms)
    while waiting:
        if (term := waiting.pop()) not in found:
            found.add(term)
            waiting += term.args
    return found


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
        if term.op == "variable":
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

    def lemma(self, name: str, step: AbstractStep, proof: str) -> str:
        """Each term that is used twice is written once, since reading terms is much of Coq's work."""
        uses = Counter([*step.premises, step.goal])
        for term in _subterms([*uses, *self._named]):
            uses.update(term.args)
        lets: dict[str, str] = {}

        def text(term: Term) -> str:
            if term.op == "variable" or (term not in self._named and uses[term] < 2):
                return layer(term, text)
            if (short := self._term(term)) not in lets:
                lets[short] = f"let {short} := {layer(term, text)} in\n"
            return short

        statement = " ->\n".join(map(text, [*step.premises, step.goal]))
        in_statement = dict(lets)
        for term in list(self._named):
            text(term)
        in_proof = [line for short, line in lets.items() if short not in in_statement]
        introduced = list(in_statement)
        for premise in step.premises:
            hypothesis = self.hypothesis(yes(premise))
            introduced.append("_" if hypothesis in introduced else hypothesis)
        intros = f"intros {' '.join(introduced)}. " if introduced else ""
        return (
            f"Lemma {name} {binders(step.meanings)} :\n{''.join(in_statement.values())}{statement}.\n"
            f"Proof. {intros}exact_no_check (\n{''.join(in_proof)}{proof}).\nQed.\n"
        )


class StepFile:
    """Steps that share their laws."""

    def __init__(self) -> None:
        self._laws: dict[Law, str] = {}
        self._lemmas: list[str] = []

    def add(self, name: str, step: Step) -> None:
        """Raises OutOfReachError if no proof is found."""
        _, premises, goal = abstracted(step)
        term = _ProofTerm(self._laws)
        if goal in set(premises):
            proof = term.hypothesis(yes(goal))
        else:
            facts = sufficient_facts([*map(yes, dict.fromkeys(premises)), no(goal)], Oracle())
            proof = term.by_contradiction(yes(goal), term.absurdity(refute(facts, Arithmetic(Oracle()))))
        self._lemmas.append(term.lemma(name, abstracted(step), proof))

    def sentences(self) -> Iterator[str]:
        for law, name in self._laws.items():
            literals = [plain(formula) if holds else f"not {plain(formula)}" for formula, holds in law.literals]
            statement = " -> ".join([*literals, "False"])
            yield f"Local Lemma {name} {binders(law.variables)} : {statement}.\nProof. {law.tactic}. Qed.\n"
        yield from self._lemmas
