"""Builds the proofs afresh under another name, so that a test can change what they are built from."""

import importlib
import importlib.util
import shutil
import sys
from functools import cache
from itertools import count

import mpmd_proofs
from mpmd_proofs.catalogue import PROOFS
from mpmd_proofs.trusted.checking import obligation, steps_behind

from mpmd.solvers.process import Solver

_numbers = count()


def fresh_proofs(folder, edits=()):
    """A function that imports one module of a copy, in which each (file, old, new) has been replaced."""
    name = f"proofs_copy_{next(_numbers)}"
    copy = shutil.copytree(mpmd_proofs.__path__[0], folder / name)
    for file, old, new in edits:
        text = (copy / file).read_text(encoding="utf-8")
        assert text.count(old) == 1, f"{old!r} is in {file} {text.count(old)} times"
        (copy / file).write_text(text.replace(old, new), encoding="utf-8")
    spec = importlib.util.spec_from_file_location(name, copy / "__init__.py", submodule_search_locations=[str(copy)])
    sys.modules[name] = importlib.util.module_from_spec(spec)
    return lambda module: importlib.import_module(f"{name}.{module}")


@cache
def _true_queries(claim):
    return {obligation(step) for step in steps_behind(PROOFS[claim].theorems)}


def refuted_steps(load, claim):
    """The steps of the copy's proof that differ from the true proof's, and that z3 finds a counter-model to."""
    checking = load("trusted.checking")
    steps = checking.steps_behind(load("catalogue").PROOFS[claim].theorems)
    changed = {step.name: query for step in steps if (query := checking.obligation(step)) not in _true_queries(claim)}
    with Solver("z3", 60) as solver:
        yield from (name for name, query in changed.items() if solver.ask(query) == "sat")
