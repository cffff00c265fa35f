"""The worst cases that come with the package. Their witnesses are replayed; their upper bounds are only stored."""

import json
from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path
from typing import Any

from ..algorithms.alg import ALG
from ..claims.priced_run import PricedRun
from ..claims.witness import saved_priced_run
from ..files.instance_file import read_instance, require_format
from ..search.region import Region
from .question import Question

ATLAS = Path(__file__).with_name("atlas.json")
ATLAS_FORMAT = "mpmd-atlas/1"
Atlas = Mapping[Question, dict[str, Any]]
"""Each entry is what `mpmd worst --json` printed."""


def read_atlas(path: Path = ATLAS) -> dict[Question, dict[str, Any]]:
    document = json.loads(path.read_text(encoding="utf-8"))
    require_format(document["format"], ATLAS_FORMAT)
    return {
        Question(entry["requests"], Fraction(entry["epsilon"]), entry["bipartite"], entry["space"]): entry
        for entry in document["entries"]
    }


def _at_most(lesser: Question, greater: Question) -> bool:
    """Whether the first answer cannot exceed the second. Every witness in the atlas lies on a line."""
    same_problem = (lesser.epsilon, lesser.bipartite) == (greater.epsilon, greater.bipartite)
    return same_problem and lesser.requests <= greater.requests and (lesser.one_point or not greater.one_point)


def stored_witness(atlas: Atlas, question: Question) -> PricedRun | None:
    """The worst that fits the question, if its run is valid. It may have fewer requests."""
    entries = [entry for asked, entry in atlas.items() if _at_most(asked, question)]
    if not entries:
        return None
    witness = max(entries, key=lambda entry: Fraction(entry["lower"]))["witness"]
    run = saved_priced_run(read_instance(witness, []), witness)
    space = "point" if question.one_point else "line"
    asked = Region(bipartite=question.bipartite, space=space, max_requests=question.requests, epsilon=question.epsilon)
    return run if run.made_by is ALG and not run.fault and run.setting.instance in asked else None


def stored_upper_bound(atlas: Atlas, question: Question) -> Fraction | None:
    return min((Fraction(entry["upper"]) for asked, entry in atlas.items() if _at_most(question, asked)), default=None)
