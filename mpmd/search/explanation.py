"""A witness as a paragraph that a person can follow, and as a test to paste."""

from fractions import Fraction
from itertools import combinations

from ..algorithms.alg import ALG
from ..algorithms.algorithm import Algorithm
from ..algorithms.cancellations import cancellations_of
from ..claims.check_record import name_of
from ..claims.priced_run import PricedRun
from ..model.finite_metrics import Graph, Matrix
from ..model.instance import Instance, Request
from ..model.metrics import NAMED_METRICS
from ..model.numbers import decimal, show

_MAX_LISTED = 10


def label_of(algorithm: Algorithm) -> str:
    """Of FILE.py:NAME, the name alone."""
    return "ALG" if algorithm is ALG else algorithm.name.rpartition(":")[2]


def _listed(parts: list[str]) -> str:
    return f"{', '.join(parts[:-1])} and {parts[-1]}" if len(parts) > 1 else parts[0]


def _arrival(request: Request, *, first: bool) -> str:
    kind = "" if request.kind is None else f" (class {name_of(request.kind)})"
    place = ", ".join(map(show, request.place)) if isinstance(request.place, tuple) else ""
    where = f" at place {place}" if place and len(request.place) == 1 else f" at ({place})" if place else ""
    return f"{name_of(str(request.id))}{kind} {'arrives ' if first else ''}at time {show(request.time)}{where}"


def setting_of(instance: Instance) -> str:
    requests, metric, opening = instance.requests, instance.metric, f"With ε = {show(instance.epsilon)}, "
    if len(requests) > _MAX_LISTED:
        first, last = show(requests[0].time), show(requests[-1].time)
        when = f"at time {first}" if first == last else f"from time {first} to {last}"
        return f"{opening}{len(requests)} requests arrive {when}."
    text = opening + _listed([_arrival(request, first=request is requests[0]) for request in requests])
    if isinstance(requests[0].place, tuple):
        name = next(name for name, named in NAMED_METRICS.items() if named == metric)
        return text + {0: ", all at one place.", 1: "."}.get(len(requests[0].place), f", under the metric {name}.")
    distances = [
        f"{name_of(str(p.id))}–{name_of(str(q.id))} {show(metric.distance(p.place, q.place))}"
        for p, q in combinations(requests, 2)
    ]
    return f"{text}. The distances are {_listed(distances)}."


def _cancelling(instance: Instance) -> str | None:
    times = cancellations_of(instance)
    if len(times) > _MAX_LISTED:
        return f"{len(times)} of them cancel unless they are matched first."
    leaving = [f"{name_of(name)} cancels at time {show(time)}" for name, time in times.items()]
    return f"Unless matched by then, {_listed(leaving)}." if leaving else None


def _costs_of(run: PricedRun) -> str:
    names, opt = [name_of(name) for name in run.setting.instance.ids], run.setting.opt
    made = [f"{names[p]} and {names[q]} at {show(run.unscaled(time))}" for p, q, time in run.steps]
    best = [f"{names[p]}–{names[q]}" for p, q in run.setting.optimum]
    who = label_of(run.made_by)
    if run.seed is not None:
        who += f", with the seed {run.seed},"
    joins, pairs = (
        (f" joins {', then '.join(made)}, and", f" by pairing {_listed(best)}")
        if run.problem.size <= _MAX_LISTED
        else ("", "")
    )
    ratio = f", so ALG_OFF/OPT = {decimal(Fraction(run.alg_off, opt), 4)}" if opt else ""
    paid = f"ALG_ON = {show(run.unscaled(run.alg_on))} with ALG_OFF = {show(run.unscaled(run.alg_off))}"
    return f"{who}{joins} pays {paid}. OPT pays {show(run.unscaled(opt))}{pairs}{ratio}."


def figures(run: PricedRun) -> dict[str, str]:
    """What a witness against a conjecture records, so that `check` can tell the run without running the conjecture."""
    values = {"alg_on": run.alg_on, "alg_off": run.alg_off, "opt": run.setting.opt}
    return {name: str(run.unscaled(value)) for name, value in values.items()}


def explanation(run: PricedRun, reason: str, *, costs: bool) -> str:
    if not run.problem.size:
        return reason
    instance = run.setting.instance
    sentences = [setting_of(instance), _cancelling(instance), _costs_of(run) if costs else None, reason]
    return " ".join(filter(None, sentences))


def _literal(value: object) -> str:
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(_literal, value))}]"
    if isinstance(value, Fraction):
        return str(value) if value.denominator == 1 else repr(str(value))
    return repr(value)


def pasteable_test(instance: Instance, call: str, label: str) -> str:
    """Every piece of the user's text in it is a Python literal."""
    metric, imports = instance.metric, ["Instance", "Request", call.partition("(")[0]]
    if isinstance(metric, Matrix | Graph):
        imports = sorted([*imports, type(metric).__name__])
        parts: list[object] = [metric.rows if isinstance(metric, Matrix) else metric.edges]
        if isinstance(metric, Matrix) and metric.names != tuple(range(len(metric.names))):
            parts.append(metric.names)
        space = f"{type(metric).__name__}({', '.join(map(_literal, parts))})"
    else:
        space = repr(next(name for name, each in NAMED_METRICS.items() if each == metric))
    lines = [f"from mpmd import {', '.join(imports)}", "", "", f"def test_witness_{label}():"]
    if not instance.requests:
        return "\n".join([f"from mpmd import {imports[-1]}", *lines[1:], f"    {call})", ""])
    lines.append("    requests = [")
    for request in instance.requests:
        place = "" if request.place == () else f", {_literal(request.place)}"
        kind = "" if request.kind is None else f", kind={request.kind!r}"
        lines.append(f"        Request({_literal(request.time)}{place}{kind}, id={request.id!r}),")
    if cancellations := cancellations_of(instance):
        times = ", ".join(f"{name!r}: {_literal(time)}" for name, time in cancellations.items())
        call += f", cancel_at={{{times}}}"
    lines += ["    ]", f"    {call}, on=Instance(requests, {space}, epsilon={_literal(instance.epsilon)}))", ""]
    return "\n".join(lines)
