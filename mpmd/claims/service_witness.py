"""The terms that a matcher was held to, as the `parameters` of its witness, and back."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from ..algorithms.terms import Observed, Terms
from ..model.errors import InputError, quoted
from ..model.numbers import exact, non_negative
from .priced_run import Setting
from .witness import saved_parameters, saved_run

_LIMITS = ("tolerance", "range", "max_wait")
NOT_COVERED = "The paper's theorems do not cover runs with cancellations or a range."
TERMS_LEFT_OUT = "Only the witness's requests are used here, without its tolerance, range or cancellations."


def terms_parameters(setting: Setting, seen: Observed, terms: Terms) -> dict[str, Any]:
    limits = {name: str(limit) for name in _LIMITS if (limit := getattr(terms, name)) is not None}
    if seen.until is None:
        return {"terms": limits}
    return {"terms": limits, "watched_until": str(Fraction(seen.until, setting.problem.scale))}


def has_terms(witness: Mapping[str, Any]) -> bool:
    return witness.get("claim") in ("valid-run", "online-rule") and "terms" in saved_parameters(witness)


def saved_terms(witness: Mapping[str, Any]) -> Terms:
    limits = saved_parameters(witness)["terms"]
    if not isinstance(limits, dict) or limits.keys() - set(_LIMITS):
        raise InputError(f'"terms" must be an object of {", ".join(_LIMITS)}, not {quoted(limits)}')
    numbers = {name: non_negative(limit, f'"{name}"') for name, limit in limits.items() if limit is not None}
    return Terms(any_rule=witness["claim"] == "online-rule", **numbers)


def saved_observation(setting: Setting, witness: Mapping[str, Any]) -> Observed:
    until = saved_parameters(witness).get("watched_until")
    steps = saved_run(setting, witness.get("run"))
    return Observed(steps, None if until is None else exact(until, '"watched_until"') * setting.problem.scale)
