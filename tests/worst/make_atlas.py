"""`make atlas`: solves the entries that mpmd/worst/atlas.json lacks, and writes reports/atlas.md from it."""

import json
from fractions import Fraction
from itertools import product

from mpmd.files.text import write_text
from mpmd.model.numbers import decimal
from mpmd.worst.answer import worst_document
from mpmd.worst.atlas import ATLAS, ATLAS_FORMAT, read_atlas
from mpmd.worst.question import Question
from mpmd.worst.solving import find_worst

from ..conftest import ROOT

PAGE = ROOT / "reports" / "atlas.md"
EPSILONS = [Fraction(text) for text in ("1/10", "1/2", "1", "2", "4")]
TABLES = {
    (False, "any"): "Any metric, and the line",
    (True, "any"): "Any metric, and the line: bipartite",
    (False, "point"): "One point",
    (True, "point"): "One point: bipartite",
}
QUESTIONS = [Question(m, epsilon, *table) for m, epsilon, table in product((2, 4, 6, 8), EPSILONS, TABLES)]
QUESTIONS += [Question(m, epsilon, *table) for m, epsilon, table in product((10, 12), EPSILONS, TABLES)]
QUESTIONS += [Question(m, epsilon) for m, epsilon in product((14, 16, 32, 64), EPSILONS)]
LONGEST_FRACTION = 16


def saved_entries():
    """The small ones, for which tests can list every valid run."""
    return {question: entry for question, entry in read_atlas().items() if question.requests <= 12}


def cell(entry):
    if entry is None:
        return ""
    ratio = Fraction(entry["ratio"])
    if len(str(ratio)) > LONGEST_FRACTION:
        return f"≈ {decimal(ratio, 6)}"
    return str(ratio) if ratio.denominator == 1 else f"{ratio} ≈ {decimal(ratio, 4)}"


def markdown(entries):
    lines = [
        "# Atlas of worst cases",
        "",
        "The largest ALG_OFF/OPT at m requests, over all arrival times and tie orders. Multiply by 1 + 2/ε for ALG_ON.",
        "Every entry is exact. [atlas.json](../mpmd/worst/atlas.json) has each fraction in full, with its witness.",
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
    write_text(ATLAS, f'{{"format": "{ATLAS_FORMAT}", "entries": [\n{rows}\n]}}\n')
    write_text(PAGE, markdown(entries))


if __name__ == "__main__":
    entries = read_atlas()
    for question in [each for each in QUESTIONS if each not in entries]:
        entries[question] = worst_document(question, find_worst(question, 3600, {}))
        print(question, cell(entries[question]), flush=True)
    save(entries)
