"""How long work reports on itself without printing."""

from collections.abc import Callable

Progress = Callable[[int, int, str], None]
"""Takes the amount done, the total, and a word on the work in hand."""


def unwatched(done: int, total: int, word: str) -> None:
    """Progress that nobody shows."""
