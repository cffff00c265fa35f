"""The mpmd-instance/1 format. A witness is such a file with more keys."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from ..model.errors import InputError, quoted
from ..model.finite_metrics import Graph, Matrix
from ..model.instance import Instance, MetricLike, Request
from ..model.metrics import NAMED_METRICS
from ..model.schedule import Match

FORMAT = "mpmd-instance/1"
WITNESS_KEYS = ("claim", "algorithm", "ties", "run", "optimum", "parameters", "explanation", "subject", "figures")
_KEYS = ("format", "epsilon", "metric", "wait_cost", "requests", *WITNESS_KEYS)
_REQUEST_KEYS = ("id", "time", "place", "class")


def require_format(found: object, expected: str) -> None:
    family = expected.rpartition("/")[0]
    if isinstance(found, str) and found != expected and found.startswith(family + "/"):
        raise InputError(f"its format is {quoted(found)}, and this mpmd reads {expected}; upgrade mpmd to open it")
    if found != expected:
        raise InputError(f"its format is {quoted(found)}, not {expected}")


def tidy_keys(members: Mapping[str, Any]) -> dict[str, Any]:
    """Keys in lower case without padding, and without those whose value is null."""
    tidy = {key.strip().lower(): value for key, value in members.items()}
    if len(tidy) != len(members):
        raise InputError(f"two of the keys {quoted(list(members))} differ only in letter case or padding")
    return {key: value for key, value in tidy.items() if value is not None}


def _read_metric(given: object, *, closure: bool) -> MetricLike:
    if isinstance(given, Matrix):
        return given
    if isinstance(given, str):
        return given.strip().lower()
    members = tidy_keys(given) if isinstance(given, dict) else {}
    if "matrix" in members and set(members) <= {"matrix", "names"}:
        return Matrix(members["matrix"], members.get("names"), closure=closure)
    if set(members) == {"edges"}:
        return Graph(members["edges"])
    raise InputError(f'the metric must be a name, {{"matrix", "names"}} or {{"edges"}}, not {quoted(given)}')


def _read_request(entry: object, position: int, ignored: set[str]) -> Request:
    try:
        if not isinstance(entry, dict):
            raise InputError(f'it must be an object such as {{"time": 0}}, not {quoted(entry)}')
        members = tidy_keys(entry)
        ignored.update(key for key in members if key not in _REQUEST_KEYS)
        if "time" not in members:
            raise InputError("it has no time")
        for key in ("id", "class"):
            if isinstance(members.get(key), list | dict):
                raise InputError(f"its {key} must be text or a number, not {quoted(members[key])}")
        return Request(members["time"], members.get("place"), kind=members.get("class"), id=members.get("id"))
    except InputError as error:
        raise InputError(f"request {position}: {error}") from None


def read_instance(document: Mapping[str, Any], notes: list[str], *, closure: bool = False) -> Instance:
    members = tidy_keys(document)
    require_format(members.get("format", FORMAT), FORMAT)
    if not isinstance(members.get("requests"), list):
        raise InputError('an instance file needs a list under "requests"')
    ignored = {key for key in members if key not in _KEYS}
    requests = [_read_request(entry, position, ignored) for position, entry in enumerate(members["requests"])]
    if ignored:
        notes.append(f"These keys mean nothing here and were ignored: {', '.join(map(quoted, sorted(ignored)))}.")
    metric = _read_metric(members.get("metric", "l1"), closure=closure)
    return Instance(requests, metric, epsilon=members.get("epsilon", 1), wait_cost=members.get("wait_cost", 1))


def _plain(value: Any) -> Any:
    """Exact numbers as strings, at any depth."""
    if isinstance(value, tuple | list):
        return [_plain(item) for item in value]
    return str(value) if isinstance(value, Fraction) else value


def _metric_document(instance: Instance) -> object:
    metric = instance.metric
    if isinstance(metric, Matrix):
        numbered = metric.names == tuple(range(len(metric.rows)))
        return {"matrix": _plain(metric.rows)} | ({} if numbered else {"names": list(metric.names)})
    if isinstance(metric, Graph):
        return {"edges": _plain(metric.edges)}
    return next(name for name, named in NAMED_METRICS.items() if named == metric)


def as_matrix(instance: Instance) -> Instance:
    """The same instance, with a place for each request in a table of their distances."""
    places = [request.place for request in instance.requests]
    matrix = Matrix([[instance.metric.distance(one, other) for other in places] for one in places])
    requests = [Request(old.time, index, kind=old.kind, id=old.id) for index, old in enumerate(instance.requests)]
    return instance.replace(requests=requests, metric=matrix)


def instance_document(instance: Instance) -> dict[str, Any]:
    """A distance function cannot be saved, so its values are."""
    if not isinstance(instance.metric, Matrix | Graph) and instance.metric not in NAMED_METRICS.values():
        instance = as_matrix(instance)
    requests = []
    for request in instance.requests:
        members = zip(_REQUEST_KEYS, _plain([request.id, request.time, request.place, request.kind]), strict=True)
        requests.append({key: value for key, value in members if value not in (None, [])})
    return {
        "format": FORMAT,
        "epsilon": str(instance.epsilon),
        **({} if instance.wait_cost == 1 else {"wait_cost": str(instance.wait_cost)}),
        "metric": _metric_document(instance),
        "requests": requests,
    }


def matches_document(matches: Iterable[Match]) -> list[dict[str, Any]]:
    return [{"requests": list(match.requests), "time": str(match.time)} for match in matches]
