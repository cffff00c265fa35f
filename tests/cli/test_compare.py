from fractions import Fraction
from xml.etree import ElementTree

import pytest

import mpmd
from mpmd.algorithms.catalogue import built_ins
from mpmd.suite.comparison import confidence_interval

from ..conftest import ROOT

RIDES = ROOT / "docs" / "examples" / "rides.csv"


def test_every_row_is_what_run_gives(cli, tmp_path):
    document, instance = cli("compare", RIDES, "--out", tmp_path, "--json").json, mpmd.load(RIDES)
    opt, *rows = document["rows"]
    assert (opt["algorithm"], Fraction(opt["total"])) == ("opt", mpmd.optimum(instance).cost)
    left_out = {each["algorithm"] for each in document["left_out"]}
    assert left_out == {"tree", "two-point"} == set(built_ins()) - {row["algorithm"] for row in rows}
    for row in [row for position, row in enumerate(rows) if position % 3 == 0 or not row["epsilon"]]:
        if "seeds" in row:
            continue
        schedule = mpmd.run(instance.replace(epsilon=row["epsilon"] or 1), algorithm=row["algorithm"])
        costs = [Fraction(row[key]) for key in ("total", "connection", "delay")]
        assert costs == [schedule.cost, schedule.connection, schedule.delay]
    totals = {row["epsilon"]: Fraction(row["total"]) for row in rows if row["algorithm"] == "alg"}
    assert totals[document["best_epsilon"]] == min(totals.values())
    assert "best" in ElementTree.parse(document["plot"]).getroot().itertext()


def test_a_randomised_algorithm_gets_its_mean_and_an_interval(cli, write, tmp_path):
    path = write("time,x\n" + "".join(f"{p},{p * p % 17}\n" for p in range(12)))
    words = ["compare", path, "--epsilons", 1, "--seed", 5, "--seeds", 4, "--out", tmp_path]
    (row,) = [row for row in cli(*words, "--json").json["rows"] if "seeds" in row]
    costs = [mpmd.run(mpmd.load(path), algorithm=row["algorithm"], seed=seed).cost for seed in range(5, 9)]
    low, high = map(Fraction, row["confidence_interval"])
    assert low < Fraction(row["total"]) == sum(costs) / 4 < high
    text = " ".join(cli(*words).out.split())
    assert "embedded-tree is randomised, so its row is the mean of 4 seeds" in text
    assert "two-point is left out: it takes at most two places." in text


def test_the_interval_is_students():
    # The standard error is 1/√2, and tables give t = 2.776 for four degrees of freedom.
    assert confidence_interval([Fraction(x) for x in range(1, 6)]) == pytest.approx((1.037, 4.963), abs=0.001)


def test_your_algorithms_add_rows_in_any_process(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("mpmd.cli.compare._WORTH_WORKERS", 0)
    names = [f"{RIDES.parent / 'algorithms.py'}:{name}" for name in ("impatient", "Batches")]
    flags = [word for name in names for word in ("--algorithm", name)]
    words = ["compare", RIDES, "--rows", 40, "--trim", "--epsilons", "1,4", *flags, "--out", tmp_path, "--json"]
    rows = cli(*words, "--jobs", 2).json["rows"]
    assert [(row["algorithm"], row["epsilon"]) for row in rows[-3:]] == [
        (names[0], "1"),
        (names[0], "4"),
        (names[1], None),
    ]
    assert rows == cli(*words, "--jobs", 1).json["rows"]


def test_waits_are_ranked_and_in_the_files_own_unit(cli, write, tmp_path):
    path = write("time\n" + "".join(f"{1000 * p}\n{1001 * p}\n" for p in range(1, 21)))
    words = ["compare", path, "--epsilons", "1,2", "--wait-cost", "3", "--out", tmp_path]
    row = cli(*words, "--json").json["rows"][1]
    waits = sorted([*range(1, 21), *range(2, 41, 2)])
    assert [row[key] for key in ("median_wait", "p95_wait", "longest_wait")] == [str(waits[i]) for i in (19, 37, 39)]
    text = " ".join(cli(*words).out.split())
    assert "is 2: it costs 1260. That is the end of the range" in text
    assert "second-hand" in text


def test_a_file_that_costs_nothing_still_has_a_plot(cli, write, tmp_path):
    assert cli("compare", write("time\n0\n0\n"), "--out", tmp_path, "--html", tmp_path / "page.html").code == 0
    assert "nan" not in (tmp_path / "compare.svg").read_text()


def test_bad_input(cli, write, tmp_path):
    assert "--trim" in cli("compare", write("time\n0\n"), "--out", tmp_path).err
    assert "--epsilons must be greater than 0, not '0'" in cli("compare", RIDES, "--epsilons", "1,0").err
    assert "--seeds must be from 2" in cli("compare", RIDES, "--seeds", 1).err
