"""The ratio against m and the exponents against ε. Each curve is drawn only if its claim was proved."""

from collections.abc import Callable, Collection, Sequence
from fractions import Fraction

from ..model.bounds import Interval, constants, growth, log2, paper_exponent, sharper_exponent
from ..model.formulas import cycle_bound
from .chart import Series, chart
from .drawing import BLUE, GREEN, INK, ORANGE, PURPLE, Axis, Spot, round_axis
from .markup import Markup
from .summary import Entry

_CURVES = {
    "lemma-6": ("upper bound: the paper's Lemma 6", ORANGE, None),
    "sharper-exponent": ("upper bound: sharper-exponent", BLUE, "9 4"),
    "greedy-lower-bound": ("lower bound: greedy-lower-bound", GREEN, "9 3 2 3"),
    "appendix-a": ("lower bound: the paper's Appendix A", PURPLE, "2 3"),
}
BOUNDS = tuple(_CURVES)
_HIGHEST_EXPONENT = 1.6


def _curves(
    proved: Collection[str], at: Sequence[Fraction], values: Callable[[Fraction], Sequence[Interval]]
) -> list[Series]:
    table = [values(x) for x in at]
    return [
        Series(name, [(float(x), float(row[column].low)) for x, row in zip(at, table, strict=True)], colour, dashes)
        for column, (claim, (name, colour, dashes)) in enumerate(_CURVES.items())
        if claim in proved
    ]


def _appendix_gamma(epsilon: Fraction) -> Fraction:
    return (3 + 2 * epsilon) / (1 + epsilon)


def ratio_figure(proved: Collection[str], worst_cases: Sequence[Entry], epsilon: Fraction = Fraction(1)) -> Markup:
    def bounds(m: Fraction) -> list[Interval]:
        k = int(m) // 2
        lower = [growth(k, gamma).through(cycle_bound) for gamma in (Fraction(3), _appendix_gamma(epsilon))]
        return [constants(k, epsilon).offline, constants(k, epsilon).sharper_offline, *lower]

    sizes = [2 << doubling for doubling in range(6)]
    series = _curves(proved, list(map(Fraction, sizes)), bounds)
    for name, shape, settled in (("the exact worst case", "circle", True), ("the worst case found", "triangle", False)):
        shown = [run for run in worst_cases if (run["lower"] == run["upper"]) == settled]
        spots = [(run["requests"], float(Fraction(run["lower"]))) for run in shown]
        if spots:
            series.append(Series(name, spots, INK, shape=shape, joined=False))
    top = max([2, *[y for each in series for _, y in each.values]])
    across = Axis("requests, m", 2, sizes[-1], [(size, str(size)) for size in sizes], logarithmic=True)
    up = round_axis(f"worst ALG_OFF / OPT at ε = {epsilon}", 0.9, 1.1 * top, logarithmic=True)
    return chart("The worst ratio against the number of requests, between its bounds", across, up, series)


def exponent_figure(proved: Collection[str], brackets: Sequence[Entry]) -> Markup:
    """`brackets` are those whose two halves were proved."""

    def exponents(epsilon: Fraction) -> list[Interval]:
        lower = [log2(gamma / 2) for gamma in (Fraction(3), _appendix_gamma(epsilon))]
        return [paper_exponent(epsilon), sharper_exponent(epsilon), *lower]

    # Beside the band, this project's earlier bounds would only crowd the picture.
    shown = [claim for claim in proved if not brackets or claim in ("lemma-6", "appendix-a")]
    rates = [Fraction(round(100 * 10 ** (step / 16)), 1000) for step in range(49)]
    series = [each._replace(values=_below(each.values, _HIGHEST_EXPONENT)) for each in _curves(shown, rates, exponents)]
    if brackets:
        lower, upper = (
            [(float(Fraction(each["epsilon"])), float(Fraction(each[side]))) for each in brackets]
            for side in ("lower", "upper")
        )
        series.append(Series("the true exponent: proved to lie in each bar", lower, BLUE, band_to=upper))
    across = Axis("ε", 0.1, 100, [(rate, f"{rate:g}") for rate in (0.1, 0.3, 1, 3, 10, 30, 100)], logarithmic=True)
    return chart("The exponent of m against ε", across, round_axis("exponent of m", 0, _HIGHEST_EXPONENT), series)


def _below(values: Sequence[Spot], top: float) -> list[Spot]:
    return [(x, y) for x, y in values if y <= top]


def proved_brackets(results: Entry) -> list[Entry]:
    return [each for each in results.get("exponents", ()) if each["lower_verdict"] == each["upper_verdict"] == "proved"]
