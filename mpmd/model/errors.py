"""The two ways in which a request to this package can end without an answer."""


class InputError(ValueError):
    """The input is not acceptable. The message names the value, row or triple at fault."""


class UndecidedError(RuntimeError):
    """A limit ran out before there was an answer. This is never a pass."""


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
