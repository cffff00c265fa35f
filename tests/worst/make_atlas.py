"""`make atlas`: solves the entries that reports/atlas.json lacks, and writes reports/atlas.md from it."""

import json
from fractions import Fraction
from itertools import product

from mpmd.campaign.workers import LocalWorkers, all_cores
from mpmd.files.text import write_text
from mpmd.model.numbers import decimal
from mpmd.worst.answer import worst_document
from mpmd.worst.question import Question
from mpmd.worst.solving import find_worst

from ..conftest import ROOT

ATLAS = ROOT / "reports" / "atlas.json"
EPSILONS = [Fraction(text) for text in ("1/10", "1/2", "1", "2", "4")]
TABLES = {
    (False, "any"): "Any metric, and the line",
    (True, "any"): "Any metric, and the line: bipartite",
    (False, "point"): "One point",
    (True, "point"): "One point: bipartite",
}
QUESTIONS = [Question(m, epsilon, *table) for m, epsilon, table in product((2, 4, 6, 8), EPSILONS, TABLES)]
QUESTIONS += [Question(10, Fraction(1), *table) for table in TABLES] + [Question(12, Fraction(1))]


def question_of(entry):
    return Question(entry["requests"], Fraction(entry["epsilon"]), entry["bipartite"], entry["space"])


def saved_entries():
    return {question_of(entry): entry for entry in json.loads(ATLAS.read_text())["entries"]} if ATLAS.exists() else {}


def cell(entry):
    if entry is None:
        return ""
    lower, upper = Fraction(entry["lower"]), Fraction(entry["upper"])
    if entry["ratio"] is None:
        return f"from {lower} ≈ {decimal(lower, 4)} to {decimal(upper, 4)}"
    return str(lower) if lower.denominator == 1 else f"{lower} ≈ {decimal(lower, 4)}"


def markdown(entries):
    lines = [
        "# Atlas of worst cases",
        "",
        "The largest ALG_OFF/OPT at m requests, over all arrival times and tie orders. Multiply by 1 + 2/ε for ALG_ON.",
        "Each entry's witness is in [atlas.json](atlas.json), and `mpmd worst` gives it again.",
        "[The manual](../docs/worst.md) has the method. `make atlas` writes this page.",
    ]
    for table, title in TABLES.items():
        lines += [
            "",
            f"## {title}",
            "",
            f"| m | {' | '.join(f'ε = {e}' for e in EPSILONS)} |",
            "|---" * (len(EPSILONS) + 1) + "|",
        ]
        for m in sorted({question.requests for question in entries if (question.bipartite, question.space) == table}):
            lines.append(f"| {m} | {' | '.join(cell(entries.get(Question(m, e, *table))) for e in EPSILONS)} |")
    return "\n".join(lines) + "\n"


def save(entries):
    rows = ",\n".join(
        json.dumps(entries[question], ensure_ascii=False) for question in QUESTIONS if question in entries
    )
    write_text(ATLAS, f'{{"format": "mpmd-atlas/1", "entries": [\n{rows}\n]}}\n')
    write_text(ATLAS.with_suffix(".md"), markdown(entries))


if __name__ == "__main__":
    entries = saved_entries()
    with LocalWorkers(all_cores()) as workers:
        for question in [each for each in QUESTIONS if each not in entries]:
            entries[question] = worst_document(question, find_worst(question, workers, None, 3600, lambda *_: None))
            print(question, cell(entries[question]), flush=True)
            save(entries)
    save(entries)
