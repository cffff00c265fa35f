"""The Coq files that are written by hand, and the claims in them."""

import re
from functools import cache
from importlib.resources import files

LIBRARY = "Mpmd"
GENERATED = "(* Written by mpmd coq, which will overwrite it. *)\n"
"""The first line of each file that is not written by hand."""
HAND_WRITTEN = ("Statements", "Principles", "Powers", "Recursions", "Bridge")


@cache
def hand_written(module: str) -> str:
    return (files(__package__) / f"{module}.v").read_text(encoding="utf-8")


def coq_name(name: str) -> str:
    """
    >>> coq_name("lemma-2")
    'lemma_2'
    """
    return re.sub(r"\W", "_", name, flags=re.ASCII)


def definitions_in(module: str) -> list[str]:
    return re.findall(r"^Definition (\w+)", hand_written(module), re.MULTILINE)


def statement_of(claim: str) -> str | None:
    """The claim's paragraph in Statements.v, if it has one. This needs no Coq, and says nothing of a proof."""
    for paragraph in hand_written("Statements").split("\n\n"):
        if re.match(rf"\(\*\* {re.escape(claim)}:", paragraph):
            return paragraph.strip()
    return None


def imports(*modules: str) -> str:
    return f"From {LIBRARY} Require Import {' '.join(modules)}.\n"


def claim_module(claim: str) -> str:
    """The file that proves the claim."""
    return f"Claim_{coq_name(claim)}"
