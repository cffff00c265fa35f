import gzip
import json
from fractions import Fraction

import pytest
from hypothesis import given

import mpmd
from mpmd import InputError, Instance, Request
from mpmd.files.instance_file import instance_document, read_instance
from mpmd.files.text import write_text
from mpmd.strategies import instances


@given(instances())
def test_saving_loses_nothing(instance):
    instance = instance.replace(wait_cost="3/2")
    assert read_instance(json.loads(json.dumps(instance_document(instance))), []) == instance


def test_a_function_is_saved_as_its_values(tmp_path):
    instance = Instance([Request(0, "a"), Request(1, "bbb")], lambda one, other: abs(len(one) - len(other)))
    mpmd.save(instance, tmp_path / "saved.json")
    assert mpmd.run(mpmd.load(tmp_path / "saved.json")) == mpmd.run(instance)


def test_decimals_never_pass_through_a_float(write):
    instance = mpmd.load(write('{"epsilon": 0.1, "requests": [{"time": 0.30000000000000000001}, {"time": 1e-400}]}'))
    assert [request.time for request in instance.requests] == [Fraction("1e-400"), Fraction("0.30000000000000000001")]
    assert instance.epsilon == Fraction(1, 10)


@pytest.mark.parametrize(
    ("metric", "places", "distance"),
    [
        ("linf", [[0, 0], [1, 5]], 5),
        ({"matrix": [[0, "1/2"], [0.5, 0]], "names": ["u", "v"]}, ["u", 1], Fraction(1, 2)),
        ({"edges": [["u", "v", 1], ["v", "w", 2.5]]}, ["u", "w"], Fraction(7, 2)),
        ({"edges": [[3, 1, 1], [1, 0, 2]]}, [0, 3], 3),
    ],
)
def test_metrics(write, metric, places, distance):
    document = {"metric": metric, "requests": [{"time": 0, "place": place} for place in places]}
    assert mpmd.run(mpmd.load(write(document))).connection == distance


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"requests": [{"time": NaN}]}', "request 0: a time must be a finite number, not 'NaN'"),
        ('{"requests": [{"time": 1e999999999}]}', "exponent beyond"),
        ('{"requests": [{"time": ' + "1" * 5000 + "}]}", "more than 400 digits"),
        ('{"requests": [{"time": 0, "time": 1}]}', "'time' appears twice"),
        ('{"requests": [{"place": 0}]}', "request 0: it has no time"),
        ('{"requests": [3]}', "request 0: it must be an object"),
        ('{"requests": [{"time": 0, "id": []}]}', "its id must be text or a number"),
        ('{"requests": 3}', 'a list under "requests"'),
        ('{"format": "mpmd-instance/2", "requests": []}', "upgrade mpmd"),
        ('{"format": "mpmd-results/1", "claims": []}', "its format is 'mpmd-results/1', not mpmd-instance/1"),
        ('{"metric": {"grid": 1}, "requests": []}', "the metric must be"),
        ('{"metric": {"matrix": 1}, "requests": []}', "the matrix must be a list"),
        ('{"requests":\n [,]}', "line 2, column 3"),
        ("[" * 100_000, "nested too deeply"),
        (gzip.compress(b"time\n1\n2\n", mtime=0)[:-6], "gzip data is damaged"),
        (bytes(range(256)), "not a text file"),
        ("", "empty"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_file_is_explained(write, content, message):
    with pytest.raises(InputError, match=message):
        mpmd.load(write(content))


def test_an_unknown_key_is_pointed_out(cli, write):
    assert "'location'" in cli("run", write({"requests": [{"time": 0, "location": [1]}]})).out


def test_a_failed_write_keeps_the_old_file(write):
    def lines():
        yield "new"
        raise KeyboardInterrupt

    path = write("old")
    with pytest.raises(KeyboardInterrupt):
        write_text(path, lines())
    assert [file.read_text() for file in path.parent.iterdir()] == ["old"]
