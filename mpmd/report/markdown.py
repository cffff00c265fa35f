"""A results document as Markdown. It has no images, so that it reads as well in a CI summary."""

import re
from collections.abc import Iterable, Iterator, Sequence

from ..suite.results import slug
from . import bad_families, summary
from .markup import visible
from .summary import Entry, verdict_words

_LATEX_IN_A_LINE = 150


def escaped(text: object) -> str:
    """Text that no Markdown reader takes for markup, a link or a mention.

    >>> escaped("- a_b <i> www.x.org")
    '\\\\- a_b &lt;i&gt; www\\\\.x.org'
    """
    plain = visible(" ".join(str(text).split()))
    marked = re.sub(r"([\\`*\[\]|~$#@]|(?<![^\W_])_|_(?![^\W_])|^[-+=]|:(?=//)|(?<=www)\.)", r"\\\1", plain)
    return re.sub(r"^(\d+)([.)]) ", r"\1\\\2 ", marked).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def _code(text: str) -> str:
    return escaped(text) if re.search(r"[^\w ./-]", text) else f"`{text}`"


def _verdict(entry: Entry) -> str:
    return {"good": "{}", "bad": "✗ **{}**", "open": "? **{}**"}[summary.tone(entry)].format(verdict_words(entry))


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def _math(formula: str) -> str:
    """A line break in a formula is where it may be broken. Markdown does not wrap formulas, so this does."""
    lines = [""]
    for piece in formula.replace("`", "").split("\n"):
        if len(lines[-1]) + len(piece) > _LATEX_IN_A_LINE and lines[-1]:
            lines.append("")
        lines[-1] += " ".join(piece.split()) + " "
    latex = lines[0] if len(lines) == 1 else "\\begin{gathered}" + "\\\\ ".join(lines) + "\\end{gathered}"
    return f"```math\n{visible(latex.strip())}\n```"


def _claim_blocks(entry: Entry, results: Entry) -> Iterator[str]:
    yield f"### {escaped(entry['id'])}"
    yield f"**{escaped(entry['title'])}** ({escaped(entry['source'])})"
    yield f"{summary.verdict_subject(entry) or 'Verdict: '}{_verdict(entry)}."
    correction = entry.get("correction")
    yield ("As printed: " if correction else "") + escaped(entry["statement"])
    yield from map(_math, entry.get("formulas", ()))
    if coq := entry.get("coq_statement"):
        yield from ("In Coq:", "\n".join(f"    {visible(line)}" for line in coq.splitlines()))
    if names := summary.checkers(entry):
        yield f"Checked in this run by: {names}."
    if witness := entry.get("witness"):
        yield f"Witness: {escaped(witness['explanation'])} Replay it with {_code(summary.replay_command(entry))}."
    if correction:
        fixes = ", ".join(f"{_code(fix['id'])}: {_verdict(fix)}" for fix in correction["claims"])
        corrected = f"Corrected: {escaped(correction['statement'])}"
        yield f"{corrected} ({fixes})" if fixes else corrected
    for key, label in (("reason", "Undecided"), ("limit", "Why not more")):
        if key in entry:
            yield f"{label}: {escaped(entry[key])}"
    rows = [
        [each["kind"], each["status"], escaped(each["scope"]), escaped(summary.counts(each))]
        for each in entry["evidence"]
    ]
    yield _table(["Evidence", "Status", "Scope", "Applied"], rows)
    if call := summary.closest(entry):
        yield f"Closest call, {escaped(call['ratio'])}: {escaped(call['detail'])}."
    if axioms := summary.axioms(entry):
        yield f"Rests on: {', '.join(map(_code, axioms))}."
    yield f"Reproduce: {_code(summary.reproduce_command(entry, results))}"


def _link(entry: Entry) -> str:
    return f"[{escaped(entry['id'])}](#{slug(entry['id'])})"


def _erratum_row(entry: Entry) -> list[str]:
    falsity = "false" if summary.tone(entry) == "good" else _verdict(entry)
    return [_link(entry), escaped(summary.printed(entry)), falsity, escaped(summary.correction(entry))]


def _verdict_row(entry: Entry) -> list[str]:
    return [
        _link(entry),
        escaped(entry["title"]),
        _verdict(entry),
        f"{summary.applied(entry):,}",
        summary.closest_word(entry),
    ]


def _bad_families(contests: Sequence[Entry]) -> Iterator[str]:
    rows = [
        [escaped(title), *[f"**{text}**" if wins else text for text, wins in cells]]
        for title, cells in bad_families.rows(contests)
    ]
    yield f"## {bad_families.HEADING}"
    yield _table(list(map(escaped, bad_families.header(contests))), rows)
    yield bad_families.legend(contests)


def _blocks(results: Entry) -> Iterator[str]:
    yield from ("# Verification report", f"On {summary.PAPER}.")
    alert = {"good": "", "bad": "> [!CAUTION]\n> ", "open": "> [!WARNING]\n> "}[summary.overall_tone(results)]
    yield f"{alert}**{summary.headline(results)}**"
    yield "\n".join(f"- **{question}** {escaped(answer)}" for question, answer in summary.answers(results))
    for heading, entries in summary.grouped(results["claims"]):
        yield f"## {heading}"
        header, row = (
            (summary.ERRATA_HEADER, _erratum_row) if summary.are_errata(entries) else (summary.HEADER, _verdict_row)
        )
        yield _table(header, map(row, entries))
    if contests := results.get("bad_families"):
        yield from _bad_families(contests)
    yield "## How to read this"
    yield _table(["Verdict", "Meaning"], [[f"`{verdict}`", meaning] for verdict, meaning in summary.MEANINGS.items()])
    yield from (summary.COLUMN_MEANINGS, summary.NOTATION)
    if results["trusted_base"]:
        yield "## The trusted base"
        yield _table(
            ["Name", "Statement"],
            [[_code(item["name"]), escaped(item["statement"])] for item in results["trusted_base"]],
        )
    if words := summary.definitions(results):
        yield from ("## The words of the formal statements", summary.DEFINITIONS_NOTE, *map(_math, words))
    yield "## Evidence, claim by claim"
    for entry in results["claims"]:
        yield from _claim_blocks(entry, results)
    yield from ("## This run", escaped(summary.run_line(results)))


def render_markdown(results: Entry) -> str:
    return "\n\n".join(_blocks(results)) + "\n"
