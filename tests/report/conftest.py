import json

import pytest

from .publish import REPORTS

NASTY = "<script>alert(1)</script><img src=x onerror=a()>]]>&lt;|`$x$`[a](http://b)\"'\x01\ud800\u202e{0}"


@pytest.fixture
def results():
    return json.loads((REPORTS / "results.json").read_text("utf-8"))


def claim(results, name):
    return next(entry for entry in results["claims"] if entry["id"] == name)


@pytest.fixture
def hostile(results):
    """Every piece of free text is markup."""
    fixed = ("format", "group", "verdict", "expected", "kind", "status", "ratio", "time", "place", "metric", "epsilon")

    def spoil(value, key=""):
        if key in (*fixed, "lower", "upper", "lower_verdict", "upper_verdict"):
            return value
        if isinstance(value, dict):
            return {
                name + NASTY * (key in ("situations", "versions")): spoil(item, name) for name, item in value.items()
            }
        if isinstance(value, list):
            return [spoil(item, key) for item in value]
        return (rf"\text{{{NASTY}}}" if key == "formulas" else value + NASTY) if isinstance(value, str) else value

    claim(results, "lemma-2").update(verdict="unknown", reason="why")
    return spoil(results)
