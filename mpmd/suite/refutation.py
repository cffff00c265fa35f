"""Turns a failure into a shrunk witness that is known to replay."""

import json
from typing import Any

from ..claims.claim import Claim
from ..claims.priced_run import PricedRun, Setting
from ..claims.witness import saved_priced_run, witness_document
from ..files.instance_file import read_instance
from ..files.text import parse_json
from ..model.instance import Instance
from ..search.explanation import explanation
from ..search.shrink import shrink

_RUNS_WHILE_SHRINKING = 50


def _failing_run(claim: Claim, instance: Instance) -> PricedRun | None:
    cases = Setting(instance).runs(_RUNS_WHILE_SHRINKING)
    return next((run for run in cases if claim.examine(run).failure), None)


def shrunk(claim: Claim, witness: dict[str, Any]) -> dict[str, Any]:
    run = _failing_run(claim, shrink(read_instance(witness, []), lambda instance: _failing_run(claim, instance)))
    return witness_document(claim.id, run, str(claim.examine(run).failure)) if run else witness


def replayed(claim: Claim, witness: dict[str, Any]) -> dict[str, Any] | None:
    """The witness with its whole story, if the claim fails on it as `mpmd check` would read it from a file."""
    saved = parse_json(json.dumps(witness))
    run = saved_priced_run(read_instance(saved, []), saved)
    failure = claim.examine(run).failure
    return witness | {"explanation": explanation(run, failure, costs=not run.fault)} if failure else None
