"""The answer of `worst`, as text and as a page."""

import shlex
from fractions import Fraction

from ..model.errors import counted
from ..model.numbers import show
from .figures import BOUNDS, ratio_figure
from .markup import tag
from .page import banner, command, figure, page, table, witness_panel
from .summary import Entry
from .text import aligned, wrapped

LOWER_BOUNDS = ("appendix-a", "greedy-lower-bound")


def worst_title(worst: Entry) -> str:
    space = {"any": "any metric", "line": "the line", "point": "one point"}[worst["space"]]
    return (
        f"{'ALG-B' if worst['bipartite'] else 'ALG'} on {worst['requests']} requests in {space}, ε = {worst['epsilon']}"
    )


def worst_rows(worst: Entry) -> list[list[str]]:
    def between(bounds: Entry) -> str:
        lower, upper = (show(Fraction(bounds[end])) for end in ("lower", "upper"))
        return f"exactly {lower}" if worst["ratio"] else f"at least {lower}, at most {upper}"

    rows = [["worst ALG_OFF / OPT", between(worst)]]
    for name, value in worst["known_bounds"].items():
        rows.append([f"  {'lower' if name in LOWER_BOUNDS else 'upper'} bound, {name}", show(Fraction(value))])
    return [*rows, ["worst ALG_ON / OPT", between(worst["online"])]]


def worst_proof(worst: Entry) -> str:
    if not worst["ratio"]:
        return (
            f"UNDECIDED: the search settled up to {worst['settled_up_to']} requests, so the upper end is the proved "
            "bound. The same command with --resume goes on from here."
        )
    if not (pieces := worst["pieces"]):
        return "Two requests have only one matching."
    return f"z3 shows that nothing is larger, in {counted(pieces, 'piece')}."


def worst_lines(worst: Entry) -> list[str]:
    story, replay = wrapped(worst["witness"]["explanation"]), f"mpmd check {shlex.quote(worst['file'])}"
    lines = [worst_title(worst), "", *aligned(worst_rows(worst)), "", story, "", wrapped(worst_proof(worst))]
    return [*lines, f"Replay the witness with: {replay}"]


def worst_page(worst: Entry) -> str:
    epsilon, answer = Fraction(worst["epsilon"]), " is ".join(worst_rows(worst)[0])
    # The lower bounds are proved without classes, and the greedy one needs a line.
    bounds = BOUNDS[:2] if worst["bipartite"] else [name for name in BOUNDS if name in worst["known_bounds"]]
    picture = figure(ratio_figure(bounds, [worst], epsilon), "The lower bounds hold at powers of two.")
    return page(
        f"The worst case of {worst_title(worst)}",
        banner("good", f"The {answer}.") if worst["ratio"] else banner("open", f"UNDECIDED: the {answer}."),
        witness_panel(
            worst["witness"],
            tag("p", worst_proof(worst)),
            command("Replay", f"mpmd check {shlex.quote(worst['file'])}"),
        ),
        tag("h2", "Beside the known bounds"),
        tag("div", picture if epsilon <= 1000 else None, table((), worst_rows(worst)), class_="beside"),
    )
