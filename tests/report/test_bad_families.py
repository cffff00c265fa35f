from fractions import Fraction
from functools import cache
from xml.etree import ElementTree

import pytest

from mpmd.report.bad_families import picture
from mpmd.report.html import render_html
from mpmd.report.markdown import render_markdown
from mpmd.suite.bad_families import bad_families

from .conftest import NASTY

contests = cache(bad_families)


def ratios(family, name):
    (contest,) = [each for each in contests() if each["family"] == family]
    return next(([*map(Fraction, each["ratio"])] for each in contest["algorithms"] if each["name"] == name), None)


def test_the_ratios_are_the_known_ones():
    sizes = contests()[0]["sizes"]
    assert ratios("Lone pairs", "two-point") == [3] * len(sizes)
    assert ratios("Long path", "tree") == [Fraction(2 * size + 8, 6) for size in sizes]
    assert all(ratio > size / 9 for ratio, size in zip(ratios("Appendix B", "blind-later"), sizes, strict=True))
    assert ratios("Near misses", "greedy-dual")[-1] > 32
    assert ratios("Nested line", "two-point") is None


def test_the_report_has_the_table_and_the_picture_only_if_the_results_do(results):
    results["bad_families"] = contests()
    assert "| two-point | **1** |" in render_markdown(results)
    assert "Near misses" in ElementTree.fromstring(picture(contests())).itertext()
    assert picture(contests()) in render_html(results)
    del results["bad_families"]
    assert "Near misses" not in render_html(results) + render_markdown(results)


def test_names_stay_text(results):
    entrant = {"name": NASTY, "online": False, "target": False, "ratio": ["1"]}
    results["bad_families"] = [{"family": NASTY, "sizes": [4], "algorithms": [entrant]}]
    assert "<img" not in render_html(results) + render_markdown(results)


@pytest.mark.parametrize("change", [{"sizes": [4]}, {"sizes": [], "algorithms": []}, {"algorithms": []}])
def test_a_table_with_holes_is_refused(cli, write, results, tmp_path, change):
    reply = cli("report", write(results | {"bad_families": [contests()[0] | change]}), "--out", tmp_path)
    assert (reply.code, "needs a ratio for each size" in reply.err) == (2, True)
