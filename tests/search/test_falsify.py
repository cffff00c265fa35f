import json
import math
import shlex
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import pytest

import mpmd
from mpmd import Graph, InputError, Instance, Matrix, Request, UndecidedError, assert_holds
from mpmd.campaign.workers import Workers
from mpmd.files.instance_file import read_instance
from mpmd.search import hunt as hunting
from mpmd.search.explanation import pasteable_test
from mpmd.search.hunt import Hunter, Limits
from mpmd.search.region import Region
from mpmd.search.statements import Conjecture
from mpmd.search.summary import hunt_document
from mpmd.user_code.tracked_numbers import TrackedNumber

from ..conftest import ROOT

EXAMPLES = ROOT / "docs" / "examples" / "conjectures.py"


def worst_ratio(instance):
    opt = mpmd.optimum(instance).cost
    return max(run.weight for run in mpmd.valid_runs(instance)) / opt if opt else 0


@pytest.fixture
def falsify(cli, write, tmp_path):
    def call(body, *flags):
        file = write(f"def conjecture(run):\n    {body}\n", "mine.py")
        return cli("falsify", f"{file}:conjecture", "--out", tmp_path / "out", "--jobs", 1, *flags, "--json")

    return call


def test_a_bound_just_below_the_worst_case_is_refuted_by_default(cli, tmp_path):
    reply = cli("falsify", f"{EXAMPLES}:within_3_4", "--epsilon", 1, "--tries", 80_000, "--out", tmp_path, "--json")
    instance = read_instance(reply.json["witness"], [])
    assert (reply.code, len(instance.requests), worst_ratio(instance) > Fraction(17, 5)) == (1, 6, True)
    assert all(number in range(40) for request in instance.requests for number in (request.time, *request.place))
    assert all(
        worst_ratio(instance.replace(requests=rest)) <= Fraction(17, 5) for rest in combinations(instance.requests, 4)
    )


def test_a_witness_is_a_file_a_paragraph_and_a_test(falsify, cli, write):
    reply = falsify("assert run.alg_off <= run.opt, 'not optimal'")
    assert "ALG joins b and c" in reply.json["explanation"]
    assert "(not optimal) at line 2 of mine.py" in reply.json["explanation"]
    file = Path(reply.json["file"])
    assert json.loads(file.read_text()) == reply.json["witness"]

    pasted = {}
    exec(reply.json["test"], pasted)
    (test,) = (value for name, value in pasted.items() if name.startswith("test_"))
    with pytest.raises(AssertionError, match="not optimal"):
        test()

    assert (cli("check", file).code, cli("check", file, "--conjecture", reply.json["subject"]).code) == (1, 1)
    write("def conjecture(run):\n    return True\n", "mine.py")
    test()
    assert cli("check", file, "--conjecture", reply.json["subject"]).code == 0
    assert cli("check", file, "--epsilon", 7).code == 3


def test_opening_a_witness_runs_no_code(falsify, cli, write, tmp_path):
    file = falsify("return run.m < 4").json["file"]
    write(f"open({str(tmp_path / 'ran')!r}, 'w')", "mine.py")
    assert (cli("check", file).code, (tmp_path / "ran").exists()) == (1, False)


def test_earlier_witnesses_are_tried_first_and_kept(falsify, tmp_path):
    first = falsify("return run.alg_off <= run.opt").json
    (tmp_path / "out" / "witnesses" / "mine-py-conjecture.junk.json").write_text("{")
    again = falsify("return run.alg_off <= run.opt").json
    assert (again["sources"], again["witness"], len(again["notes"])) == ({"earlier witnesses": 1}, first["witness"], 1)
    assert falsify("return run.m < 2").json["file"] != first["file"]
    assert Path(first["file"]).exists()


def test_finding_nothing_is_no_proof(falsify):
    reply = falsify("print('noise'); return run.alg_on == (1 + 2 / run.epsilon) * run.alg_off", "--tries", 2300)
    assert (reply.code, reply.json["found"], reply.json["tried"], reply.json["witness"]) == (0, False, 2300, None)
    assert set(reply.json["sources"]) == {"exhaustive", "hypothesis", "random", "climb"}
    assert "not a proof" in reply.json["explanation"]


@pytest.mark.parametrize(("tries", "fewest"), [(1, 2), (7, 2), (200, 2), (200, 8), (3000, 6)])
def test_every_try_is_made_and_the_report_gives_the_sizes_that_were_seen(tmp_path, tries, fewest):
    seen = []
    target = Conjecture(lambda run: seen.append(run.m) is None, Region(min_requests=fewest), "alg")
    hunt = Hunter(target, Limits(tries=tries), Workers(), tmp_path, lambda *_: None).run()
    assert hunt.tried == tries <= len(seen)
    sizes = f"{min(seen)} to {max(seen)}" if len(set(seen)) > 1 else seen[0]
    assert f"on {sizes} requests" in hunt_document(hunt, target)["explanation"]


def test_a_few_tries_reach_beyond_the_smallest_sizes(falsify, cli):
    found = falsify("return run.m <= 4", "--tries", 100).json
    assert len(found["witness"]["requests"]) == 6
    reply = cli(*shlex.split(found["replay"])[1:])
    assert (reply.code, "costs only" in reply.out) == (1, False)
    assert "costs only" in cli("check", found["file"]).out


@pytest.mark.parametrize("space", ["point", "line", "plane", "tree", "graph", "finite"])
def test_the_options_bind_the_search_and_the_shrinking(space, tmp_path):
    seen = []

    def conjecture(run):
        seen.append(run.instance)
        return run.algorithm != "same-place" or len(seen) < 2500 or run.opt == 0

    options = {"problem": "mbpmd", "space": space, "min_requests": 4, "max_requests": 6, "epsilon": "2/3"}
    with pytest.raises(AssertionError, match="fails here"):
        assert_holds(conjecture, algorithm="same-place", out=tmp_path, **options)
    assert {(instance.bipartite, instance.epsilon) for instance in seen} == {(True, Fraction(2, 3))}
    assert {len(instance.requests) for instance in seen} == {4, 6}
    assert all(instance in Region(space=space) for instance in seen)


def test_a_square_is_no_tree_and_no_line():
    square = Instance([Request(0, corner) for corner in [(0, 0), (0, 1), (1, 0), (1, 1)]])
    assert [square in Region(space=space) for space in ("point", "line", "plane", "tree", "finite")] == [
        False,
        False,
        True,
        False,
        True,
    ]


def test_a_conjecture_sees_the_run():
    def conjecture(run):
        seen.append(
            (
                run.m,
                run.k,
                run.connection,
                run.delay,
                run.alg_on,
                run.alg_off,
                run.opt,
                run.opt_pairs,
                run.cycles,
                run.matches,
            )
        )
        assert (run.t("b"), run.d("a", "b"), run.D("a", "b")) == (1, 2, 3)

    seen = []
    assert_holds(conjecture, on=Instance([Request(0, 0, id="a"), Request(1, 2, id="b")], epsilon="3/2"))
    assert seen == [(2, 1, 2, 5, 7, 3, 3, (("a", "b"),), ((("a", "b"), 3, 3),), ((("a", "b"), 3),))]


def test_floats_never_make_a_counterexample():
    log = []
    three, ten = TrackedNumber.of(3, log), TrackedNumber.of(10, log)
    assert 0.1 * 3 != 0.3
    assert 0.1 * three == 0.3
    assert three <= 0.3 * ten <= three
    assert (ten**0.5) ** 2 == ten
    assert three * (1 / 3) >= 1
    assert not three >= 3.000000001
    assert three < math.inf
    assert log[-1].nearness == pytest.approx(1)


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("return run.alg_off / run.opt < 99", "raised ZeroDivisionError"),
        ("return run.cost < 99", "no attribute 'cost'"),
        ("return run.opt - run.alg_off", "must return a truth value"),
        ("run.alg_off <= run.opt", "returned None"),
        ("return (", "cannot be loaded: SyntaxError"),
    ],
)
def test_a_broken_conjecture_is_bad_input_and_no_witness(falsify, body, message, tmp_path):
    reply = falsify(body)
    assert (reply.code, message in reply.err) == (2, True)
    assert not list((tmp_path / "out").glob("*"))


@pytest.mark.parametrize("body", ["while True: pass", "import os; os._exit(1)"])
def test_a_conjecture_that_hangs_or_dies_is_undecided(falsify, body, monkeypatch):
    monkeypatch.setattr(hunting, "GRACE_SECONDS", 0)
    reply = falsify(body, "--budget", 3, "--tries", 10)
    assert (reply.code, reply.json["found"]) == (3, False)


@pytest.mark.parametrize(
    ("claim", "size"), [("erratum-zero-cycle", 2), ("erratum-lemma-4-ties", 4), ("erratum-concave", 0)]
)
def test_a_false_built_in_claim_is_refuted(cli, tmp_path, claim, size):
    reply = cli("falsify", claim, "--out", tmp_path, "--jobs", 1, "--json")
    assert (reply.code, len(reply.json["witness"]["requests"])) == (1, size)
    assert cli("check", reply.json["file"], "--json").json["reproduced"]


def test_a_claim_can_be_asked_of_another_rule(cli, tmp_path):
    assert_holds("lemma-2", tries=300, out=tmp_path)
    reply = cli("falsify", "lemma-2", "--algorithm", "blind-later", "--out", tmp_path, "--json")
    assert "lemma-2, asked of blind-later, fails" in reply.json["explanation"]
    assert cli("check", reply.json["file"], "--json").json["reproduced"]


def test_a_claim_that_never_applies_does_not_pass(tmp_path):
    with pytest.raises(UndecidedError, match="applied to none"):
        assert_holds("lemma-8", problem="mpmd", tries=100, out=tmp_path)
    with pytest.raises(InputError, match="no even number"):
        assert_holds("lemma-8", min_requests=5, max_requests=5, out=tmp_path)


@pytest.mark.parametrize(
    "metric", [Matrix([[0, "1/2"], ["1/2", 0]], ["u'\n", "v"]), Graph([("u'\n", "v", 2)])], ids=["matrix", "graph"]
)
def test_users_text_stays_text_in_a_pasted_test(metric, monkeypatch):
    instance = Instance([Request("1/3", "u'\n", kind='"', id="')#"), Request(2, "v", kind="\\")], metric, epsilon="1/2")
    monkeypatch.setattr(mpmd, "assert_holds", lambda name, on: received.append(on))
    received, pasted = [], {}
    exec(pasteable_test(instance, "assert_holds('x'", "0"), pasted)
    pasted["test_witness_0"]()
    assert received == [instance]
