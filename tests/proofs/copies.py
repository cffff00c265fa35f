"""Builds the proofs afresh under another name, so that a test can change what they are built from."""

import importlib
import importlib.util
import sys
from itertools import count

import mpmd_proofs

_numbers = count()


def fresh_proofs():
    """A function that imports one module of a new copy."""
    name = f"proofs_copy_{next(_numbers)}"
    spec = importlib.util.spec_from_file_location(
        name, mpmd_proofs.__file__, submodule_search_locations=list(mpmd_proofs.__path__)
    )
    sys.modules[name] = importlib.util.module_from_spec(spec)
    return lambda module: importlib.import_module(f"{name}.{module}")
