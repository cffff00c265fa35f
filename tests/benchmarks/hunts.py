"""How soon the hunts find what they should, and how well a campaign uses a second core."""

import json
import subprocess
import sys
import tempfile
import time
from fractions import Fraction
from itertools import product
from pathlib import Path
from unittest.mock import patch

from mpmd.campaign.workers import Workers
from mpmd.model.progress import unwatched
from mpmd.search import minimising
from mpmd.search.hunt import Hunter, Limits
from mpmd.search.monotone_paths import worst_path
from mpmd.search.region import region_of
from mpmd.search.statements import Conjecture

from ..conftest import ROOT
from ..search.hunts import conform
from ..search.zoo import BROKEN
from .timing import Growth, Result, race

CONJECTURES = ROOT / "docs" / "examples" / "conjectures.py"


def falsify(function, *flags):
    with tempfile.TemporaryDirectory() as out:
        command = [sys.executable, "-m", "mpmd", "falsify", f"{CONJECTURES}:{function}", *flags, "--out", out, "--json"]
        return json.loads(subprocess.run(command, capture_output=True, text=True).stdout)


def cores():
    def campaign(jobs):
        return lambda: falsify("no_cycle_beats_opt", "--tries", "80000", "--jobs", jobs)

    times, reports = race(campaign("2"), campaign("1"), rounds=2, clock=time.perf_counter)
    assert reports[0] == reports[1]
    yield Result("A campaign of 80,000 tries, on two cores against one", *times, 1.7)


def near_the_bound():
    """A bound 1% below the worst ratio at 12 requests, at the default settings, on ten seeds."""
    for epsilon, problem in product(("1", "7/10", "1/2", "1/10", "1/1000"), ("mpmd", "mbpmd")):
        bound = worst_path(12, Fraction(epsilon)).ratio * Fraction(99, 100)
        with tempfile.TemporaryDirectory() as out:
            hunts = [refute(bound, epsilon, problem, seed, Path(out, str(seed))) for seed in range(10)]
        most = max(hunt.tried for hunt in hunts)
        name = f"ALG_OFF ≤ {float(bound):.4f}·OPT at ε = {epsilon} in {problem}, within {most:,} tries"
        yield Growth(f"{name}; seeds that missed it", sum(not hunt.witness for hunt in hunts), len(hunts), 0, "seeds")


def refute(bound, epsilon, problem, seed, out):
    """Shrinking is left out: it does not change whether a witness is found."""
    target = Conjecture(lambda run: run.alg_off <= bound * run.opt, region_of(problem, None, 2, 12, epsilon), None)
    with patch.object(minimising, "SHRINK_SECONDS", 0):
        return Hunter(target, Limits(seed=seed), Workers(), out, unwatched).run()


def limits():
    """Each command is given 5 s, and may take twice that, with its start."""
    with tempfile.TemporaryDirectory() as out:
        Path(out, "loop.py").write_text("def loops(*_):\n    while True: pass\n")
        for words in (
            "worst --requests 64 --timeout 5",
            "falsify loop.py:loops --budget 5",
            "conform loop.py:loops --budget 5 --timeout 100",
        ):
            started = time.perf_counter()
            process = subprocess.run([sys.executable, "-m", "mpmd", *words.split()], cwd=out, capture_output=True)
            assert process.returncode == 3
            yield Growth(f"mpmd {words}, against its limit", time.perf_counter() - started, 5, 2)


def zoo():
    for name, matcher in BROKEN.items():
        with tempfile.TemporaryDirectory() as out:
            hunt = conform(matcher, Path(out))
        yield f"| {name} | {hunt.tried:,} | {len(hunt.witness['requests'])} |"
