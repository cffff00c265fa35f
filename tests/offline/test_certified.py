"""The search for OPT at scale: its answers, its time-out, its progress and Ctrl-C."""

import gc
from fractions import Fraction
from itertools import count
from random import Random
from types import SimpleNamespace

import pytest

import mpmd
from mpmd import InputError, Instance, Request, UndecidedError
from mpmd.claims import priced_run
from mpmd.claims.registry import claim_named
from mpmd.model.instance import as_problem
from mpmd.offline import bracket, certified
from mpmd.offline.bracket import OptimumSearch, exact_optimum
from mpmd.search.bulk import random_instance

from ..benchmarks.crowds import CROWDS, poisson_plane
from ..benchmarks.logs import city
from .instances import in_a_table, opt, scattered, weight


def require_rounds_close_on_opt(instance):
    problem = as_problem(instance)
    rounds, best = list(certified.certified_rounds(problem, lambda: None)), opt(problem)
    for pairs, lower in rounds:
        assert lower <= best <= weight(problem, bracket.require_perfect(problem, pairs))
    assert lower == best == weight(problem, pairs)


@pytest.mark.parametrize("seed", range(60))
def test_the_certified_optimum_is_the_complete_graphs(seed):
    size = Random(seed).choice([2, 4, 10, 30, 70])
    require_rounds_close_on_opt(
        random_instance(Random(seed), size) if seed % 3 == 0 else scattered(seed, size, bipartite=seed % 3 == 1)
    )


@pytest.mark.parametrize("bipartite", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_repeated_places(seed, bipartite):
    require_rounds_close_on_opt(in_a_table(seed, 80, bipartite=bipartite))
    require_rounds_close_on_opt(city(80, stations=4, minutes=9, metric="geo", bipartite=bipartite, seed=seed))


@pytest.mark.parametrize("name", CROWDS)
def test_crowds(name):
    require_rounds_close_on_opt(CROWDS[name](60))


@pytest.mark.parametrize("bipartite", [False, True])
def test_one_moment_on_a_line(bipartite):
    random = Random(0)
    require_rounds_close_on_opt(
        Instance(Request(0, random.randrange(999), kind=p % 2 if bipartite else None) for p in range(80))
    )


def test_far_odd_clusters_need_edges_that_no_neighbour_list_holds():
    random = Random(0)
    places = [[10**6 * (p % 6 % 3) + random.randrange(99), 10**6 * (p % 6 // 3)] for p in range(6 * 25)]
    require_rounds_close_on_opt(Instance(Request(0, place) for place in places))


@pytest.mark.parametrize("solver", [certified.General, certified.Transport])
def test_a_solver_that_returns_a_worse_matching_gives_no_exact_value(monkeypatch, solver):
    solve = solver.solve

    def careless(self):
        ((a, b), *rest, (c, d)), dual = solve(self)
        return [(a, d), (c, b), *rest], dual

    monkeypatch.setattr(solver, "solve", careless)
    with pytest.raises(UndecidedError, match="only bracketed"):
        mpmd.optimum(poisson_plane(130, bipartite=solver is certified.Transport))


@pytest.fixture
def ticking(monkeypatch):
    """A second passes at each look at the clock, and 140 requests count as many."""
    monkeypatch.setattr(bracket, "time", SimpleNamespace(monotonic=count().__next__))
    monkeypatch.setattr(priced_run, "TABULATED_REQUESTS", 20)


@pytest.mark.parametrize("bipartite", [False, True])
def test_more_time_gives_a_narrower_bracket(ticking, bipartite):
    problem = as_problem(poisson_plane(140, gap=1, bipartite=bipartite))
    found, best = [OptimumSearch(problem, timeout=limit).run() for limit in (1, 10, 40, 80, 10**6)], opt(problem)
    assert all(each.lower <= best <= each.upper == weight(problem, each.pairs) for each in found)
    gaps = [each.upper - each.lower for each in found]
    assert gaps == sorted(gaps, reverse=True)
    assert gaps[0] > gaps[-1] == 0


def test_with_no_time_out_only_a_large_search_ends_early_and_only_when_it_is_close(ticking, monkeypatch):
    problem = as_problem(poisson_plane(600, bipartite=True))
    monkeypatch.setattr(bracket, "USUAL_SECONDS", 1)
    assert OptimumSearch(problem).run().exact
    monkeypatch.setattr(bracket, "ALWAYS_EXACT_REQUESTS", 500)
    found = OptimumSearch(problem).run()
    assert found.lower < found.upper < Fraction(101, 100) * found.lower
    assert exact_optimum(problem).exact


def test_the_garbage_collector_is_back_on_after_a_time_out(ticking):
    assert not OptimumSearch(as_problem(poisson_plane(140)), timeout=2).run().exact
    assert gc.isenabled()


def test_progress_shows_the_gap(ticking):
    shown = []
    OptimumSearch(as_problem(poisson_plane(300, bipartite=True)), lambda *each: shown.append(each), 5000).run()
    assert all(done <= total for done, total, _ in shown)
    assert shown[-1][1] == 5000
    assert shown[-1][2].startswith("finding OPT, gap ")


def test_the_library_takes_a_time_out(ticking):
    instance = poisson_plane(140)
    audit = mpmd.check(instance, opt_timeout=1)
    assert audit.opt is None
    assert audit.opt_lower < mpmd.optimum(instance).cost < audit.opt_upper
    with pytest.raises(UndecidedError, match="only bracketed"):
        mpmd.optimum(instance, opt_timeout=1)
    for function in (mpmd.check, mpmd.optimum):
        with pytest.raises(InputError, match="opt_timeout"):
            function(instance, opt_timeout=-1)


@pytest.fixture
def log(write):
    random = Random(1)
    return write("time,x,y\n" + "".join(f"{9 * p},{random.randrange(99)},{random.randrange(99)}\n" for p in range(140)))


def test_a_bracket_is_never_shown_as_exact(ticking, cli, log, tmp_path):
    reply = cli("check", log, "--opt-timeout", "1", "--json")
    assert (reply.code, reply.json["opt"], reply.json["ratio"]) == (0, None, None)
    assert Fraction(reply.json["opt_lower"]) < Fraction(reply.json["opt_upper"])
    assert {"theorem-1", "ledger", "valid-run"} <= {claim["id"] for claim in reply.json["claims"] if claim["holds"]}
    assert {"lemma-4", "corollary-1"} <= {claim["id"] for claim in reply.json["left_out"]}
    text = cli("check", log, "--opt-timeout", "1").out
    assert "OPT (bracketed)" in text
    assert "--opt-timeout" in text
    assert "exact" not in text
    compared = cli("compare", log, "--opt-timeout", "1", "--epsilons", "1", "--out", tmp_path, "--json").json
    assert (compared["opt"], compared["rows"][0]["algorithm"]) == (None, "best-found")


@pytest.mark.parametrize("command", ["check", "compare"])
def test_ctrl_c_gives_the_bracket_so_far(cli, log, monkeypatch, tmp_path, command):
    best = mpmd.optimum(mpmd.load(log)).cost

    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(certified, "overcharges", interrupt)
    monkeypatch.chdir(tmp_path)
    reply = cli(command, log, "--json")
    assert (reply.code, reply.json["interrupted"], reply.json["opt"]) == (3, True, None)
    assert Fraction(reply.json["opt_lower"]) < best < Fraction(reply.json["opt_upper"])
    assert not reply.json.get("claims")
    assert f"at least {reply.json['opt_lower']}" in cli(command, log).out
    with pytest.raises(KeyboardInterrupt):
        mpmd.check(mpmd.load(log))


@pytest.mark.parametrize(("lower", "upper", "holds"), [(6, 9, True), (1, 9, None), (1, 2, False)])
def test_a_bound_against_a_bracket(monkeypatch, lower, upper, holds):
    # ALG_ON is 36 here, and Theorem 1's factor is 9. The lower end decides a pass, and the upper end a failure.
    monkeypatch.setattr(priced_run, "TABULATED_REQUESTS", 2)
    run = priced_run.Setting(Instance(map(Request, [0, 4, 6, 10]))).run(ties="last")
    run.setting.bracket, run.setting.opt = bracket.Bracket([(0, 1), (2, 3)], lower, upper), upper
    record = claim_named("theorem-1").examine(run)
    assert (False if record.failure else None if record.undecided else True) is holds
