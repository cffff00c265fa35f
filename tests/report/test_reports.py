import json
import re
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

from mpmd.claims.registry import all_claims, description
from mpmd.report.graph import BASE, rests_on
from mpmd.report.html import render_html
from mpmd.report.junit import render_junit
from mpmd.report.markdown import render_markdown
from mpmd.report.page import typeset
from mpmd.report.summary import answers

from .conftest import claim
from .publish import REPORTS, differences, publish

RENDERERS = (render_html, render_markdown, render_junit)


def test_the_kept_report_is_what_its_results_give(results, tmp_path):
    publish(results, tmp_path)
    for path in tmp_path.rglob("*.*"):
        assert path.read_bytes() == (REPORTS / path.relative_to(tmp_path)).read_bytes(), (
            f"{path.name}: run `make report`"
        )
    assert not re.search(r"/(tmp|home|work|root)\b|seconds", (tmp_path / "results.json").read_text("utf-8"))


def test_the_kept_report_states_todays_claims(results):
    for each, entry in zip(all_claims(), results["claims"], strict=True):
        entry.get("correction", {}).pop("claims", None)
        assert description(each).items() <= entry.items(), "run `make report`"


def test_a_changed_verdict_is_noticed(results):
    fresh = json.loads(json.dumps(results))
    assert differences(results, fresh) == []
    claim(fresh, "lemma-7")["verdict"] = "unknown"
    assert differences(results, fresh) == ["lemma-7: proved kept, unknown now"]


def test_report_renders_from_the_results_alone(cli, write, results, tmp_path):
    reply = cli("report", write(results), "--out", tmp_path / "again", "--json")
    assert reply.code == 0
    assert len(reply.json["files"]) == 3 + 10
    for name in ("report.html", "report.md", "junit.xml"):
        assert (tmp_path / "again" / name).read_bytes() == (REPORTS / name).read_bytes()


def spoiled(results, how):
    if how == "partial":
        results["complete"] = False
    else:
        claim(results, "theorem-1")["verdict"] = how
    return results


@pytest.mark.parametrize(
    ("how", "word", "tone", "failures", "errors"),
    [("refuted", "FAILED", "bad", 1, 0), ("unknown", "UNDECIDED", "open", 0, 1), ("partial", "PARTIAL", "open", 0, 1)],
)
def test_a_run_that_did_not_pass_never_looks_as_if_it_did(results, how, word, tone, failures, errors):
    assert answers(results)[0][1].startswith("Yes.")
    html, markdown, junit = (render(spoiled(results, how)) for render in RENDERERS)
    for text in (html, markdown):
        assert word in text
        assert "All as expected" not in text
        assert "Yes." not in text
    assert f'class="banner {tone}"' in html
    root = ElementTree.fromstring(junit)
    assert [len(root.findall(f".//{kind}")) for kind in ("failure", "error")] == [failures, errors]
    assert [root.get("failures"), root.get("errors")] == [str(failures), str(errors)]


def test_a_run_of_some_claims_does_not_answer_for_the_paper(results):
    results["claims"] = [claim(results, "theorem-1")]
    assert [answer.split(".")[0] for _, answer in answers(results)[:2]] == [
        "This run did not check both theorems",
        "This run did not check the errata",
    ]
    assert "upper bound" not in render_html(results)


def test_a_bound_that_was_not_proved_is_not_drawn(results):
    assert "upper bound: sharper-exponent" in render_html(results)
    claim(results, "sharper-exponent")["verdict"] = "unknown"
    assert "upper bound: sharper-exponent" not in render_html(results)


def test_an_erratum_does_not_pass_without_its_correction(results):
    claim(results, "erratum-concave")["correction"]["claims"][0]["verdict"] = "unknown"
    assert ElementTree.fromstring(render_junit(results)).find(".//*[@name='erratum-concave']/error") is not None


def test_the_graph_follows_the_proof_steps(results):
    graph = rests_on(results)
    assert {("lemma-6", "theorem-1"), ("lemma-7", "theorem-1"), ("lemma-2", "lemma-8")} <= set(graph.edges)
    assert [name for name in graph if not graph.in_degree(name)] == [BASE]
    assert "lemma-6" not in graph["lemma-11"]


def test_every_formula_is_typeset():
    entries = [description(each) for each in all_claims()]
    assert all(entry["formulas"] for entry in entries)
    whole = [text for entry in entries for text in (*entry["formulas"], *entry.get("definitions", {}).values())]
    for formula in {piece for text in whole for piece in text.split("\n")}:
        assert ElementTree.fromstring(markup := typeset(formula)).tag == "math"
        assert "\\" not in markup, formula


def test_hostile_text_stays_text(cli, write, hostile, tmp_path):
    out = tmp_path / "deep" / "out"
    next(entry for entry in hostile["claims"] if "witness" in entry)["id"] = "../../escape"
    assert cli("report", write(hostile), "--out", out).code == 0
    assert {path.parent for path in tmp_path.rglob("*.json")} == {out / "witnesses"}
    junit = ElementTree.parse(out / "junit.xml").getroot()
    assert {element.tag for element in junit.iter()} == {"testsuites", "testsuite", "testcase", "error", "system-out"}
    assert "<script>" in junit.find(".//testcase").get("name")
    rendered = MarkdownIt("commonmark").enable("table").render((out / "report.md").read_text("utf-8"))
    assert "&lt;script&gt;" in rendered
    assert not re.search(r'<(script|img)|href="[^#]', rendered)
    assert rendered.count("<td>") == MarkdownIt().enable("table").render(
        (REPORTS / "report.md").read_text("utf-8")
    ).count("<td>")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda r: r.update(format="mpmd-results/2"), "upgrade mpmd"),
        (lambda r: r.pop("format"), "not a results file"),
        (lambda r: r.pop("seed"), "seed is missing"),
        (lambda r: r.update(claims=[]), "no claims"),
        (lambda r: r["claims"][1].update(verdict="fine"), r"claims\[1\].verdict cannot be 'fine'"),
        (lambda r: r["claims"][0].update(evidence={}), r"claims\[0\].evidence cannot be"),
        (lambda r: r["worst_cases"][0].update(lower="x"), r"worst_cases\[0\].lower must be a finite number"),
        (lambda r: r["worst_cases"][0].update(lower="0"), r"worst_cases\[0\].lower must be from 1"),
        (lambda r: claim(r, "erratum-zero-cycle")["witness"].update(optimum=[["a", "z"]]), "not a pair of requests"),
    ],
)
def test_damaged_results_get_a_clear_message(cli, write, results, change, message):
    change(results)
    reply = cli("report", write(results))
    assert reply.code == 2
    assert re.search(message, reply.err)
