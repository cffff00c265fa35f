"""Searches for the stored certificates of the exponent again. The claims' statements quote their constants."""

import json
from fractions import Fraction

from mpmd.model.pattern_search import find_pattern
from mpmd.worst.norms import find_norm

from ..conftest import ROOT

FORMS = {"1/10": 3, "1/2": 5, "1": 14, "3": 8, "10": 8, "30": 8, "100": 8}
"""By ε. Only ε = 1 gets many, since `mpmd verify` checks them all."""
MOST_SHAPES = {"1": 30}


def entry(epsilon, forms):
    patterns = [find_pattern(Fraction(epsilon), shapes) for shapes in range(12, 49, 4)]
    small = [each for each in patterns if len(each.shapes) <= MOST_SHAPES.get(epsilon, 10)]
    pattern = max(small, key=lambda each: (each.exponent, -len(each.shapes)))
    norm = find_norm(Fraction(epsilon), forms)
    return {
        "epsilon": epsilon,
        "pattern": {"exponent": pattern.exponent, "dip": pattern.dip, "shapes": pattern.shapes},
        "norm": {"exponent": norm.exponent, "forms": norm.forms, "splits": norm.splits},
    }


if __name__ == "__main__":
    lines = [json.dumps(entry(*each), default=str) for each in FORMS.items()]
    (ROOT / "mpmd" / "model" / "certificates.json").write_text("[\n" + ",\n".join(lines) + "\n]\n")
