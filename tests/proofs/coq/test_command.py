"""`mpmd coq` on one small claim: it passes as written, and not once it is tampered with."""

import os
import re
import shutil
import subprocess

import pytest
from mpmd_proofs.coq.audit import STANDARD_AXIOMS
from mpmd_proofs.coq.interface import statement_of

from mpmd.cli.main import main

from .tools import needs_coq

pytestmark = pytest.mark.end_to_end

CLAIM = "lemma-7"


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("coq")
    assert main(["coq", CLAIM, "--out", str(folder), "--no-check", "--jobs", "1"]) == 0
    return folder


@pytest.fixture
def project(written, tmp_path, capsys):
    capsys.readouterr()
    return shutil.copytree(written, tmp_path / "a project")


@pytest.fixture
def fake_coqc(tmp_path, monkeypatch):
    """A coqc that tells its version, and otherwise runs this line of shell."""

    def install(line):
        (script := tmp_path / "coqc").write_text(f'#!/bin/sh\n[ "$1" = --version ] && echo version 0 && exit\n{line}\n')
        script.chmod(0o755)
        monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")

    return install


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), "utf-8")


def recheck(cli, project, *flags):
    reply = cli("coq", CLAIM, "--out", project, "--no-write", "--json", *flags)
    (claim,) = reply.json["claims"]
    return reply.code, claim["status"], claim.get("detail")


@needs_coq
def test_coq_checks_a_claim(cli, project, written):
    reply = cli("coq", CLAIM, "--out", project, "--json")
    assert (reply.code, reply.json["claims"]) == (0, [{"id": CLAIM, "status": "passed"}])
    assert re.fullmatch(r"\d+\.\d+\S*", reply.json["coq"])
    assert set() < set(reply.json["axioms"]) <= set(STANDARD_AXIOMS)
    assert {path.name: path.read_bytes() for path in project.iterdir()} == {
        path.name: path.read_bytes() for path in written.iterdir()
    }


@needs_coq
def test_a_changed_constant_is_rejected_though_the_old_proof_lies_compiled_beside_it(cli, project):
    subprocess.run(["coq_makefile", "-f", "_CoqProject", "-o", "Makefile"], cwd=project, check=True)
    made = subprocess.run(["make"], cwd=project, check=True, capture_output=True, text=True)
    assert "Classical_Prop.classic" in made.stdout
    edit(project / "Statements.v", "ALG_ON I r = (1 + 2 / ε I)", "ALG_ON I r = (1 + 3 / ε I)")
    os.utime(project / "Statements.v", (0, 0))
    code, status, detail = recheck(cli, project)
    assert (code, status) == (1, "failed")
    assert re.match(r"Coq rejects Claim_lemma_7.v .*Statements.v has 3%Z where the proof has 2%Z", detail)


@needs_coq
def test_a_dropped_step_is_rejected(cli, project):
    step = re.search(
        r"^Lemma (step\w+).*?^Qed\.\n", (project / "Steps0.v").read_text("utf-8"), re.DOTALL | re.MULTILINE
    )
    edit(project / "Steps0.v", step[0], "")
    code, status, detail = recheck(cli, project)
    assert (code, status) == (1, "failed")
    assert detail.startswith("Coq rejects Theorems.v")
    assert step[1] in detail


@needs_coq
def test_a_claim_that_is_not_stated_is_rejected(cli, project):
    edit(project / "Statements.v", statement_of(CLAIM), "")
    code, status, detail = recheck(cli, project)
    assert (code, status) == (1, "failed")
    assert "lemma_7 was not found" in detail


def test_a_smuggled_axiom_is_rejected(cli, project, fake_coqc):
    fake_coqc("exit 0")
    edit(project / "Powers.v", "Lemma power_positive", "Axiom cheat : False.\nLemma power_positive")
    reply = cli("coq", CLAIM, "--out", project, "--no-write")
    assert reply.code == 1
    assert f"{CLAIM}: Powers.v has `Axiom` on line" in reply.out
    assert "only these axioms" not in reply.out


@pytest.mark.parametrize("line", ["exit 0", "kill -9 $$", "echo 'Error: Out of memory.' >&2; exit 1"])
def test_a_coq_that_gives_no_answer_is_undecided(cli, project, fake_coqc, line):
    fake_coqc(line)
    assert recheck(cli, project)[:2] == (3, "unknown")


def test_a_time_out_is_undecided(cli, project, fake_coqc):
    fake_coqc("exec sleep 600")
    assert recheck(cli, project, "--timeout", "0.3") == (3, "unknown", "the time ran out before Coq had checked it")
    reply = cli("coq", CLAIM, "--out", project, "--timeout", "0.000001")
    assert (reply.code, "the time ran out" in reply.err) == (3, True)


def test_without_coq_it_says_how_to_install_it_and_can_still_write(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    reply = cli("coq", "--out", tmp_path / "out")
    assert (reply.code, "apt-get install coq" in reply.err) == (3, True)
    reply = cli("coq", CLAIM, "--out", tmp_path / "out", "--no-check", "--json")
    assert (reply.code, reply.json["claims"], reply.json["coq"]) == (0, [{"id": CLAIM, "status": "written"}], None)
    assert {"_CoqProject", "Statements.v"} < set(os.listdir(tmp_path / "out"))


def test_writing_again_removes_its_own_old_files_and_no_others(cli, project):
    for name in ("Mine.v", "Statements.vo", "Claim_lemma_7.vo"):
        (project / name).write_text("kept?")
    edit(project / "_CoqProject", "Audit.v\n", "Audit.v\nMine.v\n")
    assert cli("coq", "time-metric", "--out", project, "--no-check").code == 0
    assert sorted(path.name for path in project.glob("[CM]*")) == ["Claim_time_metric.v", "Mine.v"]
    assert not list(project.glob("*.vo"))


@pytest.mark.parametrize("name", ["_CoqProject", "Statements.v"])
def test_someone_elses_project_is_left_alone(cli, tmp_path, name):
    (tmp_path / name).write_text("mine")
    reply = cli("coq", CLAIM, "--out", tmp_path, "--no-check")
    assert (reply.code, "mpmd did not write" in reply.err) == (2, True)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["lemma7"], "did you mean lemma-7"),
        (["erratum-concave"], "has no proof for Coq to check"),
        (["--no-write"], "cannot read"),
        (["--no-write", "--no-check"], "not allowed with"),
    ],
)
def test_bad_usage(cli, tmp_path, fake_coqc, words, message):
    fake_coqc("exit 0")
    reply = cli("coq", *words, "--out", tmp_path / "absent")
    assert (reply.code, message in reply.err) == (2, True)
