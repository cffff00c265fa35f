"""What every figure shares: its frame, its colours and its axes. Floats here only place ink."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .markup import Content, Markup, tag

INK, FAINT, GRID = "#1c2330", "#566070", "#dfe3e9"
BLUE, ORANGE, GREEN, PURPLE, RED, GREY = "#0b5fae", "#b45309", "#0a7a55", "#8a3fa8", "#b42318", "#6b7280"

Spot = tuple[float, float]


def svg(width: float, height: float, description: str, *content: Content) -> Markup:
    """It carries its own styles, so that it also stands alone as a file."""
    return tag(
        "svg",
        tag("title", description),
        tag("rect", width="100%", height="100%", fill="white"),
        *content,
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {width:.0f} {height:.0f}",
        width=round(width),
        role="img",
        font_family="system-ui, sans-serif",
        font_size=14,
        fill=INK,
    )


def points(spots: Iterable[Spot]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in spots)


def line(spots: Iterable[Spot], colour: str, width: float = 1, dashes: str | None = None) -> Markup:
    return tag(
        "polyline", points=points(spots), fill="none", stroke=colour, stroke_width=width, stroke_dasharray=dashes
    )


def label(
    text: str, x: float, y: float, anchor: str = "start", colour: str | None = None, size: int | None = None
) -> Markup:
    return tag("text", text, x=x, y=y, text_anchor=anchor, fill=colour, font_size=size)


def marker(shape: str, x: float, y: float, colour: str, *, hollow: bool = False) -> Markup:
    paint = {"fill": "white" if hollow else colour, "stroke": colour, "stroke_width": 1.5}
    if shape == "circle":
        return tag("circle", cx=x, cy=y, r=4, **paint)
    corners = {"square": [(-4, -4), (4, -4), (4, 4), (-4, 4)], "triangle": [(0, -5), (5, 4), (-5, 4)]}[shape]
    return tag("polygon", points=points((x + dx, y + dy) for dx, dy in corners), **paint)


class Axis(NamedTuple):
    title: str
    low: float
    high: float
    ticks: Sequence[tuple[float, str]]
    logarithmic: bool = False

    def fraction(self, value: float) -> float:
        low, high, value = map(math.log if self.logarithmic else float, (self.low, self.high, value))
        return (value - low) / (high - low) if high > low else 0.5


def round_steps(low: float, high: float, *, logarithmic: bool = False) -> list[float]:
    """About five round values in the range."""
    if logarithmic and high > 4 * low:
        decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
        digits = (1, 2, 3, 5) if high < 30 * low else (1, 3) if high < 3000 * low else (1,)
        values = [digit * 10.0**decade for decade in decades[:: len(decades) // 8 + 1] for digit in digits]
        return [value for value in values if low <= value <= high]
    if high <= low:
        return [low]
    unit = 10.0 ** math.floor(math.log10((high - low) / 6))
    step = next(unit * digit for digit in (1, 2, 5, 10, 20) if (high - low) / (unit * digit) <= 6)
    return [step * count for count in range(math.ceil(low / step), math.floor(high / step) + 1)]


def round_axis(title: str, low: float, high: float, *, logarithmic: bool = False) -> Axis:
    ticks = [(value, f"{value:.6g}") for value in round_steps(low, high, logarithmic=logarithmic)]
    return Axis(title, low, high, ticks, logarithmic)
