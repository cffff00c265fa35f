"""The report names Coq only if Coq accepted the claim in that very run."""

import shutil

import pytest
from mpmd_proofs.coq import interface

pytestmark = pytest.mark.end_to_end


def verify(cli, out, *flags):
    return cli("verify", "lemma-5", "--profile", "quick", "--jobs", 1, "--out", out, *flags)


def checked_by(out):
    lines = (out / "report.md").read_text("utf-8").splitlines()
    return [line.partition(": ")[2] for line in lines if line.startswith("Checked in this run by")]


def test_without_the_flag_the_coq_statement_is_shown_but_coq_is_not_named(cli, tmp_path):
    assert verify(cli, tmp_path).code == 0
    assert checked_by(tmp_path) == ["z3, cvc5."]
    assert "Definition lemma_5 :=" in (tmp_path / "report.html").read_text("utf-8")


@pytest.mark.skipif(not shutil.which("coqc"), reason="Coq is not installed")
def test_coq_is_named_in_its_own_run_and_not_from_the_saved_results(cli, tmp_path):
    assert verify(cli, tmp_path, "--coq").code == 0
    assert checked_by(tmp_path) == ["z3, cvc5, Coq."]
    assert "leaves out Coq's check" in cli("report", tmp_path / "results.json").out
    assert checked_by(tmp_path) == ["z3, cvc5."]


@pytest.mark.parametrize("status", ["failed", "unknown"])
def test_a_claim_that_coq_does_not_accept_is_unknown(cli, tmp_path, monkeypatch, status):
    outcome = {"claims": [{"id": "lemma-5", "status": status, "detail": "it went wrong"}], "coq": "8", "axioms": []}
    monkeypatch.setattr(interface, "check", lambda *_, **__: outcome)
    reply = verify(cli, tmp_path, "--coq", "--json")
    (entry,) = reply.json["claims"]
    assert (reply.code, entry["verdict"], entry["reason"]) == (3, "unknown", "coq: it went wrong")
    assert checked_by(tmp_path) == ["z3, cvc5."]


def test_without_coq_the_flag_says_how_to_install_it(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    reply = verify(cli, tmp_path, "--coq")
    assert (reply.code, "install" in reply.err) == (3, True)
