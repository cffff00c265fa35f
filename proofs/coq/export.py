"""The sources of a Coq project that proves some claims."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from mpmd.campaign.shards import run_shards
from mpmd.campaign.workers import Workers
from mpmd.model.errors import UndecidedError
from mpmd.model.progress import Progress

from ..trusted.checking import steps_behind
from ..trusted.kernel import Step, Theorem
from .audit import audit_source
from .definitions import Definitions
from .sources import GENERATED, HAND_WRITTEN, LIBRARY, claim_module, coq_name, definitions_in, hand_written, imports
from .steps.oracle import OutOfReachError
from .steps.writing import StepFile
from .syntax import applied
from .theorems import Theorems, free_variables

TheoremsOf = Callable[[str], Sequence[Theorem]]
"""A claim's theorems, one for each clause. Terms cannot be sent to another process, so this function is sent."""

_STEPS_PER_FILE = 30
"""Steps in one file share their laws, and files are written and checked side by side."""


class Export(NamedTuple):
    sources: dict[str, str]
    """Each module's text."""
    left_out: dict[str, str]
    """The claims that have no proof in it, and why."""


def _step_names(claims: Sequence[str], theorems_of: TheoremsOf) -> dict[Step, str]:
    steps = steps_behind(theorem for claim in claims for theorem in theorems_of(claim))
    return {step: f"step{number}_{coq_name(step.name)}" for number, step in enumerate(steps)}


def _step_file(claims: Sequence[str], theorems_of: TheoremsOf, start: int) -> tuple[str, dict[str, str]]:
    """The file that starts at this step, and the reason for each step that it lacks."""
    file, missing = StepFile(), {}
    for step, name in list(_step_names(claims, theorems_of).items())[start : start + _STEPS_PER_FILE]:
        try:
            file.add(name, step)
        except OutOfReachError as error:
            missing[name] = f"no Coq proof of the step {step.name} was found: {error}"
    return "\n".join([imports("Principles"), *file.sentences()]), missing


def _definitions_file(definitions: Definitions) -> str:
    by_hand = [f"{module}.{name}" for module in ("Statements", "Recursions") for name in definitions_in(module)]
    by_hand.remove("Statements.by_cases")
    return "\n".join(
        [
            imports("Principles") + f"From {LIBRARY} Require Powers Recursions.\n",
            *definitions.sentences,
            f"Ltac unfold_all := cbv beta iota zeta delta [{' '.join([*by_hand, *definitions.unfoldable])}].\n",
        ]
    )


def _claim_file(claim: str, theorems: Sequence[Theorem], names: Mapping[Theorem, str]) -> str:
    clauses = "_"
    for _ in theorems[1:]:
        clauses = applied("conj", "_", clauses)
    proofs = []
    for theorem in theorems:
        blanks = ["_" for _ in free_variables(theorem)]
        opening = "unfold_all; introduce_variables" if blanks else "unfold_all"
        proofs.append(f"  - {opening}; restate {applied(names[theorem], *blanks)} unfolding unfold_all.\n")
    return "".join(
        [
            imports("Principles", "Statements", "Bridge", "Definitions", "Theorems"),
            f"\nTheorem proof : Statements.{coq_name(claim)}.\nProof.\n  refine {clauses}.\n",
            *proofs,
            "Qed.\n",
        ]
    )


def export(
    claims: Sequence[str], theorems_of: TheoremsOf, workers: Workers, deadline: float, progress: Progress
) -> Export:
    """The deadline is a `time.time()`."""
    names = _step_names(claims, theorems_of)
    starts = range(0, len(names), _STEPS_PER_FILE)
    shards = {f"Steps{number}": partial(_step_file, claims, theorems_of, start) for number, start in enumerate(starts)}
    step_files: dict[str, str] = {}
    missing: dict[str, str] = {}
    progress(0, len(shards), "writing the steps")
    for module, (text, lacking) in run_shards(shards.items(), workers, deadline=deadline):
        step_files[module] = text
        missing |= lacking
        progress(len(step_files), len(shards), "writing the steps")
    if len(step_files) < len(shards):
        raise UndecidedError("the time ran out, or a worker kept dying, before the steps were written")

    left_out = {}
    for claim in claims:
        if reasons := [missing[names[step]] for step in steps_behind(theorems_of(claim)) if names[step] in missing]:
            left_out[claim] = reasons[0]
    proved = {claim: theorems_of(claim) for claim in claims if claim not in left_out}
    theorems = Theorems([theorem for clauses in proved.values() for theorem in clauses], names)
    generated = {
        **{module: step_files[module] for module in shards},
        "Definitions": _definitions_file(theorems.definitions),
        "Theorems": "\n".join([imports("Principles", "Definitions", *shards), *theorems.sentences]),
        **{claim_module(claim): _claim_file(claim, clauses, theorems.names) for claim, clauses in proved.items()},
        "Audit": audit_source(list(proved)),
    }
    sources = {module: hand_written(module) for module in HAND_WRITTEN}
    return Export(sources | {module: GENERATED + text for module, text in generated.items()}, left_out)
