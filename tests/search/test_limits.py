"""That each limit ends the work. How promptly it does is a benchmark."""

import time
from contextlib import nullcontext

import pytest

from mpmd import Instance, Request, UndecidedError, assert_holds
from mpmd.search import batches, hunt, minimising

TWO = Instance([Request(0), Request(1)])


def loops(run):
    while True:
        pass


@pytest.fixture(autouse=True)
def little_grace(monkeypatch):
    for module in (batches, hunt, minimising):
        monkeypatch.setattr(module, "GRACE_SECONDS", 0.3)


@pytest.mark.parametrize("body", ["while True: pass", "import os; os._exit(1)"])
def test_a_conjecture_that_hangs_or_dies_is_undecided(falsify, body):
    reply = falsify(body, "--budget", 1, "--timeout", 1000)
    assert (reply.code, reply.json["found"]) == (3, False)


def test_without_a_budget_a_loop_ends_at_the_timeout(falsify):
    reply = falsify("while run.m == 4: pass\n    return True", "--tries", 50, "--timeout", 2)
    assert (reply.code, "gave no answer within 2 s. With ε" in reply.json["undecided"]) == (3, True)


@pytest.mark.parametrize(
    "limit",
    [{"budget": 0.2}, {"tries": 5, "timeout": 0.1}, {"on": TWO, "timeout": 0.1}, {"on": TWO, "budget": 0.1}],
    ids=["budget", "timeout", "on, timeout", "on, budget"],
)
def test_a_loop_under_assert_holds_is_undecided(limit, tmp_path):
    with pytest.raises(UndecidedError):
        assert_holds(loops, **{"timeout": 10**6, **limit}, out=tmp_path)


@pytest.mark.parametrize(("slowest", "stuck"), [(0.01, True), (2, False)])
def test_a_try_cut_by_the_budget_is_stuck_only_if_others_were_much_faster(slowest, stuck, tmp_path, monkeypatch):
    def run_batch(*arguments):
        return batches.run_batch(*arguments) | {"slowest": slowest, "cut": {"score": 3, "text": "With ε = 1."}}

    monkeypatch.setattr(hunt, "run_batch", run_batch)
    with pytest.raises(UndecidedError, match="had taken 3 s") if stuck else nullcontext():
        assert_holds(lambda run: True, tries=1, budget=1000, out=tmp_path)


def test_a_loop_under_check_is_undecided(cli, write, monkeypatch):
    monkeypatch.setattr("mpmd.search.statements.Conjecture.__init__.__defaults__", (0.1,))
    file = write("def loops(run):\n    while True: pass\n", "mine.py")
    reply = cli("check", write({"requests": [{"time": 0}, {"time": 1}]}), "--conjecture", f"{file}:loops")
    assert (reply.code, "gave no answer" in reply.err + reply.out) == (3, True)


def test_a_loop_while_shrinking_keeps_the_witness(tmp_path, monkeypatch):
    def fails_once(run):
        calls.append(run)
        if len(calls) > 1:
            time.sleep(10**6)
        return False

    calls = []
    monkeypatch.setattr(minimising, "LONGEST_SECONDS", 0.1)
    with pytest.raises(AssertionError, match=r"ran\s+out\s+of\s+time"):
        assert_holds(fails_once, tries=5, timeout=10**6, out=tmp_path)


def test_earlier_witnesses_and_the_search_for_a_smaller_one_stay_within_the_tries(falsify):
    found = falsify("return run.m < 8", "--tries", 60).json
    assert (len(found["witness"]["requests"]), found["tried"] <= 60) == (8, True)
    falsify("return run.m < 4", "--tries", 60)
    for tries in (1, 5):
        assert falsify("return True", "--tries", tries).json["tried"] == tries
