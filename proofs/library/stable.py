"""If no step can leave a perfect matching, the run makes that matching. This only writes out inductions."""

from collections.abc import Callable
from typing import NamedTuple

from z3 import And, If, Implies

from mpmd.model.logic import Term

from .base import m, n, x
from .kernel import Facts, Sum, Theorem, prove, summation
from .runs import RunFacts
from .sums import changes_only_at, termwise
from .time_metric import parameters


class Followed(NamedTuple):
    each_step: Theorem
    """(n): the step matches one of the matching's pairs."""
    total: Theorem
    """The run's sum of prices is the matching's."""


def follows(
    name: str,
    facts: RunFacts,
    given: Term,
    partner: Callable[[Term], Term],
    is_perfect: Theorem,
    no_other_step: Facts,
    of_run: Sum,
    of_matching: Sum,
    symmetric: Callable[[Term, Term], Facts],
) -> Followed:
    """`no_other_step` shows that step n pairs partners, so long as its requests' partners are unmatched."""
    run = facts.run
    a, b, unmatched = run.a(n), run.b(n), run.unmatched
    forced = prove(
        f"{name}-forced",
        [n],
        Implies(And(given, run.is_step(n), unmatched(n, partner(a)), unmatched(n, partner(b))), b == partner(a)),
        [
            facts.step(n),
            is_perfect(a),
            is_perfect(b),
            facts.earliest(n, a, partner(a)),
            facts.earliest(n, b, partner(b)),
        ],
        no_other_step,
    )
    whole_pairs = prove(
        f"{name}-leaves-whole-pairs",
        [n, x],
        Implies(And(given, n >= 0, n <= run.steps, unmatched(n, x)), unmatched(n, partner(x))),
        [facts.start(x), facts.start(partner(x)), facts.members(n, x), is_perfect(x), is_perfect(run.a(n - 1))],
        [facts.next(n - 1, x), facts.next(n - 1, partner(x)), facts.step(n - 1), forced(n - 1)],
        induction=[(n - 1, each) for each in (x, run.a(n - 1), run.b(n - 1))],
    )
    each_step = prove(
        f"{name}-each-step",
        [n],
        Implies(And(given, run.is_step(n)), b == partner(a)),
        [forced(n), facts.step(n), whole_pairs(n, a), whole_pairs(n, b)],
    )

    rest = summation(
        name.replace("-", "_") + "_rest",
        [x],
        lambda each, moment: If(unmatched(moment, each), of_matching.term(each), 0),
    )
    at_first = termwise(
        f"{name}-at-first",
        [],
        given,
        m,
        [(rest, [0]), (of_matching, [])],
        lambda _, left, whole: left == whole,
        lambda each: [facts.start(each)],
    )
    at_last = termwise(
        f"{name}-at-last",
        [],
        given,
        m,
        [(rest, [run.steps])],
        lambda _, left: left == 0,
        lambda each: [
            facts.end(each, partner(each)),
            whole_pairs(run.steps, each),
            is_perfect(each),
            facts.start(each),
        ],
    )
    change = changes_only_at(
        f"{name}-changes",
        [n],
        And(given, run.is_step(n)),
        rest,
        [n],
        [n + 1],
        [a, b],
        lambda each: [facts.next(n, each)],
    )
    last_a, last_b = run.a(n - 1), run.b(n - 1)
    conserved = prove(
        f"{name}-conserved",
        [n],
        Implies(And(given, n >= 0, n <= run.steps), of_run(n) + rest(m, n) == of_matching(m)),
        [
            of_run.unfold(n),
            at_first,
            change(n - 1),
            parameters,
            each_step(n - 1),
            facts.step(n - 1),
            is_perfect(last_a),
        ],
        [facts.next(n - 1, last_a), facts.next(n - 1, last_b), symmetric(last_a, last_b)],
        induction=[(n - 1,)],
    )
    total = prove(
        f"{name}-total",
        [],
        Implies(given, of_run(run.steps) == of_matching(m)),
        conserved(run.steps),
        at_last,
        parameters,
        facts.start(0),
    )
    return Followed(each_step, total)
