import json
import shlex
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import pytest
from hypothesis import configuration

import mpmd
from mpmd import Graph, InputError, Instance, Matrix, Request, UndecidedError, assert_holds
from mpmd.campaign.workers import Workers
from mpmd.files.instance_file import read_instance
from mpmd.search import minimising
from mpmd.search.explanation import pasteable_test
from mpmd.search.hunt import Hunter, Limits
from mpmd.search.known_cases import known_cases
from mpmd.search.region import Region
from mpmd.search.statements import Conjecture
from mpmd.search.summary import hunt_document

from ..conftest import ROOT

EXAMPLES = ROOT / "docs" / "examples" / "conjectures.py"


def worst_ratio(instance):
    opt = mpmd.optimum(instance).cost
    return max(run.weight for run in mpmd.valid_runs(instance)) / opt if opt else 0


def test_a_bound_just_below_the_worst_case_is_refuted_by_default(cli, tmp_path):
    reply = cli("falsify", f"{EXAMPLES}:within_3_4", "--epsilon", 1, "--tries", 80_000, "--out", tmp_path, "--json")
    instance = read_instance(reply.json["witness"], [])
    assert (reply.code, len(instance.requests), worst_ratio(instance) > Fraction(17, 5)) == (1, 6, True)
    assert all(number in range(40) for request in instance.requests for number in (request.time, *request.place))
    assert all(
        worst_ratio(instance.replace(requests=rest)) <= Fraction(17, 5) for rest in combinations(instance.requests, 4)
    )


@pytest.mark.parametrize(
    ("epsilon", "problem", "bound", "size"),
    [(1, "mpmd", 4, 8), (1, "mbpmd", 4.4, 10), (1, "both", 6.2, 12), ("1/10", "mbpmd", 4.6, 12)],
)
def test_the_search_starts_from_the_worst_cases_of_its_own_epsilon(
    epsilon, problem, bound, size, tmp_path, monkeypatch
):
    monkeypatch.setattr(minimising, "SHRINK_SECONDS", 0)
    with pytest.raises(AssertionError, match=r"fails\s+here"):
        assert_holds(
            lambda run: run.alg_off <= bound * run.opt, epsilon=epsilon, problem=problem, tries=300, out=tmp_path
        )
    (file,) = (tmp_path / "witnesses").iterdir()
    assert len(mpmd.load(file).requests) >= size
    assert worst_ratio(mpmd.load(file)) > bound


@pytest.mark.parametrize("space", [None, "point", "line", "tree"])
@pytest.mark.parametrize("bipartite", [None, False, True])
def test_every_known_case_is_in_the_region_and_can_be_matched(space, bipartite):
    region = Region(space=space, bipartite=bipartite, max_requests=10, epsilon=Fraction(2, 3))
    instances = [case.make() for case in known_cases(region)]
    assert {len(instance.requests) for instance in instances} == {4, 6, 8, 10}
    assert all(instance in region and instance == instance.trimmed() for instance in instances)


def test_an_assumption_is_counted_and_one_that_never_holds_is_no_pass(falsify):
    some = falsify("run.assume(run.m == 4); return run.alg_off <= 2.5 * run.opt", "--epsilon", 1, "--tries", 2000)
    assert (some.code, 0 < some.json["applied"] < 2000) == (0, True)
    left, right = (Fraction(side.split()[0]) for side in some.json["closest"]["comparison"].split(" ≤ "))
    assert left / right == pytest.approx(Fraction(7, 3) / Fraction(5, 2), rel=1e-3)
    assert f"The closest call was {some.json['closest']['comparison']}, on 4 requests" in some.json["explanation"]
    never = falsify("run.assume(run.m == 3); return False", "--tries", 50)
    assert (never.code, never.json["applied"], never.json["closest"]) == (3, 0, None)


def test_a_true_statement_about_near_values_is_not_refuted(falsify):
    reply = falsify(
        "return run.connection == 0 or run.alg_on**0.5 > run.delay**0.5", "--epsilon", "1e-9", "--tries", 300
    )
    assert (reply.code, reply.json["undecided_tries"]) == (0, 0)


def test_undecided_tries_are_counted_and_are_no_pass_on_their_own(falsify):
    some = falsify("return run.opt**0.5 <= run.alg_off**0.5", "--tries", 100)
    assert (some.code, 0 < some.json["undecided_tries"] < 100) == (0, True)
    assert "could not be decided" in some.json["explanation"]
    every = falsify("return (run.epsilon**0.5) ** 2 < run.epsilon", "--epsilon", 2, "--tries", 20)
    assert (every.code, every.json["undecided_tries"]) == (3, 20)


def test_a_failure_in_floats_is_neither_a_witness_nor_a_pass(falsify):
    reply = falsify("import math; return math.atan(run.opt) < 1", "--tries", 50)
    assert (reply.code, reply.json["found"], "rounded to a float" in reply.json["undecided"]) == (3, False, True)


def test_check_does_not_pass_a_conjecture_that_it_could_not_decide(cli, write):
    source = "def unmet(run):\n    run.assume(False)\ndef close(run):\n    return run.opt**0.5 <= run.opt**0.5\n"
    instance, file = write({"requests": [{"time": 0}, {"time": 2}]}), write(source, "mine.py")
    assert [cli("check", instance, "--conjecture", f"{file}:{name}").code for name in ("unmet", "close")] == [3, 3]


def test_an_epsilon_beside_an_instance_is_used():
    instance = Instance([Request(0), Request(1)])
    assert_holds(lambda run: run.alg_on == 2, on=instance, epsilon=2)
    with pytest.raises(InputError, match="must be an Instance"):
        assert_holds(lambda run: True, on="rides.csv")


def test_searches_that_share_a_folder_keep_each_others_witnesses(tmp_path):
    def other_search_meanwhile(run):
        if run.m > 2 and not inner:
            inner.append(run)
            with pytest.raises(AssertionError):
                assert_holds(lambda run: run.m < 4, min_requests=4, out=tmp_path)
        return run.m < 4 and run.opt >= 0

    inner = []
    for conjecture in (lambda run: other_search_meanwhile(run), lambda run: run.opt < 0 * run.opt):
        with pytest.raises(AssertionError):
            assert_holds(conjecture, min_requests=4, out=tmp_path)
    witnesses = [json.loads(file.read_text()) for file in (tmp_path / "witnesses").iterdir()]
    assert len({json.dumps(witness["requests"]) for witness in witnesses}) == 1
    assert len(witnesses) == 2


def test_a_search_leaves_the_home_of_hypothesis_as_it_was(tmp_path):
    def home():
        storage = configuration.storage_directory(intent_to_write=False)
        return getattr(storage, "path", storage)

    before = home()
    configuration.set_hypothesis_home_dir(tmp_path / "mine")
    try:
        assert_holds(lambda run: True, tries=40, out=tmp_path)
        assert home() == tmp_path / "mine"
    finally:
        configuration.set_hypothesis_home_dir(before)


def test_a_witness_is_a_file_a_paragraph_and_a_test(falsify, cli, write):
    reply = falsify("assert run.alg_off <= run.opt, 'not optimal'")
    assert "ALG joins b and c" in reply.json["explanation"]
    assert "(not optimal) at line 2 of mine.py" in reply.json["explanation"]
    file = Path(reply.json["file"])
    assert json.loads(file.read_text()) == reply.json["witness"]

    pasted = {}
    exec(reply.json["test"], pasted)
    (test,) = (value for name, value in pasted.items() if name.startswith("test_"))
    with pytest.raises(AssertionError, match=r"not\s+optimal"):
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
    assert set(reply.json["sources"]) == {"exhaustive", "known", "hypothesis", "random", "climb"}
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
    with pytest.raises(AssertionError, match=r"fails\s+here"):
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


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("return run.alg_off / run.opt < 99", "raised ZeroDivisionError"),
        ("return run.cost < 99", "no attribute 'cost'"),
        ("return run.opt - run.alg_off", "must return a truth value"),
        ("run.alg_off <= run.opt", "returned None"),
        ("all(cycle.alg_off <= cycle.opt for cycle in run.cycles)", "returned None"),
        ("helper = run.m; max(run.alg_off, helper) <= run.opt", "returned None"),
        ("assert (run.alg_off <= run.opt, 'optimal')", "assertion is always true"),
        ("run.assume(c.opt > 0 for c in run.cycles); return True", "assume takes a truth value"),
        ("return (", "cannot be loaded: SyntaxError"),
    ],
)
def test_a_broken_conjecture_is_bad_input_and_no_witness(falsify, body, message, tmp_path):
    reply = falsify(body)
    assert (reply.code, message in reply.err) == (2, True)
    assert not list((tmp_path / "out").glob("*"))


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
