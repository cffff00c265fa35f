import json
from copy import deepcopy
from fractions import Fraction

import pytest

import mpmd
from mpmd.worst.answer import worst_document
from mpmd.worst.atlas import ATLAS, read_atlas, stored_upper_bound, stored_witness
from mpmd.worst.question import Question
from mpmd.worst.solving import find_worst
from mpmd.worst.witnesses import ratio_of

from .make_atlas import PAGE, QUESTIONS, markdown

ENTRIES = read_atlas()
NO_TIME = -1
TWELVE = Question(12, Fraction(1))


def test_every_witness_replays():
    assert list(ENTRIES) == QUESTIONS
    for question, entry in ENTRIES.items():
        run = stored_witness({question: entry}, question)
        assert (run.problem.size, str(ratio_of(run))) == (question.requests, entry["ratio"])
        assert all(n.denominator == 1 for r in run.setting.instance.requests for n in (r.time, *r.place))


def test_the_entries_that_z3_settled_come_out_again():
    """They were saved before there were certificates, and so have no `upper_source`."""
    by_z3 = {question: entry for question, entry in ENTRIES.items() if "upper_source" not in entry}
    assert len(by_z3) == 85
    for question, entry in by_z3.items():
        if question.requests >= 8 or not question.bipartite:
            worst = find_worst(question, 600, {})
            assert (str(worst.lower), worst.upper) == (entry["ratio"], (worst.lower, "certificate"))


def test_the_page_and_the_file_in_reports_show_the_atlas():
    assert PAGE.read_text() == markdown(ENTRIES)
    assert read_atlas(PAGE.with_suffix(".json")) == ENTRIES


def test_another_format_is_refused(write):
    with pytest.raises(mpmd.InputError, match="mpmd-atlas/2"):
        read_atlas(write(json.loads(ATLAS.read_text()) | {"format": "mpmd-atlas/2", "entries": []}))


def test_without_time_the_answer_is_the_atlas_s_and_says_so(cli, tmp_path):
    words = "worst", "--requests", 12, "--timeout", "1e-9", "--out", tmp_path
    answer = cli(*words, "--json").json
    assert (answer["ratio"], answer["upper_source"], answer["certified_upper"]) == ("4179/671", "atlas", None)
    text = " ".join(cli(*words).out.split())
    assert ("was not checked in this run" in text, "certificate" in text) == (True, False)


def test_between_two_entries_the_bracket_is_theirs():
    worst = find_worst(Question(20, Fraction(4)), NO_TIME, ENTRIES)
    smaller, larger = (Fraction(ENTRIES[Question(size, Fraction(4))]["ratio"]) for size in (16, 32))
    assert (worst.lower, worst.upper, worst.run.problem.size) == (smaller, (larger, "atlas"), 20)


def test_a_point_bounds_a_line_only_from_below():
    point = Question(12, Fraction(1), space="point")
    assert stored_witness({point: ENTRIES[point]}, TWELVE)
    assert stored_upper_bound({point: ENTRIES[point]}, TWELVE) is None
    assert stored_witness({TWELVE: ENTRIES[TWELVE]}, point) is None
    assert stored_upper_bound({TWELVE: ENTRIES[TWELVE]}, point) == Fraction(4179, 671)


def test_a_spoilt_witness_is_not_used():
    moved = deepcopy(ENTRIES[TWELVE])
    moved["witness"]["requests"][-1]["time"] = "100000"
    others = [Question(12, Fraction(4)), Question(14, Fraction(1)), Question(12, Fraction(1), bipartite=True)]
    for entry in [moved, *map(ENTRIES.get, others)]:
        assert stored_witness({TWELVE: entry}, TWELVE) is None


def test_a_spoilt_upper_bound_yields_to_the_certificate_and_to_a_witness():
    spoilt = {TWELVE: ENTRIES[TWELVE] | {"upper": "6"}}
    assert find_worst(TWELVE, 600, spoilt).upper == (Fraction(4179, 671), "certificate")
    with pytest.raises(mpmd.UndecidedError, match="above the atlas's 6"):
        worst_document(TWELVE, find_worst(TWELVE, NO_TIME, spoilt))
