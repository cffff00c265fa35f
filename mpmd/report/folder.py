"""Writes a report's files, from a results document alone."""

from pathlib import Path

from ..files.text import write_json, write_text
from ..suite.results import slug
from .summary import Entry


def write_report(results: Entry, out: Path) -> list[Path]:
    """The files that were written, the page first."""
    # Here, so that the other commands do not wait for the libraries behind the figures.
    from .html import render_html
    from .junit import render_junit
    from .markdown import render_markdown

    renderers = {"report.html": render_html, "report.md": render_markdown, "junit.xml": render_junit}
    texts = {out / name: render(results) for name, render in renderers.items()}
    witnesses = {out / "witnesses" / f"{slug(e['id'])}.json": e["witness"] for e in results["claims"] if "witness" in e}
    for path, text in texts.items():
        write_text(path, text)
    for path, witness in witnesses.items():
        write_json(path, witness)
    return [*texts, *witnesses]
