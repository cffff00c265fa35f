"""`prove` and `falsify` never contradict each other, and the encoding leaves out no real run."""

from fractions import Fraction
from itertools import combinations
from random import Random

import pytest
import z3

from mpmd.algorithms.catalogue import built_in
from mpmd.algorithms.rule_validity import ruled_problem
from mpmd.algorithms.validity import all_runs
from mpmd.campaign.workers import Workers
from mpmd.claims.priced_run import PricedRun, Setting
from mpmd.claims.witness import saved_run
from mpmd.decide.encoding import Encoding
from mpmd.decide.proving import Prover
from mpmd.decide.scope import Piece
from mpmd.files.instance_file import read_instance
from mpmd.model.instance import Instance, Request
from mpmd.model.progress import unwatched
from mpmd.search.hunt import Hunter, Limits
from mpmd.search.spaces import finite_metric
from mpmd.search.statements import Conjecture
from mpmd.solvers.regions import evaluator

from .conftest import scope_of

RULES = ["alg", "budget", "same-place", "blind-earlier", "blind-later"]
QUANTITIES = [
    *("run.alg_on", "run.alg_off", "run.opt", "run.opt", "run.connection", "run.delay"),
    "run.D(*run.matches[0].requests)",
    "run.d(*run.opt_pairs[-1])",
    "(run.matches[-1].time - run.t(run.ids[0]))",
    "max(cycle.alg_off for cycle in run.cycles)",
    "min(cycle.opt for cycle in run.cycles)",
    "sum(abs(run.t(p) - run.t(q)) for p, q in run.opt_pairs)",
    "max(run.D(p, q) for p in run.ids for q in run.ids)",
    "sorted(run.d(*match.requests) for match in run.matches)[0]",
]


def generated(random):
    def comparison():
        left, right = random.sample(QUANTITIES, 2)
        factor = random.choice(["1", "2", "2.5", "Fraction(7, 3)", "3", "7", "12", "(1 + run.epsilon)", "run.m"])
        return f"{left} {random.choice(['<=', '<=', '<=', '<=', '<', '!='])} {factor} * {right}"

    forms = [
        "return {}",
        "return {} or {}",
        "return {} or not {} or {}",
        "run.assume(run.opt > 0 and {})\nassert {}",
        "if {}:\n    return {}\nreturn len(run.cycles) > 1 or {}",
    ]
    return random.choice(forms).format(comparison(), comparison(), comparison())


def compared_with_falsify(source, out, seed, tries=250):
    """The verdict, once it is seen to agree with the search."""
    random = Random(seed)
    body = generated(random)
    scope = scope_of(
        random.choice(["alg", *RULES]),
        random.choice([1, 2, "1/2"]),
        bipartite=random.random() < 0.25,
        space=random.choice(["any", "any", "line", "point", "tree"]),
    )
    conjecture = Conjecture(source("def mine(run)", body), scope.region(2, 4), scope.algorithm)
    decision = Prover(conjecture, scope, Workers(), 600).decide(4)
    if witness := decision.witness:
        setting = Setting(read_instance(witness, []))
        ids, opt = setting.instance.ids, setting.opt
        setting.optimum = [(ids.index(p), ids.index(q)) for p, q in witness["optimum"]]
        steps = saved_run(setting, witness["run"])
        assert setting.instance in conjecture.region, body
        assert sum(setting.problem.weight(*pair) for pair in setting.optimum) == opt, body
        assert set(steps) in map(set, all_runs(ruled_problem(setting.problem, scope.algorithm))), body
        assert conjecture.try_run(PricedRun(setting, steps, scope.algorithm)).failure, body
    else:
        hunt = Hunter(conjecture, Limits(tries=tries, seed=seed), Workers(), out, unwatched).run()
        assert not hunt.witness, (body, scope)
        assert decision.verdict == "bounded" or not (decision.applied or hunt.counts["applied"]), (body, decision)
    return decision.verdict


def test_generated_conjectures(source, tmp_path):
    verdicts = [compared_with_falsify(source, tmp_path, seed) for seed in range(16)]
    assert min(verdicts.count("bounded"), verdicts.count("refuted")) >= 4


@pytest.mark.parametrize("name", RULES)
@pytest.mark.parametrize("bipartite", [False, True])
def test_the_constraints_hold_of_just_the_valid_runs(name, bipartite):
    """Small whole numbers make many ties. The runs that the real matcher makes are among the valid ones."""
    random, rule, size = Random(name), built_in(name), 6
    scope = scope_of(name, 2, bipartite=bipartite)
    pieces = {piece for shard in scope.shards(size) for piece in shard}
    assert len(pieces) == scope.count_pieces(size)
    for _ in range(3):
        kinds = random.sample([0, 1] * 3, size) if bipartite else [None] * size
        metric = finite_metric(size, [random.randrange(4) for _ in range(15)])
        requests = [Request(random.randrange(-1, 2), p, kind=kind) for p, kind in enumerate(kinds)]
        setting = Setting(Instance(requests, metric, epsilon=2))
        problem = ruled_problem(setting.problem, rule)
        classes = problem.classes and tuple(problem.classes)
        encoding = Encoding(scope, size, classes)
        scaled = {f"time_{p}": time for p, time in enumerate(problem.times)} | {"opt": setting.opt}
        scaled |= {f"distance_{p}_{q}": problem.distance(p, q) for p, q in combinations(range(size), 2)}
        scaled |= {f"due_{p}_{q}": problem.tau(p, q) for p, q in problem.pairs}
        sample = {each.name: Fraction(scaled.get(each.name, 0), problem.scale) for each in encoding.variables}
        sample["optimum"] = Fraction(encoding.matchings.index(tuple(setting.optimum)))
        model = evaluator(encoding.variables, sample)
        met = {
            piece
            for piece in pieces
            if piece.classes == classes and z3.is_true(model.eval(z3.And(encoding.constraints(piece.pairs))))
        }

        def piece_of(steps, classes=classes):
            return Piece(classes, tuple(sorted(step[:2] for step in steps)))

        assert met == set(map(piece_of, all_runs(problem)))
        assert met >= {piece_of(setting.run(rule, ties).steps) for ties in ("first", "last")}
