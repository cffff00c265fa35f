import errno
import fcntl
import os
import sys
import time
from fractions import Fraction
from functools import partial
from itertools import combinations
from random import Random

import pytest

import mpmd
from mpmd import Instance, Request, assert_conforms
from mpmd.files.instance_file import read_instance
from mpmd.search import minimising
from mpmd.search.region import Region
from mpmd.search.stress import PATTERNS, stress_instance
from mpmd.user_code.protocol import is_exact_in_doubles
from mpmd.user_code.time_limit import within

from ..plain import Plain
from .hunts import conform
from .zoo import BROKEN, CORRECT, NOT_ONLINE, ONLINE, correct

pytestmark = pytest.mark.end_to_end

NEEDS_MANY = {
    "looks at the latest 32 waiting": 34,
    "room for 64 waiting": 66,
    "room for 16 more of one class": 34,
    "ids fit in a byte": 258,
}


@pytest.mark.parametrize("name", BROKEN)
def test_every_broken_matcher_is_caught(name, tmp_path, cli, monkeypatch):
    if name in NEEDS_MANY:
        monkeypatch.setattr(minimising, "SHRINK_SECONDS", 0)
    hunt = conform(BROKEN[name], tmp_path)
    size = len(hunt.witness["requests"])
    assert size >= NEEDS_MANY[name] if name in NEEDS_MANY else size <= 4
    replay = cli("check", hunt.file, "--json")
    assert (replay.code, replay.json["reproduced"]) == (1, True)


@pytest.mark.parametrize("name", CORRECT)
def test_no_correct_matcher_is_accused(name, tmp_path):
    hunt = conform(CORRECT[name], tmp_path, tries=1216)
    assert (hunt.witness, hunt.unfinished, hunt.sources["long run"]) == (None, None, 2)


@pytest.mark.parametrize("pattern", PATTERNS)
def test_doubles_are_exact_on_every_instance_and_survive_printing(pattern):
    for seed in range(40):
        plain = Plain.of(stress_instance(Random(seed), Region(), pattern, 8))
        epsilon = float(plain.epsilon)
        for p, q in combinations(plain.everyone, 2):
            s, t, d = float(plain.t[p]), float(plain.t[q]), float(plain.d[p][q])
            for due in (t + (d + t - s) / epsilon, ((1 + epsilon) * t - s + d) * (1 / epsilon)):
                assert Fraction(due) == Fraction(f"{due:f}") == Fraction(f"{due:.14g}") == plain.tau(p, q)


@pytest.mark.parametrize(
    "instance",
    [
        Instance([Request(0), Request("1/3")]),
        Instance([Request(0), Request(1)], epsilon=3),
        Instance([Request(0), Request(2**53)]),
        Instance([Request(0, [0, 0]), Request(0, [1, 1])], "l2"),
    ],
)
def test_an_inexact_instance_is_never_put_to_a_matcher(instance):
    assert not is_exact_in_doubles(instance)
    with pytest.raises(mpmd.InputError, match="not exact in doubles"):
        assert_conforms(correct, on=instance)


@pytest.mark.parametrize("name", ONLINE)
def test_any_online_rule_passes_and_gets_its_worst_ratio(name, tmp_path):
    hunt = conform(ONLINE[name], tmp_path, any_rule=True, tries=420)
    assert hunt.witness is None
    assert ("unsteady" in hunt.measures) == (name == "waits at random")
    if name == "ALG":
        instance = read_instance(hunt.worst["instance"], [])
        assert Fraction(hunt.worst["text"]) in {
            run.cost / mpmd.optimum(instance).cost for run in mpmd.valid_runs(instance)
        }


@pytest.mark.parametrize("name", NOT_ONLINE)
def test_a_rule_that_is_not_online_is_caught(name, tmp_path, cli):
    hunt = conform(NOT_ONLINE[name], tmp_path, any_rule=True)
    assert len(hunt.witness["requests"]) <= 4
    assert [claim["id"] for claim in cli("check", hunt.file, "--json").json["claims"] if not claim["holds"]] == [
        "online-rule"
    ]


FAULTY_FUNCTIONS = {
    "1 / 0": "raised ZeroDivisionError (division by zero) at line 5 of faulty.py",
    "sys.exit(0)": "raised SystemExit",
    "os.abort()": "was ended by signal 6",
    "time.sleep(600)": "gave no answer within 1 s",
    "None": "where a list of [i, j, time] was expected",
    "[(0, 1)]": "where [i, j, time] was expected",
    "[(0, 9, 1.0)]": "numbered 0 to 3",
    "[(0, 1, float('nan'))]": "not a finite number",
    "[(True, False, 0)]": "numbered 0 to 3",
}


@pytest.mark.parametrize("fault", FAULTY_FUNCTIONS)
def test_a_function_that_misbehaves_gets_a_finding_with_the_smallest_input(fault, cli, write, tmp_path):
    source = f"""import os, sys, time
def match(times, d, classes, e):
    if len(times) < 4:
        return [(0, 1, times[1] + (d[0][1] + times[1] - times[0]) / e)]
    return {fault}
"""
    reply = cli(
        "conform", f"{write(source, 'faulty.py')}:match", "--timeout", 1, "--jobs", 1, "--out", tmp_path, "--json"
    )
    assert (reply.code, reply.err) == (1, "")
    assert FAULTY_FUNCTIONS[fault] in reply.json["explanation"]
    assert [request["time"] for request in reply.json["witness"]["requests"]] == ["0"] * 4


SERVE = """import json, subprocess, sys
sys.path.insert(0, {root!r})
from zoo import correct
for line in sys.stdin:
    question = json.loads(line)
    answer = json.dumps(correct(**question))
    {body}
"""


def program(write, body):
    return [sys.executable, "-B", str(write(SERVE.format(root=os.path.dirname(__file__), body=body), "serve.py"))]


@pytest.mark.parametrize(
    ("body", "finding"),
    [
        ("print('thinking...'); print(answer, flush=True)", "'thinking...', which is not JSON"),
        ("print(answer); print('done', flush=True)", "printed 'done' after its answer"),
        (
            "raise KeyError('oops')",
            "exited with status 1 without answering; on standard error it said \"KeyError: 'oops'\"",
        ),
        ("print(answer)", "Does it flush"),
        ("sys.stdout.buffer.write(b'\\xff\\n'); sys.stdout.flush()", "not JSON"),
    ],
)
def test_a_program_that_misbehaves_gets_a_finding(body, finding, write, tmp_path, monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    hunt = conform(None, tmp_path, command=program(write, body), timeout=2)
    assert finding in hunt.witness["explanation"]
    assert len(hunt.witness["requests"]) == 2


@pytest.mark.parametrize(
    "body", ["print('x' * 100_000, file=sys.stderr); print(answer, flush=True)", "print(answer); break"]
)
def test_a_program_may_log_or_answer_only_once(body, write, tmp_path):
    assert conform(None, tmp_path, command=program(write, body), tries=8).witness is None


def test_a_hung_program_leaves_no_child_behind(write, tmp_path):
    lock = tmp_path / "lock"
    body = (
        f"import fcntl; file = open({str(lock)!r}, 'w'); fcntl.flock(file, fcntl.LOCK_EX); "
        "child = subprocess.Popen(['sleep', '600'], stdout=file); file.write('held'); file.close(); child.wait()"
    )
    with pytest.raises(AssertionError, match=r"gave\s+no\s+answer"):
        assert_conforms(command=program(write, body), on=Instance([Request(0), Request(1)]), timeout=4)
    # The child has held the lock since it started, so this waits until it is gone.
    assert lock.read_text() == "held"
    with lock.open() as file:
        within(60, lambda: fcntl.flock(file, fcntl.LOCK_EX))


def test_one_late_answer_is_no_witness(tmp_path):
    def late_once(*question, mark=tmp_path / "mark"):
        if not mark.exists():
            mark.touch()
            time.sleep(600)
        return correct(*question)

    hunt = conform(late_once, tmp_path, timeout=3)
    assert (hunt.witness, "too late once" in hunt.unfinished, list(tmp_path.glob("witnesses/*"))) == (None, True, [])


def test_a_firing_rule_is_not_accused_of_being_a_bad_matcher(tmp_path):
    with pytest.raises(mpmd.InputError, match="not a matcher but an algorithm"):
        assert_conforms(mpmd.rule(lambda earlier, later, distance, epsilon: later), out=tmp_path)


def test_a_partial_is_a_matcher(tmp_path):
    def late_by(delay, *question):
        return [(i, j, time + delay) for i, j, time in correct(*question)]

    assert_conforms(partial(late_by, 0), tries=10, max_requests=10, out=tmp_path)
    with pytest.raises(AssertionError, match=r"joined\s+them\s+at\s+1"):
        assert_conforms(partial(late_by, 1), tries=10, max_requests=10, out=tmp_path)


def test_a_full_disk_is_not_the_matchers_fault(tmp_path):
    def logs(*question):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with pytest.raises(mpmd.InputError, match="a disk is full"):
        assert_conforms(logs, tries=10, out=tmp_path)


def test_a_fault_that_needs_earlier_instances_is_said_to(tmp_path):
    calls = []

    def wears_out(*question):
        calls.append(1)
        return correct(*question) if len(calls) < 5 else []

    assert "depends on chance or on earlier instances" in conform(wears_out, tmp_path).witness["explanation"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--command", "no-such-matcher"], "'no-such-matcher' cannot start"),
        (["--command", f"{sys.executable} missing_script.py"], "cannot start"),
        (["--command", "'unclosed"], "cannot be split"),
        (["--command", ""], "empty"),
        ([], "either FILE.py:FUNCTION or a command"),
        (["missing.py:match"], "missing.py: cannot be read"),
        (["{file}:nothing"], "defines no nothing"),
        (["{file}:short"], "must be a function of (times, distances, classes, epsilon)"),
        (["{file}:short", "--epsilon", "0.3"], "power of two"),
    ],
)
def test_what_cannot_start_is_bad_usage(words, message, cli, write, tmp_path):
    file = write("def short(times): pass\n", "user.py")
    reply = cli("conform", *[word.format(file=file) for word in words], "--jobs", 1, "--out", tmp_path / "out")
    assert (reply.code, message in reply.err) == (2, True)
    assert not list((tmp_path / "out").glob("*"))


def test_a_few_tries_reach_the_largest_size(tmp_path):
    hunt = conform(next(iter(CORRECT.values())), tmp_path, tries=50)
    assert (hunt.tried, min(hunt.sizes), max(hunt.sizes)) == (50, 2, 300)
