"""Serves a Python function over the line protocol, so that it can crash or hang without harm."""

import json
import os
import pickle
from fractions import Fraction
from typing import Any

from ..algorithms.algorithm import Algorithm, WholeInput
from ..model.errors import InputError, UndecidedError
from ..model.tracebacks import describe_error
from .source_files import imported_versions


def _plain(value: Any) -> Any:
    """Fractions, NumPy values, sets and generators as JSON."""
    if isinstance(value, Fraction):
        return str(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "__float__"):
        return float(value)
    return list(value) if hasattr(value, "__iter__") and not isinstance(value, bytes) else repr(value)


def serve() -> None:
    # The protocol gets streams of its own, so that the function may print or read without disturbing it.
    requests, answers = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    try:
        source, parameters = pickle.loads(bytes.fromhex(requests.readline()))
        function = source.load(*parameters)
        if isinstance(function, Algorithm) and not isinstance(function, WholeInput):
            raise InputError(f"{function.name} is not a matcher but an algorithm; give it to `falsify --algorithm`")
    except (InputError, UndecidedError) as error:
        print(json.dumps({"error": str(error)}), file=answers, flush=True)
        return
    print(json.dumps({"code": imported_versions()}), file=answers, flush=True)
    for line in requests:
        if (question := json.loads(line)) is None:  # Which of the user's files have been imported by now?
            print(json.dumps({"code": imported_versions()}), file=answers, flush=True)
            continue
        try:
            answer = json.dumps(function(*[question[name] for name in parameters]), default=_plain)
        except (Exception, SystemExit) as error:
            answer = json.dumps({"raised": describe_error(error)})
        print(answer, file=answers, flush=True)


if __name__ == "__main__":
    serve()
