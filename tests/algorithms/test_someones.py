"""Algorithms that users write: the three kinds, in the library and in the commands."""

import operator
import pickle
import threading
import time
from fractions import Fraction
from itertools import product
from random import Random

import pytest

import mpmd
from mpmd import InputError, Instance, Request
from mpmd.algorithms.alg import ALG
from mpmd.algorithms.catalogue import built_ins
from mpmd.algorithms.matcher.ties import TIE_ORDERS
from mpmd.claims.futures import other_futures, with_other_future
from mpmd.claims.priced_run import Setting
from mpmd.claims.registry import claim_named
from mpmd.claims.samples import sample
from mpmd.claims.witness import witness_document
from mpmd.model.exact_number import Exact
from mpmd.search.bulk import random_instance
from mpmd.user_code.algorithms import resolve_algorithm

from .literally import literal_run_of

PAIR = Instance([Request(0, 0, id="a"), Request("1/3", 2, id="b")])
FOUR = {
    "requests": [{"id": name, "time": time, "place": time} for name, time in zip("abcd", (0, 2, 3, 9), strict=True)]
}
MINE = """
import mpmd

@mpmd.rule(bound=1.5)
def slow(earlier, later, distance, epsilon):
    print("thinking")
    return later + distance / epsilon

@mpmd.rule
def dice(earlier, later, distance, epsilon, random):
    return later + random.randrange(1000)

def in_order(times, distances, classes, epsilon):
    return [(i, i + 1, times[i + 1]) for i in range(0, len(times), 2)]

def too_early(times, distances, classes, epsilon):
    return [(i, i + 1, times[i]) for i in range(0, len(times), 2)]

def lazy(times, distances, classes, epsilon):
    return [(0, 1, times[1])]

def unmarked(earlier, later, distance, epsilon):
    return later

class Pairs:
    def __init__(self, world): self.waiting = []
    def arrive(self, request): self.waiting.append(request)
    def next_event(self): return None
    def match(self, now):
        while len(self.waiting) > 1:
            yield self.waiting.pop(), self.waiting.pop()

class Half:
    def __init__(self, world): ...

@mpmd.rule(uses_epsilon=False)
def unlike(earlier, later, distance, epsilon):
    return later + 1 / (10**300 + later)

seven = 7
"""


@pytest.fixture
def mine(write):
    return write(MINE, "mine.py")


def jumpy(earlier, later, distance, epsilon):
    """Monotone in nothing, and not scale-free."""
    return later + (7 * distance + 3 * earlier) % 5 / epsilon


@pytest.mark.parametrize("seed", range(12))
def test_any_rule_runs_as_it_reads(seed):
    instance = random_instance(Random(seed), 60 if seed < 2 else 14)
    setting = Setting(instance)
    scale = setting.problem.scale

    def in_scale(*numbers):
        return scale * jumpy(*[Fraction(number, scale) for number in numbers[:3]], numbers[3])

    for ties, priority in TIE_ORDERS.items():
        assert setting.run(mpmd.rule(jumpy), ties).steps == literal_run_of(in_scale, setting.problem, priority)


def test_a_rule_works_in_units_of_cost_and_reads_floats_as_typed():
    rule = mpmd.rule(lambda earlier, later, distance, epsilon: later + 0.1 * distance + 1)
    assert mpmd.run(PAIR, algorithm=rule).matches[0].time == Fraction(1, 3) + Fraction(6, 5)
    assert mpmd.run(PAIR.replace(wait_cost=3), algorithm=rule).matches[0].time == Fraction(11, 15)


def test_exact_numbers_agree_with_fractions():
    numbers = [Fraction(-7, 3), Fraction(0), Fraction(5, 2), Fraction(4)]
    names = ["add", "sub", "mul", "truediv", "mod", "lt", "le", "gt", "ge", "eq", "ne"]
    for name, one, other in product(names, numbers, numbers):
        operation = getattr(operator, name)
        if other or name not in ("truediv", "mod"):
            answers = operation(Exact(one), Exact(other)), operation(one, Exact(other)), operation(Exact(one), other)
            assert {answer.as_integer_ratio() for answer in answers} == {operation(one, other).as_integer_ratio()}
    assert Exact(1, 10) == 0.1 == abs(-(Exact(1, 10) ** 1))
    assert min(Exact(3), float("inf")) == 3
    with pytest.raises(ZeroDivisionError):
        Exact(1) / 0


def forever(*_):
    while True:
        try:
            time.sleep(0.001)
        except Exception:
            continue


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (lambda s, t, d, e: d / (s - s), "raised ZeroDivisionError .* at line .* of test_someones.py"),
        (lambda s, t, d, e: s, "returned the time 0, which is before b arrives"),
        (lambda s, t, d, e: None, "a time must be a finite number, not None"),
        (lambda s, t, d, e: float("nan"), "a time must be a finite number, not nan"),
        (lambda s, t, d, e: t > s, "a time must be a finite number, not True"),
        (lambda s, t, d, e: 10**5000, "more than 3,600 digits"),
        (lambda s, t, d, e: exit(0), "raised SystemExit"),
    ],
)
def test_a_faulty_rule_gets_a_message_that_names_the_pair(rule, message):
    with pytest.raises(InputError, match=f"on the pair a and b .*{message}"):
        mpmd.run(PAIR, algorithm=mpmd.rule(rule))


def test_a_loop_is_ended_in_any_thread():
    def attempt():
        try:
            mpmd.run(PAIR, algorithm=mpmd.rule(forever, timeout=0.05))
        except InputError as error:
            messages.append(str(error))

    messages = []
    attempt()
    (thread := threading.Thread(target=attempt)).start()
    thread.join()
    assert [message[:41] for message in messages] == ["forever seems to loop on the pair a and b"] * 2


def event_driven(match=lambda self, now: [], next_event=lambda self: None, **facts):
    class Mine:
        def __init__(self, world):
            self.world, self.seen = world, []

        def arrive(self, request):
            self.seen.append(request)

    Mine.match, Mine.next_event = match, next_event
    return mpmd.event_driven(Mine, **facts)


@pytest.mark.parametrize(
    ("algorithm", "message"),
    [
        (event_driven(lambda self, now: [(self.seen[0], self.seen[0])]), "matched a and a, which may not be paired"),
        (event_driven(lambda self, now: [self.seen] * 2 if now else []), "a was matched already"),
        (event_driven(lambda self, now: [(0, 1)]), "where a pair of requests was expected"),
        (event_driven(lambda self, now: [(self.seen[0], self.seen[0]._replace(number=1))]), "that has arrived"),
        (event_driven(lambda self, now: self.world.places), "without declaring `knows_places=True`"),
        (event_driven(next_event=lambda self: -1), "woken in the past, at -1"),
        (event_driven(next_event=lambda self: self.seen[-1].time, timeout=0.05), "seems to loop"),
        (event_driven(), "is not a schedule: a is never matched"),
        (lambda times, distances, classes, epsilon: None, "returned None, where a list"),
        (lambda times, distances, classes, epsilon: [(0, 2, 1)], "numbered 0 to 1"),
        (lambda times, distances, classes, epsilon: [(0, 1)], r"where \(i, j, time\) was expected"),
    ],
    ids=range(11),
)
def test_other_faults_get_a_message(algorithm, message):
    with pytest.raises(InputError, match=message):
        mpmd.run(PAIR, algorithm=algorithm)


def test_a_match_function_in_doubles_is_not_blamed_for_rounding_an_arrival():
    schedule = mpmd.run(PAIR, algorithm=lambda times, distances, classes, epsilon: [(1, 0, float(times[1]))])
    assert schedule.matches == ((("a", "b"), Fraction(1, 3)),)


@pytest.mark.parametrize("name", ["greedy-dual", "two-point"])
def test_an_event_driven_algorithm_cannot_use_the_future(name):
    algorithm = built_ins()[name]
    for instance in [sample(seed) for seed in range(0, 64, 8)]:
        for future in other_futures(instance):
            paired = with_other_future(Setting(instance).run(algorithm), Setting(future).run(algorithm))
            assert claim_named("online-rule").examine(paired).failure is None


@pytest.mark.parametrize(("name", "cost"), [("slow", 32), ("in_order", 16), ("Pairs", 16)])
def test_each_kind_runs_and_is_checked_from_a_file(cli, write, mine, name, cost):
    flags = write(FOUR), "--algorithm", f"{mine}:{name}", "--json"
    assert cli("run", *flags).json["alg_on"] == cli("check", *flags).json["alg_on"] == str(cost)
    claims = {finding["id"] for finding in cli("check", *flags).json["claims"]}
    assert claims - {"declared-bound", "optimum-routes"} == {"perfect-schedule"}


@pytest.mark.parametrize(
    ("name", "claim"), [("slow", "declared-bound"), ("too_early", "perfect-schedule"), ("lazy", "perfect-schedule")]
)
def test_what_an_algorithm_owes_is_checked(cli, write, mine, name, claim):
    reply = cli("check", write(FOUR), "--algorithm", f"{mine}:{name}", "--json")
    assert (reply.code, [finding["id"] for finding in reply.json["claims"] if not finding["holds"]]) == (1, [claim])


@pytest.mark.parametrize(
    ("name", "message"),
    [
        (":too_early", "b is matched at 0, before it arrives at 2"),
        (":unmarked", "mark it with @mpmd.rule"),
        (":Half", "has no method `arrive`"),
        (":seven", "not 7"),
        (":missing", "defines no missing"),
        ("", "name the algorithm too"),
    ],
)
def test_bad_algorithms_are_bad_input(cli, write, mine, name, message):
    reply = cli("run", write(FOUR), "--algorithm", f"{mine}{name}")
    assert (reply.code, message in reply.err) == (2, True), reply.err


def test_a_cost_of_thousands_of_digits_is_still_written(cli, write, mine, tmp_path):
    flags = write("time\n" + "\n".join(map(str, range(40)))), "--algorithm", f"{mine}:unlike"
    assert len(cli("run", *flags, "--json").json["alg_on"]) > 10_000
    assert cli("check", *flags, "--html", tmp_path / "page.html").code == 0
    assert cli("compare", *flags, "--epsilons", 1, "--out", tmp_path, "--json").json["rows"][-1]["total"] == "20"


@pytest.mark.parametrize(
    "facts", [{"name": 3}, {"max_requests": "9"}, {"problem": "any"}, {"timeout": 0}, {"bound": "x"}]
)
def test_a_bad_declaration_is_named(facts):
    with pytest.raises(InputError, match=f"the {next(iter(facts))} of"):
        mpmd.check(PAIR, algorithm=mpmd.rule(jumpy, **facts))


def test_a_rule_called_alg_is_not_held_to_the_paper():
    audit = mpmd.check(PAIR, algorithm=mpmd.rule(jumpy, name="alg"))
    assert (audit.holds, audit.bound) == (True, None)
    assert resolve_algorithm(mpmd.rule(jumpy, name="alg")).name == "your-alg"


def test_resolved_algorithms_survive_pickling(mine):
    assert pickle.loads(pickle.dumps(resolve_algorithm("alg"))) is ALG
    for given in (f"{mine}:slow", mpmd.rule(lambda s, t, d, e: t + d)):
        algorithm = resolve_algorithm(given)
        assert pickle.loads(pickle.dumps(algorithm)) is algorithm


@pytest.mark.parametrize("name", ["embedded-tree", "{}:dice"])
def test_a_witness_records_the_seed(cli, write, mine, name):
    setting, algorithm = Setting(sample(3)), resolve_algorithm(name.format(mine))
    costs = {seed: setting.run(algorithm, seed=seed).alg_on for seed in range(9)}
    seed = next(seed for seed in costs if costs[seed] != costs[0])
    witness = write(witness_document("perfect-schedule", setting.run(algorithm, seed=seed), ""))
    for flags in ([], ["--algorithm", algorithm.name]):
        assert cli("check", witness, *flags, "--json").json["alg_on"] == str(costs[seed])
    assert cli("run", witness, "--algorithm", algorithm.name, "--seed", 0, "--json").json["alg_on"] == str(costs[0])


def test_opening_a_witness_runs_no_code(cli, write, mine, tmp_path):
    run = Setting(mpmd.load(write(FOUR))).run(resolve_algorithm(f"{mine}:slow"))
    witness = write(witness_document("declared-bound", run, ""))
    mine.write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    replay = cli("check", witness, "--json").json
    assert (replay["reproduced"], "The saved run was replayed" in replay["notes"][-1]) == (True, True)
    assert "name the algorithm with --algorithm" in cli("check", witness, "--epsilon", 2).err
    assert cli("run", witness).code == 0
    assert not (tmp_path / "ran").exists()
