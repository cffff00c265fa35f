"""An exception in a user's code, as one line."""

import sys
import traceback
from pathlib import Path


def describe_error(error: BaseException) -> str:
    """The exception, and the last line of the user's own code that led to it."""
    frames = traceback.extract_tb(error.__traceback__)
    foreign = (f"{Path(__file__).parent.parent}/", sys.base_prefix, sys.prefix, "<")
    own = [frame for frame in frames if not frame.filename.startswith(foreign)]
    place = f" at line {own[-1].lineno} of {Path(own[-1].filename).name}, `{own[-1].line}`" if own else ""
    message = str(error).strip().partition("\n")[0][:300]
    return f"{type(error).__name__}{f' ({message})' if message else ''}{place}"
