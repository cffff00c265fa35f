from fractions import Fraction
from xml.etree import ElementTree

import mpmd

from ..conftest import ROOT

RIDES = ROOT / "docs" / "examples" / "rides.csv"


def test_every_row_is_what_run_gives(cli, tmp_path):
    document, instance = cli("compare", RIDES, "--out", tmp_path, "--json").json, mpmd.load(RIDES)
    opt, *rows = document["rows"]
    assert (opt["algorithm"], Fraction(opt["total"])) == ("opt", mpmd.optimum(instance).cost)
    assert len({row["algorithm"] for row in rows}) == 6
    for row in rows[::3]:
        schedule = mpmd.run(instance.replace(epsilon=row["epsilon"] or 1), algorithm=row["algorithm"])
        costs = [Fraction(row[key]) for key in ("total", "connection", "delay")]
        assert costs == [schedule.cost, schedule.connection, schedule.delay]
    totals = {row["epsilon"]: Fraction(row["total"]) for row in rows if row["algorithm"] == "alg"}
    assert totals[document["best_epsilon"]] == min(totals.values())
    assert "best" in ElementTree.parse(document["plot"]).getroot().itertext()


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
