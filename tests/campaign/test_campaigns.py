"""Campaigns on real processes and a real Dask cluster on loopback, with workers killed and Ctrl-C pressed."""

import errno
import json
import multiprocessing
import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from unittest.mock import Mock

import pytest
from distributed import Client

from mpmd.campaign.journal import Journal
from mpmd.campaign.shards import run_shards
from mpmd.campaign.workers import LocalWorkers, Workers

from ..conftest import ROOT

pytestmark = pytest.mark.end_to_end

CONJECTURE = """import os, pathlib

def holds(run):
    mark = pathlib.Path(__file__).with_name(f"busy-{os.getpid()}")
    if run.m == 6 and not mark.exists():
        mark.touch()
    return run.alg_off >= run.opt

def fails(run):
    return run.alg_off <= 2.2 * run.opt
"""


def start(folder, *words):
    command = [sys.executable, "-m", "mpmd", *map(str, words), "--json"]
    return subprocess.Popen(
        command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, start_new_session=True
    )


def finish(process):
    out, err = process.communicate(timeout=200)
    assert "Traceback" not in err
    return process.returncode, json.loads(out)


def eventually(condition):
    deadline = time.monotonic() + 100
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return value


def journalled(folder):
    return sum(len(path.read_text().splitlines()) for path in folder.glob("unfinished-*.jsonl"))


def busy_workers(folder):
    return [int(path.name.partition("-")[2]) for path in folder.glob("busy-*")]


HOLDS = ("falsify", "mine.py:holds", "--tries", 9000, "--out", "out")


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("undisturbed")
    (folder / "mine.py").write_text(CONJECTURE)
    return finish(start(folder, *HOLDS, "--jobs", 1))


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "mine.py").write_text(CONJECTURE)
    return tmp_path


def dies_once(mark):
    if not mark.exists():
        mark.touch()
        os._exit(1)
    return {"survived": True}


def test_a_shard_is_tried_again_and_a_deadly_one_takes_no_other_with_it(tmp_path):
    shards = [("deadly", partial(os._exit, 1)), ("once", partial(dies_once, tmp_path / "mark")), ("plain", dict)]
    with LocalWorkers(2) as workers:
        assert dict(run_shards(shards, workers)) == {"once": {"survived": True}, "plain": {}}


def test_a_journal_resumes_only_its_own_campaign_and_survives_a_torn_line(tmp_path):
    journal = Journal(tmp_path, "one", resume=False)
    assert dict(run_shards([("a", partial(dict, n=1))], Workers(), journal)) == {"a": {"n": 1}}
    with journal.path.open("a") as file:
        file.write('["b", {"n"')
    shards = [("a", partial(dict, n=2)), ("b", partial(dict, n=2))]
    assert dict(run_shards(shards, Workers(), Journal(tmp_path, "one", resume=True))) == {"a": {"n": 1}, "b": {"n": 2}}
    assert Journal(tmp_path, "one", resume=True).resumed == 2
    assert Journal(tmp_path, "other", resume=True).resumed == Journal(tmp_path, "one", resume=False).resumed == 0


def test_the_witness_does_not_depend_on_the_workers(folder):
    one, three = (
        finish(start(folder, "falsify", "mine.py:fails", "--epsilon", 1, "--out", jobs, "--jobs", jobs))[1]
        for jobs in (1, 3)
    )
    assert one["found"]
    assert (one["witness"], one["sources"]) == (three["witness"], three["sources"])


def test_a_killed_worker_loses_nothing(folder, undisturbed):
    process = start(folder, *HOLDS, "--jobs", 2)
    os.kill(eventually(lambda: busy_workers(folder))[0], signal.SIGKILL)
    assert finish(process) == undisturbed


def test_ctrl_c_then_resume(folder, undisturbed):
    process = start(folder, *HOLDS, "--jobs", 1)
    eventually(lambda: journalled(folder / "out") >= 2)
    os.killpg(process.pid, signal.SIGINT)
    code, report = finish(process)
    assert (code, "--resume" in report["undecided"]) == (3, True)
    kept = journalled(folder / "out")
    code, report = finish(start(folder, *HOLDS, "--jobs", 2, "--resume"))
    assert report["notes"] == [f"Resumed after {kept} finished shards."]
    assert (code, {**report, "notes": []}) == undisturbed
    assert journalled(folder / "out") == 0


def test_ctrl_c_while_shrinking_keeps_the_witness(folder):
    (folder / "slow.py").write_text("import time\ndef fails(run):\n    time.sleep(0.3)\n    return False\n")
    process = start(folder, "falsify", "slow.py:fails", "--min-requests", 10, "--out", "out")
    eventually(lambda: list(folder.glob("out/witnesses/*.json")))
    os.killpg(process.pid, signal.SIGINT)
    code, report = finish(process)
    assert (code, json.loads((folder / report["file"]).read_text())) == (1, report["witness"])


def test_an_interrupted_verification_is_partial_and_can_be_resumed(folder):
    words = ("verify", "lemma-8", "--profile", "quick", "--out", "out", "--jobs", 2)
    process = start(folder, *words)
    eventually(lambda: journalled(folder / "out"))
    os.killpg(process.pid, signal.SIGINT)
    code, results = finish(process)
    assert (code, results["complete"], results["claims"][0]["verdict"]) == (3, False, "unknown")
    assert "PARTIAL" in (folder / "out" / "report.md").read_text()
    code, results = finish(start(folder, *words, "--resume"))
    assert (code, results["complete"], results["claims"][0]["verdict"]) == (0, True, "proved")


EDITABLE = {
    "mine.py": "import helper\ndef holds(run):\n    import lazy\n    return helper.fine and lazy.fine\n",
    "helper.py": "fine = True\n",
    "lazy.py": "fine = True\n",
    "rules.py": "import mpmd\n@mpmd.rule\ndef soon(earlier, later, distance, epsilon):\n    return later + distance\n",
    "matcher.py": "from zoo import correct\ndef match(*question):\n    import lazy\n    return correct(*question)\n",
    "serve.py": "import json, sys, matcher\nfor line in sys.stdin:\n"
    "    print(json.dumps(matcher.match(*json.loads(line).values())), flush=True)\n",
    "zoo.py": (ROOT / "tests" / "search" / "zoo.py").read_text(),
}


@pytest.mark.parametrize(
    ("words", "edited"),
    [
        (["falsify", "mine.py:holds"], ["mine.py", "helper.py", "lazy.py"]),
        (["falsify", "mine.py:holds", "--algorithm", "rules.py:soon"], ["rules.py"]),
        (["conform", "matcher.py:match"], ["lazy.py"]),
        (["conform", "--command", f"{sys.executable} serve.py"], ["zoo.py"]),
    ],
    ids=["conjecture", "algorithm", "matcher", "program"],
)
def test_resuming_after_an_edit_starts_afresh_and_says_why(words, edited, tmp_path, cli, monkeypatch):
    for name, text in EDITABLE.items():
        (tmp_path / name).write_text(text)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(Journal, "discard", lambda journal: None)

    def note():
        return cli(*words, "--tries", 3, "--max-requests", 4, "--jobs", 1, "--resume", "--json").json["notes"][0]

    assert "no unfinished work" in note()
    assert note().startswith("Resumed after")
    for name in edited:
        (tmp_path / name).write_text(EDITABLE[name] + "# edited\n")
        assert note() == f"The search started afresh, because {tmp_path / name} has changed."


@pytest.mark.parametrize("importing", ["mpmd.model.errors", "mpmd.cli.falsify"])
def test_ctrl_c_during_start_up_gives_a_message(importing):
    program = f"""import signal, sys, mpmd_launcher
signal.signal(signal.SIGINT, signal.default_int_handler)
def press(event, what):
    if event == "import" and what[0] == {importing!r}:
        signal.raise_signal(signal.SIGINT)
sys.addaudithook(press)
sys.exit(mpmd_launcher.main())"""
    process = subprocess.run([sys.executable, "-c", program, "claims"], capture_output=True, text=True)
    assert (process.returncode, process.stderr) == (3, "mpmd: interrupted\n")


def test_ctrl_c_does_not_reach_a_worker_that_is_starting(capfd):
    with LocalWorkers(1) as workers:
        future = workers.submit(os.getpid)
        (worker,) = multiprocessing.active_children()
        while not future.done():
            os.kill(worker.pid, signal.SIGINT)
            time.sleep(0.01)
        assert (future.result(), capfd.readouterr().err) == (worker.pid, "")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no device stands in for a full disk")
@pytest.mark.parametrize("errors_too", [False, True])
def test_a_full_disk_under_the_output_is_not_a_counterexample(errors_too):
    with open("/dev/full", "w") as full:
        command = [sys.executable, "-m", "mpmd", "claims"]
        process = subprocess.run(command, stdout=full, stderr=full if errors_too else subprocess.PIPE, text=True)
    assert process.returncode == 2
    assert errors_too or process.stderr == "mpmd: cannot write the answer: No space left on device\n"


def test_a_full_disk_under_the_witness_still_tells_it(cli, folder, monkeypatch):
    def replace(old, new, real=os.replace):
        if "witnesses" in str(new):
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        real(old, new)

    monkeypatch.setattr(os, "replace", replace)
    reply = cli("falsify", f"{folder}/mine.py:fails", "--epsilon", 1, "--out", folder / "out", "--jobs", 1)
    assert (reply.code, "No space left" in reply.err, "ALG joins" in reply.err) == (2, True, True)


@pytest.mark.parametrize(("error", "code"), [(OSError(errno.ENOSPC, "No space left on device"), 2), (KeyError(), 3)])
def test_no_unforeseen_error_exits_1(error, code, cli, monkeypatch):
    monkeypatch.setattr("mpmd.cli.claims.execute", Mock(side_effect=error))
    assert cli("claims").code == code


@contextmanager
def cluster(folder, size=2):
    with socket.socket() as record:
        record.bind(("127.0.0.1", 0))
        port = record.getsockname()[1]
    address, dask = f"tcp://127.0.0.1:{port}", str(Path(sys.executable).with_name("dask"))
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    worker = [dask, "worker", address, *local, "--nthreads", "1", "--no-nanny", "--local-directory", str(folder)]
    commands = [[dask, "scheduler", *local, "--port", str(port)], *[worker] * size]
    processes = [
        subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) for command in commands
    ]
    try:
        with Client(address, timeout=100, set_as_default=False) as client:
            if size:
                client.wait_for_workers(size, timeout=100)
        yield address, [process.pid for process in processes[1:]]
    finally:
        for process in processes:
            with suppress(OSError):
                process.kill()
            process.wait()


def test_on_dask_with_a_worker_killed_midway(folder, undisturbed):
    with cluster(folder) as (address, workers):
        process = start(folder, *HOLDS, "--scheduler", address)
        victim = eventually(lambda: busy_workers(folder))[0]
        assert victim in workers
        os.kill(victim, signal.SIGKILL)
        assert finish(process) == undisturbed
        assert sorted(busy_workers(folder)) == sorted(workers)

        code, results = finish(start(folder, "verify", "lemma-5", "--out", "out", "--scheduler", address))
        assert (code, results["claims"][0]["verdict"]) == (0, "proved")
        (folder / "lazy.py").write_text("def match(times, distances, classes, epsilon):\n    return []\n")
        code, report = finish(start(folder, "conform", "lazy.py:match", "--out", "out", "--scheduler", address))
        assert (code, len(report["witness"]["requests"])) == (1, 2)

        # The workers outlive a search, and must not keep a module that has been edited since.
        for name in ("mine.py", "helper.py", "lazy.py"):
            (folder / name).write_text(EDITABLE[name])
        words = "falsify", "mine.py:holds", "--tries", 3, "--out", "out", "--scheduler", address
        assert finish(start(folder, *words))[0] == 0
        (folder / "helper.py").write_text("fine = False\n")
        assert finish(start(folder, *words))[0] == 1


def test_a_scheduler_without_workers_is_undecided(folder, cli, monkeypatch):
    monkeypatch.setattr("mpmd.campaign.workers.NO_WORKERS_SECONDS", 1)
    with cluster(folder, size=0) as (address, _):
        for words in (["falsify", "lemma-2"], ["exponent"], ["verify", "lemma-2"]):
            reply = cli(*words, "--out", folder / "out", "--scheduler", address)
            assert (reply.code, "has had no workers" in reply.out + reply.err) == (3, True)
