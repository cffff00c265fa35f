"""Finds the claims: every module in the folders below that defines CLAIM."""

import importlib
import pkgutil
from functools import cache
from typing import Any

from ..model.errors import InputError, did_you_mean, quoted
from ..model.proofs import from_the_proofs
from .claim import Claim

GROUPS = {
    "paper": "The paper",
    "errata": "Errata",
    "beyond": "Beyond the paper",
    "rivals": "The rivals",
    "implementation": "The implementation",
}


@cache
def claims_in(group: str) -> tuple[Claim, ...]:
    package = importlib.import_module(f"{__package__}.{group}")
    names = [f"{package.__name__}.{module.name}" for module in pkgutil.iter_modules(package.__path__)]
    found = [importlib.import_module(name).CLAIM for name in names]
    return tuple(sorted(found, key=lambda claim: claim.position))


def all_claims() -> list[Claim]:
    return [claim for group in GROUPS for claim in claims_in(group)]


def _group_of(claim: Claim) -> str:
    return next(group for group in GROUPS if claim.id in [other.id for other in claims_in(group)])


def claim_named(identifier: str) -> Claim:
    known = {claim.id: claim for claim in all_claims()}
    if identifier not in known:
        hint = did_you_mean(identifier, known) or "."
        raise InputError(f"unknown claim {quoted(identifier)}{hint} `mpmd claims` lists them")
    return known[identifier]


def description(claim: Claim) -> dict[str, Any]:
    """What can be said of a claim without checking it."""
    formal_statement = from_the_proofs("statement")
    return {
        "id": claim.id,
        "group": _group_of(claim),
        "title": claim.title,
        "source": claim.source,
        "statement": claim.statement,
        "formulas": list(claim.formulas),
        **((formal_statement and formal_statement(claim.id)) or {}),
        "expected": claim.expected,
        **({"limit": claim.limit} if claim.limit else {}),
        **({"printed": claim.printed} if claim.printed else {}),
        **({"correction": {"statement": claim.correction}} if claim.correction else {}),
    }
