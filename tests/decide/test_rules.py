"""Firing rules: which can be encoded, and their worst ratios."""

from fractions import Fraction

import pytest

from mpmd.campaign.workers import Workers
from mpmd.claims.priced_run import PricedRun, Setting
from mpmd.claims.witness import saved_run
from mpmd.decide.ratios import ratio_document, worst_ratios
from mpmd.decide.rules import linear_rule
from mpmd.files.instance_file import read_instance
from mpmd.model.errors import InputError
from mpmd.model.formulas import worst_of_four

from .conftest import scope_of

PATIENT = "return later + (distance + 2 * (later - earlier)) / epsilon"


def worst(algorithm, size=4, epsilon=1, bipartite=False, **options):
    answers = worst_ratios(scope_of(algorithm, epsilon, bipartite=bipartite, **options), size, Workers(), 600)
    return ratio_document(answers["alg_off"]), ratio_document(answers["alg_on"])


def replayed(witness, cost):
    setting = Setting(read_instance(witness, []))
    return getattr(PricedRun(setting, saved_run(setting, witness["run"])), cost), setting.opt


@pytest.mark.parametrize(("epsilon", "ratios"), [(1, ["17/5", "61/5"]), (2, ["4", "25/3"])])
def test_the_worst_ratios_of_a_rule(rule, epsilon, ratios):
    for answer, cost, ratio in zip(worst(rule(PATIENT), epsilon=epsilon), ("alg_off", "alg_on"), ratios, strict=True):
        assert answer["ratio"] == answer["lower"] == answer["upper"] == ratio
        assert Fraction(*replayed(answer["witness"], cost)) == Fraction(ratio)
        assert answer["reached"]


@pytest.mark.parametrize(("epsilon", "options"), [("1/2", {"space": "line"}), (3, {"bipartite": True})])
def test_algs_rule_gives_the_proved_formula(epsilon, options):
    offline, online = worst("alg", epsilon=epsilon, **options)
    assert Fraction(offline["ratio"]) == worst_of_four(Fraction(epsilon))
    assert Fraction(online["ratio"]) == Fraction(offline["ratio"]) * (1 + 2 / Fraction(epsilon))


@pytest.mark.parametrize(
    ("body", "size", "cost"),
    [("return later + min(distance, 2 * (later - earlier))", 4, "alg_off"), ("return later + 1", 2, "alg_on")],
    ids=["far apart", "a constant wait"],
)
def test_an_unbounded_ratio_comes_with_instances_that_grow(rule, body, size, cost):
    answer = worst(rule(body), size)[cost == "alg_on"]
    assert (answer["unbounded"], answer["ratio"], answer["upper"], answer["unknown"]) == (True, None, None, None)
    first, second, third = [Fraction(*replayed(example["witness"], cost)) for example in answer["growing"]]
    assert 5 * first < second < third / 5
    assert Fraction(answer["lower"]) == third


def test_paying_where_opt_is_0_is_unbounded(rule):
    offline, online = worst(rule("return later + (1 if distance == 0 and earlier == later else 0)"), 2)
    assert (offline["ratio"], online["unbounded"], online["growing"]) == ("1", True, [])
    cost, opt = replayed(online["witness"], "alg_on")
    assert cost > opt == 0


@pytest.mark.parametrize(
    ("body", "reached"),
    [
        ("return later + (distance if distance < later - earlier else 0)", False),
        ("return later + (distance if distance <= later - earlier else 0)", True),
        ("return later + max(distance / 2 - 1, 0)", False),
    ],
    ids=["a jump", "the other side of the jump", "at infinity"],
)
def test_a_ratio_that_is_only_approached_is_said_to_be(rule, body, reached):
    _, online = worst(rule(body), 2)
    assert (online["ratio"], online["reached"], bool(online["growing"])) == ("2", reached, not reached)
    assert 1.99 < Fraction(*replayed(online["witness"], "alg_on")) <= 2


def test_pieces_that_agree_are_merged(rule):
    def pieces(name):
        return len(linear_rule(scope_of(name).algorithm, Fraction(1)).pieces)

    assert (pieces("alg"), pieces(rule("return later + abs(distance - 0.1) + abs(earlier - later)"))) == (1, 2)


def test_a_rule_may_use_a_cache(rule):
    name = rule("return later + pace(epsilon) * distance", "@functools.cache\ndef pace(epsilon): return 1 / epsilon")
    assert len(linear_rule(scope_of(name).algorithm, Fraction(2)).pieces) == 1


def test_a_conjecture_is_about_the_given_rule(decide, rule):
    algorithm = rule(PATIENT)
    assert decide("return 5 * run.alg_on <= 61 * run.opt", algorithm=algorithm).verdict == "bounded"
    assert decide("return run.alg_on <= 12.199 * run.opt", algorithm=algorithm).witness["algorithm"] == algorithm


@pytest.mark.parametrize(
    ("body", "rest", "why"),
    [
        ("return later + distance * distance", "", "product of two varying numbers, at line 3"),
        ("return later + distance / (1 + distance)", "", "division by a varying number, at line 3"),
        ("return later + math.sqrt(distance)", "", "as a float, at line 3"),
        ("return math.ceil(later)", "", "rounding of a varying number, at line 3"),
        ("try: return math.ceil(later)\nexcept BaseException: return later", "", "rounding"),
        ("try: return later + Fraction(distance)\nexcept TypeError: return later", "", "one way on numbers"),
        ("return later + distance * isinstance(distance, Fraction)", "", "the type of a varying number"),
        ("return later + distance * issubclass(type(distance), Fraction)", "", "asks for a type"),
        ("return later + (distance == Decimal(77))", "from decimal import Decimal", "operation with Decimal"),
        ("while distance > 1: distance -= 1\nreturn later + distance", "", "more than 64 linear pieces"),
        ("calls.append(1)\nreturn later + (len(calls) > 999)", "calls = []", "keeps state"),
        ("return later + (random.random() < 1e-9)", "", "chance"),
    ],
)
def test_a_rule_that_cannot_be_encoded_is_unknown(decide, rule, body, rest, why):
    decision = decide("return True", algorithm=rule(body, rest))
    assert (decision.verdict, decision.settled_up_to) == ("unknown", 0)
    assert why in decision.unknown


@pytest.mark.parametrize("name", ["greedy-dual", "on-arrival", "offline-greedy"])
def test_only_a_firing_rule_is_encoded(decide, name):
    assert "only a firing rule" in decide("return True", algorithm=name).unknown


@pytest.mark.parametrize(
    ("body", "why"),
    [
        ("return later + min(distance, 1000 - distance)", "before the later request arrives"),
        ("return later + distance if distance != 77 else None", "gave no time"),
        ("assert distance != 77\nreturn later", "AssertionError"),
    ],
)
def test_a_fault_anywhere_in_a_rule_is_bad_input(decide, rule, body, why):
    with pytest.raises(InputError, match=why):
        decide("return True", algorithm=rule(body))


def test_what_a_rule_declares_narrows_the_scope(decide, rule):
    without_classes = rule(PATIENT, facts="problem='mpmd'")
    assert decide("return not run.bipartite", algorithm=without_classes, bipartite=None).verdict == "bounded"
    refusing = rule(PATIENT, facts="refuses=lambda instance: 'takes nothing'")
    assert "`refuses` cannot be encoded" in decide("return False", algorithm=refusing).unknown
