"""What every online algorithm owes, whatever its rule."""

from fractions import Fraction
from random import Random

from ...algorithms.algorithm import FiringRule
from ...algorithms.catalogue import built_ins
from ...files.instance_file import read_instance
from ...model.errors import InputError
from ...model.instance import Instance, Request
from ...model.numbers import show
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..futures import branching_time, other_futures, with_other_future
from ..priced_run import UNNAMED, PricedRun, Setting
from ..witness import saved_run

EARLY_MATCH = "a match made before the two futures part"


def _made_before(run: PricedRun, moment: Fraction) -> set[tuple[int, int, Fraction]]:
    return {(p, q, run.unscaled(time)) for p, q, time in run.steps if run.unscaled(time) < moment}


def check(run: PricedRun, record: CheckRecord) -> None:
    record.accept(run.fault, "The answer", wanted="a perfect schedule")
    if run.fault or "other_future" not in run.parameters:
        return
    if not isinstance(saved := run.parameters["other_future"], dict):
        raise InputError('"other_future" must be an instance with its run')
    setting = Setting(read_instance(saved, []))
    other = PricedRun(setting, saved_run(setting, saved.get("run")), UNNAMED)
    if (moment := branching_time(run, other)) is None or other.fault:
        return
    here, there = _made_before(run, moment), _made_before(other, moment)
    if here:
        record.seen.add(EARLY_MATCH)
    for p, q, time in sorted(here ^ there)[:1]:
        where = "on this instance, but not on" if (p, q, time) in here else "not on this instance, but on"
        label = f"its matches depend on the past alone: {{0}} and {{1}} are joined at time {show(time)} {where} another"
        record.require(False, f"{label} that is the same until time {show(moment)}", p, q)


def examples(depth: int) -> Examples:
    count = 20 << depth

    def cases(seed: int) -> list[PricedRun]:
        random = Random(seed)
        instance = Instance([Request(random.randrange(60), random.randrange(6)) for _ in range(8)])
        return [
            with_other_future(Setting(instance).run(rule), Setting(future).run(rule))
            for rule in built_ins().values()
            if isinstance(rule, FiringRule)
            for future in other_futures(instance)
        ]

    scope = f"ALG and the rival rules on {count} instances, each beside several other futures"
    return Examples(scope, (run for seed in range(count) for run in cases(seed)))


CLAIM = Claim(
    id="online-rule",
    position=5,
    title="The online rules do not use the future",
    source="Section 2.1",
    statement="The schedule pairs every request once, and none before it arrives. On two instances that are the "
    "same until some time, the matches made before that time are the same.",
    formulas=(r"I_{<T}=J_{<T}\ \Rightarrow\ A(I)_{<T}=A(J)_{<T}",),
    check=check,
    expected="tested",
    limit="The rules are programs, and are judged by their output. `mpmd conform --any-rule` asks this of yours.",
    about=(UNNAMED,),
    needs_valid_run=False,
    generated=False,
    examples=examples,
    situations=(EARLY_MATCH,),
)
