"""A failing case as an instance file with more keys, and back."""

from collections.abc import Mapping
from typing import Any

from ..algorithms.alg import ALG
from ..algorithms.algorithm import Algorithm, FiringRule, Recorded
from ..algorithms.cancellations import cancellations_of, with_cancellations
from ..algorithms.catalogue import built_in, built_ins, is_built_in
from ..algorithms.matcher.ties import tie_order
from ..algorithms.rule_validity import ruled_problem
from ..algorithms.validity import run_fault, schedule_fault
from ..files.instance_file import instance_document, matches_document, read_instance
from ..model.errors import InputError, quoted
from ..model.instance import Instance
from ..model.numbers import exact, positive
from ..model.problem import Step
from ..model.progress import Progress, unwatched
from ..model.schedule import as_schedule, as_steps
from .priced_run import UNNAMED, PricedRun, Setting, total_weight


def witness_document(claim: str, run: PricedRun, explanation: str) -> dict[str, Any]:
    instance = run.setting.instance
    ids = instance.ids
    parameters = dict(run.parameters)
    if run.seed is not None:
        parameters["seed"] = run.seed
    if not is_built_in(run.made_by) and (bound := run.made_by.bound_on(instance)):
        parameters["bound"] = str(bound)
    if cancellations := cancellations_of(instance):
        parameters["cancellations"] = {name: str(time) for name, time in cancellations.items()}
    has_an_optimum = not cancellations and "range" not in parameters.get("terms", ())
    extra = {
        "algorithm": run.algorithm,
        "ties": run.ties,
        "run": matches_document(as_schedule(instance, run.problem, run.steps).matches),
        "optimum": [[ids[p], ids[q]] for p, q in run.setting.optimum] if has_an_optimum else None,
        "parameters": parameters or None,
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


def saved_parameters(witness: Mapping[str, Any]) -> dict[str, Any]:
    if not isinstance(parameters := witness.get("parameters", {}), dict):
        raise InputError(f'"parameters" must be an object, not {quoted(parameters)}')
    return parameters


def with_saved_cancellations(instance: Instance, witness: Mapping[str, Any]) -> Instance:
    return with_cancellations(instance, saved_parameters(witness).get("cancellations", {}))


def saved_instance(witness: Mapping[str, Any]) -> Instance:
    return with_saved_cancellations(read_instance(witness, []), witness)


def saved_algorithm(witness: Mapping[str, Any]) -> Algorithm:
    """A name that is not built in is only a label on the saved run: the code behind it is never loaded."""
    name = witness.get("algorithm", ALG.name)
    if not isinstance(name, str) or name in built_ins():
        return built_in(name)
    if name == UNNAMED.name:
        return UNNAMED
    if "run" not in witness and ":" not in name:
        return built_in(name)  # It says that the name is unknown.
    parameters = saved_parameters(witness)
    bound = positive(parameters["bound"], '"bound"') if "bound" in parameters else None
    return Recorded(name=name, bound=bound, randomised="seed" in parameters)


def saved_seed(witness: Mapping[str, Any]) -> int:
    seed = exact(saved_parameters(witness).get("seed", 0), '"seed"')
    if seed.denominator != 1:
        raise InputError(f'"seed" must be a whole number, not {seed}')
    return seed.numerator


def saved_priced_run(
    instance: Instance,
    witness: Mapping[str, Any],
    progress: Progress = unwatched,
    algorithm: Algorithm | None = None,
    seed: int | None = None,
    opt_timeout: float | None = None,
) -> PricedRun:
    """The witness's own run, or a fresh one if it has none. Of its conclusions, nothing is taken on trust.

    An `algorithm` or a `seed` takes the place of the witness's own.
    """
    setting = Setting(instance, progress, opt_timeout)
    algorithm, ties = algorithm or saved_algorithm(witness), witness.get("ties")
    seed = saved_seed(witness) if seed is None else seed
    if ties is not None:
        tie_order(ties)
    if "optimum" in witness:
        _adopt_optimum(setting, witness["optimum"])
    parameters = saved_parameters(witness)
    if "run" in witness and (algorithm is ALG or isinstance(algorithm, Recorded)):
        steps = saved_run(setting, witness["run"])
        return PricedRun(setting, steps, algorithm, ties, parameters, seed if algorithm.randomised else None)
    if "run" in witness and ties is None and isinstance(algorithm, FiringRule) and not setting.large:
        # Neither named tie order need make it, so it is kept if the rule allows it.
        steps = saved_run(setting, witness["run"])
        if not algorithm.randomised and not run_fault(ruled_problem(setting.problem, algorithm), steps):
            return PricedRun(setting, steps, algorithm, None, parameters)
    # Any other run has no validator, so it is made again.
    run = setting.run(algorithm, ties or "first", seed)
    run.parameters = parameters
    return run
