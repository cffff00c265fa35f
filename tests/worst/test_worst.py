import sys
from fractions import Fraction
from math import comb

import pytest

import mpmd
from mpmd.campaign.workers import Workers
from mpmd.model.formulas import worst_of_four
from mpmd.search import join_trees as trees
from mpmd.solvers import process
from mpmd.worst import encoding
from mpmd.worst.question import Question
from mpmd.worst.solving import find_worst

from .make_atlas import ATLAS, QUESTIONS, markdown, saved_entries
from .orderings import every_ordering, worst_in_order

ENTRIES = saved_entries()


def solve(*question):
    worst = find_worst(Question(*question), Workers(), None, 300, lambda *_: None)
    assert worst.lower == worst.upper
    return worst.lower


@pytest.mark.parametrize(
    ("m", "epsilon", "bipartite", "space", "ratio"),
    [
        *[(4, e, both, "any", r) for e, r in [("1/2", "11/5"), (1, "7/3"), (2, 3)] for both in (False, True)],
        *[(6, e, both, "any", r) for e, r in [("1/2", "97/31"), (1, "39/11"), (2, "13/3")] for both in (False, True)],
        (8, 1, False, "any", "57/13"),
        (6, 1, False, "line", "39/11"),
        (4, 1, False, "point", "9/5"),
    ],
)
def test_known_values(m, epsilon, bipartite, space, ratio):
    assert solve(m, Fraction(epsilon), bipartite, space) == Fraction(ratio)


@pytest.mark.parametrize(
    ("epsilon", "bipartite", "space"),
    [("3/2", False, "any"), ("2/7", True, "any"), (3, False, "point"), (3, True, "point")],
)
def test_the_reductions_lose_nothing_against_plain_lps(epsilon, bipartite, space):
    options = {"bipartite": bipartite, "one_point": space == "point"}
    plain = max(
        worst_in_order(*ordering, float(Fraction(epsilon)), **options) for ordering in every_ordering(4, bipartite)
    )
    assert solve(4, Fraction(epsilon), bipartite, space) == pytest.approx(plain)


@pytest.mark.parametrize("epsilon", ["1/1000", "7/5", "10/7", "39/7"])
def test_the_solver_agrees_with_the_proved_formula(epsilon):
    assert solve(4, Fraction(epsilon)) == worst_of_four(Fraction(epsilon))


@pytest.mark.parametrize("edges", range(1, 7))
def test_every_tree_or_its_mirror_image_is_listed(edges):
    listed = list(trees.merge_trees(edges))
    assert len({*listed, *[trees._mirrored(tree, edges) for tree in listed]}) == comb(2 * edges, edges) // (edges + 1)


def test_the_command(cli, tmp_path):
    reply = cli("worst", "--requests", 6, "--out", tmp_path, "--jobs", 2, "--json")
    assert (reply.code, [reply.json[key] for key in ("ratio", "lower", "upper")]) == (0, ["39/11"] * 3)
    assert (reply.json["online"]["upper"], reply.json["needs_tie_order"]) == ("117/11", True)
    assert reply.json["known_bounds"]["lemma-6"] == "5"
    replay = cli("check", reply.json["file"], "--json")
    assert (replay.code, Fraction(replay.json["alg_off"]) / Fraction(replay.json["opt"])) == (0, Fraction(39, 11))
    with process.Solver("cvc5") as second_opinion:
        assert [second_opinion.ask(path.read_text()) for path in (tmp_path / "obligations").iterdir()] == ["unsat"] * 2
    assert "exactly 7/3" in cli("worst", "--requests", 4, "--out", tmp_path).out


def test_a_time_out_gives_a_bracket_and_exit_3(cli, tmp_path):
    reply = cli("worst", "--requests", 16, "--timeout", 2, "--out", tmp_path, "--json")
    assert (reply.code, reply.json["ratio"], reply.json["upper"]) == (3, None, "15")
    assert (Fraction(reply.json["lower"]) >= Fraction(23, 4), len(reply.json["witness"]["requests"])) == (True, 16)


def test_the_largest_size_gives_the_whole_greedy_line_when_time_runs_out(cli, tmp_path):
    reply = cli("worst", "--requests", 64, "--timeout", 0.1, "--out", tmp_path, "--jobs", 1, "--json")
    greedy = 2 * Fraction(3, 2) ** 5 - 1
    assert (reply.code, reply.json["known_bounds"]["greedy-lower-bound"]) == (3, str(greedy))
    assert Fraction(reply.json["lower"]) >= greedy
    assert cli("check", reply.json["file"]).code == 0


def test_a_killed_solver_is_tried_again_even_between_a_problem_and_its_values():
    with process.Solver("z3") as solver:
        assert solver.ask("(declare-const x Int) (assert (= x 7)) (check-sat)") == "sat"
        solver._process.kill()
        assert solver.ask("(get-value (x))") == "((x 7))"
        solver._process.kill()
        assert solver.ask("(assert false) (check-sat)") == "unsat"


def test_a_dead_solver_settles_nothing_and_resuming_finishes(cli, tmp_path, monkeypatch):
    words = "worst", "--requests", 4, "--out", tmp_path, "--jobs", 1, "--resume", "--json"
    with monkeypatch.context() as patch:
        patch.setattr(process, "worker_command", lambda name: [sys.executable, "-c", "pass"])
        assert (cli(*words).code, cli(*words).json["upper"]) == (3, "3")
    assert cli(*words).json["ratio"] == "7/3"


@pytest.mark.parametrize("flaw", ["too loose", "too tight"])
def test_a_flawed_encoding_is_caught_by_the_replay(cli, tmp_path, monkeypatch, flaw):
    real = encoding.encode

    def flawed(*question):
        made = real(*question)
        return (
            made._replace(choices=made.choices[:2], constraints=[*made.constraints, made.alg_off <= 50])
            if flaw == "too loose"
            else made._replace(alg_off=3 * made.alg_off)
        )

    monkeypatch.setattr(encoding, "encode", flawed)
    assert cli("worst", "--requests", 4, "--out", tmp_path, "--jobs", 1).code == 3


@pytest.mark.parametrize("requests", [3, 66])
def test_a_bad_size_is_refused(cli, requests):
    assert f"not {requests}" in cli("worst", "--requests", requests).err


@pytest.mark.parametrize("question", QUESTIONS, ids=str)
def test_every_witness_in_the_atlas_replays(question, cli, write):
    entry = ENTRIES[question]
    instance = mpmd.load(path := write(entry["witness"]))
    replay = cli("check", path, "--json")
    assert (replay.code, Fraction(replay.json["alg_off"]) / Fraction(replay.json["opt"])) == (
        0,
        Fraction(entry["lower"]),
    )
    assert (len(instance.requests), instance.epsilon, instance.bipartite) == (
        question.requests,
        question.epsilon,
        question.bipartite,
    )
    assert all(len(request.place) <= (question.space != "point") for request in instance.requests)
    assert all(number.denominator == 1 for request in instance.requests for number in (request.time, *request.place))


def test_the_small_entries_come_out_again():
    small = [
        question
        for question in QUESTIONS
        if question.requests == 4 or (question.requests == 6 and question.epsilon > 1)
    ]
    assert [str(solve(*vars(question).values())) for question in small] == [
        ENTRIES[question]["ratio"] for question in small
    ]


def test_the_atlas_page_shows_the_atlas():
    assert ATLAS.with_suffix(".md").read_text() == markdown(ENTRIES)
