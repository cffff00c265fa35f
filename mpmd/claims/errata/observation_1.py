"""Matchings that are not perfect can form paths."""

from collections import Counter

from ...model.errors import InputError, quoted
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import PricedRun


def _vertices(matching: object) -> list[str]:
    if isinstance(matching, list) and all(isinstance(edge, list) and len(edge) == 2 for edge in matching):
        vertices = [str(vertex) for edge in matching for vertex in edge]
        if len(set(vertices)) == len(vertices):
            return vertices
    raise InputError(f"{quoted(matching)} is not a matching")


def check(run: PricedRun, record: CheckRecord) -> None:
    if "first" not in run.parameters:
        return
    first, second = run.parameters["first"], run.parameters.get("second")
    for vertex, degree in Counter(_vertices(first) + _vertices(second)).items():
        union = f"the union of {quoted(first)} and {quoted(second)}"
        record.require(degree == 2, f"{union} is made of cycles: vertex {quoted(vertex)} has only one edge")


CLAIM = Claim(
    id="erratum-observation-1",
    position=90,
    title="Observation 1 needs perfect matchings",
    source="Observation 1",
    statement="Any two matchings, united, form disjoint cycles.",
    formulas=(r"M_1\cup M_2=C_1\sqcup\dots\sqcup C_n",),
    check=check,
    expected="refuted",
    generated=False,
    examples=lambda _: Examples("two single edges", [PricedRun.of_parameters(first=[[1, 2]], second=[[2, 3]])]),
    printed="Any two matchings form cycles",
    correction="Two perfect matchings of one set do, and the paper uses no others.",
    corrected_by=("observation-1",),
)
