"""Each theorem of the kernel as a Coq lemma, which follows the rule that made it."""

from collections.abc import Mapping, Sequence

from ..trusted.checking import behind
from ..trusted.kernel import Step, Theorem
from ..trusted.terms import Term
from .definitions import Definitions
from .sources import coq_name
from .steps.abstraction import abstracted
from .syntax import applied, binders, default_of, for_all, function, in_order, name_of


def free_variables(theorem: Theorem) -> list[Term]:
    """Its lemma takes these, and then a proof of each assumption."""
    return in_order(theorem.formula.variables.union(*[each.variables for each in theorem.assumptions]))


class Theorems:
    def __init__(self, theorems: Sequence[Theorem], step_names: Mapping[Step, str]) -> None:
        everything = behind(theorems)
        self.definitions = Definitions(everything)
        self.names: dict[Theorem, str] = {}
        self.sentences: list[str] = []
        self._step_names = step_names
        self._mentioned: set[Term] = set()
        wanted = set(theorems)
        for theorem in everything:
            # An instance or an assumption is written where it is used.
            if theorem.rule not in ("instance", "assume") or theorem in wanted:
                self._add(theorem)

    def _text(self, term: Term) -> str:
        self._mentioned |= term.variables
        return self.definitions.text(term)

    def _add(self, theorem: Theorem) -> None:
        self._mentioned = set()
        hypotheses = {each: f"assumed{place}" for place, each in enumerate(theorem.assumptions)}
        proof, own = self._proof(theorem, hypotheses), free_variables(theorem)
        # Any value will do for a variable that the proof mentions and the statement does not.
        spare = [f"let {name_of(each)} := {default_of(each.sort)} in " for each in in_order(self._mentioned - {*own})]
        assumed = "".join(f"\n  ({name} : {self._text(formula)})" for formula, name in hypotheses.items())
        title = coq_name(theorem.detail.name) if theorem.rule == "step" else theorem.rule
        name = self.names[theorem] = f"theorem{len(self.names)}_{title}"
        self.sentences.append(
            f"Lemma {name} {binders(own)}{assumed} :\n  {self._text(theorem.formula)}.\n"
            f"Proof. {'exact_no_check' if theorem.rule == 'step' else 'exact'} ({''.join(spare)}{proof}). Qed.\n"
        )

    def _use(self, theorem: Theorem, hypotheses: Mapping[Term, str], values: Mapping[Term, Term]) -> str:
        """A proof of the theorem at these values, given proofs of its assumptions."""
        if theorem.rule == "assume":
            return hypotheses[theorem.formula]
        if theorem.rule == "instance":
            (source,) = theorem.sources
            return self._use(
                source,
                {each: hypotheses[each.where(theorem.detail)] for each in source.assumptions},
                {each: theorem.detail.get(each, each).where(values) for each in free_variables(source)},
            )
        arguments = [self._text(values.get(each, each)) for each in free_variables(theorem)]
        return applied(self.names[theorem], *arguments, *[hypotheses[each] for each in theorem.assumptions])

    def _proof(self, theorem: Theorem, hypotheses: Mapping[Term, str]) -> str:
        match theorem.rule:
            case "instance" | "assume":
                return self._use(theorem, hypotheses, {})
            case "axiom":
                return applied(f"Powers.{coq_name(theorem.detail)}", *map(self._text, theorem.variables))
            case "definition" | "recursion":
                return self.definitions.equation_proof(theorem)
            case "choice":
                return self.definitions.choice_proof(*theorem.detail)
            case "example":
                return self._example(theorem.detail)
            case "generalize":
                return function(binders(theorem.formula.head), self._use(theorem.sources[0], hypotheses, {}))
            case "discharge":
                return self._discharge(theorem)
            case "step":
                return self._step(theorem, hypotheses)
        raise ValueError(f"the rule {theorem.rule} has no counterpart in Coq")

    def _example(self, quantified: Term) -> str:
        bound = [self._text(each) for each in quantified.head]
        if quantified.op == "forall":
            return function("given", applied("given", *bound))
        proof, predicate = "given", self._text(quantified.args[0])
        for each in reversed(quantified.head):
            proof = applied("ex_intro", function(binders([each]), predicate), name_of(each), proof)
            predicate = f"(exists {binders([each])}, {predicate})"
        return function("given", proof)

    def _discharge(self, theorem: Theorem) -> str:
        (source,) = theorem.sources
        *earlier, last = source.assumptions
        hypotheses, rest = {}, "given"
        for assumption in earlier:
            hypotheses[assumption], rest = applied("proj1", rest), applied("proj2", rest)
        return function("given", self._use(source, hypotheses | {last: rest}, {}))

    def _step(self, theorem: Theorem, hypotheses: Mapping[Term, str]) -> str:
        step = theorem.detail
        meanings = [self._text(meaning) for meaning in abstracted(step).meanings.values()]
        earlier = [
            function("smaller", applied("earlier", self._text(first), "smaller", *map(self._text, others)))
            for first, *others in step.induction
        ]
        premises = [f"\n  {self._use(source, hypotheses, {})}" for source in theorem.sources]
        proof = applied(self._step_names[step], *meanings, *earlier, *premises)
        if not step.induction:
            return proof
        measure, *others = theorem.variables
        claim = function(binders([measure]), for_all(binders(others), self._text(step.goal)))
        inductive_step = function(f"{binders([measure])} earlier {binders(others)}", proof)
        return applied("strong_induction", claim, inductive_step, *map(self._text, theorem.variables))
