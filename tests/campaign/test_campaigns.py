"""Campaigns on real processes and a real Dask cluster on loopback, with workers killed and Ctrl-C pressed."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

import pytest

from mpmd.campaign.journal import Journal
from mpmd.campaign.shards import run_shards
from mpmd.campaign.workers import LocalWorkers, Workers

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


@contextmanager
def cluster(folder):
    with socket.socket() as record:
        record.bind(("127.0.0.1", 0))
        port = record.getsockname()[1]
    address, dask = f"tcp://127.0.0.1:{port}", str(Path(sys.executable).with_name("dask"))
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    worker = [dask, "worker", address, *local, "--nthreads", "1", "--no-nanny", "--local-directory", str(folder)]
    commands = [[dask, "scheduler", *local, "--port", str(port)], worker, worker]
    processes = [
        subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) for command in commands
    ]
    try:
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
