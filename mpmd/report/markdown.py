"""A results document as Markdown."""

import re
from collections.abc import Iterable, Iterator, Sequence

from .summary import Entry, applied, closest, closest_word, grouped, headline, verdict_words

_MEANINGS = {
    "proved": "for every size, metric, ε and tie order, from machine-checked steps and the trusted base",
    "bounded": "for every instance within the stated bound",
    "tested": "on generated instances only",
    "refuted": "a witness exists, and was replayed in exact arithmetic",
    "unknown": "a limit ran out or the evidence is incomplete; never a pass",
}


def escaped(text: object) -> str:
    """Text that no Markdown reader takes for markup."""
    return re.sub(r"([\\`*\[\]<>|&~$]|(?<![^\W_])_|_(?![^\W_]))", r"\\\1", " ".join(str(text).split()))


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterator[str]:
    for row in (header, ["---"] * len(header), *rows):
        yield f"| {' | '.join(row)} |"
    yield ""


def _evidence_row(piece: Entry) -> list[str]:
    counts = [f"{piece['applied']:,} of {piece['cases']:,} cases"] if "cases" in piece else []
    counts += [f"{count:,} with {name}" for name, count in piece.get("situations", {}).items()]
    counts += [f"{piece['obligations']} steps"] if "obligations" in piece else []
    return [piece["kind"], piece["status"], escaped(piece["scope"]), escaped("; ".join(counts))]


def _claim_section(entry: Entry, results: Entry) -> Iterator[str]:
    yield from (
        f"### {entry['id']}",
        "",
        f"**{escaped(entry['title'])}** ({escaped(entry['source'])}): {verdict_words(entry)}.",
        "",
    )
    correction = entry.get("correction")
    yield from (("As printed: " if correction else "") + escaped(entry["statement"]), "")
    if witness := entry.get("witness"):
        yield from (
            f"Witness: {escaped(witness['explanation'])} Replay it with `mpmd check witnesses/{entry['id']}.json`.",
            "",
        )
    if correction:
        fixes = ", ".join(f"`{fix['id']}`: {verdict_words(fix)}" for fix in correction["claims"])
        yield from (f"Corrected: {escaped(correction['statement'])} ({fixes})", "")
    for key, label in (("reason", "Undecided"), ("limit", "Why not more")):
        if key in entry:
            yield from (f"{label}: {escaped(entry[key])}", "")
    yield from _table(["Evidence", "Status", "Scope", "Applied"], map(_evidence_row, entry["evidence"]))
    if call := closest(entry):
        yield from (f"Closest call, {call['ratio']}: {escaped(call['detail'])}.", "")
    if axioms := sorted({name for piece in entry["evidence"] for name in piece.get("rests_on", ())}):
        yield from (f"Rests on: {', '.join(f'`{name}`' for name in axioms)}.", "")
    yield from (
        f"Reproduce: `mpmd verify {entry['id']} --profile {results['profile']} --seed {results['seed']}`",
        "",
    )


def _lines(results: Entry) -> Iterator[str]:
    yield from (
        "# Verification report",
        "",
        "On Azar and Jacob-Fanani, *Deterministic Min-Cost Matching with Delays* (arXiv:1806.03708).",
        "",
    )
    yield from (f"**{headline(results)}**", "")
    for heading, entries in grouped(results["claims"]):
        yield from (f"## {heading}", "")
        rows = [
            [
                f"[{e['id']}](#{e['id']})",
                escaped(e["title"]),
                verdict_words(e),
                f"{applied(e):,}",
                closest_word(e),
            ]
            for e in entries
        ]
        yield from _table(["Claim", "In short", "Verdict", "Applied", "Closest"], rows)
    yield from ("## How to read this", "")
    yield from _table(["Verdict", "Meaning"], [[f"`{verdict}`", meaning] for verdict, meaning in _MEANINGS.items()])
    yield "*Applied* counts the cases in which a claim's hypothesis held."
    yield "*Closest* is the largest left side ÷ right side of"
    yield from ("its inequalities, so 1 is equality; *exact* marks a claim that has no inequality.", "")
    if results["trusted_base"]:
        yield from ("## What is trusted", "")
        yield from _table(
            ["Name", "Statement"],
            [[f"`{item['name']}`", escaped(item["statement"])] for item in results["trusted_base"]],
        )
    yield from ("## Evidence, claim by claim", "")
    for entry in results["claims"]:
        yield from _claim_section(entry, results)
    versions = ", ".join(f"{name} {number}" for name, number in results["versions"].items())
    yield from (
        "## This run",
        "",
        f"Profile `{results['profile']}`, seed {results['seed']}. Versions: {escaped(versions)}.",
    )


def render_markdown(results: Entry) -> str:
    return "\n".join(_lines(results)) + "\n"
