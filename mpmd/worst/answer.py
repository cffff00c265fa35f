"""A worst case as plain data: the ratio, the known bounds beside it, and the witness."""

from fractions import Fraction
from typing import Any

from ..claims.priced_run import PricedRun
from ..claims.witness import witness_document
from ..model.errors import UndecidedError
from ..model.formulas import online_factor
from ..model.numbers import decimal
from ..search.explanation import explanation
from .question import Question
from .solving import Worst, find_worst, theorem_bounds
from .witnesses import most_runs

_SMALL_SECONDS = 600


def _tie_order(run: PricedRun) -> tuple[bool, str]:
    """Whether the witness may need a tie order, and a sentence that says so."""
    which = f"`--ties {run.ties}` gives it" if run.ties else "the witness holds the run"
    for looked_at, other in enumerate(run.setting.every_run(), 1):
        if other.alg_off != run.alg_off:
            return True, f"It needs ties broken a particular way: {which}."
        if looked_at == most_runs(run.problem.size):
            return True, f"It may need ties broken a particular way: {which}."
    return False, "Every valid run reaches this ratio, so no tie order is needed."


def worst_document(question: Question, worst: Worst) -> dict[str, Any]:
    lower, upper = worst.lower, worst.upper.value
    if lower > upper:
        raise UndecidedError(f"a witness reaches {decimal(lower)}, above the {worst.upper.source}'s {decimal(upper)}")
    needs_ties, ties = _tie_order(worst.run)
    witness = witness_document("", worst.run, explanation(worst.run, ties, costs=True))
    del witness["claim"]
    factor = online_factor(question.epsilon)
    return {
        "requests": question.requests,
        "epsilon": str(question.epsilon),
        "bipartite": question.bipartite,
        "space": question.space,
        "ratio": str(lower) if lower == upper else None,
        "lower": str(lower),
        "upper": str(upper),
        "upper_source": worst.upper.source,
        "certified_upper": str(worst.certified) if worst.certified else None,
        "online": {"lower": str(factor * lower), "upper": str(factor * upper)},
        "known_bounds": {name: str(value) for name, value in (worst.families | theorem_bounds(question)).items()},
        "needs_tie_order": needs_ties,
        "settled_up_to": worst.settled_up_to,
        "out_of_time": worst.out_of_time,
        "pieces": worst.cases,
        "witness": witness,
    }


def small_worst_cases(most: int) -> list[dict[str, Any]]:
    """At ε = 1 in any metric, for each size up to `most`. Nothing is taken from the atlas."""
    questions = [Question(size, Fraction(1)) for size in range(2, most + 1, 2)]
    answers = [worst_document(each, find_worst(each, _SMALL_SECONDS, {})) for each in questions]
    return [{key: answer[key] for key in ("requests", "epsilon", "lower", "upper")} for answer in answers]
