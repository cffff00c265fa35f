"""A comparison of rules as a table, a plot and a page."""

from fractions import Fraction
from math import log2

from ..model.numbers import decimal
from ..suite.comparison import BEST_FOUND, OPT, TUNED, UNTUNED, cheapest
from .chart import Series, chart
from .drawing import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, Axis, round_axis
from .markup import Markup, tag
from .page import figure, page, table
from .summary import Entry
from .text import aligned, ratio_to_opt, wrapped

_HEADER = ["rule", "ε", "total", "÷ OPT", "connection", "delay", "median wait", "95% wait", "longest wait"]
_NAMES = {"alg": "ALG", OPT: "OPT (exact)", BEST_FOUND: "best offline found"}
_STYLES = {
    "alg": (BLUE, None, "circle"),
    "blind-earlier": (GREEN, "6 3", "square"),
    "blind-later": (PURPLE, "2 3", "triangle"),
    "same-place": (GREY, "1 5", None),
    "budget": (ORANGE, "10 4", None),
    "on-arrival": (RED, "10 3 2 3", None),
    OPT: (INK, None, None),
    BEST_FOUND: (INK, None, None),
}
_SOURCE = "budget is the rule of Bienkowski, Kraska and Schmidt (2017), described second-hand from two implementations."


def _cells(row: Entry, document: Entry) -> list[str]:
    lower, upper = Fraction(document["opt_lower"]), Fraction(document["opt_upper"])
    total, *others = (
        Fraction(row[key]) for key in ("total", "connection", "delay", "median_wait", "p95_wait", "longest_wait")
    )
    ratio = ratio_to_opt(total, lower, upper, 4) if lower else ""
    name = _NAMES.get(row["algorithm"]) or str(row["algorithm"])
    return [name, row["epsilon"] or "", decimal(total), ratio, *[decimal(value, 4) for value in others]]


def _table(document: Entry) -> list[list[str]]:
    """ALG at every ε, and each time-blind rule at its own best."""
    rows = document["rows"]
    shown = [rows[0], *[row for row in rows if row["algorithm"] == "alg"]]
    return [_cells(row, document) for row in shown + [cheapest(rows, name) for name in (*TUNED[1:], *UNTUNED)]]


def _total(row: Entry) -> str:
    return decimal(Fraction(row["total"]))


def _conclusions(document: Entry) -> list[str]:
    rows, best = document["rows"], cheapest(document["rows"], "alg")
    rates = [row["epsilon"] for row in rows if row["algorithm"] == "alg"]
    lines = [f"The best ε for ALG, of the {len(rates)} tried, is {best['epsilon']}: it costs {_total(best)}."]
    if len(rates) > 1 and best["epsilon"] in (rates[0], rates[-1]):
        lines[0] += " That is the end of the range; --epsilons tries others."
    rival = min(rows[1:], key=lambda row: Fraction(row["total"]))
    if Fraction(rival["total"]) < Fraction(best["total"]):
        at = f" at ε = {rival['epsilon']}" if rival["epsilon"] else ""
        lines.append(f"On this file {rival['algorithm']}{at} is cheaper: it costs {_total(rival)}.")
    if document["opt"] is None:
        ends = [decimal(Fraction(document[end]), 15) for end in ("opt_lower", "opt_upper")]
        lines.append("OPT is only bracketed: it is at least {} and at most {}.".format(*ends))
    return lines


def _remark(document: Entry) -> str:
    unit = "seconds" if document["dated"] else "the file's unit of time"
    return f"Waits are in {unit}. Each time-blind rule is shown at its best ε; --json has them all. {_SOURCE}"


def comparison_lines(document: Entry) -> list[str]:
    lines = aligned([_HEADER, *_table(document)], right=range(1, len(_HEADER)))
    return [
        f"{document['requests']:,} requests",
        "",
        *lines,
        "",
        wrapped(_remark(document)),
        "",
        *map(wrapped, _conclusions(document)),
    ]


def _log2(number: Fraction) -> float:
    return log2(number.numerator) - log2(number.denominator)


def cost_chart(document: Entry) -> Markup:
    rows = document["rows"]
    rates = [row["epsilon"] for row in rows if row["algorithm"] == "alg"]
    xs = {rate: _log2(Fraction(rate)) for rate in rates}
    totals = [Fraction(row["total"]) for row in rows]
    unit = totals[0] or max(totals) or Fraction(1)
    heights = [float(min(total / unit, Fraction(10**100))) for total in totals]
    left, right = xs[rates[0]] - 0.2, xs[rates[-1]] + 0.2
    series = []
    for name, (colour, dashes, shape) in _STYLES.items():
        own = [(row["epsilon"], y) for row, y in zip(rows, heights, strict=True) if row["algorithm"] == name]
        spots = [(x, y) for rate, y in own for x in ([xs[rate]] if rate else [left, right])]
        remarks = ["best" if name == "alg" and rate == document["best_epsilon"] else "" for rate, _ in own]
        series += [Series(_NAMES.get(name, name), spots, colour, dashes, shape, remarks=remarks)] * bool(own)
    across = Axis("ε", left, right, [(xs[rate], rate[:8]) for rate in rates[:: len(rates) // 13 + 1]])
    title = "total cost ÷ " + (
        "the largest total" if not totals[0] else "OPT" if document["opt"] else "the best offline found"
    )
    up = round_axis(title, 0.9 * min(heights), 1.2 * max(*heights, 1), logarithmic=min(heights) > 0)
    return chart("The total cost of each rule against ε", across, up, series)


def comparison_page(document: Entry) -> str:
    words = [tag("p", tag("b", line)) for line in _conclusions(document)]
    words += [tag("p", note, class_="faint") for note in document["notes"]]
    return page(
        f"Rules compared on {document['requests']:,} requests",
        tag("div", tag("div", words), figure(cost_chart(document), "Lower is better."), class_="beside"),
        table(_HEADER, _table(document), numbers=range(1, len(_HEADER))),
        tag("p", _remark(document), class_="faint"),
    )
