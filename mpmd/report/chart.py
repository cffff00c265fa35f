"""A line chart. Series differ in their dashes and markers as well as in colour."""

from collections.abc import Sequence
from typing import NamedTuple

from .drawing import FAINT, GRID, Axis, Spot, label, line, marker, points, svg
from .markup import Content, Markup, tag

_WIDTH, _LEFT, _RIGHT, _TOP, _BOTTOM = 500, 52, 484, 32, 292
_LEGEND_TOP, _LEGEND_ROW = 356, 21


class Series(NamedTuple):
    name: str
    values: Sequence[Spot]
    colour: str
    dashes: str | None = None
    shape: str | None = None
    joined: bool = True
    remarks: Sequence[str] = ()
    """Written below the points, in order."""
    band_to: Sequence[Spot] = ()
    """Makes it a band from its values up to these, with a bar at each."""

    def drawn(self, spots: Sequence[Spot], marked: Sequence[Spot]) -> Content:
        markers = [marker(self.shape, x, y, self.colour) for x, y in marked] if self.shape else None
        return [line(spots, self.colour, 2, self.dashes) if self.joined else None, markers]


def _band(lower: Sequence[Spot], upper: Sequence[Spot], colour: str) -> Content:
    outline = points([*lower, *reversed(upper)])
    bars = [
        [line([(x, low), (x, high)], colour, 2), [line([(x - 5, y), (x + 5, y)], colour, 2) for y in (low, high)]]
        for (x, low), (_, high) in zip(lower, upper, strict=True)
    ]
    return [tag("polygon", points=outline, fill=colour, stroke=colour, opacity="0.3"), bars]


def _anchor(x: float) -> str:
    """A remark near an edge leans inwards."""
    if x > _RIGHT - 30:
        return "end"
    return "start" if x < _LEFT + 30 else "middle"


def chart(description: str, across: Axis, up: Axis, series: Sequence[Series]) -> Markup:
    def x_of(value: float) -> float:
        return _LEFT + 10 + (_RIGHT - _LEFT - 20) * across.fraction(value)

    def y_of(value: float) -> float:
        return _BOTTOM - (_BOTTOM - _TOP) * up.fraction(value)

    parts: list[Content] = [label(up.title, 4, 16), label(across.title, (_LEFT + _RIGHT) / 2, _BOTTOM + 40, "middle")]
    for value, text in across.ticks:
        x = x_of(value)
        parts += [line([(x, _TOP), (x, _BOTTOM)], GRID), label(text, x, _BOTTOM + 19, "middle", FAINT)]
    for value, text in up.ticks:
        y = y_of(value)
        parts += [line([(_LEFT, y), (_RIGHT, y)], GRID), label(text, _LEFT - 6, y + 5, "end", FAINT)]
    parts.append(line([(_LEFT, _TOP), (_LEFT, _BOTTOM), (_RIGHT, _BOTTOM)], FAINT))
    for row, each in enumerate(series):
        spots, y = [(x_of(x), y_of(y)) for x, y in each.values], _LEGEND_TOP + _LEGEND_ROW * row
        if each.band_to:
            parts.append(_band(spots, [(x_of(x), y_of(top)) for x, top in each.band_to], each.colour))
            parts.append(_band([(12, y + 4), (40, y + 4)], [(12, y - 4), (40, y - 4)], each.colour))
        else:
            parts += [each.drawn(spots, spots), each.drawn([(8, y), (44, y)], [(26, y)])]
        parts.append(label(each.name, _LEFT, y + 5))
        for text, (x, y) in zip(each.remarks, spots, strict=False):
            parts.append(label(text, x, y + 18, _anchor(x), each.colour, 13))
    return svg(_WIDTH, _LEGEND_TOP + _LEGEND_ROW * len(series) - 6, description, parts)
