"""A run as a space-time diagram that the reader can step through."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..algorithms.alg import ALG
from ..claims.check_record import name_of
from ..claims.priced_run import UNNAMED
from ..claims.witness import saved_algorithm
from ..files.instance_file import read_instance
from ..model.instance import Instance
from ..model.numbers import decimal, exact, show
from ..model.schedule import Match
from ..search.explanation import label_of
from .drawing import BLUE, FAINT, GRID, INK, ORANGE, Spot, label, line, marker, points, round_steps, svg
from .markup import Content, Markup, tag
from .summary import Entry

MAX_DRAWN = 300
_MAX_NAMED, _NAME_LENGTH, _LEGEND_LENGTH = 40, 12, 24
_FAR_OUTSIDE = Fraction(1000)
_WIDTH, _LEFT, _RIGHT, _TOP, _BOTTOM = 500, 56, 484, 24, 264


class Scene(NamedTuple):
    instance: Instance
    run: Sequence[Match]
    optimum: Sequence[Sequence[str]]
    who: str = "ALG"
    hemispheres: bool = True
    rival: str = "OPT"


def witness_scene(witness: Entry) -> Scene:
    run = [Match(tuple(match["requests"]), exact(match["time"], "a time")) for match in witness.get("run", ())]
    algorithm = saved_algorithm(witness)
    on_trial = witness.get("claim") == "valid-run" or algorithm is UNNAMED
    who = "the matcher" if on_trial else label_of(algorithm)
    return Scene(read_instance(witness, []), run, witness.get("optimum", ()), who, algorithm is ALG)


def _heights(instance: Instance) -> tuple[list[Fraction], str]:
    """Each request's place on a line, and what that line is. Distances from one far place never stretch a gap."""
    places, distance = [request.place for request in instance.requests], instance.metric.distance
    if not any(distance(places[0], place) for place in places):
        return [Fraction(0)] * len(places), "one place"
    if isinstance(places[0], tuple) and len(places[0]) == 1:
        return [place[0] for place in places], "place"
    far = max(instance.requests, key=lambda request: distance(places[0], request.place))
    return [distance(far.place, place) for place in places], f"distance from {_short(str(far.id))}"


def _short(name: str, length: int = _NAME_LENGTH) -> str:
    return name if len(name) <= length else name[: length - 1] + "…"


def _clamped(share: Fraction) -> float:
    return float(max(-_FAR_OUTSIDE, min(share, _FAR_OUTSIDE)))


class _Canvas:
    """Exact until the last step, since times can be too large or too close together for floats."""

    def __init__(self, scene: Scene) -> None:
        instance = scene.instance
        self.arrivals = {name: request.time for name, request in zip(instance.ids, instance.requests, strict=True)}
        heights, self.line_name = _heights(instance)
        self.heights = dict(zip(instance.ids, heights, strict=True))
        self.moments = sorted({*self.arrivals.values(), *[match.time for match in scene.run]})
        span = self.moments[-1] - self.moments[0] or Fraction(1)
        self.start, self.span = self.moments[0] - span / 8, span * 5 / 4
        reach = max(heights) - min(heights)
        self.low, self.reach = (
            min(heights) - (reach / 3 or span * instance.wait_cost / 2),
            reach * 5 / 3 or span * instance.wait_cost,
        )

    def x(self, time: Fraction) -> float:
        return _LEFT + (_RIGHT - _LEFT) * _clamped((time - self.start) / self.span)

    def y(self, height: Fraction) -> float:
        return _BOTTOM - (_BOTTOM - _TOP) * _clamped((height - self.low) / self.reach)

    def spot(self, name: str) -> Spot:
        return self.x(self.arrivals[name]), self.y(self.heights[name])


def _ticks(start: Fraction, span: Fraction) -> tuple[list[tuple[Fraction, str]], str]:
    """Round values in the range. Far from 0 they are counted from a base, which the axis's title must add."""
    unit = Fraction(10) ** (len(str(span.numerator)) - len(str(span.denominator)))
    base = round(start / unit) * unit if abs(start) > 100 * span else Fraction(0)
    steps = round_steps(float((start - base) / unit), float((start + span - base) / unit))
    values = [Fraction(round(1000 * step), 1000) * unit for step in steps]
    return [(base + value, decimal(value)) for value in values], f", counted from {decimal(base, 15)}" if base else ""


def _axes(canvas: _Canvas) -> Iterator[Content]:
    times, shift = _ticks(canvas.start, canvas.span)
    for time, text in times:
        yield line([(x := canvas.x(time), _TOP), (x, _BOTTOM)], GRID), label(text, x, _BOTTOM + 18, "middle", FAINT)
    yield label("time" + shift, (_LEFT + _RIGHT) / 2, _BOTTOM + 37, "middle")
    heights, shift = _ticks(canvas.low, canvas.reach) if any(canvas.heights.values()) else ([(Fraction(0), "")], "")
    for height, text in heights:
        yield line([(_LEFT, y := canvas.y(height)), (_RIGHT, y)], GRID), label(text, _LEFT - 6, y + 5, "end", FAINT, 12)
    yield label(canvas.line_name + shift, 4, 15), line([(_LEFT, _TOP), (_LEFT, _BOTTOM), (_RIGHT, _BOTTOM)], FAINT)


def _arc(one: Spot, other: Spot, side: int, colour: str, dashes: str | None) -> Markup:
    """The two matchings bend to opposite sides, so that a pair which they share shows twice."""
    (x1, y1), (x2, y2) = sorted((one, other))
    length = ((x2 - x1) ** 2 + (y2 - y1) ** 2) ** 0.5
    if length < 1:
        path = f"M{x1:.1f},{y1:.1f} c{-24 * side},-22 {-24 * side},22 0,0"
    else:
        bend = side * min(12 + length / 4, 70) / length
        control = (x1 + x2) / 2 + (y2 - y1) * bend, (y1 + y2) / 2 - (x2 - x1) * bend
        path = f"M{points([one])} Q{points([control, other])}"
    return tag("path", d=path, fill="none", stroke=colour, stroke_width=2, stroke_dasharray=dashes)


def _hemisphere(canvas: _Canvas, scene: Scene, name: str, until: Fraction, *, fired: bool) -> Markup:
    """Under D it is a triangle that points into the past. The script scales it while its request waits."""
    time, height, instance = canvas.arrivals[name], canvas.heights[name], scene.instance
    back = instance.epsilon * max(until - time, Fraction(0))
    (x, y), radius = canvas.spot(name), back * instance.wait_cost
    corners = [(0, canvas.y(height + radius) - y), (canvas.x(time - back) - x, 0), (0, canvas.y(height - radius) - y)]
    shape = tag("polygon", points=points(corners), vector_effect="non-scaling-stroke")
    return tag(
        "g",
        shape,
        transform=f"translate({points([(x, y)])})",
        data_from=f"{x:.3f}",
        data_until=f"{canvas.x(until):.3f}",
        data_fired=fired or None,
        opacity=None if fired else 0,
    )


def _requests(canvas: _Canvas, scene: Scene, step_at: dict[Fraction, int]) -> Iterator[Content]:
    crowding: Counter[tuple[int, int]] = Counter()
    for name, request in zip(scene.instance.ids, scene.instance.requests, strict=True):
        (x, y), other = canvas.spot(name), request.kind != scene.instance.requests[0].kind
        crowding[cell := (round(x / 22), round(y / 22))] += 1
        text = label(_short(name), x - 7, y - 9 - 14 * (crowding[cell] - 1), "end", size=13)
        dot = marker("square" if other else "circle", x, y, INK, hollow=other)
        yield tag(
            "g",
            tag("title", name),
            dot,
            text if len(canvas.arrivals) <= _MAX_NAMED else None,
            data_step=step_at[request.time],
        )


def _legend(scene: Scene) -> Iterator[Content]:
    y = _BOTTOM + 58
    yield (
        line([(8, y), (38, y)], BLUE, 2),
        label(f"{_short(scene.who, _LEGEND_LENGTH)}'s pairs", 44, y + 5),
    )
    x = 196 if len(scene.who) <= _NAME_LENGTH else 330  # Only ALG has hemispheres, so a long name has room.
    yield line([(x, y), (x + 30, y)], ORANGE, 2, "6 4"), label(f"{scene.rival}'s pairs", x + 36, y + 5)
    if scene.hemispheres:
        corners = points([(388, y - 8), (374, y), (388, y + 8)])
        yield tag("polygon", points=corners, fill=BLUE, fill_opacity=0.2), label("hemisphere", 396, y + 5)
    for column, kind in enumerate(dict.fromkeys(request.kind for request in scene.instance.requests)):
        if kind is not None:
            yield marker("square" if column else "circle", 23 + 188 * column, y + 22, INK, hollow=bool(column))
            yield label(f"class {_short(kind)}", 44 + 188 * column, y + 27)


def _picture(canvas: _Canvas, scene: Scene) -> Markup:
    step_at = {moment: step for step, moment in enumerate(canvas.moments)}
    order = {name: position for position, name in enumerate(scene.instance.ids)}
    until = {name: match.time for match in scene.run for name in match.requests}
    firing = {max(match.requests, key=order.__getitem__) for match in scene.run}
    grown = [
        _hemisphere(canvas, scene, name, until.get(name, canvas.moments[-1]), fired=name in firing)
        for name in (order if scene.hemispheres else ())
    ]
    # An inner svg clips what reaches beyond the axes.
    box = {"x": _LEFT, "y": _TOP, "width": _RIGHT - _LEFT, "height": _BOTTOM - _TOP}
    paint = {"fill": BLUE, "fill_opacity": 0.08, "stroke": BLUE, "stroke_opacity": 0.45}
    return svg(
        _WIDTH,
        _BOTTOM + (96 if scene.instance.bipartite else 74),
        f"Requests in time and place, with {scene.who}'s pairs against {scene.rival}'s",
        _axes(canvas),
        tag("svg", grown, viewBox=" ".join(map(str, box.values())), **box, **paint),
        [_arc(canvas.spot(p), canvas.spot(q), -1, ORANGE, "6 4") for p, q in scene.optimum],
        [
            tag("g", _arc(canvas.spot(p), canvas.spot(q), 1, BLUE, None), data_step=step_at[time])
            for (p, q), time in scene.run
        ],
        _requests(canvas, scene, step_at),
        tag("g", line([(0, _TOP), (0, _BOTTOM)], INK, 1.5, "2 3"), class_="now", opacity=0),
        _legend(scene),
    )


def _events(canvas: _Canvas, scene: Scene) -> Iterator[Markup]:
    told: defaultdict[Fraction, list[str]] = defaultdict(list)
    for name, time in canvas.arrivals.items():
        told[time].append(f"{name_of(name)} arrives")
    for (p, q), time in scene.run:
        told[time].append(f"{scene.who} joins {name_of(p)} and {name_of(q)}")
    for moment in canvas.moments:
        yield tag("li", f"Time {show(moment)}: {'; '.join(told[moment])}.", data_x=f"{canvas.x(moment):.3f}")


def diagram(scene: Scene, most: int = MAX_DRAWN) -> Markup | None:
    """None if there are no requests. Of a larger scene, the first `most` requests are drawn."""
    instance, remarks = scene.instance, []
    if not instance.requests:
        return None
    if len(instance.requests) > most:
        remarks.append(f"These are the first {most} of {len(instance.requests):,} requests, and the pairs among them.")
        instance = instance.replace(requests=instance.requests[:most])
    kept = set(instance.ids)
    run, optimum = [m for m in scene.run if kept >= set(m.requests)], [p for p in scene.optimum if kept >= set(p)]
    scene = scene._replace(instance=instance, run=run, optimum=optimum)
    canvas = _Canvas(scene)
    if canvas.line_name.startswith("distance"):
        remarks.append("The places are projected on a line, so two requests may be further apart than they look.")
    last = len(canvas.moments)
    controls = [
        tag("button", "◀ Back", type="button", data_move=-1),
        tag("input", type="range", min=0, max=last, value=last, aria_label="Step through the run"),
        tag("button", "Next ▶", type="button", data_move=1),
    ]
    whole = tag(
        "li", "The whole run, with each hemisphere as it was when it fired." if scene.hemispheres else "The whole run."
    )
    return tag(
        "figure",
        _picture(canvas, scene),
        tag("div", controls, class_="controls"),
        tag("ol", _events(canvas, scene), whole, class_="events", aria_live="polite"),
        tag("figcaption", " ".join(remarks)) if remarks else None,
        class_="run",
    )
