import shlex

import pytest

import mpmd
from mpmd import InputError, UndecidedError, assert_holds

SOURCE = """import mpmd

@mpmd.rule
def impatient_and_long_named(earlier, later, distance, epsilon):
    return later + min(distance, 2 * (later - earlier)) / epsilon

@mpmd.rule
def rarely_late(earlier, later, distance, epsilon, random):
    return later + (1000 if random.random() < 0.02 else 0)

def within_3(run):
    return run.alg_on <= 3 * run.opt

def prompt(run):
    return all(match.time == run.t(match.requests[1]) for match in run.matches)
"""


def pasted_test(text):
    exec(text, names := {})
    (test,) = (value for name, value in names.items() if name.startswith("test_"))
    return test


def test_a_rule_in_a_file_is_refuted_with_a_picture_that_names_it(cli, write, tmp_path):
    file, page = write(SOURCE, "mine.py"), tmp_path / "page.html"
    algorithm = f"{file}:impatient_and_long_named"
    reply = cli("falsify", f"{file}:within_3", "--algorithm", algorithm, "--out", tmp_path, "--html", page, "--json")
    assert (reply.code, reply.json["witness"]["algorithm"]) == (1, algorithm)
    assert ">impatient_and_long_named&#x27;s pairs<" in page.read_text()
    assert cli(*shlex.split(reply.json["replay"])[1:], "--json").json["reproduced"]
    with pytest.raises(AssertionError, match=r"fails\s+here"):
        pasted_test(reply.json["test"])()


def test_a_randomised_rules_witness_records_its_seed_and_replays(cli, write, tmp_path):
    file = write(SOURCE, "mine.py")
    words = "falsify", f"{file}:prompt", "--algorithm", f"{file}:rarely_late", "--max-requests", 2, "--out", tmp_path
    found = cli(*words, "--jobs", 1, "--json").json
    seed = found["witness"]["parameters"]["seed"]
    assert f"with the seed {seed}," in found["explanation"]
    assert "chance" not in found["explanation"]
    replay = shlex.split(found["replay"])[1:]
    assert cli(*replay).code == cli(*replay, "--algorithm", f"{file}:rarely_late").code == 1
    with pytest.raises(AssertionError, match=r"fails\s+here"):
        pasted_test(found["test"])()
    assert cli(*words, "--jobs", 1, "--seed", 5, "--json").json["sources"] == {"earlier witnesses": 1}


def test_assert_holds_takes_the_algorithm_itself(tmp_path):
    @mpmd.rule
    def at_once(earlier, later, distance, epsilon):
        return later

    assert_holds(lambda run: run.alg_on == run.alg_off, algorithm=at_once, tries=50, out=tmp_path)
    with pytest.raises(AssertionError, match="algorithm=at_once"):
        assert_holds(lambda run: run.alg_on <= 3 * run.opt, algorithm=at_once, tries=2000, out=tmp_path)


def test_a_broken_algorithm_is_no_counterexample_and_the_message_has_the_instance(tmp_path):
    broken = mpmd.rule(lambda earlier, later, distance, epsilon: later + 1 / distance)
    with pytest.raises(InputError, match=r"ZeroDivisionError.*With ε = "):
        assert_holds(lambda run: False, algorithm=broken, space="point", out=tmp_path)


def test_an_algorithm_that_takes_none_of_the_instances_is_no_pass(tmp_path):
    classless = mpmd.rule(lambda earlier, later, distance, epsilon: later, problem="mpmd")
    with pytest.raises(UndecidedError, match="takes no classes"):
        assert_holds(lambda run: False, algorithm=classless, problem="mbpmd", tries=20, out=tmp_path)
