"""The answer of `worst`, as text and as a page."""

import shlex
from fractions import Fraction

from ..model.errors import counted
from ..model.numbers import MAX_DIGITS, decimal, show
from .figures import BOUNDS, ratio_figure
from .markup import tag
from .page import banner, command, figure, page, table, witness_panel
from .summary import Entry
from .text import aligned, wrapped

LOWER_BOUNDS = ("appendix-a", "greedy-lower-bound")
_DRAWN_EPSILON, _DRAWN_REQUESTS, _DRAWN_DIGITS = 1000, 64, 300
_LONGEST_FRACTION = 45
_TOO_LONG = f"This run replayed the witness. `mpmd check` cannot, since its numbers have over {MAX_DIGITS} digits."


def worst_title(worst: Entry) -> str:
    space = {"any": "any metric", "line": "the line", "point": "one point"}[worst["space"]]
    return (
        f"{'ALG-B' if worst['bipartite'] else 'ALG'} on {worst['requests']} requests in {space}, ε = {worst['epsilon']}"
    )


def _exactly(value: Fraction) -> str:
    if not (shown := show(value)).startswith("about"):
        return f"exactly {shown}"
    if len(str(value)) <= _LONGEST_FRACTION:
        return f"exactly {value} ≈ {decimal(value)}"
    return f"{shown}, and exact in --json"


def worst_rows(worst: Entry) -> list[list[str]]:
    def between(bounds: Entry) -> str:
        lower, upper = (Fraction(bounds[end]) for end in ("lower", "upper"))
        return _exactly(lower) if worst["ratio"] else f"at least {show(lower)}, at most {show(upper)}"

    stored = " (by the atlas)" if worst["upper_source"] == "atlas" else ""
    rows = [["worst ALG_OFF / OPT", between(worst) + stored]]
    for name, value in worst["known_bounds"].items():
        rows.append([f"  {'lower' if name in LOWER_BOUNDS else 'upper'} bound, {name}", show(Fraction(value))])
    return [*rows, ["worst ALG_ON / OPT", between(worst["online"])]]


def worst_proof(worst: Entry) -> str:
    """What the upper end rests on, and whether this run checked it."""
    certificate = f"A certificate of {counted(worst['pieces'], 'case')}, checked in exact arithmetic,"
    if worst["upper_source"] == "certificate":
        sentences = [f"{certificate} shows that nothing is {'larger' if worst['ratio'] else 'above the upper end'}."]
        sentences.append("Why its cases cover every run is argued in the manual and tested, but not machine-checked.")
    elif worst["upper_source"] == "theorem":
        sentences = ["The upper end is a theorem's bound, which `mpmd verify` proves."]
    else:
        sentences = ["The upper end is stored in the atlas, and was not checked in this run."]
        if worst["certified_upper"]:
            sentences.append(f"{certificate} gives {show(Fraction(worst['certified_upper']))}.")
    if worst["out_of_time"]:
        sentences.append("The search was stopped early: give it a longer --timeout.")
    elif not worst["ratio"]:
        sentences.append("More time would not help: the search has done what it can at this ε.")
    return " ".join(sentences if worst["ratio"] else ["UNDECIDED: the two ends do not meet.", *sentences])


def _digits(witness: Entry) -> int:
    """The length of its longest number."""
    numbers = [each["time"] for each in (*witness["requests"], *witness["run"])]
    return max(len(number) for number in numbers + [x for each in witness["requests"] for x in each.get("place", ())])


def _replay(worst: Entry) -> str | None:
    """The command, unless the witness is beyond what a file may hold."""
    return f"mpmd check {shlex.quote(worst['file'])}" if _digits(worst["witness"]) <= MAX_DIGITS else None


def worst_lines(worst: Entry) -> list[str]:
    explanation, replay = wrapped(worst["witness"]["explanation"]), _replay(worst)
    lines = [worst_title(worst), "", *aligned(worst_rows(worst)), "", explanation, "", wrapped(worst_proof(worst))]
    return [
        *lines,
        f"Replay the witness with: {replay}" if replay else wrapped(f"{_TOO_LONG} It is in {worst['file']}"),
    ]


def worst_page(worst: Entry) -> str:
    epsilon, answer = Fraction(worst["epsilon"]), " is ".join(worst_rows(worst)[0])
    # The lower bounds are proved without classes, and the greedy one needs a line.
    bounds = BOUNDS[:2] if worst["bipartite"] else [name for name in BOUNDS if name in worst["known_bounds"]]
    picture = None
    if epsilon <= _DRAWN_EPSILON and worst["requests"] <= _DRAWN_REQUESTS:
        picture = figure(ratio_figure(bounds, [worst], epsilon), "The lower bounds hold at powers of two.")
    witness, replay = worst["witness"], _replay(worst)
    notes = [tag("p", worst_proof(worst)), command("Replay", replay) if replay else tag("p", _TOO_LONG)]
    return page(
        f"The worst case of {worst_title(worst)}",
        banner("good", f"The {answer}.") if worst["ratio"] else banner("open", f"UNDECIDED: the {answer}."),
        witness_panel(witness, *notes) if _digits(witness) <= _DRAWN_DIGITS else notes,
        tag("h2", "Beside the known bounds"),
        tag("div", picture, table((), worst_rows(worst)), class_="beside"),
    )
