"""Runs every built-in algorithm on the instances that each does badly on."""

from fractions import Fraction
from statistics import mean
from typing import Any

from ..algorithms.algorithm import Algorithm, Family
from ..algorithms.catalogue import built_ins
from ..claims.priced_run import Setting

SIZES = (4, 8, 16, 32, 64)
SEEDS = 10


def _ratio(algorithm: Algorithm, setting: Setting) -> Fraction:
    seeds = range(SEEDS if algorithm.randomised else 1)
    return mean(Fraction(setting.run(algorithm, seed=seed).alg_on, setting.opt) for seed in seeds)


def _contest(family: Family) -> dict[str, Any]:
    settings = [Setting(family.member(size)) for size in SIZES]
    entrants = [each for each in built_ins().values() if not any(each.refusal(one.instance) for one in settings)]
    return {
        "family": family.title,
        "sizes": list(SIZES),
        "algorithms": [
            {
                "name": algorithm.name,
                "online": algorithm.online,
                "seeds": SEEDS if algorithm.randomised else None,
                "target": algorithm.bad_family == family,
                "ratio": [str(_ratio(algorithm, setting)) for setting in settings],
            }
            for algorithm in entrants
        ],
    }


def bad_families() -> list[dict[str, Any]]:
    """The results' `bad_families`: cost / OPT at each size, at ε = 1 and with the tie order `first`."""
    families = dict.fromkeys(algorithm.bad_family for algorithm in built_ins().values())
    return [_contest(family) for family in families if family]
