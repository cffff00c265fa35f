"""The files in format_1/ are as users saved them. They must open for good, so never write them again."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

import mpmd

SAVED = Path(__file__).parent / "format_1"


def test_an_instance_opens_whole():
    requests = [mpmd.Request(0, "home", kind="rider", id="Zoë"), mpmd.Request("3/2", "work", kind="driver", id="b")]
    metric = mpmd.Matrix([[0, "7/3"], ["7/3", 0]], names=["home", "work"])
    assert mpmd.load(SAVED / "instance.json") == mpmd.Instance(requests, metric, epsilon="1/2", wait_cost=2)


def test_a_witness_replays(cli):
    reply = cli("check", SAVED / "witness.json", "--json")
    assert (reply.code, reply.json["reproduced"], Fraction(reply.json["alg_off"])) == (1, True, 4)


def test_results_render(cli, tmp_path):
    assert cli("report", SAVED / "results.json", "--out", tmp_path).code == 0
    assert "All as expected: 1 proved, 1 refuted." in (tmp_path / "report.html").read_text("utf-8")


@pytest.mark.parametrize(("command", "name"), [("run", "instance"), ("check", "witness"), ("report", "results")])
def test_a_newer_version_asks_for_an_upgrade(cli, write, command, name):
    document = json.loads((SAVED / f"{name}.json").read_text("utf-8"))
    reply = cli(command, write(document | {"format": document["format"].replace("/1", "/2")}))
    assert reply.code == 2
    assert "upgrade mpmd" in reply.err
