"""Refutes lemmas and literals by conflict-driven clause learning, and keeps the reason for everything it learns.

The method is that of Marques-Silva and Sakallah's GRASP, with arithmetic asked after each round of propagation.
Like a lemma, a learned clause lists literals that cannot all hold.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...trusted.terms import Term
from .arithmetic import Arithmetic
from .lemmas import Lemma, Literal

_GROWTH = 1.05
"""How much more a conflict counts than the one before it, in choosing what to decide next."""


class Forced(NamedTuple):
    """The literal holds, since its opposite would complete the reason."""

    literal: Literal
    reason: "Clause"


@dataclass(frozen=True, eq=False)
class Learned:
    """If its literals held, those in `forced` would follow in turn, and complete `conflict`."""

    literals: tuple[Literal, ...]
    forced: tuple[Forced, ...]
    conflict: "Clause"


Clause = Lemma | Learned


class Refutation(NamedTuple):
    history: list[Forced | Learned]
    """What follows outright from the given literals, each thing after all that it uses."""
    conflict: Clause


class _Search:
    def __init__(self, arithmetic: Arithmetic) -> None:
        self.arithmetic = arithmetic
        self.history: list[Forced | Learned] = []
        self.containing: dict[Literal, list[Clause]] = defaultdict(list)
        self.activity: dict[Term, float] = {}
        self.weight = 1.0
        self.trail: list[Literal] = []
        """The literals that hold now, oldest first."""
        self.truth: dict[Term, bool] = {}
        self.level: dict[Literal, int] = {}
        self.reason: dict[Literal, Clause] = {}
        self.decisions: list[int] = []
        """Their places on the trail."""
        self.unvisited: list[Clause] = []

    def add(self, clause: Clause) -> None:
        for literal in dict.fromkeys(clause.literals):
            self.containing[literal].append(clause)
            self.activity.setdefault(literal.formula, 0)
        self.unvisited.append(clause)

    def assume(self, literal: Literal) -> None:
        self.truth[literal.formula], self.level[literal] = literal.holds, len(self.decisions)
        self.trail.append(literal)
        self.unvisited += self.containing[literal]

    def propagate(self) -> Clause | None:
        """A clause all of whose literals hold, if forcing what is forced leads to one."""
        while self.unvisited:
            visiting, self.unvisited = self.unvisited, []
            for clause in visiting:
                if any(self.truth.get(formula, holds) != holds for formula, holds in clause.literals):
                    continue
                undecided = {literal for literal in clause.literals if literal.formula not in self.truth}
                if not undecided:
                    return clause
                if len(undecided) == 1:
                    forced = Forced(undecided.pop().opposite, clause)
                    self.reason[forced.literal] = clause
                    self.assume(forced.literal)
                    if not self.decisions:
                        self.history.append(forced)
        return None

    def learn(self, conflict: Clause) -> Learned:
        """Replaces literals by their reasons, until only one is left of the conflict's last level."""
        cut = dict.fromkeys(literal for literal in conflict.literals if self.level[literal])
        last = max(self.level[literal] for literal in cut)
        forced = []
        for literal in reversed(self.trail):
            if literal in cut:
                self.activity[literal.formula] += self.weight
                if sum(self.level[each] == last for each in cut) > 1:
                    del cut[literal]
                    forced.append(Forced(literal, self.reason[literal]))
                    causes = [each for each in self.reason[literal].literals if each.formula is not literal.formula]
                    cut |= dict.fromkeys(each for each in causes if self.level[each])
        self.weight *= _GROWTH
        return Learned(tuple(cut), tuple(reversed(forced)), conflict)

    def back_to(self, level: int) -> None:
        if level < len(self.decisions):
            for literal in self.trail[self.decisions[level] :]:
                del self.truth[literal.formula]
            del self.trail[self.decisions[level] :], self.decisions[level:]
        self.unvisited = []

    def next_conflict(self) -> Clause:
        while True:
            if conflict := self.propagate():
                return conflict
            if conflict := self.arithmetic.conflict(self.trail):
                self.add(conflict)
                return conflict
            if undecided := [formula for formula in self.activity if formula not in self.truth]:
                formula = max(undecided, key=self.activity.__getitem__)
                self.decisions.append(len(self.trail))
                # An equation says more than its denial, and so is sooner refuted.
                self.assume(Literal(formula, formula.op == "="))
            else:
                links = self.arithmetic.links(self.trail)
                self.back_to(0)
                for lemma in links:
                    self.add(lemma)


def refute(facts: Sequence[Lemma | Literal], arithmetic: Arithmetic) -> Refutation:
    """No literal among the facts may be the opposite of another."""
    search = _Search(arithmetic)
    for fact in facts:
        if isinstance(fact, Lemma):
            search.add(fact)
        else:
            search.assume(fact)
    while True:
        conflict = search.next_conflict()
        if not any(search.level[literal] for literal in conflict.literals):
            return Refutation(search.history, conflict)
        learned = search.learn(conflict)
        levels = sorted(search.level[literal] for literal in learned.literals)
        search.back_to(levels[-2] if len(levels) > 1 else 0)
        search.history.append(learned)
        search.add(learned)
