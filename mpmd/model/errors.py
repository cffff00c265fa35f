"""The two ways in which a request to this package can end without an answer."""

import difflib
from collections.abc import Iterable


class InputError(ValueError):
    """The input is not acceptable. The message names the value, row or triple at fault."""


class UndecidedError(RuntimeError):
    """A limit ran out before there was an answer. This is never a pass."""


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """The end of a message about a name that is not known.

    >>> did_you_mean("ALG_OFF", ["alg_off", "opt"]), did_you_mean("x", ["opt"])
    ('; did you mean alg_off?', '')
    """
    near = difflib.get_close_matches(name.lower(), list(known), n=1)
    return f"; did you mean {near[0]}?" if near else ""


def quoted(value: object) -> str:
    """A user's value as it appears in a message: short, on one line, control characters escaped."""
    text = repr(value) if isinstance(value, str | list | dict | tuple) else str(value)
    return text if len(text) <= 60 else text[:57] + "..."


def counted(count: int, one: str, many: str | None = None) -> str:
    """
    >>> counted(1, "try", "tries"), counted(1200, "case")
    ('1 try', '1,200 cases')
    """
    return f"{count:,} {one if count == 1 else many or one + 's'}"
