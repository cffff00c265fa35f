from fractions import Fraction
from itertools import count
from math import comb

import pytest

from mpmd.model.formulas import worst_of_four
from mpmd.search.monotone_paths import worst_path
from mpmd.solvers import process
from mpmd.worst import cases
from mpmd.worst.certificate import Charge
from mpmd.worst.question import Question
from mpmd.worst.solving import find_worst
from mpmd.worst.witnesses import Edge, path_run

from .by_z3 import merge_trees, mirrored, ratios_reach
from .orderings import every_ordering, worst_in_order


def solve(*question):
    worst = find_worst(Question(*question), 600, {})
    assert worst.upper == (worst.lower, "certificate")
    return worst.lower


@pytest.mark.parametrize(
    ("m", "epsilon", "bipartite", "space", "ratio"),
    [
        *[(4, e, both, "any", r) for e, r in [("1/2", "11/5"), (1, "7/3"), (2, 3)] for both in (False, True)],
        *[(6, e, both, "any", r) for e, r in [("1/2", "97/31"), (1, "39/11"), (2, "13/3")] for both in (False, True)],
        (8, 1, False, "any", "57/13"),
        (6, 1, False, "line", "39/11"),
        (4, 1, False, "point", "9/5"),
        (14, 1, False, "any", "5937/853"),
        (16, 1, True, "line", "147919/19031"),
        (16, 4, False, "any", "395/26"),
    ],
)
def test_known_values(m, epsilon, bipartite, space, ratio):
    assert solve(m, Fraction(epsilon), bipartite, space) == Fraction(ratio)


@pytest.mark.parametrize(
    ("epsilon", "bipartite", "space"),
    [("3/2", False, "any"), ("2/7", True, "any"), (3, False, "point"), (3, True, "point")],
)
def test_one_linear_program_for_each_ordering_agrees(epsilon, bipartite, space):
    options = {"bipartite": bipartite, "one_point": space == "point"}
    plain = max(
        worst_in_order(*ordering, float(Fraction(epsilon)), **options) for ordering in every_ordering(4, bipartite)
    )
    assert solve(4, Fraction(epsilon), bipartite, space) == pytest.approx(plain)


@pytest.mark.parametrize("epsilon", ["1/1000", "7/5", "10/7", "39/7", "1e-30", "1e9", "1e40"])
def test_the_proved_formula_for_four_requests_agrees(epsilon):
    assert solve(4, Fraction(epsilon)) == worst_of_four(Fraction(epsilon))


@pytest.mark.parametrize("edges", range(1, 7))
def test_every_tree_or_its_mirror_image_is_listed(edges):
    listed = list(merge_trees(edges))
    assert len({*listed, *[mirrored(tree, edges) for tree in listed]}) == comb(2 * edges, edges) // (edges + 1)


@pytest.mark.parametrize(
    ("m", "epsilon", "bipartite", "space"), [(6, "7/4", False, "any"), (6, 9, True, "any"), (6, 3, True, "point")]
)
def test_z3_agrees(m, epsilon, bipartite, space):
    question, ratio = Question(m, Fraction(epsilon), bipartite, space), solve(m, Fraction(epsilon), bipartite, space)
    assert [ratios_reach(question, ratio, strictly=strictly) for strictly in (False, True)] == [True, False]


def test_paths_that_turn_back_are_worse_only_at_a_large_epsilon():
    assert solve(12, Fraction(2, 3)) == worst_path(12, Fraction(2, 3)).ratio
    assert solve(12, Fraction(5), False, "point") == worst_path(12, Fraction(5), one_point=True).ratio
    assert solve(12, Fraction(5)) > worst_path(12, Fraction(5)).ratio


@pytest.mark.parametrize("flags", [[], ["--bipartite"], ["--space", "point"], ["--space", "line", "--epsilon", "7/2"]])
def test_the_witness_replays_from_its_file(cli, tmp_path, flags):
    reply = cli("worst", "--requests", 18, *flags, "--out", tmp_path, "--json")
    replay = cli("check", reply.json["file"], "--json")
    ratio = Fraction(replay.json["alg_off"]) / Fraction(replay.json["opt"])
    assert (reply.code, replay.code, reply.json["ratio"], len(replay.json["matches"])) == (0, 0, str(ratio), 9)
    requests = reply.json["witness"]["requests"]
    assert {("class" in each, "place" in each) for each in requests} == {("--bipartite" in flags, "point" not in flags)}


def test_the_command(cli, tmp_path):
    reply = cli("worst", "--requests", 6, "--out", tmp_path, "--jobs", 2, "--resume", "--json")
    assert (reply.code, [reply.json[key] for key in ("ratio", "lower", "upper")]) == (0, ["39/11"] * 3)
    assert (reply.json["online"]["upper"], reply.json["needs_tie_order"]) == ("117/11", True)
    assert (reply.json["known_bounds"]["lemma-6"], reply.json["settled_up_to"]) == ("5", 6)
    assert (reply.json["upper_source"], reply.json["certified_upper"]) == ("certificate", "39/11")
    assert "exactly 7/3" in cli("worst", "--requests", 4, "--out", tmp_path).out


def test_without_time_or_atlas_the_bracket_is_a_family_and_a_theorem(cli, tmp_path):
    reply = cli("worst", "--requests", 40, "--epsilon", "1/3", "--timeout", "1e-9", "--out", tmp_path, "--json")
    answer, greedy = reply.json, str(2 * Fraction(3, 2) ** 4 - 1)
    assert (reply.code, answer["ratio"], answer["upper_source"], answer["out_of_time"]) == (3, None, "theorem", True)
    assert answer["lower"] == answer["known_bounds"]["greedy-lower-bound"] == greedy
    assert (len(answer["witness"]["requests"]), cli("check", answer["file"]).code) == (40, 0)


def test_an_interruption_at_any_moment_leaves_a_true_bracket():
    question, truth = Question(8, Fraction(4)), Fraction(113, 13)
    for moment in count():
        calls = count()

        def interrupt(*_, calls=calls, moment=moment):
            if next(calls) == moment:
                raise KeyboardInterrupt

        worst = find_worst(question, 600, {}, interrupt)
        assert worst.lower <= truth <= worst.upper.value
        if worst.lower == worst.upper.value:
            break
    assert moment > 6


def test_a_search_that_gives_up_still_beats_the_size_before(monkeypatch):
    smaller = solve(22, Fraction(3))
    monkeypatch.setattr(cases, "_LEAST_EFFORT", 0)
    monkeypatch.setattr(cases, "_EFFORT_FOR_EACH_PAIR", 0)
    worst = find_worst(Question(24, Fraction(3)), 600, {})
    assert smaller < worst.lower < worst.upper.value < worst.lower * Fraction(102, 100)
    assert (worst.upper.source, worst.out_of_time, worst.settled_up_to) == ("certificate", False, 22)


@pytest.mark.parametrize("flaw", ["charges", "path"])
def test_a_flawed_solver_settles_nothing(monkeypatch, flaw):
    real = cases.solve_exactly

    def flawed(*arguments):
        charges, path = real(*arguments)
        if flaw == "charges":
            return [Charge(charge.left / 2) for charge in charges], path
        return charges, [Edge(2 * edge.space, edge.time) for edge in path]

    monkeypatch.setattr(cases, "solve_exactly", flawed)
    worst = find_worst(Question(6, Fraction(1)), 600, {})
    assert worst.lower <= Fraction(39, 11) <= worst.upper.value != worst.lower


def test_a_gap_that_fires_too_late_is_no_witness():
    question, edge = Question(4, Fraction(1)), Edge(Fraction(1), Fraction(0))
    assert path_run(question, [edge, edge, edge])
    assert path_run(question, [edge, Edge(Fraction(1001, 1000), Fraction(0)), edge]) is None


def test_a_witness_too_long_for_a_file_is_not_offered_for_replay(cli, tmp_path):
    reply = cli("worst", "--requests", 6, "--epsilon", "1e-150", "--out", tmp_path, "--html", tmp_path / "a.html")
    assert (reply.code, "Replay the witness" in reply.out, "over 400 digits" in reply.out) == (0, False, True)


def test_a_killed_solver_is_tried_again_even_between_a_problem_and_its_values():
    with process.Solver("z3") as solver:
        assert solver.ask("(declare-const x Int) (assert (= x 7)) (check-sat)") == "sat"
        solver._process.kill()
        assert solver.ask("(get-value (x))") == "((x 7))"
        solver._process.kill()
        assert solver.ask("(assert false) (check-sat)") == "unsat"


@pytest.mark.parametrize("requests", [3, 258])
def test_a_bad_size_is_refused(cli, requests):
    assert f"not {requests}" in cli("worst", "--requests", requests).err
