"""Numbers in table cells, where a comma may be the decimal mark or may group thousands."""

import re
from collections.abc import Iterable
from fractions import Fraction

from ...model.errors import InputError, quoted
from ...model.numbers import exact


def _spelling(mark: str, grouping: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{grouping} '’\u00a0\u202f]\d{{3}})+"
    return re.compile(rf"[-+−]?(?:(?:\d+|{grouped})(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?", re.ASCII)


_SPELLINGS = {"point": _spelling(".", ","), "comma": _spelling(",", ".")}
_PLAIN = re.compile(r"-?\d{1,30}(?:\.(\d{1,30}))?", re.ASCII)
_TO_PLAIN = {
    "point": str.maketrans("−", "-", ", '’\u00a0\u202f"),
    "comma": str.maketrans("−,", "-.", ". '’\u00a0\u202f"),
}
_NARROW = str.maketrans("０１２３４５６７８９．－＋", "0123456789.-+")


def is_numeral(text: str) -> bool:
    text = text if text.isascii() else text.translate(_NARROW)
    return any(spelling.fullmatch(text) for spelling in _SPELLINGS.values())


def settle_decimal_mark(cells: Iterable[tuple[int, str]], *, commas_likely: bool, noun: str = "line") -> str:
    """ "point" or "comma", from the first (line, text) cell that only one of them can explain."""
    doubtful = None
    for line, text in cells:
        if "," in text or "." in text:
            fits = [mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(text)]
            if len(fits) == 1:
                return fits[0]
            if fits and (commas_likely or "," in text):
                doubtful = doubtful or f"{noun} {line}: {quoted(text)}"
    if doubtful:
        raise InputError(f"{doubtful} could hold decimals or thousands; give --decimal point or --decimal comma")
    return "point"


def read_numeral(text: str, mark: str, what: str) -> Fraction:
    if mark == "point" and (plain := _PLAIN.fullmatch(text)):
        # Nearly every cell of a long log is this simple.
        return Fraction(int(text.replace(".", "")), 10 ** len(plain[1] or ""))
    text = text.translate(_NARROW)
    if _SPELLINGS[mark].fullmatch(text):
        text = text.translate(_TO_PLAIN[mark])
    elif is_numeral(text):
        raise InputError(f"{what} is {quoted(text)}, but the file's decimal mark is a {mark} (see --decimal)")
    return exact(text, what)
