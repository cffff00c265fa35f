"""What a lemma of your own needs. The names in `__all__` are public; the rest of `mpmd_proofs` may change."""

from mpmd.model.errors import InputError, UndecidedError, quoted

from .catalogue import PROOFS, unreviewed
from .library.arithmetic import product
from .library.logic import outright
from .library.runs import ALG
from .trusted.checking import check, doubt
from .trusted.kernel import Facts, Theorem, n, prove
from .trusted.model import (
    ALG_OFF,
    ALG_ON,
    D,
    M,
    a,
    b,
    bipartite,
    epsilon,
    is_instance,
    is_perfect,
    is_step,
    is_valid_run,
    k,
    tau,
    weight,
    x,
    y,
)
from .trusted.terms import And, Implies, Not, Or, Term

__all__ = [
    "ALG",
    "ALG_OFF",
    "ALG_ON",
    "And",
    "D",
    "Implies",
    "M",
    "Not",
    "Or",
    "a",
    "b",
    "bipartite",
    "epsilon",
    "is_instance",
    "is_perfect",
    "is_step",
    "is_valid_run",
    "k",
    "lemma",
    "n",
    "product",
    "prove",
    "proved",
    "tau",
    "weight",
    "x",
    "y",
]


def proved(claim: str, clause: int = 1) -> Theorem:
    """A clause of a claim's formal statement, counting from 1. `lemma` checks its proof again when it is used."""
    if claim not in PROOFS:
        raise InputError(f"{quoted(claim)} has no proof; these have: {', '.join(PROOFS)}")
    theorems = PROOFS[claim].theorems
    if not 1 <= clause <= len(theorems):
        raise InputError(f"{claim} has the clauses 1 to {len(theorems)}, not {quoted(clause)}")
    return theorems[clause - 1]


def lemma(name: str, statement: Term, *by: Theorem | Facts) -> Theorem:
    """Proves the statement from the theorems in `by`, and has z3 and cvc5 check every step behind it.

    Raises UndecidedError if a step fails. That does not make the statement false: the step may only lack a fact.
    """
    theorem = outright(name, statement, *by)
    if changed := unreviewed("theorem-1"):
        raise UndecidedError(f"theorem-1 no longer vouches for the model: {changed}")
    if trouble := doubt([theorem], check([theorem])):
        raise UndecidedError(f"{name} is not proved: {trouble.reason}")
    return theorem
