"""Results, claims, schedules and audits as text for a terminal."""

import textwrap
from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import ceil, floor

from ..algorithms.catalogue import built_ins, title_of
from ..files.matches import moment
from ..model.errors import counted
from ..model.instance import Instance, name_of
from ..model.numbers import decimal, show
from ..model.schedule import Schedule
from ..suite.audit import Audit
from .summary import Entry, applied, closest_word, grouped, headline, verdict_words, why_surprising

WIDTH = 100
LISTED_MATCHES = 20
FINDING_WORDS = {True: "holds", False: "FAILS", None: "UNDECIDED"}


def aligned(rows: Iterable[Sequence[str]], right: Sequence[int] = ()) -> list[str]:
    table = list(rows)
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return [
        "  ".join(cell.rjust(widths[i]) if i in right else cell.ljust(widths[i]) for i, cell in enumerate(row)).rstrip()
        for row in table
    ]


def wrapped(text: str, indent: str = "") -> str:
    return textwrap.fill(text, WIDTH, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False)


def _in_short(entry: Entry) -> list[str]:
    """An erratum's verdict is about what was printed, so that comes first."""
    return [f"printed: {entry['printed']}", f"correct: {entry['title']}"] if "printed" in entry else [entry["title"]]


def verdict_table(results: Entry) -> str:
    rows = []
    for heading, entries in grouped(results["claims"]):
        rows.append([heading, "verdict", "applied", "closest", "in short"])
        for entry in entries:
            first, *more = _in_short(entry)
            rows.append([f"  {entry['id']}", verdict_words(entry), f"{applied(entry):,}", closest_word(entry), first])
            rows += [["", "", "", "", line] for line in more]
    lines = aligned(rows, right=(2, 3))
    lines += ["", "applied: cases in which the hypothesis held. closest: the largest left side ÷ right side."]
    for entry in results["claims"]:
        if entry["verdict"] != entry["expected"]:
            lines += ["", wrapped(f"{entry['id']}: {why_surprising(entry)}")]
    return "\n".join([*lines, "", headline(results)])


def claim_list(claims: Sequence[Entry]) -> str:
    rows = []
    for heading, entries in grouped(claims):
        rows += [[heading, "expected", ""], *[[f"  {e['id']}", e["expected"], _in_short(e)[0]] for e in entries]]
    return "\n".join([*aligned(rows), "", "`mpmd claims CLAIM` explains one, and `mpmd verify CLAIM` checks it."])


def claim_explanation(entry: Entry) -> str:
    lines = [f"{entry['id']}: {entry['title']}", f"Source: {entry['source']}", ""]
    if correction := entry.get("correction"):
        lines += [
            wrapped(f"As printed: {entry['statement']}"),
            "",
            wrapped(f"Corrected: {correction['statement']}"),
        ]
    else:
        lines.append(wrapped(entry["statement"]))
    if clauses := entry.get("clauses"):
        lines += ["", f"Formally (`python -m mpmd_proofs {entry['id']}` defines the words):"]
        lines += [wrapped(f"{number}. {clause}", "  ") for number, clause in enumerate(clauses, 1)]
    expectation = f"Expected verdict: {entry['expected']}. {entry.get('limit', '')}"
    return "\n".join([*lines, "", wrapped(expectation), f"Check it with: mpmd verify {entry['id']}"])


def instance_line(instance: Instance, algorithm: str, seed: int | None = None) -> str:
    parts = [f"{title_of(algorithm, bipartite=instance.bipartite)} on {len(instance.requests):,} requests"]
    if algorithm not in built_ins() or built_ins()[algorithm].uses_epsilon:
        parts.append(f"ε = {show(instance.epsilon)}")
    if instance.wait_cost != 1:
        parts.append(f"wait cost {show(instance.wait_cost)}")
    if seed is not None:
        parts.append(f"seed {seed}")
    return ", ".join(parts)


def match_lines(schedule: Schedule, *, dated: bool) -> list[str]:
    matches, pending = schedule.matches, schedule.pending
    rows = [
        [f"  {name_of(p)} + {name_of(q)}", f"at {moment(time, dated=dated)}"]
        for (p, q), time in matches[:LISTED_MATCHES]
    ]
    lines = aligned(rows)
    if len(matches) > LISTED_MATCHES:
        lines.append(f"  … and {len(matches) - LISTED_MATCHES:,} more; --matches FILE.csv or --json lists them all")
    if pending:
        more = f" and {len(pending) - LISTED_MATCHES:,} more" if len(pending) > LISTED_MATCHES else ""
        lines.append(f"  pending, at no cost below: {', '.join(map(name_of, pending[:LISTED_MATCHES]))}{more}")
    return lines


def cost_rows(schedule: Schedule) -> list[list[str]]:
    return [
        ["connection", show(schedule.connection)],
        ["delay", show(schedule.delay)],
        ["cost (ALG_ON)", show(schedule.cost)],
        ["weight (ALG_OFF)", show(schedule.weight)],
    ]


def audit_rows(audit: Audit) -> list[list[str]]:
    rows, lower, upper = cost_rows(audit.schedule), audit.opt_lower, audit.opt_upper
    if audit.opt is None:
        gap = f", a gap of {decimal(100 * (upper - lower) / lower, 2)}%" if lower else ""
        rows.append(["OPT (bracketed)", f"at least {show(lower)}, at most {show(upper)}{gap}"])
    else:
        rows.append(["OPT (exact)", show(audit.opt)])
    if lower:
        rows.append(["ALG_ON / OPT", ratio_to_opt(audit.schedule.cost, lower, upper)])
        rows.append(["ALG_OFF / OPT", ratio_to_opt(audit.schedule.weight, lower, upper)])
    if audit.bound is not None:
        rows.append(["proved bound", f"ALG_ON / OPT ≤ {show(audit.bound)}, by {audit.bound_claim}"])
    return rows


def ratio_to_opt(cost: Fraction, lower: Fraction, upper: Fraction, digits: int = 6) -> str:
    """A bracket is rounded outwards, so that it never looks exact."""
    if lower == upper:
        return decimal(cost / upper, digits)
    low, high = Fraction(floor(1000 * cost / upper), 1000), Fraction(ceil(1000 * cost / lower), 1000)
    return f"{decimal(max(low, Fraction(1)), 15)} to {decimal(high, 15)}"


def audit_lines(audit: Audit) -> list[str]:
    findings = [[f"  {f.id}", FINDING_WORDS[f.holds], f.detail if f.holds and f.detail else ""] for f in audit.claims]
    findings += [[f"  {finding.id}", "left out", finding.detail or ""] for finding in audit.left_out]
    reasons = [line for f in audit.claims if not f.holds for line in ("", wrapped(f"{f.id}: {f.detail}"))]
    return [*aligned(audit_rows(audit)), "", "Claims on this run", *aligned(findings), *reasons]


def found_line(hunt: Entry) -> str:
    size, tries = len(hunt["witness"]["requests"]), counted(hunt["tried"], "try", "tries")
    witness = f"a witness of {size} requests" if size else "a witness"
    return f"FOUND {witness} against {hunt['subject']}, after {tries}."
