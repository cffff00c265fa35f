"""`mpmd prove` and `mpmd worst --algorithm` as they are used: files, exit codes, resuming and a cluster."""

from pathlib import Path

import pytest

from mpmd.solvers.process import SOLVERS, Solver

from ..campaign.test_campaigns import cluster
from ..conftest import ROOT

pytestmark = pytest.mark.end_to_end

EXAMPLES = ROOT / "docs" / "examples" / "decidable.py"
WITHIN = "return 3 * run.alg_off <= 7 * run.opt"


@pytest.fixture
def prove(cli, tmp_path):
    return lambda *words: cli("prove", *words, "--out", tmp_path / "out", "--json")


def test_bounded_has_its_scope_and_a_query_for_each_piece(prove):
    """The manual's example goes on to six requests."""
    reply = prove(f"{EXAMPLES}:within_39_11", "--max-requests", 5, "--epsilon", 1)
    assert (reply.code, reply.json["verdict"], reply.json["witness"]) == (0, "bounded", None)
    assert reply.json["scope"]["problems"] == ["mpmd", "mbpmd"]
    assert len(reply.json["queries"]) == 1 + (1 + 1) + (3 + 6)


def test_39_11_is_reached_and_the_witness_replays(prove, cli):
    conjecture = f"{EXAMPLES}:below_39_11"
    reply = prove(conjecture, "--max-requests", 6, "--epsilon", 1)
    assert (reply.code, reply.json["verdict"], reply.json["settled_up_to"]) == (1, "refuted", 4)
    check = cli("check", reply.json["file"], "--conjecture", conjecture, "--json").json
    assert check["reproduced"]
    assert 11 * int(check["alg_off"]) == 39 * int(check["opt"]) > 0


@pytest.mark.parametrize("name", SOLVERS)
def test_the_queries_are_unsatisfiable_only_with_their_paths(prove, source, name):
    conjecture = source("def mine(run)", "return max(c.alg_off for c in run.cycles) <= 3 * run.opt")
    files = prove(conjecture, "--problem", "mpmd", "--algorithm", "budget", "--jobs", 1).json["queries"]
    assert len(files) == 5
    with Solver(name, 600) as solver:
        for query in (Path(file).read_text() for file in files):
            assert solver.ask(query) == "unsat"
            assert solver.ask(query.rpartition("(assert")[0] + "(check-sat)") == "sat"


def test_a_run_and_an_optimum_that_need_a_tie_are_saved(prove, cli, source):
    body = "return run.m == 2 or run.opt > 0 or run.opt_pairs[0][1] != run.ids[2] or len(run.cycles) == 1"
    conjecture = source("def mine(run)", body)
    assert cli("check", prove(conjecture).json["file"], "--conjecture", conjecture, "--json").json["reproduced"]


def test_time_running_out_is_unknown(prove):
    reply = prove(f"{EXAMPLES}:within_39_11", "--max-requests", 6, "--timeout", "0.001")
    assert (reply.code, reply.json["verdict"]) == (3, "unknown")
    assert "time limit" in reply.json["explanation"]


def test_resuming_after_a_worker_kept_dying(prove, source, tmp_path):
    trap = tmp_path / "trap"
    body = f"if run.m == 4 and run.bipartite and os.path.exists({str(trap)!r}):\n    os._exit(1)\n{WITHIN}"
    conjecture = source("def mine(run)", body, "import os")

    def interrupted():
        trap.touch()
        reply = prove(conjecture, "--jobs", 1)
        trap.unlink()
        assert (reply.code, reply.json["settled_up_to"]) == (3, 2)

    interrupted()
    reply = prove(conjecture, "--resume")
    assert (reply.code, len(reply.json["queries"])) == (0, 12)
    assert reply.json["notes"] == ["Resumed after 3 finished shards."]
    assert not list(tmp_path.glob("out/unfinished*"))

    interrupted()
    file = Path(conjecture.removesuffix(":mine"))
    file.write_text(file.read_text().replace(WITHIN, "return run.m == 4"))
    reply = prove(conjecture, "--resume")
    assert reply.code == 1
    assert "has changed" in reply.json["notes"][0]


def test_shards_that_ran_two_versions_of_a_file_are_no_pass(decide, monkeypatch):
    versions = iter([{"mine.py": "old"}, {"mine.py": "new"}])
    monkeypatch.setattr("mpmd.decide.conjecture_shard.imported_versions", lambda: next(versions))
    assert decide(WITHIN).unknown == "mine.py was changed while it was in use"


def test_a_cluster_gives_the_same_answers(prove, cli, source, tmp_path):
    conjecture, patient = source("def mine(run)", WITHIN), f"{EXAMPLES}:patient"
    with cluster(tmp_path) as (address, _):
        assert prove(conjecture, "--scheduler", address).json["verdict"] == "bounded"
        assert prove(conjecture, "--algorithm", patient, "--scheduler", address).json["verdict"] == "refuted"
        words = "--requests", 4, "--algorithm", patient, "--out", tmp_path, "--json"
        worst = cli("worst", *words, "--scheduler", address)
    assert (worst.code, worst.json["ratio"], worst.json["online"]["upper"]) == (0, "17/5", "61/5")


def test_the_worst_case_of_a_rule_replays(cli, tmp_path):
    page = tmp_path / "page.html"
    words = "--requests", 4, "--algorithm", f"{EXAMPLES}:patient", "--out", tmp_path, "--html", page, "--json"
    check = cli("check", cli("worst", *words).json["online"]["file"], "--json")
    assert (check.code, check.json["ratio"]) == (0, "61/5")
    assert "exactly 12.2" in page.read_text()


def test_a_built_in_rules_run_under_an_unnamed_tie_order_replays(cli, write):
    requests = [{"time": 0, "place": place} for place in (0, 1, 2, 3)]
    run = [{"requests": ["1", "2"], "time": 1}, {"requests": ["0", "3"], "time": 3}]
    witness = {"requests": requests, "algorithm": "blind-later", "run": run}
    assert cli("check", write(witness), "--json").json["alg_off"] == "4"
    run[1]["time"] = 4  # The rule does not allow this, so it is run afresh.
    assert cli("check", write(witness), "--json").json["alg_off"] == "2"


def test_a_worst_case_that_is_cut_short_has_no_upper_bound(cli, tmp_path):
    reply = cli("worst", "--requests", 6, "--algorithm", "budget", "--timeout", "0.001", "--out", tmp_path, "--json")
    assert reply.code == 3
    assert reply.json["ratio"] is reply.json["upper"] is reply.json["online"]["upper"] is None


@pytest.mark.parametrize(
    ("words", "why"),
    [
        (["lemma-2"], "expected FILE.py:FUNCTION"),
        ([f"{EXAMPLES}:missing"], "defines no missing"),
        ([f"{EXAMPLES}:within_39_11", "--max-requests", 1], "no even number"),
        ([f"{EXAMPLES}:within_39_11", "--epsilon", 0], "greater than 0"),
    ],
)
def test_bad_input(prove, tmp_path, words, why):
    reply = prove(*words, "--jobs", 1)
    assert reply.code == 2
    assert why in reply.err
    assert not list(tmp_path.glob("out/unfinished*"))
