"""Turns a failure into a shrunk witness that is known to replay."""

import json
from typing import Any

from ..claims.case import Case, Setting
from ..claims.claim import Claim
from ..claims.witness import saved_case, witness_document
from ..files.instance_file import read_instance
from ..files.text import parse_json
from ..model.instance import Instance
from ..search.shrink import shrink

_RUNS_WHILE_SHRINKING = 50


def _failing_run(claim: Claim, instance: Instance) -> Case | None:
    cases = Setting(instance).runs(_RUNS_WHILE_SHRINKING)
    return next((case for case in cases if claim.examine(case).failure), None)


def shrunk(claim: Claim, witness: dict[str, Any]) -> dict[str, Any]:
    case = _failing_run(claim, shrink(read_instance(witness, []), lambda instance: _failing_run(claim, instance)))
    return witness_document(claim.id, case, str(claim.examine(case).failure)) if case else witness


def replays(claim: Claim, witness: dict[str, Any]) -> bool:
    """Whether the claim fails on the witness as `mpmd check` would read it from a file."""
    saved = parse_json(json.dumps(witness))
    return claim.examine(saved_case(read_instance(saved, []), saved)).failure is not None
