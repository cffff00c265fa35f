import json
import shlex
import sys
from contextlib import closing
from fractions import Fraction
from random import Random

import pytest

import mpmd
from mpmd import Instance, Request, assert_conforms
from mpmd.algorithms.cancellations import cancellations_of
from mpmd.model.instance import as_problem
from mpmd.search.conformance import Conformance
from mpmd.search.region import Region
from mpmd.search.stress import PATTERNS, stress_instance

from ..conftest import ROOT
from . import service_zoo, zoo
from .hunts import conform

pytestmark = pytest.mark.end_to_end

EXAMPLE = shlex.join([sys.executable, "-S", str(ROOT / "docs" / "examples" / "service.py")])
RIDES = ROOT / "docs" / "examples" / "rides.csv"
PAIR = Instance([Request(0, [0], id="a"), Request(1, [2], id="b")])


def service(name):
    return [sys.executable, "-BS", service_zoo.__file__, name]


def script(write, body):
    """A program that runs `body` on each `line`."""
    source = f"import json, sys\nfor line in sys.stdin:\n    {body}\n    sys.stdout.flush()\n"
    return shlex.join([sys.executable, "-S", str(write(source, "script.py"))])


@pytest.mark.parametrize("name", service_zoo.CORRECT)
def test_no_correct_service_is_accused(name, tmp_path):
    hunt = conform(
        None, tmp_path, command=service(name), stream=True, tries=60, most=16, **service_zoo.CORRECT[name][1]
    )
    assert (hunt.witness, hunt.unfinished, hunt.counts["doubtful"]) == (None, None, 0)
    assert hunt.counts["applied"] - hunt.counts["undecided"] > 30


@pytest.mark.parametrize("name", service_zoo.BROKEN)
def test_every_broken_service_is_caught_and_its_witness_replays(name, tmp_path, cli):
    _, options, fault = service_zoo.BROKEN[name]
    hunt = conform(None, tmp_path, command=service(name), stream=True, tries=600, most=10, **options)
    assert fault in hunt.witness["explanation"]
    assert len(hunt.witness["requests"]) <= 4
    replay = cli("check", hunt.file, "--json")
    assert (replay.code, replay.json["reproduced"]) == (1, True)
    assert fault in replay.json["claims"][0]["detail"]


def trials(matcher, **options):
    """Of 120 instances, in one process: a hunt would start a new one for each batch."""
    random = Random(0)
    with closing(Conformance(matcher, None, Region(), **options)) as target:
        for pattern in PATTERNS[:6] * 20:
            instance = target.fitted(stress_instance(random, target.region, pattern, 6), random)
            if target.admits(instance):
                yield target.judge(instance)


@pytest.mark.parametrize("name", zoo.DEPLOYED)
def test_a_deployed_function_passes_in_its_own_terms_only(name):
    matcher, options = zoo.DEPLOYED[name]
    judged = list(trials(matcher, **options))
    assert not any(trial.failure for trial in judged)
    assert sum(not trial.undecided for trial in judged) > 80
    assert "coordinates" in options or any(trial.failure for trial in trials(matcher))


@pytest.mark.parametrize("name", ["leaves out the time term", "drops a stale entry without planning again"])
def test_a_large_tolerance_hides_no_fault(name):
    assert any(trial.failure for trial in trials(zoo.BROKEN[name], tolerance=10**8))


def test_a_shrunk_witness_exceeds_the_tolerance_and_a_wider_one_clears_it(tmp_path, cli, write):
    witness = conform(zoo.BROKEN["leaves out the time term"], tmp_path, tries=300, tolerance=25, epsilon=1).witness
    assert [request["time"] for request in witness["requests"]] == ["0", "26"]
    assert cli("check", write(witness)).code == 1
    witness["parameters"]["terms"]["tolerance"] = 26
    reply = cli("check", write(witness), "--json")
    assert (reply.code, reply.json["reproduced"], reply.json["opt"]) == (0, False, "26")


def test_a_miss_by_rounding_is_undecided_and_a_tiny_true_one_is_a_fault():
    with pytest.raises(mpmd.UndecidedError, match="no more than doubles can round"):
        assert_conforms(lambda *_: [(0, 1, 4.1000000000000005)], on=PAIR, tolerance=0.1)
    with pytest.raises(AssertionError, match=r"due\s+at\s+time\s+4"):
        assert_conforms(lambda *_: [(0, 1, 4.100000000001)], on=PAIR, tolerance=0.1)


def test_a_timer_that_may_be_starving_a_pair_is_no_pass(tmp_path):
    options = {"stream": True, "any_rule": True, "max_wakes": 60, "max_requests": 4, "problem": "mbpmd", "tries": 100}
    with pytest.raises(mpmd.UndecidedError, match="--max-wait says how long"):
        assert_conforms(
            command=service("ticks, but starves a pair"), max_time=9, max_distance=9, out=tmp_path, **options
        )


def test_inputs_keep_to_the_services_terms():
    options = {"whole_numbers": True, "max_time": 5000, "max_distance": 90, "range": 32, "cancellations": True}
    target = Conformance(None, "unused", Region(), stream=True, coordinates=True, **options)
    random, distances, times = Random(0), set(), set()
    for pattern in PATTERNS * 30:
        instance = target.fitted(stress_instance(random, target.region, pattern, 6), random)
        if target.admits(instance):
            problem = as_problem(instance)
            distances |= {Fraction(problem.distance(*pair), problem.scale) for pair in problem.pairs}
            times |= {*cancellations_of(instance).values(), *[request.time for request in instance.requests]}
            assert all(problem.tau(*pair) % problem.scale == 0 for pair in problem.pairs)
    assert {0, 32, 90} <= distances <= set(range(91))
    assert {0, 5000} <= times <= set(range(5001))


def test_the_lines_are_those_of_the_manual(write, tmp_path):
    manual = (ROOT / "docs" / "services.md").read_text("utf-8").splitlines()
    sent, answers = ([line[2:] for line in manual if line.startswith(arrow)] for arrow in "→←")
    heard = tmp_path / "heard"
    body = f"open({str(heard)!r}, 'a').write(line); print({answers!r}[len(open({str(heard)!r}).readlines()) - 1])"
    assert_conforms(command=script(write, body), stream=True, on=PAIR)
    assert heard.read_text().splitlines() == sent


@pytest.mark.parametrize(
    ("answer", "finding"),
    [
        ("{}", 'with no "next"'),
        ("[]", 'where {"matches"'),
        ('{"level": "info"}', 'where {"matches"'),
        ('{"matches": [[0, 1, 4]]}', 'where {"matches"'),
        ('{"matches": [[0, 7]]}', "numbered 0 to 1"),
        ('{"next": "soon"}', "not a finite number"),
        ('{"matches": [[0, 1]], "next": 0}', "b is matched at 0, before it arrives"),
    ],
)
def test_a_bad_answer_in_a_stream_is_a_finding(answer, finding, write):
    with pytest.raises(AssertionError) as caught:
        assert_conforms(command=script(write, f"print({answer!r})"), stream=True, on=PAIR)
    assert finding in " ".join(str(caught.value).split())


def test_a_witness_with_cancellations_is_pasted_drawn_and_tried_first(cli, tmp_path):
    words = ["conform", "--command", f"{EXAMPLE} --faulty", "--stream", "--cancellations", "--range", "7/2"]
    words += ["--tries", 100, "--max-requests", 6, "--jobs", 1, "--out", tmp_path, "--json"]
    found = cli(*words, "--html", tmp_path / "found.html").json
    assert "theorems do not cover" in found["notes"][-1]
    assert "optimum" not in found["witness"]
    exec(found["test"], names := {})
    with pytest.raises(AssertionError, match=r"after\s+it\s+cancelled"):
        next(value for name, value in names.items() if name.startswith("test_"))()
    assert cli(*words).json["sources"] == {"earlier witnesses": 1}
    replay = cli("check", found["file"], "--html", tmp_path / "replay.html")
    assert (replay.code, "theorems do not cover" in replay.out) == (1, True)
    assert "after it cancelled" in (tmp_path / "replay.html").read_text("utf-8")
    assert cli("check", found["file"], "--epsilon", 2).code == 2
    assert "without its tolerance, range or cancellations" in cli("run", found["file"]).out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--tolerance -1", "--tolerance must not be negative"),
        ("--max-time soon", "--max-time must be a finite number"),
        ("--cancellations", "need --stream"),
        ("--range 3", "need --stream"),
        ("--max-wait 3", "needs --any-rule"),
        ("--metric l1", "needs --coordinates"),
        ("--coordinates --metric l2", "needs a --tolerance"),
        ("--coordinates --space tree", "needs --space point, line or plane"),
        ("--coordinates", "must be a function of (times, distances, classes, epsilon, places)"),
        ("--stream", "give one with --command"),
    ],
)
def test_flags_that_do_not_fit_are_bad_usage(words, message, cli, tmp_path):
    matcher = f"{ROOT}/docs/examples/matcher.py:match"
    reply = cli("conform", matcher, *words.split(), "--jobs", 1, "--out", tmp_path)
    assert (reply.code, message in reply.err) == (2, True)


def test_a_program_costs_what_alg_costs_in_either_protocol(cli, write):
    body = f"sys.path[0] = {str(ROOT / 'docs' / 'examples')!r}; sys.dont_write_bytecode = True; import matcher; "
    at_once = script(write, body + "print(json.dumps(matcher.match(**json.loads(line))))")
    flags = [RIDES, "--epsilon", "0.3", "--wait-cost", "1/3", "--json"]
    exact = cli("run", *flags).json
    for program in (["--command", EXAMPLE, "--stream", "--coordinates"], ["--command", at_once]):
        priced = cli("run", *flags, *program).json
        assert (priced["connection"], priced["pending"]) == (exact["connection"], [])
        assert abs(Fraction(priced["alg_on"]) / Fraction(exact["alg_on"]) - 1) < 1e-8


@pytest.mark.parametrize(("time", "code"), [(0.333333333333333, 0), (0.3333333333, 2)])
def test_an_arrival_time_that_was_rounded_in_print_is_priced_as_the_arrival(time, code, cli, write):
    file = write({"requests": [{"time": 0}, {"time": "1/3"}]})
    reply = cli("run", file, "--command", script(write, f"print([[0, 1, {time}]])"), "--json")
    assert (reply.code, reply.json.get("alg_on")) == (code, None if code else "1/3")


def test_compare_prices_a_timer_beside_alg_and_opt(cli, write, tmp_path):
    file = write({"requests": [{"time": 0, "place": 0}, {"time": 1, "place": 2}]})
    command = shlex.join(service("a timer under any rule"))
    reply = cli("compare", file, "--command", command, "--stream", "--epsilons", 1, "--out", tmp_path, "--json")
    totals = {row["algorithm"]: row["total"] for row in reply.json["rows"]}
    assert (totals["opt"], totals["alg"], totals[f"`{command}`"]) == ("3", "9", "101")


@pytest.mark.parametrize(
    ("body", "flags", "code", "message"),
    [
        ("print([])", [], 2, "is never matched"),
        ("sys.exit(4)", [], 2, "exited with status 4"),
        (f"print({json.dumps({'next': None})!r})", ["--stream"], 2, "is never matched"),
        (
            "print(json.dumps({'next': json.loads(line).get('time', 0) + 1}))",
            ["--stream", "--max-wakes", 9],
            3,
            "9 times",
        ),
        ("pass", ["--algorithm", "alg"], 2, "not both"),
    ],
)
def test_a_program_without_a_schedule_has_no_price(body, flags, code, message, cli, write):
    file = write({"requests": [{"time": 0}, {"time": 1}]})
    reply = cli("run", file, "--command", script(write, body), *flags)
    assert (reply.code, message in reply.err) == (code, True)
