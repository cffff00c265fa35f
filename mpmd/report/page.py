"""The parts that every HTML page is made of. A page is one file, and asks the network for nothing."""

import base64
import hashlib
import re
from collections.abc import Iterable, Sequence
from importlib.resources import files
from xml.etree.ElementTree import Element

from .diagram import diagram, witness_scene
from .markup import Content, Markup, tag
from .summary import Entry

SIGNS = {"good": "✓", "bad": "✗", "open": "?"}
"""Each tone has a sign and a border of its own, so that colour is never the only signal."""

_MATHML = {"mrow", "mi", "mn", "mo", "mtext", "mspace", "mfrac", "msub", "msup", "msubsup", "munder"}
_POWER = re.compile(r"\^(log\((?:[^()]|\([^()]*\))*\)|log \w|\([^()]*\)|\d+\.\d+|\w+)")


def page(title: str, *content: Content) -> str:
    style, script = (files(__package__).joinpath(name).read_text("utf-8") for name in ("style.css", "stepper.js"))
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-{digest}'"
    head = [
        tag("meta", charset="utf-8"),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("meta", http_equiv="Content-Security-Policy", content=policy),
        tag("link", rel="icon", href="data:,"),
        tag("title", title),
        tag("style", Markup(style)),
    ]
    body = tag("body", tag("main", tag("h1", title), content), tag("script", Markup(script)))
    return f"<!doctype html>\n{tag('html', tag('head', head), body, lang='en')}\n"


def banner(tone: str, text: str) -> Markup:
    return tag("p", f"{SIGNS[tone]} {text}", class_=f"banner {tone}", role="status")


def badge(tone: str, text: str) -> Markup:
    return tag("span", f"{SIGNS[tone]}\u00a0{text}", class_=f"verdict {tone}")


def table(
    header: Sequence[str], rows: Iterable[Sequence[Content]], *, numbers: Sequence[int] = (), kind: str | None = None
) -> Markup:
    def cells(element: str, row: Sequence[Content]) -> Markup:
        marks = {column: {"class_": "number", "data_name": header[column]} for column in numbers}
        return tag("tr", [tag(element, cell, **marks.get(column, {})) for column, cell in enumerate(row)])

    head = tag("thead", cells("th", header)) if header else None
    return tag(
        "div", tag("table", head, tag("tbody", [cells("td", row) for row in rows]), class_=kind), class_="scroll"
    )


def figure(picture: Markup, caption: Content) -> Markup:
    return tag("figure", picture, tag("figcaption", caption))


def with_powers(text: str) -> Content:
    """Text in which x^y is set as a power."""
    parts = _POWER.split(text)
    return [
        tag("sup", part[1:-1] if part[0] == "(" else part) if index % 2 else part for index, part in enumerate(parts)
    ]


def _mathml(element: Element) -> Markup:
    """Built again from known elements and plain text, since the formula comes from a file."""
    name = element.tag if element.tag in _MATHML else "mrow"
    text = re.sub(r"&#x([0-9A-Fa-f]{4,5});", lambda found: chr(int(found[1], 16)), element.text or "")
    spacing = {"lspace": "0", "rspace": "0"} if text in ("/", "|") else {}
    if name == "mtext" and len(text) > 1:
        name = "mi"  # Browsers take mtext for blank space, and drop the space around an operator before it.
    if text in ("min", "max", "log"):
        name = "mo" if text != "log" else name
        spacing = {"lspace": "0.1em", "rspace": "0.15em"} if name == "mo" else {}
    stretchy = "false" if name == "mo" else None
    return tag(name, text, map(_mathml, element), width=element.get("width"), stretchy=stretchy, **spacing)


def typeset(latex: str) -> Markup:
    from latex2mathml.converter import convert_to_element

    try:
        return tag("math", map(_mathml, convert_to_element(latex, display="block")))
    except Exception:
        # The library's errors share no base class. Its source is still worth showing.
        return tag("code", latex)


def witness_panel(witness: Entry, *more: Content) -> Markup:
    """The diagram, with the explanation beside it."""
    words = tag("div", tag("p", tag("b", "Witness. "), witness["explanation"]), more)
    return tag("div", diagram(witness_scene(witness)), words, class_="beside")


def command(label: str, text: str) -> Markup:
    return tag("p", f"{label}: ", tag("code", text), class_="faint")
