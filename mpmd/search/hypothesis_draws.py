"""Draws from a Hypothesis strategy with a seed, leaving no file behind."""

import tempfile
from pathlib import Path

from hypothesis import HealthCheck, Phase, Verbosity, configuration, given, seed, settings
from hypothesis.strategies import SearchStrategy

from ..model.instance import Instance


def drawn(strategy: SearchStrategy[Instance], count: int, seed_value: int) -> list[Instance]:
    """Up to `count` instances."""
    found: list[Instance] = []

    # Every setting that the CI variable would change is given, so that it changes nothing.
    @seed(seed_value)
    @settings(
        max_examples=count,
        phases=[Phase.generate],
        database=None,
        deadline=None,
        derandomize=False,
        print_blob=False,
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    @given(strategy)
    def drive(instance: Instance) -> None:
        found.append(instance)

    # Newer versions of Hypothesis wrap the path.
    storage = configuration.storage_directory(intent_to_write=False)
    callers_home = storage if isinstance(storage, Path) else storage.path
    with tempfile.TemporaryDirectory(prefix="mpmd-") as scratch:
        configuration.set_hypothesis_home_dir(scratch)
        try:
            drive()
        finally:
            configuration.set_hypothesis_home_dir(callers_home)
    return found
