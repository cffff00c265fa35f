"""A path of M and the run's first j steps is an instance of its own, as Lemma 6's recursion needs.

The path is a part, so Lemma 4 shows that M is optimal on it and that those steps are valid there. Only its
two ends are then left, and matching them completes a valid run.
"""

from z3 import And, Implies, Or

from mpmd.model import formulas

from .base import M, j, request, run, x, y, z
from .components import has_two_ends, holds_the_matching, holds_the_steps, home
from .kernel import axiom, for_all, prove
from .lemma_2 import tau_symmetric
from .lemma_4 import chosen, left, left_is_unmatched
from .lemma_6 import ledger
from .parts import matching_keeps_parts, part, run_keeps_parts
from .quantities import tau
from .runs import ALG

parts_are_components = for_all("parts_are_components", [j], [x], Implies(request(x), part(x) == home(j, x)))
_given = And(parts_are_components(j), j >= 0, j <= run.steps)

_crossing, _step = matching_keeps_parts.witnesses[0](), run_keeps_parts.witnesses[0](j)
is_a_part = prove(
    "lemma-6-side-path-is-a-part",
    [j],
    Implies(_given, And(matching_keeps_parts(), run_keeps_parts(j))),
    [matching_keeps_parts.unless, axiom("matching")(_crossing), holds_the_matching(j, _crossing)],
    [run_keeps_parts.unless(j), ALG.step(_step), holds_the_steps(j, _step)],
    [parts_are_components.at(j, each) for each in (_crossing, M(_crossing), run.a(_step), run.b(_step))],
)

_end = ledger.path(j, z).end
_path_at_z = And(_given, run.unmatched(j, z), chosen == part(z))
ends_are_left = prove(
    "lemma-6-side-path-leaves-its-ends",
    [j, z, x],
    Implies(_path_at_z, left(j, x) == Or(x == z, x == _end)),
    [is_a_part(j), left_is_unmatched(j, j, x), has_two_ends(j, z, x), ledger.invariant(j, z)],
    [[ALG.members(j, each), parts_are_components.at(j, each)] for each in (x, z)],
)
closes = prove(
    "lemma-6-side-path-closes",
    [j, z, x, y],
    Implies(_path_at_z, formulas.valid_step(run.pairs, lambda each: left(j, each), z, _end, x, y)),
    [ends_are_left(j, z, each) for each in (z, _end, x, y)],
    [ledger.invariant(j, z), tau_symmetric(x, y), tau.unfold(x, y), tau.unfold(z, _end)],
)
