"""HTML, SVG and XML, built so that any plain string is escaped."""

import html
import re
from collections.abc import Iterable

_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\u202a-\u202e\u2066-\u2069]")


class Markup(str):
    """Text that is markup already. Only `tag` and the package's own files make it."""

    __slots__ = ()


Content = str | Iterable["Content"] | None


def visible(text: str) -> str:
    """Characters that XML forbids, or that reorder the text around them, are spelt out."""
    return _NOT_XML.sub(lambda found: ascii(found[0])[1:-1], text)


def joined(content: Content) -> Markup:
    if isinstance(content, str):
        return content if isinstance(content, Markup) else Markup(html.escape(visible(content)))
    return Markup("".join(map(joined, content or ())))


def tag(element: str, /, *content: Content, **attributes: object) -> Markup:
    """An attribute's underscores become hyphens, but a last one is dropped. A value of None leaves it out.

    >>> tag("p", "a < b", tag("b", "!"), class_='x"', data_size=1.5)
    '<p class="x&quot;" data-size="1.5">a &lt; b<b>!</b></p>'
    """
    pairs = ""
    for name, value in attributes.items():
        if value is not None:
            text = f"{round(value, 1):g}" if isinstance(value, float) else str(value)
            pairs += f' {name.rstrip("_").replace("_", "-")}="{html.escape(visible(text))}"'
    if element in ("meta", "link", "input"):
        return Markup(f"<{element}{pairs}/>")
    ending = "\n" if element in _OWN_LINES else ""
    return Markup(f"<{element}{pairs}>{joined(content)}</{element}>{ending}")


_OWN_LINES = {"article", "section", "figure", "svg", "g", "tr", "li", "table", "testcase", "testsuite", "testsuites"}
