"""Every algorithm on each other's bad families, as a table and a picture."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from ..algorithms.catalogue import title_of
from ..model.numbers import decimal
from .drawing import FAINT, GREEN, GRID, RED, Axis, label, line, round_axis, svg
from .markup import Content, Markup, tag
from .summary import Entry

HEADING = "Each algorithm on the others' bad families"
CAPTION = (
    "Cost ÷ OPT as each family grows. A solid red line is an algorithm that the family aims at, and a dashed green "
    "one is the cheapest online algorithm."
)
_PALE = "#aab2bf"
_COLUMNS, _PANEL_WIDTH, _PANEL_HEIGHT = 3, 350, 290
_LEFT, _RIGHT, _TOP, _BOTTOM, _LABEL_HEIGHT = 38, 218, 36, 244, 15


def _last_ratio(entrant: Entry) -> Fraction:
    return Fraction(entrant["ratio"][-1])


def _wins(entrant: Entry, contest: Entry) -> bool:
    online = [_last_ratio(each) for each in contest["algorithms"] if each["online"]]
    return bool(entrant["online"]) and _last_ratio(entrant) == min(online)


def _title(entrant: Entry) -> str:
    if not entrant["online"]:
        return f"{title_of(entrant['name'])} (knows the future)"
    if entrant.get("seeds"):
        return f"{title_of(entrant['name'])} (mean of {entrant['seeds']} seeds)"
    return title_of(entrant["name"])


def header(contests: Sequence[Entry]) -> list[str]:
    return ["Algorithm", *[contest["family"] for contest in contests]]


def rows(contests: Sequence[Entry]) -> Iterator[tuple[str, list[tuple[str, bool]]]]:
    """Each algorithm's title, and for each family its cell and whether it wins there."""

    def cell(title: str, contest: Entry) -> tuple[str, bool]:
        for entrant in contest["algorithms"]:
            if _title(entrant) == title:
                mark = "▲ " if entrant["target"] else ""
                return mark + decimal(_last_ratio(entrant), 3), _wins(entrant, contest)
        return "–", False

    for title in dict.fromkeys(_title(entrant) for contest in contests for entrant in contest["algorithms"]):
        yield title, [cell(title, contest) for contest in contests]


def legend(contests: Sequence[Entry]) -> str:
    return (
        f"Cost ÷ OPT at size {contests[0]['sizes'][-1]}, with ε = 1 and the tie order first. The size is the number of "
        "requests, or the edges of the long path. ▲ marks the algorithms that a family aims at, bold marks the "
        "cheapest online algorithm, and – one that cannot take the family. A larger ε would lower the cost of ALG on "
        "some of them."
    )


def _spread(heights: Sequence[float]) -> list[float]:
    """Places for labels that want these heights, from the top down, so that none overlaps or leaves the panel."""
    placed: list[float] = []
    for position, height in enumerate(heights):
        lowest = _BOTTOM - _LABEL_HEIGHT * (len(heights) - 1 - position)
        highest = placed[-1] + _LABEL_HEIGHT if placed else _TOP
        placed.append(min(max(height, highest), lowest))
    return placed


def _panel(contest: Entry, up: Axis) -> Iterator[Content]:
    sizes = contest["sizes"]
    xs = [_LEFT + (_RIGHT - _LEFT) * step / max(len(sizes) - 1, 1) for step in range(len(sizes))]

    def y_of(ratio: float | str) -> float:
        return _BOTTOM - (_BOTTOM - _TOP) * up.fraction(float(Fraction(ratio)))

    yield tag("text", contest["family"][:40], x=_LEFT, y=22, font_weight=600)
    for value, text in up.ticks:
        y = y_of(value)
        yield line([(_LEFT, y), (_RIGHT, y)], GRID), label(text, _LEFT - 6, y + 4, "end", FAINT, 12)
    yield [label(str(size), x, _BOTTOM + 17, "middle", FAINT, 12) for size, x in zip(sizes, xs, strict=True)]
    yield label("size", (_LEFT + _RIGHT) / 2, _BOTTOM + 33, "middle", FAINT, 12)
    entrants = sorted(contest["algorithms"], key=_last_ratio, reverse=True)
    marked: list[Content] = []
    for entrant, y in zip(entrants, _spread([y_of(each["ratio"][-1]) for each in entrants]), strict=True):
        spots = list(zip(xs, map(y_of, entrant["ratio"]), strict=True))
        colour = FAINT
        if entrant["target"]:
            marked.append(line(spots, colour := RED, 2.5))
        elif _wins(entrant, contest):
            marked.append(line(spots, colour := GREEN, 2.5, "6 3"))
        else:
            yield line(spots, _PALE, 1.2)
        yield line([(_RIGHT + 3, spots[-1][1]), (_RIGHT + 24, y)], _PALE, 0.6)
        yield label(title_of(entrant["name"])[:16], _RIGHT + 27, y + 4, colour=colour, size=12)
    yield marked


def picture(contests: Sequence[Entry]) -> Markup:
    worst = max(Fraction(ratio) for contest in contests for each in contest["algorithms"] for ratio in each["ratio"])
    up = round_axis("cost ÷ OPT", 1, 1.1 * float(worst), logarithmic=True)
    panels = []
    for position, contest in enumerate(contests):
        row, column = divmod(position, _COLUMNS)
        shift = f"translate({column * _PANEL_WIDTH} {row * _PANEL_HEIGHT})"
        panels.append(tag("g", _panel(contest, up), transform=shift))
    return svg(_COLUMNS * _PANEL_WIDTH, (row + 1) * _PANEL_HEIGHT, HEADING, panels)
