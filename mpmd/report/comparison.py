"""A comparison of algorithms as a table, a plot and a page."""

from fractions import Fraction
from itertools import cycle
from math import log2

from ..algorithms.alg import ALG
from ..algorithms.catalogue import title_of
from ..model.numbers import decimal
from ..suite.comparison import BEST_FOUND, OPT, cheapest
from .chart import Series, chart
from .drawing import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, Axis, round_axis
from .markup import Markup, tag
from .page import figure, page, table
from .summary import Entry
from .text import aligned, ratio_to_opt, wrapped

_HEADER = ["algorithm", "ε", "total", "÷ OPT", "connection", "delay", "median wait", "95% wait", "longest wait"]
_OFFLINE_TITLES = {OPT: "OPT (exact)", BEST_FOUND: "best offline found"}
# Their lengths have no common factor, so no two series look alike.
_COLOURS = (GREEN, PURPLE, GREY, ORANGE, RED)
_DASHES = ("6 3", "2 3", "10 4", "10 3 2 3")
_SHAPES = ("square", "triangle", None)
_LEGEND_LETTERS = 52


def _title(name: str) -> str:
    return _OFFLINE_TITLES.get(name) or title_of(name)


def _rows_of(document: Entry, name: str) -> list[Entry]:
    return [row for row in document["rows"] if row["algorithm"] == name]


def _rivals(document: Entry) -> list[Entry]:
    """Each algorithm but ALG at its own best ε, the cheapest first."""
    names = [each["name"] for each in document["algorithms"] if each["name"] != ALG.name]
    return sorted([cheapest(document["rows"], name) for name in names], key=lambda row: Fraction(row["total"]))


def _cells(row: Entry, document: Entry) -> list[str]:
    lower, upper = Fraction(document["opt_lower"]), Fraction(document["opt_upper"])
    total, *others = (
        Fraction(row[key]) for key in ("total", "connection", "delay", "median_wait", "p95_wait", "longest_wait")
    )
    ratio = ratio_to_opt(total, lower, upper, 4) if lower else ""
    return [_title(row["algorithm"]), row["epsilon"] or "", decimal(total), ratio, *[decimal(x, 4) for x in others]]


def _table(document: Entry) -> list[list[str]]:
    shown = [document["rows"][0], *_rows_of(document, ALG.name), *_rivals(document)]
    return [_cells(row, document) for row in shown]


def _total(row: Entry) -> str:
    return decimal(Fraction(row["total"]))


def _conclusions(document: Entry) -> list[str]:
    best = cheapest(document["rows"], ALG.name)
    rates = [row["epsilon"] for row in _rows_of(document, ALG.name)]
    lines = [f"The best ε for ALG, of the {len(rates)} tried, is {best['epsilon']}: it costs {_total(best)}."]
    if len(rates) > 1 and best["epsilon"] in (rates[0], rates[-1]):
        lines[0] += " That is the end of the range; --epsilons tries others."
    online = {each["name"] for each in document["algorithms"] if each["online"]}
    rival = next(row for row in _rivals(document) if row["algorithm"] in online)
    if Fraction(rival["total"]) < Fraction(best["total"]):
        at = f" at ε = {rival['epsilon']}" if rival["epsilon"] else ""
        lines.append(f"On this file {rival['algorithm']}{at} is cheaper: it costs {_total(rival)}.")
    if document["opt"] is None:
        ends = [decimal(Fraction(document[end]), 15) for end in ("opt_lower", "opt_upper")]
        lines.append("OPT is only bracketed: it is at least {} and at most {}.".format(*ends))
    return lines


def _remarks(document: Entry) -> list[str]:
    unit = "seconds" if document["dated"] else "the file's unit of time"
    lines = [f"Waits are in {unit}. Each algorithm after ALG is shown at its best ε; --json has them all."]
    for row in _rivals(document):
        if "seeds" in row:
            low, high = (decimal(Fraction(end)) for end in row["confidence_interval"])
            lines.append(
                f"{row['algorithm']} is randomised, so its row is the mean of {row['seeds']} seeds. "
                f"The 95% confidence interval of its total is {low} to {high}."
            )
    lines += [f"{each['name']} knows the future." for each in document["algorithms"] if not each["online"]]
    lines += [f"{each['algorithm']} is left out: it {each['reason']}." for each in document["left_out"]]
    return [*lines, "The rules from other papers follow second-hand descriptions, not the papers themselves."]


def comparison_lines(document: Entry) -> list[str]:
    return [
        f"{document['requests']:,} requests",
        "",
        *aligned([_HEADER, *_table(document)], right=range(1, len(_HEADER))),
        "",
        *map(wrapped, _remarks(document)),
        "",
        *map(wrapped, _conclusions(document)),
    ]


def _log2(number: Fraction) -> float:
    return log2(number.numerator) - log2(number.denominator)


def cost_chart(document: Entry) -> Markup:
    offline = document["rows"][0]
    rates = [row["epsilon"] for row in _rows_of(document, ALG.name)]
    xs = {rate: _log2(Fraction(rate)) for rate in rates}
    left, right = xs[rates[0]] - 0.2, xs[rates[-1]] + 0.2
    unit, unit_name = Fraction(offline["total"]), "OPT" if document["opt"] else "the best offline found"
    if not unit:
        unit, unit_name = max(Fraction(row["total"]) for row in document["rows"]) or Fraction(1), "the largest total"

    def series(name: str, colour: str, dashes: str | None, shape: str | None) -> Series:
        rows, title = _rows_of(document, name), _title(name)
        heights = [float(min(Fraction(row["total"]) / unit, Fraction(10**100))) for row in rows]
        if len(title) > _LEGEND_LETTERS:
            title = "…" + title[-_LEGEND_LETTERS:]
        if rows[0]["epsilon"] is None:
            return Series(title, [(left, heights[0]), (right, heights[0])], colour, dashes)
        return Series(title, list(zip(xs.values(), heights, strict=True)), colour, dashes, shape)

    best = ["best" if rate == document["best_epsilon"] else "" for rate in rates]
    names = [each["name"] for each in document["algorithms"] if each["name"] != ALG.name]
    drawn = [
        series(ALG.name, BLUE, None, "circle")._replace(remarks=best),
        *map(series, names, cycle(_COLOURS), cycle(_DASHES), cycle(_SHAPES)),
        series(offline["algorithm"], INK, None, None),
    ]
    heights = [y for each in drawn for _, y in each.values]
    across = Axis("ε", left, right, [(xs[rate], rate[:8]) for rate in rates[:: len(rates) // 13 + 1]])
    up = round_axis(
        f"total cost ÷ {unit_name}", 0.9 * min(heights), 1.2 * max(*heights, 1), logarithmic=min(heights) > 0
    )
    return chart("The total cost of each algorithm against ε", across, up, drawn)


def comparison_page(document: Entry) -> str:
    words = [tag("p", tag("b", line)) for line in _conclusions(document)]
    words += [tag("p", note, class_="faint") for note in [*_remarks(document), *document["notes"]]]
    return page(
        f"Algorithms compared on {document['requests']:,} requests",
        tag("div", tag("div", words), figure(cost_chart(document), "Lower is better."), class_="beside"),
        table(_HEADER, _table(document), numbers=range(1, len(_HEADER))),
    )
