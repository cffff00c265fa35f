"""A results document as one self-contained page."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from ..model.numbers import decimal
from ..suite.results import slug
from . import bad_families
from .figures import BOUNDS, exponent_figure, proved_brackets, ratio_figure
from .graph import proof_graph
from .markup import Content, Markup, tag
from .page import badge, banner, command, figure, page, table, typeset, with_powers, witness_panel
from .summary import (
    COLUMN_MEANINGS,
    DEFINITIONS_NOTE,
    ERRATA_HEADER,
    HEADER,
    MEANINGS,
    NOTATION,
    PAPER,
    Entry,
    answers,
    applied,
    are_errata,
    axioms,
    checkers,
    closest,
    closest_word,
    correction,
    counts,
    definitions,
    grouped,
    headline,
    overall_tone,
    printed,
    replay_command,
    reproduce_command,
    run_line,
    tone,
    verdict_subject,
    verdict_words,
)


def _link(claim: str) -> Markup:
    return tag("a", claim, href=f"#{slug(claim)}")


def _verdict(entry: Entry) -> Markup:
    return badge(tone(entry), verdict_words(entry))


def _verdict_table(entries: Sequence[Entry]) -> Markup:
    rows = [[_link(e["id"]), e["title"], _verdict(e), f"{applied(e):,}", closest_word(e)] for e in entries]
    return table(HEADER, rows, numbers=(3, 4), kind="verdicts stack")


def _errata_table(entries: Sequence[Entry]) -> Markup:
    rows = [[_link(e["id"]), with_powers(printed(e)), _falsity(e), with_powers(correction(e))] for e in entries]
    return table(ERRATA_HEADER, rows, kind="errata stack")


def _falsity(entry: Entry) -> Markup:
    """No tick, which would read as agreeing with the printed words."""
    return tag("b", "false") if tone(entry) == "good" else _verdict(entry)


def _exponent_caption(brackets: Sequence[Entry]) -> str:
    caption = "The worst ALG_OFF/OPT grows as a power of m. Only bounds that this run proved are drawn."
    spans = [
        f"{decimal(Fraction(each['lower']))} to {decimal(Fraction(each['upper']))} at ε = {each['epsilon']}"
        for each in brackets
    ]
    return (
        f"{caption} The bars are {', '.join(spans)}. The shading between them only guides the eye."
        if spans
        else caption
    )


def _formulas(formulas: Iterable[str]) -> Content:
    """A line break in a formula is where it may be broken."""
    return [tag("div", map(typeset, formula.split("\n")), class_="formula") for formula in formulas]


def _formal_statement(entry: Entry) -> Iterator[Content]:
    if "definitions" not in entry:
        yield tag("div", _formulas(entry.get("formulas", ())), class_="formulas")
        return
    yield tag("p", tag("b", "Formal statement. "), "Each line holds for all values of its free variables.")
    yield tag("div", _formulas(entry.get("formulas", ())), class_="clauses")
    if coq := entry.get("coq_statement"):
        yield tag("details", tag("summary", "The statement in Coq"), tag("pre", coq))


def _pictures(results: Entry) -> Iterator[Content]:
    proved = [entry["id"] for entry in results["claims"] if entry["verdict"] == "proved" and entry["id"] in BOUNDS]
    if proved:
        cases = [run for run in results.get("worst_cases", ()) if run["epsilon"] == "1" and 2 <= run["requests"] <= 64]
        exact = ", ".join(
            f"{run['lower']} at m = {run['requests']}" for run in cases[:4] if run["lower"] == run["upper"]
        )
        ratio = "The lower bounds hold at powers of two."
        if exact:
            ratio = f"The first exact worst cases are {exact}. {ratio}"
        yield tag("h2", "How far from the optimum ALG can be")
        yield tag(
            "div",
            figure(exponent_figure(proved, proved_brackets(results)), _exponent_caption(proved_brackets(results))),
            figure(ratio_figure(proved, cases), f"{ratio} ALG_ON is 1 + 2/ε times ALG_OFF."),
            class_="beside",
        )


def _bad_families(contests: Sequence[Entry]) -> Iterator[Content]:
    header = bad_families.header(contests)
    rows = [
        [title, *[tag("b", text) if wins else text for text, wins in cells]]
        for title, cells in bad_families.rows(contests)
    ]
    yield tag("h2", bad_families.HEADING)
    yield table(header, rows, numbers=range(1, len(header))), tag("p", bad_families.legend(contests), class_="faint")
    yield figure(tag("div", bad_families.picture(contests), class_="scroll"), bad_families.CAPTION)


def _evidence_row(piece: Entry) -> list[Content]:
    status = badge("open", "unknown") if piece["status"] == "unknown" else piece["status"]
    return [piece["kind"], status, piece["scope"], counts(piece)]


def _claim(entry: Entry, results: Entry) -> Iterator[Content]:
    yield tag("h3", entry["title"])
    yield tag("p", verdict_subject(entry), _verdict(entry), " · ", tag("code", entry["id"]), " · ", entry["source"])
    if "reason" in entry:
        yield tag("p", tag("b", "Undecided: "), entry["reason"])
    corrected = entry.get("correction")
    yield tag("p", tag("b", "As printed. ") if corrected else None, with_powers(entry["statement"]))
    yield _formal_statement(entry)
    if names := checkers(entry):
        yield tag("p", tag("b", "Checked in this run by: "), names, ".")
    if witness := entry.get("witness"):
        yield witness_panel(witness, command("Replay", replay_command(entry)))
    if corrected:
        fixes = [[" ", tag("code", fix["id"]), " ", _verdict(fix)] for fix in corrected["claims"]]
        yield tag("p", tag("b", "Corrected. "), with_powers(correction(entry)), fixes)
    if "limit" in entry:
        yield tag("p", tag("b", "Why not more. "), entry["limit"])
    yield table(
        ["Evidence", "Status", "Scope", "Applied"], map(_evidence_row, entry["evidence"]), kind="evidence stack"
    )
    if call := closest(entry):
        yield tag("p", tag("b", f"Closest call, {call['ratio']}: "), with_powers(f"{call['detail']}."))
    if rested := axioms(entry):
        yield tag("p", "Rests on: ", ", ".join(rested), ".", class_="faint")
    yield command("Reproduce", reproduce_command(entry, results))


def _sections(results: Entry) -> Iterator[Content]:
    yield tag("p", f"On {PAPER}.", class_="faint")
    yield banner(overall_tone(results), headline(results))
    yield _pictures(results)
    cards = [
        tag("section", tag("h2", question), tag("p", answer), class_="answer") for question, answer in answers(results)
    ]
    yield tag("div", cards, class_="beside two")
    for heading, entries in grouped(results["claims"]):
        yield tag("h2", heading), _errata_table(entries) if are_errata(entries) else _verdict_table(entries)
    if contests := results.get("bad_families"):
        yield _bad_families(contests)
    yield (
        tag("h2", "How to read this"),
        table((), [[tag("b", verdict), meaning] for verdict, meaning in MEANINGS.items()]),
    )
    yield tag(
        "p",
        "A tick means that the verdict is the expected one; an erratum is expected to be refuted. ",
        COLUMN_MEANINGS,
    )
    yield tag("p", NOTATION)
    if graph := proof_graph(results):
        caption = (
            "An arrow leads to a proof that uses the main theorem of the box behind it. Rounded boxes are shared steps."
        )
        yield tag("h2", "What each proof rests on"), figure(tag("div", graph, class_="scroll"), caption)
    if results["trusted_base"]:
        base = [[tag("code", item["name"]), with_powers(item["statement"])] for item in results["trusted_base"]]
        yield tag("h2", "The trusted base"), table(["Name", "Statement"], base, kind="stack")
    if words := definitions(results):
        yield tag("h2", "The words of the formal statements"), tag("p", DEFINITIONS_NOTE)
        yield tag("div", _formulas(words), class_="clauses")
    for heading, entries in grouped(results["claims"]):
        yield tag("h2", f"{heading}, claim by claim")
        yield [tag("article", _claim(entry, results), id=slug(entry["id"]), class_=tone(entry)) for entry in entries]
    yield tag("h2", "This run"), tag("p", run_line(results))


def render_html(results: Entry) -> str:
    return page("Verification report", _sections(results))
