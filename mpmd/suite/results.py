"""The mpmd-results/1 format: its shape, and reading a saved file back."""

import os
import re
from fractions import Fraction
from typing import Any, get_args

from ..claims.claim import Verdict
from ..claims.registry import GROUPS
from ..files.instance_file import read_instance, require_format
from ..files.text import decode, faults_in, parse_json, read_bytes
from ..model.errors import InputError, quoted
from ..model.numbers import exact
from .evidence import Kind, Status

RESULTS_FORMAT = "mpmd-results/1"


def _number(value: object, where: str) -> None:
    if not isinstance(value, str):
        raise InputError(f"{where} must be a number in quotes, not {quoted(value)}")
    exact(value, where)


def _ratio(value: object, where: str) -> None:
    _number(value, where)
    if not 1 <= exact(value, where) <= 10**100:
        raise InputError(f"{where} must be from 1 to 1e100, not {quoted(value)}")


def _modest(value: object, where: str) -> None:
    _number(value, where)
    if not Fraction(1, 1000) <= exact(value, where) <= 1000:
        raise InputError(f"{where} must be from 0.001 to 1000, not {quoted(value)}")


# A shape is a type, a tuple of allowed values, one of these functions, a list of one shape, or an
# object's shapes by key. A key that ends in ? may be absent or null, and * stands for every key.
_VERDICT = get_args(Verdict)
_EVIDENCE = {
    "kind": get_args(Kind),
    "status": get_args(Status),
    "scope": str,
    "detail?": str,
    "cases?": int,
    "applied?": int,
    "situations?": {"*": int},
    "closest?": {"ratio": _number, "detail": str},
    "theorems?": [str],
    "obligations?": int,
    "rests_on?": [str],
}
_CLAIM = {
    **dict.fromkeys(("id", "title", "source", "statement", "limit?", "reason?", "printed?", "coq_statement?"), str),
    "group": tuple(GROUPS),
    "formulas?": [str],
    "definitions?": {"*": str},
    "verdict": _VERDICT,
    "expected": _VERDICT,
    "evidence": [_EVIDENCE],
    "correction?": {"statement": str, "claims": [{"id": str, "verdict": _VERDICT, "expected": _VERDICT}]},
    "witness?": {
        "explanation": str,
        "algorithm?": str,
        "run?": [{"requests": [str], "time": _number}],
        "optimum?": [[str]],
    },
}
_ENTRANT = {"name": str, "online": bool, "seeds?": int, "target": bool, "ratio": [_ratio]}
_RESULTS = {
    "profile": str,
    "seed": int,
    "complete": bool,
    "versions": {"*": str},
    "claims": [_CLAIM],
    "trusted_base": [{"name": str, "statement": str}],
    "proof_steps": [{"name": str, "uses": [str], "status": get_args(Status)}],
    "worst_cases?": [{"requests": int, "epsilon": _number, "lower": _ratio, "upper": _ratio}],
    "exponents?": [
        {"epsilon": _modest, "lower": _modest, "upper": _modest, "lower_verdict": _VERDICT, "upper_verdict": _VERDICT}
    ],
    "bad_families?": [{"family": str, "sizes": [int], "algorithms": [_ENTRANT]}],
}


def _require_shape(value: Any, shape: Any, where: str) -> None:
    if isinstance(shape, dict) and isinstance(value, dict):
        for key, inner in (dict.fromkeys(value, shape["*"]) if "*" in shape else shape).items():
            name = key if "*" in shape else key.removesuffix("?")
            if name != key and value.get(name) is None:
                value.pop(name, None)
            else:
                _require_shape(value.get(name), inner, f"{where}.{name}")
    elif isinstance(shape, list) and isinstance(value, list):
        for index, item in enumerate(value):
            _require_shape(item, shape[0], f"{where}[{index}]")
    elif shape in (_number, _ratio, _modest):
        shape(value, where[1:])
    elif not (value in shape if isinstance(shape, tuple) else type(value) is shape):
        raise InputError(f"{where[1:]} is missing" if value is None else f"{where[1:]} cannot be {quoted(value)}")


def read_results(path: str | os.PathLike[str]) -> dict[str, Any]:
    with faults_in(path):
        results = parse_json(decode(read_bytes(path), None, []))
        if not isinstance(results, dict) or "format" not in results:
            raise InputError("it is not a results file; `mpmd verify` writes one as results.json")
        require_format(results["format"], RESULTS_FORMAT)
        _require_shape(results, _RESULTS, "")
        if not results["claims"]:
            raise InputError("it holds no claims")
        for contest in results.get("bad_families", ()):
            lengths = {len(entrant["ratio"]) for entrant in contest["algorithms"]}
            if not contest["sizes"] or lengths != {len(contest["sizes"])}:
                raise InputError(f"the family {quoted(contest['family'])} needs a ratio for each size and algorithm")
        for entry in results["claims"]:
            if witness := entry.get("witness"):
                ids = set(read_instance(witness, []).ids)
                for pair in [match["requests"] for match in witness.get("run", ())] + witness.get("optimum", []):
                    if len(pair) != 2 or not ids.issuperset(pair):
                        raise InputError(f"{quoted(pair)} is not a pair of requests of {quoted(entry['id'])}'s witness")
    return results


def slug(claim: str) -> str:
    """A claim's id as a file's name or a link's target. Built-in ids stay as they are."""
    return re.sub(r"[^a-z0-9-]", lambda found: f"_{ord(found[0]):x}_", claim)[:150] or "_"
