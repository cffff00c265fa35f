"""`mpmd worst` against one LP for each ordering."""

import time
from fractions import Fraction
from random import Random

from mpmd.campaign.workers import Workers
from mpmd.worst.question import Question
from mpmd.worst.solving import find_worst

from ..worst.orderings import cycle_orderings, worst_in_order
from .timing import Result, race

SAMPLE = 500


def worst():
    orderings = cycle_orderings(8)
    sample = Random(0).sample(orderings, SAMPLE)
    (ours, sampled), (found, _) = race(
        lambda: find_worst(Question(8, Fraction(1)), Workers(), None, 600, lambda *_: None),
        lambda: [worst_in_order(*ordering, 1) for ordering in sample],
        clock=time.perf_counter,
    )
    assert found.lower == found.upper
    yield Result(
        f"The worst case at m = 8, against {len(orderings):,} LPs, on one core",
        ours,
        sampled * len(orderings) / SAMPLE,
        100,
    )
