"""A verdict never says more than its evidence."""

import json
from dataclasses import replace

import pytest

from mpmd.algorithms import algorithm
from mpmd.campaign.shards import run_shards
from mpmd.claims import registry
from mpmd.claims.registry import claim_named
from mpmd.model.bounds import ONE
from mpmd.search.small_scope import Scope
from mpmd.suite import profiles, sources, verification
from mpmd.suite.evidence import Proofs
from mpmd.suite.verdicts import decide

TESTED = {"kind": "bulk", "status": "passed", "applied": 5, "situations": {"ties": 1}}
PROOF = {"kind": "proof", "status": "passed"}
EXHAUSTIVE = {**TESTED, "kind": "exhaustive"}


@pytest.mark.parametrize(
    ("expected", "evidence", "verdict"),
    [
        ("proved", [PROOF, TESTED], "proved"),
        ("proved", [PROOF], "unknown"),
        ("proved", [PROOF, {**TESTED, "applied": 0, "status": "not exercised"}], "unknown"),
        ("proved", [PROOF, {**TESTED, "situations": {"ties": 0}}], "unknown"),
        ("proved", [{**PROOF, "status": "unknown"}, EXHAUSTIVE], "unknown"),
        ("proved", [{**PROOF, "status": "failed"}, EXHAUSTIVE], "unknown"),
        ("proved", [PROOF, {**TESTED, "status": "failed"}], "unknown"),
        ("proved", [EXHAUSTIVE], "unknown"),
        ("bounded", [{**PROOF, "kind": "partial proof"}, EXHAUSTIVE], "bounded"),
        ("bounded", [{**EXHAUSTIVE, "applied": 0, "status": "not exercised"}, TESTED], "tested"),
        ("tested", [{**PROOF, "kind": "algebra"}, TESTED], "tested"),
        ("tested", [], "unknown"),
    ],
)
def test_the_verdict_follows_the_evidence(expected, evidence, verdict):
    claim = replace(claim_named("lemma-2"), expected=expected, situations=("ties",))
    assert decide(claim, evidence, witness_replays=False)[0] == verdict
    assert decide(claim, evidence, witness_replays=True)[0] == "refuted"


@pytest.fixture
def verify(cli, tmp_path, monkeypatch):
    """A small verification in this process, where patches hold."""
    monkeypatch.setitem(profiles.PROFILES, "quick", profiles.Profile(0, (Scope(4, 2, 0),), 1, 1, 1, 2))
    monkeypatch.setattr(sources, "HYPOTHESIS_SHARD", 20)
    monkeypatch.setattr(sources, "BULK_SHARD", 60)
    return lambda *claims: cli("verify", *claims, "--profile", "quick", "--jobs", 1, "--out", tmp_path, "--json")


def swap_claim(monkeypatch, name, **changes):
    found = registry.claims_in
    monkeypatch.setattr(
        registry, "claims_in", lambda group: [replace(c, **changes) if c.id == name else c for c in found(group)]
    )


def test_a_false_claim_is_refuted_shrunk_and_replayed_despite_its_proof(verify, cli, tmp_path, monkeypatch):
    swap_claim(
        monkeypatch,
        "lemma-7",
        check=lambda run, record: record.at_most(run.alg_off, ONE, run.setting.opt, "ALG_OFF ≤ OPT"),
    )
    reply = verify("lemma-7")
    (entry,) = reply.json["claims"]
    assert (reply.code, entry["verdict"], len(entry["witness"]["requests"])) == (1, "refuted", 4)
    saved = tmp_path / "witnesses" / "lemma-7.json"
    assert json.loads(saved.read_text()) == entry["witness"]
    replay = cli("check", saved, "--json")
    assert (replay.code, replay.json["reproduced"]) == (1, True)
    assert "FAILED" in (tmp_path / "report.md").read_text()
    monkeypatch.undo()
    assert cli("check", saved, "--json").json["reproduced"] is False


def test_a_broken_matcher_is_blamed_and_the_paper_is_not(verify, cli, tmp_path, monkeypatch):
    streamed = algorithm.streamed_run
    monkeypatch.setattr(
        algorithm, "streamed_run", lambda *given: [s._replace(time=s.time + 1) for s in streamed(*given)]
    )
    reply = verify("valid-run", "corollary-1")
    valid_run, corollary = reply.json["claims"]
    assert (reply.code, valid_run["verdict"], len(valid_run["witness"]["requests"])) == (1, "refuted", 2)
    assert corollary["verdict"] != "refuted"
    monkeypatch.undo()
    assert "were due at time 0, but the matcher joined them at 1" in " ".join(
        cli("check", tmp_path / "witnesses" / "valid-run.json").out.split()
    )


def test_a_claim_that_never_applies_does_not_pass(verify, monkeypatch):
    swap_claim(monkeypatch, "lemma-7", check=lambda run, record: None)
    reply = verify("lemma-7")
    assert (reply.code, reply.json["claims"][0]["reason"]) == (3, "its hypothesis never applied to any case")


def test_an_erratum_passes_only_while_it_reproduces(verify, monkeypatch):
    reply = verify("erratum-concave")
    assert (reply.code, [entry["id"] for entry in reply.json["claims"]]) == (0, ["erratum-concave"])
    assert reply.json["claims"][0]["correction"]["claims"] == [
        {"id": "lemma-5", "verdict": "proved", "expected": "proved"}
    ]
    swap_claim(monkeypatch, "erratum-concave", check=lambda run, record: record.require(True, "all is well"))
    assert verify("erratum-concave").code == 1


def test_tightness_is_not_refuted_without_the_sharper_proof(verify, monkeypatch):
    monkeypatch.setattr(verification, "gather_proofs", lambda claims: Proofs())
    reply = verify("erratum-tightness")
    assert (reply.code, reply.json["claims"][0]["verdict"]) == (3, "unknown")


def test_a_lost_shard_makes_the_run_partial(verify, monkeypatch):
    monkeypatch.setattr(verification, "run_shards", lambda shards, *rest: run_shards(list(shards)[:-1], *rest))
    reply = verify("lemma-7")
    assert (reply.code, reply.json["complete"], reply.json["claims"][0]["verdict"]) == (3, False, "unknown")
