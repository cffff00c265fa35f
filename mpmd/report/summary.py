"""What the renderers say in common about a results document."""

import shlex
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from ..claims.registry import GROUPS
from ..model.errors import counted
from ..suite.results import slug
from ..suite.verdicts import EXPECTED, UNDECIDED, exit_code

Entry = Mapping[str, Any]

PAPER = "Azar and Jacob-Fanani, Deterministic Min-Cost Matching with Delays (arXiv:1806.03708)"
MEANINGS = {
    "proved": "for every size, metric, ε and tie order, from machine-checked steps and the trusted base",
    "bounded": "for every instance within the stated bound",
    "tested": "on generated instances only",
    "refuted": "a witness exists, and was replayed in exact arithmetic",
    "unknown": "a limit ran out or the evidence is incomplete; never a pass",
}
COLUMN_MEANINGS = (
    "“Applied” counts the cases in which a claim's hypothesis held. “Closest” is the largest left side ÷ right side of "
    "its inequalities, so 1 is equality; “exact” marks a claim that has no inequality."
)
NOTATION = (
    "There are m = 2k requests, γ = 3 + ε, and logarithms are base 2. D is the distance between two requests' places "
    "plus the gap between their arrivals. ALG_ON is what the algorithm pays, ALG_OFF is the total D of its pairs, and "
    "OPT is the least that any schedule pays."
)
DEFINITIONS_NOTE = (
    "The requests are 0 … 2k − 1, with arrival times t, distances d and classes “side”. Step n of a run matches a(n) "
    "with b(n), and a matching M gives each request its partner. A word speaks of these without listing them, unless "
    "square brackets put others in their place. Sums start at 0."
)


def grouped(claims: Sequence[Entry]) -> Iterator[tuple[str, list[Entry]]]:
    for group, heading in GROUPS.items():
        if members := [entry for entry in claims if entry["group"] == group]:
            yield heading, members


HEADER = ("Claim", "In short", "Verdict", "Applied", "Closest")
ERRATA_HEADER = ("Claim", "The paper says", "That is", "The correction")


def are_errata(entries: Sequence[Entry]) -> bool:
    return bool(entries[0]["group"] == "errata")


def printed(entry: Entry) -> str:
    return str(entry.get("printed") or entry["statement"])


def correction(entry: Entry) -> str:
    return str(entry.get("correction", {}).get("statement", ""))


def verdict_subject(entry: Entry) -> str:
    return "The printed claim is " if entry["group"] == "errata" else ""


def applied(entry: Entry) -> int:
    return sum(piece.get("applied", 0) for piece in entry["evidence"])


def closest(entry: Entry) -> Entry | None:
    calls = [piece["closest"] for piece in entry["evidence"] if piece.get("closest")]
    return max(calls, key=lambda call: Fraction(call["ratio"]), default=None)


def closest_word(entry: Entry) -> str:
    """A claim made of equalities and yes-or-no checks has no margin: it is "exact"."""
    call = closest(entry)
    if entry["verdict"] in ("refuted", "unknown"):
        return ""
    return str(call["ratio"]) if call else "exact"


def verdict_words(entry: Entry) -> str:
    verdict, expected = entry["verdict"], entry["expected"]
    return str(verdict) if verdict == expected else f"{verdict.upper()} (expected {expected})"


def tone(entry: Entry) -> str:
    if entry["verdict"] == entry["expected"]:
        return "good"
    return "open" if entry["verdict"] == "unknown" else "bad"


def overall_tone(results: Entry) -> str:
    return {EXPECTED: "good", UNDECIDED: "open"}.get(exit_code(results), "bad")


def why_surprising(entry: Entry) -> str:
    return str(entry.get("reason") or entry.get("witness", {}).get("explanation") or f"it is {entry['verdict']}")


def counts(piece: Entry) -> str:
    parts = [f"{piece.get('applied', 0):,} of {counted(piece['cases'], 'case')}"] if "cases" in piece else []
    parts += [f"{count:,} with {name}" for name, count in piece.get("situations", {}).items()]
    parts += [f"{piece['obligations']} steps"] if "obligations" in piece else []
    return "; ".join(parts)


def axioms(entry: Entry) -> list[str]:
    return sorted({name for piece in entry["evidence"] for name in piece.get("rests_on", ())})


def checkers(entry: Entry) -> str:
    """Who accepted its proof in the run that these results are of."""
    passed = {piece["kind"] for piece in entry["evidence"] if piece["status"] == "passed"}
    return ", ".join(name for kind, name in (("proof", "z3, cvc5"), ("coq", "Coq")) if kind in passed)


def definitions(results: Entry) -> list[str]:
    """Of the words in the claims' formal statements, once each."""
    return list(
        {name: text for entry in results["claims"] for name, text in entry.get("definitions", {}).items()}.values()
    )


def reproduce_command(entry: Entry, results: Entry) -> str:
    return shlex.join(["mpmd", "verify", entry["id"], "--profile", results["profile"], "--seed", str(results["seed"])])


def replay_command(entry: Entry) -> str:
    return f"mpmd check witnesses/{slug(entry['id'])}.json"


def run_line(results: Entry) -> str:
    versions = ", ".join(f"{name} {number}" for name, number in results["versions"].items())
    return f"Profile {results['profile']}, seed {results['seed']}. Versions: {versions}."


def _tally(entries: Sequence[Entry]) -> str:
    return ", ".join(f"{count} {verdict}" for verdict, count in Counter(e["verdict"] for e in entries).most_common())


def headline(results: Entry) -> str:
    word = {"good": "All as expected", "open": "UNDECIDED", "bad": "FAILED"}[overall_tone(results)]
    partial = "" if results["complete"] else " The run is PARTIAL: some of its work did not finish."
    return f"{word}: {_tally(results['claims'])}.{partial}"


def _ids(entries: Iterable[Entry]) -> str:
    return ", ".join(entry["id"] for entry in entries)


def _on_the_paper(paper: Sequence[Entry], *, complete: bool) -> str:
    if not paper:
        return "This run did not check the paper's claims."
    tally = f"Of the paper's claims that were checked, in exact form: {_tally(paper)}."
    if refuted := _ids(entry for entry in paper if entry["verdict"] == "refuted"):
        return f"Not as stated here: a witness refutes {refuted}. {tally}"
    if not complete or any(tone(entry) != "good" for entry in paper):
        return f"This run cannot say, because it left work undecided. {tally}"
    if {"theorem-1", "theorem-2"} <= {entry["id"] for entry in paper if entry["verdict"] == "proved"}:
        return f"Yes. Both theorems are proved, for every number of requests, metric, ε and tie order. {tally}"
    return f"This run did not check both theorems. {tally}"


def _on_the_errata(errata: Sequence[Entry]) -> str:
    if not errata:
        return "This run did not check the errata."
    shown = [entry for entry in errata if entry["verdict"] == "refuted"]
    fixes = [fix for entry in shown for fix in entry.get("correction", {}).get("claims", ())]
    text = f"{len(shown)} printed statement{' fails as it stands' if len(shown) == 1 else 's fail as they stand'}."
    if any(entry["id"] == "erratum-tightness" for entry in shown) and len(shown) > 1:
        text += " One of them matters: the analysis is not tight. The others are slips and edge cases."
    if fixes and all(fix["verdict"] == "proved" for fix in fixes):
        text += " The claims that correct them are proved."
    if missing := _ids(entry for entry in errata if entry["verdict"] != "refuted"):
        text += f" NOT confirmed in this run: {missing}."
    return text


def _on_trust(results: Entry) -> str:
    if not (steps := results["proof_steps"]):
        return "This run checked no proof: only the checkers' code."
    passed = sum(step["status"] == "passed" for step in steps)
    solvers = f"z3 and cvc5 both accepted {passed} of the {len(steps)} proof steps."
    proved = [entry for entry in results["claims"] if entry["verdict"] == "proved"]
    if proved and all("Coq" in checkers(entry) for entry in proved):
        return f"Coq, and that its statements say what the words say. Coq accepted every proved claim, and {solvers}"
    return (
        f"A base of {len(results['trusted_base'])} principles and axioms, a small kernel, one of two solvers, and that "
        f"the formal statements say what the words say. {solvers} With --coq, Coq checks them too."
    )


def answers(results: Entry) -> list[tuple[str, str]]:
    """The first screen's questions. Each answer is read off the verdicts, and says no more than they do."""
    group = {name: [entry for entry in results["claims"] if entry["group"] == name] for name in GROUPS}
    beyond = " ".join(f"{entry['title']} ({verdict_words(entry)})." for entry in group["beyond"])
    return [
        ("Is the paper right?", _on_the_paper(group["paper"], complete=results["complete"])),
        ("What had to be corrected?", _on_the_errata(group["errata"])),
        (
            "What was shown beyond it?",
            f"{beyond} No novelty is claimed." if beyond else "This run checked nothing more.",
        ),
        ("What must be trusted?", _on_trust(results)),
    ]
