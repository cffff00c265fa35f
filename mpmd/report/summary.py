"""What the renderers say in common about a results document."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from ..claims.registry import GROUPS
from ..suite.verdicts import EXPECTED, UNDECIDED, exit_code

Entry = Mapping[str, Any]


def grouped(claims: Sequence[Entry]) -> Iterator[tuple[str, list[Entry]]]:
    for group, heading in GROUPS.items():
        if members := [entry for entry in claims if entry["group"] == group]:
            yield heading, members


def applied(entry: Entry) -> int:
    return sum(piece.get("applied", 0) for piece in entry["evidence"])


def closest(entry: Entry) -> Entry | None:
    calls = [piece["closest"] for piece in entry["evidence"] if piece.get("closest")]
    return max(calls, key=lambda call: Fraction(call["ratio"]), default=None)


def closest_word(entry: Entry) -> str:
    """A claim made of equalities and yes-or-no checks has no margin: it is "exact"."""
    call = closest(entry)
    return "" if entry["verdict"] in ("refuted", "unknown") else call["ratio"] if call else "exact"


def verdict_words(entry: Entry) -> str:
    verdict, expected = entry["verdict"], entry["expected"]
    return str(verdict) if verdict == expected else f"{verdict.upper()} (expected {expected})"


def headline(results: Entry) -> str:
    claims = results["claims"]
    counts = Counter(entry["verdict"] for entry in claims)
    tally = ", ".join(f"{count} {verdict}" for verdict, count in counts.most_common())
    code = exit_code(claims)
    word = "All as expected" if code == EXPECTED else "UNDECIDED" if code == UNDECIDED else "FAILED"
    return f"{word}: {tally}." + (
        "" if results["complete"] else " The run is PARTIAL: some of its work did not finish."
    )
