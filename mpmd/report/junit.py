"""A results document as JUnit XML. A surprise is a failure, and an undecided claim is an error, never a skip."""

from .markup import Markup, tag
from .summary import Entry, counts, grouped, reproduce_command, tone, verdict_words, why_surprising


def _run(entry: Entry, results: Entry) -> tuple[str, Markup]:
    # An erratum passes only together with its correction.
    judged = [entry, *entry.get("correction", {}).get("claims", ())]
    worst = min(judged, key=lambda each: ("bad", "open", "good").index(tone(each)))
    mood = tone(worst)
    why = why_surprising(entry) if worst is entry else f"its correction, {worst['id']}, is {worst['verdict']}"
    trouble = tag("failure" if mood == "bad" else "error", why, message=verdict_words(worst), type=worst["verdict"])
    evidence = [f"{piece['kind']}, {piece['status']}: {piece['scope']}. {counts(piece)}" for piece in entry["evidence"]]
    output = [f"{verdict_words(entry)}: {entry['statement']}", *evidence, reproduce_command(entry, results)]
    content = None if mood == "good" else trouble, tag("system-out", "\n".join(output))
    return mood, tag("testcase", content, classname=f"mpmd.{entry['group']}", name=entry["id"])


def _totals(cases: list[tuple[str, Markup]]) -> dict[str, int]:
    moods = [mood for mood, _ in cases]
    return {"tests": len(moods), "failures": moods.count("bad"), "errors": moods.count("open")}


def render_junit(results: Entry) -> str:
    suites = {heading: [_run(entry, results) for entry in entries] for heading, entries in grouped(results["claims"])}
    if not results["complete"]:
        error = tag("error", message="The run is PARTIAL: some of its work did not finish.", type="partial")
        suites["The run"] = [("open", tag("testcase", error, classname="mpmd.run", name="complete"))]
    parts = [
        tag("testsuite", [run for _, run in cases], name=name, **_totals(cases), skipped=0)
        for name, cases in suites.items()
    ]
    everything = [run for cases in suites.values() for run in cases]
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + tag("testsuites", parts, name="mpmd", **_totals(everything))
