"""True conjectures are `bounded`, false ones are `refuted`, and no way of writing a false one gets it `bounded`."""

import time
from fractions import Fraction

import pytest

from mpmd.claims.witness import saved_priced_run
from mpmd.decide.conjecture_shard import decide_pieces
from mpmd.decide.symbolic_run import SymbolicRun
from mpmd.files.instance_file import read_instance
from mpmd.model.errors import InputError
from mpmd.search.statements import Conjecture
from mpmd.user_code.run_view import Run

from .conftest import scope_of

PAIRS = "itertools.combinations(run.ids, 2)"
TRUE = [
    "return 3 * run.alg_off <= 7 * run.opt",
    "return run.alg_on == 3 * run.alg_off == run.connection + run.delay",
    "run.assume(bool(run.opt))\nreturn Fraction(run.alg_off, run.opt) <= Fraction(7, 3)",
    "return run.opt == 0 or 1 <= run.alg_off / run.opt <= run.alg_on / run.opt",
    "assert float(run.alg_off) <= 2.34 * math.fabs(run.opt), f'{run.alg_off} is too much'",
    "return run.alg_off <= (2 * run.k ** math.log2((3 + run.epsilon) / 2) - 1) * run.opt * math.sqrt(run.k)",
    "return math.isclose(math.fsum(c.alg_off for c in run.cycles), run.alg_off)",
    "for cycle in run.cycles:\n    assert cycle.opt <= cycle.alg_off and len(cycle.requests) in (2, 4)",
    "return sum(run.D(p, q) for p, q in run.opt_pairs) == run.opt",
    "return [m.time for m in run.matches] == sorted(m.time for m in run.matches)",
    f"return all(run.D(p, q) == run.d(q, p) + abs(run.t(p) - run.t(q)) for p, q in {PAIRS})",
    f"return run.opt <= run.k * max(run.D(p, q) for p, q in {PAIRS}) and min(run.opt, math.inf) >= 0",
    "same = {tuple(sorted(m.requests)) for m in run.matches} == {tuple(sorted(p)) for p in run.opt_pairs}\n"
    "return not same or run.alg_off == run.opt",
    "try:\n    return run.alg_off / run.opt >= 1\nexcept ZeroDivisionError:\n    return run.alg_off == 0",
    "return (run.alg_off >= run.opt) is True and len(run.instance.requests) == run.m",
    "run.assume(run.m == 2)\nreturn run.alg_off * run.opt >= run.opt ** 2",
]
FALSE = [
    "return run.alg_off <= 2.3333 * run.opt",
    "return run.alg_off < 3 * run.opt",  # Only where OPT is 0.
    "return run.opt != Fraction(1234567, 89)",
    "return run.t(run.ids[0]) >= 0",
    "run.assume(run.opt > 0)\nreturn run.alg_off / run.opt < Fraction(7, 3)",
    "return run.alg_off <= math.sqrt(5) * run.opt",
    "return Fraction(run.opt) != Fraction(run.alg_on + 1, 4)",
    "return run.opt not in [17, 19.5]",
    "return max(run.opt, 5) - min(run.opt, 7) != 100",
    "best = max(run.opt + 1000, cost := run.alg_on)\nreturn best is not cost",
    "return run.matches[0].requests[0] == run.ids[0] or run.matches[0].time < run.matches[1].time",
    "p, q = sorted(run.matches[0].requests)\nreturn run.t(p) <= run.t(q)",
    "run.assume(run.opt == run.alg_off == 0)\nreturn len(run.cycles) == run.k",
    "return run.m == 2 or run.opt > 0 or run.opt_pairs[0][1] != run.ids[2] or run.matches[0].requests != run.ids[1:3]",
    "try:\n    assert run.alg_off <= 2 * run.opt\nexcept Exception:\n    return False\nreturn True",
    "assert run.alg_off <= 2 * run.opt, run.alg_off",
    "return run.alg_off * run.alg_off <= 4 * run.opt * run.opt",
]


@pytest.mark.parametrize("body", TRUE)
def test_a_true_conjecture_is_bounded(decide, body):
    decision = decide(body)
    assert (decision.verdict, decision.unknown, decision.settled_up_to) == ("bounded", None, 4)


@pytest.mark.parametrize("body", FALSE)
def test_a_false_conjecture_is_refuted_by_a_valid_run(decide, body):
    witness = decide(body).witness
    run = saved_priced_run(read_instance(witness, []), witness)
    assert run.fault is None
    assert witness["figures"]["opt"] == str(run.unscaled(run.setting.networkx_opt))


HIDDEN = {
    "return int(run.opt) != 12345": "rounding",
    "return run.opt % 1000 != 345": "remainder",
    "return run.opt not in {12345}": "in a set",
    "return '12345' not in f'{run.opt}'": "as text",
    "return '12345' not in '%.2f' % run.opt": "as a float",
    "return run.opt.numerator != 12345": "`numerator`",
    "return math.sqrt(run.opt) != 12345": "`sqrt`",
    "return math.atan(run.opt) < 1.57079": "as a float",
    "return 2 ** run.opt != 2 ** 345": "exponent",
    "return fractions.Fraction(run.opt) != 12345": "TypeError",
    "return Fraction(run.opt) != 0.1 or run.opt == 0.1": "a float after `Fraction`",
    "return run.instance.requests[0].time != 12345": "`time` of a request",
    "return run.instance.metric != 12345": "`metric` of run.instance",
    "return run._run.setting.opt != 12345": "this part of a run",
    "return run.ids[0] != 'rare'": "spelling",
    "return not run.ids[0].startswith('rare')": "spelling",
    "return run.opt != 12345 * isinstance(run.opt, Fraction) - 1": "type",
    "return run.opt != 12345 * issubclass(type(run.opt), Fraction) - 1": "type",
    "import pytest; return run.opt == 12345 or run.opt != pytest.approx(12345)": "type",
    "return run.opt != 10**9 * random.random()": "chance",
    "return run.opt != time.time()": "clock",
    "try: return int(run.opt) != 12345\nexcept BaseException: return True": "rounding",
    "try: return int(run.opt) != 12345\nexcept BaseException: run.assume(False)": "rounding",
    "try: return fractions.Fraction(run.opt) != 12345\nexcept TypeError: return True": "one way on numbers",
    "return run.alg_off <= 7 / 3 * run.opt": "too close to call",
}


@pytest.mark.parametrize(("body", "why"), HIDDEN.items())
def test_what_cannot_be_encoded_is_unknown_and_names_its_line(decide, body, why):
    decision = decide(body, most=4 if "alg_off" in body else 2)
    assert decision.verdict == "unknown"
    assert why in decision.unknown
    assert "line 3 of mine_0.py" in decision.unknown


@pytest.mark.parametrize(
    ("body", "rest", "name"),
    [
        ("global calls\ncalls += 1\nreturn calls < 999", "calls = 0", "calls"),
        ("global sign\nsign = -sign\nreturn sign * run.opt <= 0", "sign = -1", "sign"),
        ("seen.append(run.m)\nreturn len(seen) < 999", "seen = []", "seen"),
        ("return next(counter) < 999", "counter = itertools.count()", "counter"),
        ("return next(numbers) < 999", "numbers = (n for n in range(9999))", "numbers"),
        ("mine.calls = getattr(mine, 'calls', 0) + 1\nreturn mine.calls < 999", "", "itself"),
        ("box.calls += 1\nreturn box.calls < 999", "class Box: calls = 0\nbox = Box()", "box"),
        ("return tick() < 999", "def tick(n=[0]):\n    n[0] += 1\n    return n[0]", "tick"),
        ("return first.setdefault(0, run.opt) == run.opt", "first = {}", "first"),
    ],
)
def test_state_is_unknown(decide, body, rest, name):
    decision = decide(body, rest)
    assert (decision.verdict, decision.settled_up_to) == ("unknown", 0)
    assert f"keeps state between calls, in '{name}'" in decision.unknown


def test_helpers_caches_and_constants_are_no_state(decide):
    rest = "\n".join(
        [
            "import dataclasses, logging",
            "@dataclasses.dataclass\nclass Bound:\n    factors: dict",
            "BOUND, LOG = Bound({1: [1], 2: [3]}), logging.getLogger('mine')",
            "@functools.cache\ndef factor(k):\n    return BOUND.factors[k][0]",
        ]
    )
    body = "import json\nLOG.debug('%s', run.m)\nprint(run.k)\nreturn run.alg_off <= factor(run.k) * run.opt"
    assert decide(body, rest).verdict == "bounded"


def test_a_loop_without_end_is_unknown(decide, monkeypatch):
    monkeypatch.setattr("mpmd.decide.conjecture_shard.CALL_SECONDS", 1)
    decision = decide("while run.m == 4: pass\nreturn True")
    assert decision.verdict == "unknown"
    assert "no answer within 1 s" in decision.unknown


def test_a_loop_that_grows_with_a_number_is_unknown(decide):
    decision = decide("left = run.opt\nwhile left > 0: left -= 1\nreturn left <= 0")
    assert "grow without end, in the loop at line 4" in decision.unknown


def test_unknown_says_how_far_it_is_settled_and_still_looks_for_a_witness(decide):
    decision = decide("return run.m == 2 or int(run.opt) >= 0")
    assert (decision.verdict, decision.settled_up_to, len(decision.queries)) == ("unknown", 2, 2)
    assert decide("return int(run.opt) >= 0 if run.m == 2 else run.alg_off <= 2 * run.opt").verdict == "refuted"


def test_a_hypothesis_that_never_holds_is_no_pass(decide):
    decision = decide("run.assume(run.alg_off < run.opt)\nreturn False")
    assert (decision.verdict, decision.settled_up_to) == ("unknown", 4)
    assert "assumptions hold on none" in decision.unknown


@pytest.mark.parametrize(
    ("body", "why"),
    [
        ("return run.alg_off / (run.opt - 12345) < 10**99 or True", "ZeroDivisionError"),
        ("return run.opt", "must return a truth value"),
        ("run.alg_off <= run.opt", "must return a truth value"),
        ("return run.opt < 99 or run.otp", "otp"),
    ],
)
def test_a_fault_in_the_conjecture_on_any_path_is_bad_input(decide, body, why):
    with pytest.raises(InputError, match=why):
        decide(body)


def test_classes_can_be_compared_and_only_bipartite_runs_have_them(decide):
    kinds = "kind = {request.id: request.kind for request in run.instance.requests}\n"
    across = kinds + "return all(kind[p] != kind[q] for p, q in (*run.opt_pairs, run.matches[0].requests))"
    assert decide(across, bipartite=True).verdict == "bounded"
    assert decide(across, bipartite=None).verdict == "refuted"
    assert decide(kinds + "return run.m == 2 or kind[run.ids[0]] != kind[run.ids[3]]", bipartite=True).witness


FOUR = "run.assume(run.m == 4)\na, b, c, e = run.ids\nd = run.d\n"
BY_SPACE = {
    "point": "return run.connection == 0",
    "line": FOUR + "return 2 * max(d(a, b), d(b, c), d(a, c)) == d(a, b) + d(b, c) + d(a, c)",
    "tree": FOUR + "return d(a, b) + d(c, e) <= max(d(a, c) + d(b, e), d(a, e) + d(b, c))",
    "any": FOUR + "return d(a, b) <= d(a, c) + d(c, b)",
}


@pytest.mark.parametrize(("narrow", "wide"), [("point", "line"), ("line", "tree"), ("tree", "plane"), ("tree", "any")])
def test_each_space_has_just_its_own_metrics(decide, narrow, wide):
    assert decide(BY_SPACE[narrow], space=narrow).verdict == "bounded"
    assert decide(BY_SPACE[narrow], space=wide).verdict == "refuted"


def test_the_plane_is_bounded_only_by_way_of_every_metric(decide, source):
    assert decide(BY_SPACE["any"], space="plane").verdict == "bounded"

    # No five places of the plane are equally far apart under l1.
    body = "return [run.d(p, q) for p, q in itertools.combinations(run.ids[:5], 2)] != [1] * 10"
    scope = scope_of(space="plane")
    conjecture = Conjecture(source("def mine(run)", body), scope.region(2, 6), "alg")
    result = decide_pieces(conjecture, scope, next(scope.shards(6))[:1], time.time() + 600)
    assert (result["queries"], result["witness"]) == ({}, None)
    assert "l2 cannot be encoded" in result["unknown"]


def test_the_conjecture_sees_the_given_epsilon(decide):
    assert decide("return run.alg_off <= 3 * run.opt", epsilon=2).verdict == "bounded"
    assert decide("return run.alg_off <= 3 * run.opt", epsilon=Fraction(201, 100)).verdict == "refuted"


def test_a_witness_needs_no_tie_where_none_is_needed(decide):
    assert decide("return run.alg_off <= 2.3 * run.opt").witness["ties"] == "first"


def test_every_member_of_a_run_is_encoded():
    inherited = {name for name in vars(Run) if not name.startswith("_")} - vars(SymbolicRun).keys()
    assert inherited == {"assume", "delay"}
