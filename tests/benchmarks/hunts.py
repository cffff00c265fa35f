"""How soon the hunts find what they should, and how well a campaign uses a second core."""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from ..conftest import ROOT
from ..search.hunts import conform
from ..search.zoo import BROKEN
from .timing import Result, race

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
    reports = [falsify("within_3_4", "--epsilon", "1", "--seed", str(seed)) for seed in range(10)]
    sizes = [len(report["witness"]["requests"]) for report in reports if report["found"]]
    tries = [report["tried"] for report in reports]
    yield f"ALG_OFF ≤ 3.4·OPT over 10 seeds: witnesses of {sizes} requests"
    yield f"Tries: median {statistics.median(tries):,.0f}, most {max(tries):,}"


def zoo():
    for name, matcher in BROKEN.items():
        with tempfile.TemporaryDirectory() as out:
            hunt = conform(matcher, Path(out))
        yield f"| {name} | {hunt.tried:,} | {len(hunt.witness['requests'])} |"
