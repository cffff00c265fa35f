from fractions import Fraction
from functools import cache
from random import Random

import pytest
import z3

from mpmd import UndecidedError
from mpmd.model.formulas import augmented, firing_time, gap
from mpmd.model.progress import unwatched
from mpmd.worst.cases import CaseSearch
from mpmd.worst.certificate import Ceilings, Charge, Measure, checked_bound, rational
from mpmd.worst.charges import COARSE, new_ceilings, next_charges
from mpmd.worst.question import Question
from mpmd.worst.witnesses import family_runs

WORST_OF_EIGHT = {1: Fraction(57, 13), 4: Fraction(113, 13)}
BALANCED = ((1, 1), (1, 1))


@cache
def certificate(epsilon):
    question = Question(8, Fraction(epsilon))
    search = CaseSearch(question, family_runs(question)["appendix-a"], unwatched)
    assert search.run(float("inf"))
    return search.ceilings, search.cases


def join_can_exceed(epsilon, one_point, rules):
    """Whether z3 finds a join c…a–b…d at which neither choice of the left part satisfies every rule."""
    c, a, b, d = z3.Reals("c a b d")
    across, between, first, second = distances = z3.Reals("across between first second")
    rate = z3.RealVal(str(epsilon))

    def value(measure, *amounts):
        return sum(z3.RealVal(str(price)) * amount for price, amount in zip(measure, amounts, strict=True))

    def holds(one, other):
        joined = across, gap(c, d), augmented(a, b, between)
        return z3.And([value(whole, *joined) <= value(x, *one) + value(y, *other) for whole, (x, y) in rules])

    solver = z3.Solver()
    solver.add([distance == 0 if one_point else distance >= 0 for distance in distances])
    solver.add(across <= first + between + second)
    solver.add(firing_time(a, b, between, rate) <= firing_time(a, c, first, rate))
    solver.add(firing_time(a, b, between, rate) <= firing_time(b, d, second, rate))
    one, other = (first, gap(c, a), 0), (second, gap(b, d), 0)
    solver.add(z3.Not(holds(one, other)), z3.Not(holds(other, one)))
    return solver.check() != z3.unsat


@pytest.mark.parametrize("one_point", [False, True])
@pytest.mark.parametrize("epsilon", [Fraction(1, 3), Fraction(7, 2)])
def test_z3_agrees_with_the_rule_for_a_join(epsilon, one_point):
    random, ceilings = Random(0), new_ceilings(epsilon, one_point, COARSE)

    def number():
        return Fraction(random.randrange(12), 4)

    wholes = [Measure(*[rational(number()) for _ in range(3)]) for _ in range(40)]
    rules = [(whole, ceilings.parts(whole, Charge(number(), number() / 2))) for whole in wholes]
    assert all(left.inside == right.inside == whole.inside for whole, (left, right) in rules)
    assert not join_can_exceed(epsilon, one_point, rules)


def test_z3_refutes_a_rule_that_forgets_turns():
    whole, ceilings = Measure(*[rational(1)] * 3), new_ceilings(Fraction(4), False, COARSE)
    left, right = ceilings.parts(whole, Charge(2))
    assert join_can_exceed(4, False, [(whole, (left._replace(time=whole.time + 2), right))])


@pytest.mark.parametrize("epsilon", WORST_OF_EIGHT)
def test_a_changed_charge_no_longer_proves_the_bound(epsilon):
    ceilings, cases = certificate(epsilon)
    assert checked_bound(ceilings, cases, 4) == WORST_OF_EIGHT[epsilon]
    worst = max(cases, key=lambda outline: ceilings.ratio_bound(outline, cases[outline]))
    first, *rest = cases[worst]
    for change in (Fraction(1, 10**30), -Fraction(1, 10**30)):
        spoilt = {**cases, worst: [first._replace(left=first.left + change), *rest]}
        assert checked_bound(ceilings, spoilt, 4) > WORST_OF_EIGHT[epsilon]


def test_every_case_is_needed():
    ceilings, cases = certificate(1)
    for outline in [each for each in cases if isinstance(each, tuple)]:
        with pytest.raises(UndecidedError, match="leaves out the case"):
            checked_bound(ceilings, {each: cases[each] for each in cases if each != outline}, 4)


@pytest.mark.parametrize(
    ("charges", "complaint"),
    [
        ([Charge(1), Charge(1)], "no charge for the join"),
        ([Charge(-1), Charge(1), Charge(1)], "not negative"),
        ([Charge(1), Charge(float("nan")), Charge(1)], "finite"),
        ([Charge(1), Charge(1), Charge(1, float("inf"))], "finite"),
    ],
)
def test_a_malformed_case_is_refused(charges, complaint):
    ceilings, cases = certificate(1)
    with pytest.raises(UndecidedError, match=complaint):
        checked_bound(ceilings, {**cases, BALANCED: charges}, 4)


def test_a_table_must_cover_every_join_and_every_size():
    ceilings = new_ceilings(Fraction(1), False, COARSE)
    ceilings.extend(next_charges(ceilings))
    first, second = next_charges(ceilings)
    for spoilt in ([first], [first, second[1:]]):
        with pytest.raises(UndecidedError, match="leaves out a join of 6 requests"):
            ceilings.extend(spoilt)
    with pytest.raises(UndecidedError, match="no table for 6 requests"):
        checked_bound(ceilings, {3: []}, 3)


@pytest.mark.parametrize("epsilon", WORST_OF_EIGHT)
def test_no_grid_and_no_charges_prove_less_than_the_truth(epsilon):
    random = Random(epsilon)
    for _ in range(30):
        slopes, weights = (sorted(Fraction(n, 8) for n in random.sample(range(most), 4)) for most in (48, 12))
        ceilings = Ceilings(Fraction(epsilon), False, slopes, weights)
        for pairs in range(1, 4):
            ceilings.extend([[random.uniform(0.5, 1.5) for _ in ceilings.grid] for _ in range(pairs)])
        assert ceilings.ratio_bound(4, []) >= WORST_OF_EIGHT[epsilon]


@pytest.mark.parametrize(("epsilon", "one_point"), [(1, False), (4, False), (2, True)])
def test_a_table_is_at_least_the_worst_path_between_its_grid_points(epsilon, one_point):
    """With two edges of M, every measure's true bound is the least over one charge, so a fine scan nearly gives it."""
    ceilings, random = new_ceilings(Fraction(epsilon), one_point, COARSE), Random(0)
    ceilings.extend(next_charges(ceilings))
    for _ in range(20):
        measure = Measure(*[rational(Fraction(random.randint(1, 20), 20)) for _ in range(3)])
        scanned = min(ceilings.bound((1, 1), [Charge(step / 100)], measure) for step in range(201))
        assert ceilings.ceiling(2, measure) >= scanned - rational(Fraction(1 + epsilon, 100))
