"""Turns a failure into a shrunk witness that is known to replay."""

import json
from typing import Any

from ..claims.case import Case, Setting
from ..claims.claim import Claim
from ..claims.witness import saved_case, witness_document
from ..files.instance_file import read_instance
from ..files.text import parse_json
from ..hunt.story import explanation
from ..model.instance import Instance
from ..search.shrink import shrink

_RUNS_WHILE_SHRINKING = 50


def _failing_run(claim: Claim, instance: Instance) -> Case | None:
    cases = Setting(instance).runs(_RUNS_WHILE_SHRINKING)
    return next((case for case in cases if claim.examine(case).failure), None)


def shrunk(claim: Claim, witness: dict[str, Any]) -> dict[str, Any]:
    case = _failing_run(claim, shrink(read_instance(witness, []), lambda instance: _failing_run(claim, instance)))
    return witness_document(claim.id, case, str(claim.examine(case).failure)) if case else witness


def replayed(claim: Claim, witness: dict[str, Any]) -> dict[str, Any] | None:
    """The witness with its whole story, if the claim fails on it as `mpmd check` would read it from a file."""
    saved = parse_json(json.dumps(witness))
    case = saved_case(read_instance(saved, []), saved)
    failure = claim.examine(case).failure
    return witness | {"explanation": explanation(case, failure, costs=not case.fault)} if failure else None
