"""Parallel workers each collect the tests, and refuse to run unless all of them find the same ids in the same order."""

import os
import subprocess
import sys

import pytest

from .conftest import ROOT

pytestmark = pytest.mark.end_to_end

COLLECT = """import sys, time, pytest
now = time.time
time.time = lambda: now() + 100_003 * int(sys.argv[1])
sys.exit(pytest.main(["--collect-only", "--verbosity=-1", "-p", "no:cacheprovider"]))
"""


def collected_twice(folder):
    """The ids under two hash seeds and two clocks."""
    processes = [
        subprocess.Popen(
            [sys.executable, "-c", COLLECT, seed],
            cwd=folder,
            env=os.environ | {"PYTHONHASHSEED": seed},
            stdout=subprocess.PIPE,
            text=True,
        )
        for seed in ("1", "2")
    ]
    return [[line for line in process.communicate()[0].splitlines() if "::" in line] for process in processes]


def test_no_id_depends_on_the_clock_or_on_hash_order():
    one, other = collected_twice(ROOT)
    assert one == other != []


@pytest.mark.parametrize("values", ["[gzip.compress(b'')]", "set('abcdefghijkl')"])
def test_an_unsteady_id_would_be_noticed(values, write):
    source = f"import gzip, pytest\n@pytest.mark.parametrize('x', list({values}))\ndef test(x): pass\n"
    one, other = collected_twice(write(source, "test_unsteady.py").parent)
    assert one != other
