"""A failing case as an instance file with more keys, and back."""

from collections.abc import Mapping
from typing import Any

from ..algorithms.catalogue import require_algorithm, tie_order
from ..algorithms.validity import schedule_fault
from ..files.instance_file import instance_document, matches_document
from ..model.errors import InputError, quoted
from ..model.instance import Instance
from ..model.problem import Step
from ..model.progress import Progress, unwatched
from ..model.schedule import as_schedule, as_steps
from .priced_run import EXTERNAL, PricedRun, Setting, total_weight


def witness_document(claim: str, run: PricedRun, explanation: str) -> dict[str, Any]:
    instance = run.setting.instance
    ids = instance.ids
    extra = {
        "algorithm": run.algorithm,
        "ties": run.ties,
        "run": matches_document(as_schedule(instance, run.problem, run.steps).matches),
        "optimum": [[ids[p], ids[q]] for p, q in run.setting.optimum],
        "parameters": dict(run.parameters) or None,
    }
    present = {key: value for key, value in extra.items() if value is not None}
    return {**instance_document(instance), "claim": claim, **present, "explanation": explanation}


def saved_run(setting: Setting, run: object) -> list[Step]:
    if not isinstance(run, list) or not all(isinstance(match, dict) for match in run):
        raise InputError(f'"run" must be a list of {{"requests", "time"}}, not {quoted(run)}')
    return as_steps(setting.instance, setting.problem, [(match.get("requests"), match.get("time")) for match in run])


def _adopt_optimum(setting: Setting, pairs: object) -> None:
    """The cycles depend on which optimum is taken, so the saved one is used if it still is one."""
    if not isinstance(pairs, list):
        raise InputError(f'"optimum" must be a list of pairs of ids, not {quoted(pairs)}')
    problem, requests = setting.problem, setting.instance.requests
    steps = as_steps(setting.instance, problem, [(pair, requests[-1].time if requests else 0) for pair in pairs])
    perfect = 2 * len(steps) == problem.size and not schedule_fault(problem, steps)
    if perfect and total_weight(problem, steps) == setting.opt:
        setting.optimum = sorted(step[:2] for step in steps)


def saved_priced_run(instance: Instance, witness: Mapping[str, Any], progress: Progress = unwatched) -> PricedRun:
    """The witness's own run, or a fresh one if it has none. Of its conclusions, nothing is taken on trust."""
    setting = Setting(instance, progress)
    algorithm, ties = witness.get("algorithm", "alg"), witness.get("ties")
    if algorithm != EXTERNAL or "run" not in witness:
        require_algorithm(algorithm)
    if ties is not None:
        tie_order(ties)
    if "optimum" in witness:
        _adopt_optimum(setting, witness["optimum"])
    if not isinstance(parameters := witness.get("parameters", {}), dict):
        raise InputError(f'"parameters" must be an object, not {quoted(parameters)}')
    if "run" in witness and algorithm in ("alg", EXTERNAL):
        return PricedRun(setting, saved_run(setting, witness["run"]), algorithm, ties, parameters)
    # A rival rule's run has no validator, so the rule is run again.
    return PricedRun(setting, setting.run(algorithm, ties or "first").steps, algorithm, ties or "first", parameters)
