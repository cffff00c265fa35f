"""A worst case as plain data: the ratio, the known bounds beside it, and the witness."""

from fractions import Fraction
from itertools import islice
from typing import Any

from ..campaign.workers import Workers
from ..claims.priced_run import PricedRun
from ..claims.witness import witness_document
from ..model.bounds import constants
from ..model.errors import UndecidedError
from ..model.families import appendix_a
from ..model.formulas import online_factor
from ..model.numbers import decimal
from ..model.progress import unwatched
from ..search.explanation import explanation
from .question import Question, most_runs, ratio_of, worst_run
from .solving import Worst, find_worst, known_family

_SMALL_SECONDS = 600


def _tie_order(run: PricedRun) -> tuple[bool, str]:
    most = most_runs(run.problem.size)
    weights = [other.alg_off for other in islice(run.setting.every_run(), most)]
    if len(weights) < most and set(weights) == {run.alg_off}:
        return False, "Every valid run reaches this ratio, so no tie order is needed."
    which = (
        f"`--ties {run.ties}` gives it"
        if run.ties
        else "neither `first` nor `last` gives it, so the witness holds the run"
    )
    return True, f"It needs ties broken a particular way: {which}."


def _known_bounds(question: Question) -> dict[str, str]:
    known = constants(question.requests // 2, question.epsilon)
    appendix = appendix_a(question.requests.bit_length() - 1, epsilon=question.epsilon)
    lower = {"appendix-a": ratio_of(worst_run(appendix))}
    if question.space != "point":
        lower["greedy-lower-bound"] = ratio_of(worst_run(known_family(question)))
    upper = {"lemma-10" if question.bipartite else "lemma-6": known.offline, "sharper-exponent": known.sharper_offline}
    rounded = {name: bound.rounded_up() for name, bound in upper.items()}
    return {name: str(value) for name, value in (lower | rounded).items()}


def worst_document(question: Question, worst: Worst) -> dict[str, Any]:
    if worst.lower > worst.upper:
        raise UndecidedError(f"a witness reaches {decimal(worst.lower)}, above the solver's {decimal(worst.upper)}")
    exact = worst.lower == worst.upper
    needs_ties, ties = _tie_order(worst.run)
    witness = witness_document("", worst.run, explanation(worst.run, ties, costs=True))
    del witness["claim"]
    factor = online_factor(question.epsilon)
    return {
        "requests": question.requests,
        "epsilon": str(question.epsilon),
        "bipartite": question.bipartite,
        "space": question.space,
        "ratio": str(worst.lower) if exact else None,
        "lower": str(worst.lower),
        "upper": str(worst.upper),
        "online": {"lower": str(factor * worst.lower), "upper": str(factor * worst.upper)},
        "known_bounds": _known_bounds(question),
        "needs_tie_order": needs_ties,
        "settled_up_to": worst.settled_up_to,
        "pieces": len(worst.queries),
        "witness": witness,
    }


def small_worst_cases(most: int) -> list[dict[str, Any]]:
    """At ε = 1 in any metric, for each size up to `most`."""
    questions = [Question(size, Fraction(1)) for size in range(2, most + 1, 2)]
    answers = [worst_document(each, find_worst(each, Workers(), None, _SMALL_SECONDS, unwatched)) for each in questions]
    return [{key: answer[key] for key in ("requests", "epsilon", "lower", "upper")} for answer in answers]
