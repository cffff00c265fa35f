"""The answers of `prove` and of `worst --algorithm`, as text and as pages."""

import shlex
from fractions import Fraction

from ..model.errors import counted
from ..model.numbers import decimal, show
from .markup import Content, tag
from .page import banner, command, page, witness_panel
from .summary import Entry
from .text import aligned, wrapped

_TONES = {"bounded": "good", "refuted": "bad", "unknown": "open"}


def _headline(decision: Entry) -> str:
    subject, settled = decision["subject"], decision["settled_up_to"]
    if witness := decision["witness"]:
        return f"REFUTED: {subject} fails on {len(witness['requests'])} requests."
    if decision["verdict"] == "bounded":
        return f"BOUNDED: {subject} holds on up to {settled} requests."
    return f"UNKNOWN: {subject} is not decided."


def _queries(answer: Entry) -> list[str]:
    if not (files := answer["queries"]):
        return []
    stem = files[0].rsplit(".", 2)[0]
    queries = counted(len(files), "SMT-LIB query", "SMT-LIB queries")
    return [f"The evidence is {queries}, which any solver should find unsatisfiable: {stem}.*.smt2"]


def _faint(lines: list[str]) -> Content:
    return [tag("p", line, class_="faint") for line in lines]


def _smaller_sizes(decision: Entry) -> list[str]:
    settled = decision["settled_up_to"]
    return [f"It holds on up to {settled} requests."] if decision["witness"] and settled else []


def decision_lines(decision: Entry) -> list[str]:
    replay = [f"Replay it with: {decision['replay']}"] if decision["witness"] else []
    paragraphs = [decision["explanation"], *_smaller_sizes(decision), *decision["notes"]]
    return [_headline(decision), *map(wrapped, paragraphs), *_queries(decision), *replay]


def decision_page(decision: Entry) -> str:
    witness = decision["witness"]
    return page(
        f"Deciding {decision['subject']}",
        banner(_TONES[decision["verdict"]], _headline(decision)),
        witness_panel(witness, command("Replay", decision["replay"])) if witness else tag("p", decision["explanation"]),
        _faint([*_smaller_sizes(decision), *_queries(decision), *decision["notes"]]),
    )


def _rule_title(worst: Entry) -> str:
    space = {"any": "any metric", "line": "the line", "point": "one point"}[worst["space"]]
    classes = " of two classes" if worst["bipartite"] else ""
    return f"{worst['algorithm']} on {worst['requests']} requests{classes} in {space}, ε = {worst['epsilon']}"


def _ratios(worst: Entry) -> dict[str, Entry]:
    return {"ALG_OFF / OPT": worst, "ALG_ON / OPT": worst["online"]}


def _value(ratio: Entry) -> str:
    if ratio["unbounded"]:
        return "unbounded"
    if not ratio["ratio"]:
        return f"at least {show(Fraction(ratio['lower']))}"
    return f"exactly {show(Fraction(ratio['ratio']))}" + ("" if ratio["reached"] else ", approached but never reached")


def _evidence(ratio: Entry) -> list[str]:
    """The sentences that go before the witness."""
    sentences = [f"UNDECIDED: {ratio['unknown']}."] if ratio["unknown"] else []
    if growing := ratio["growing"]:
        values = ", ".join(decimal(Fraction(example["ratio"])) for example in growing)
        end = "without bound" if ratio["unbounded"] else f"towards {show(Fraction(ratio['lower']))}"
        sentences.append(f"Along a line of instances it grows {end}: {values}, … The last of these follows.")
    elif ratio["unbounded"]:
        sentences.append("The rule pays where OPT is 0.")
    return sentences


def _files(ratio: Entry) -> list[str]:
    files = [example["file"] for example in ratio["growing"]] or filter(None, [ratio["file"]])
    return [f"mpmd check {shlex.quote(file)}" for file in files]


def rule_lines(worst: Entry) -> list[str]:
    ratios = _ratios(worst)
    parts = [_rule_title(worst), "\n".join(aligned([f"worst {name}", _value(each)] for name, each in ratios.items()))]
    for name, ratio in ratios.items():
        story = [ratio["witness"]["explanation"]] if ratio["witness"] else []
        replays = [f"Replay it with: {each}" for each in _files(ratio)]
        paragraph = wrapped(" ".join([f"{name}:", *_evidence(ratio), *story]))
        parts.append("\n".join([paragraph, *replays, *_queries(ratio)]))
    return [*parts, *map(wrapped, worst["notes"])]


def rule_page(worst: Entry) -> str:
    parts: list[Content] = []
    for name, ratio in _ratios(worst).items():
        tone = "open" if ratio["unknown"] else "good"
        parts += [tag("h2", name), banner(tone, f"The worst {name} is {_value(ratio)}.")]
        parts += [tag("p", sentence) for sentence in _evidence(ratio)]
        if ratio["witness"]:
            parts.append(witness_panel(ratio["witness"], [command("Replay", each) for each in _files(ratio)]))
        parts.append(_faint(_queries(ratio)))
    return page(f"The worst case of {_rule_title(worst)}", parts, _faint(worst["notes"]))
