"""Results, claims, schedules and audits as text for a terminal."""

import textwrap
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from fractions import Fraction

from ..claims.probe import name_of
from ..model.instance import Instance
from ..model.numbers import decimal, show
from ..model.schedule import Schedule
from ..suite.audit import Audit
from .summary import Entry, applied, closest_word, grouped, headline, verdict_words

WIDTH = 100
LISTED_MATCHES = 20
LOWER_BOUNDS = ("appendix-a", "greedy-lower-bound")


def aligned(rows: Iterable[Sequence[str]], right: Sequence[int] = ()) -> list[str]:
    table = list(rows)
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return [
        "  ".join(cell.rjust(widths[i]) if i in right else cell.ljust(widths[i]) for i, cell in enumerate(row)).rstrip()
        for row in table
    ]


def wrapped(text: str, indent: str = "") -> str:
    return textwrap.fill(text, WIDTH, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False)


def verdict_table(results: Entry) -> str:
    rows = [["", "verdict", "applied", "closest", ""]]
    for heading, entries in grouped(results["claims"]):
        rows.append([heading, "", "", "", ""])
        rows += [[f"  {e['id']}", verdict_words(e), f"{applied(e):,}", closest_word(e), e["title"]] for e in entries]
    lines = aligned(rows, right=(2, 3))
    lines += ["", "applied: cases in which the hypothesis held. closest: the largest left side ÷ right side."]
    for entry in results["claims"]:
        if entry["verdict"] != entry["expected"]:
            why = entry.get("reason") or entry.get("witness", {}).get("explanation") or "it no longer fails"
            lines += ["", wrapped(f"{entry['id']}: {why}")]
    return "\n".join([*lines, "", headline(results)])


def claim_list(claims: Sequence[Entry]) -> str:
    rows = []
    for heading, entries in grouped(claims):
        rows += [[heading, "expected", ""], *[[f"  {e['id']}", e["expected"], e["title"]] for e in entries]]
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
    expectation = f"Expected verdict: {entry['expected']}. {entry.get('limit', '')}"
    return "\n".join([*lines, "", wrapped(expectation), f"Check it with: mpmd verify {entry['id']}"])


def moment(time: Fraction, *, dated: bool) -> str:
    if dated and -6 * 10**10 < time < 25 * 10**10:
        stamp = datetime(1970, 1, 1) + timedelta(milliseconds=round(time * 1000))
        return stamp.isoformat(" ", "milliseconds")
    return show(time)


def instance_line(instance: Instance, algorithm: str) -> str:
    name = algorithm if algorithm != "alg" else "ALG-B" if instance.bipartite else "ALG"
    waiting = "" if instance.wait_cost == 1 else f", wait cost {show(instance.wait_cost)}"
    return f"{name} on {len(instance.requests):,} requests, ε = {show(instance.epsilon)}{waiting}"


def match_lines(schedule: Schedule, *, dated: bool) -> list[str]:
    matches, pending = schedule.matches, schedule.pending
    rows = [
        [f"  {name_of(p)} + {name_of(q)}", f"at {moment(time, dated=dated)}"]
        for (p, q), time in matches[:LISTED_MATCHES]
    ]
    lines = aligned(rows)
    if len(matches) > LISTED_MATCHES:
        lines.append(f"  … and {len(matches) - LISTED_MATCHES:,} more; --json lists them all")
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


def audit_lines(audit: Audit) -> list[str]:
    rows = [*cost_rows(audit.schedule), ["OPT (exact)", show(audit.opt)]]
    if audit.opt:
        rows.append(["ALG_ON / OPT", decimal(audit.schedule.cost / audit.opt)])
        rows.append(["ALG_OFF / OPT", decimal(audit.schedule.weight / audit.opt)])
    if audit.bound is not None:
        rows.append(["proved bound", f"ALG_ON / OPT ≤ {show(audit.bound)}, by {audit.bound_claim}"])
    words = {True: "holds", False: "FAILS", None: "UNDECIDED"}
    findings = [[f"  {f.id}", words[f.holds], f.detail if f.holds and f.detail else ""] for f in audit.claims]
    findings += [[f"  {finding.id}", "left out", finding.detail or ""] for finding in audit.left_out]
    reasons = [line for f in audit.claims if not f.holds for line in ("", wrapped(f"{f.id}: {f.detail}"))]
    return [*aligned(rows), "", "Claims on this run", *aligned(findings), *reasons]


def worst_lines(worst: Entry) -> list[str]:
    def between(bounds: Entry) -> str:
        lower, upper = (show(Fraction(bounds[end])) for end in ("lower", "upper"))
        return f"exactly {lower}" if worst["ratio"] else f"at least {lower}, at most {upper}"

    space = {"any": "any metric", "line": "the line", "point": "one point"}[worst["space"]]
    rows = [["worst ALG_OFF / OPT", between(worst)], ["worst ALG_ON / OPT", between(worst["online"])]]
    for name, value in worst["known_bounds"].items():
        rows.append([f"  {'lower' if name in LOWER_BOUNDS else 'upper'} bound, {name}", show(Fraction(value))])
    if worst["ratio"]:
        proof = (
            f"z3 shows that nothing is larger, in {worst['pieces']} pieces."
            if worst["pieces"]
            else "Two requests have only one matching."
        )
    else:
        proof = (
            f"UNDECIDED: the search settled up to {worst['settled_up_to']} requests, so the upper end is the proved "
            "bound. The same command with --resume goes on from here."
        )
    title = (
        f"{'ALG-B' if worst['bipartite'] else 'ALG'} on {worst['requests']} requests in {space}, ε = {worst['epsilon']}"
    )
    story = wrapped(worst["witness"]["explanation"])
    return [
        title,
        "",
        *aligned(rows),
        "",
        story,
        "",
        wrapped(proof),
        f"Replay the witness with: mpmd check {worst['file']}",
    ]
