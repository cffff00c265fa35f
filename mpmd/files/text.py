"""The one place where files are read into text and written from it."""

import codecs
import json
import os
import re
import sys
import tempfile
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import accumulate
from pathlib import Path
from typing import Any

from ..model.errors import InputError, quoted
from ..model.numbers import MAX_DIGITS
from .archives import MAX_BYTES, unpacked

MAX_NESTING = 100
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_SCRIPTS = ["cp1251", "cp932", "cp949", "gb18030", "big5"]
_STRAY_BYTE = re.compile("[\udc80-\udcff]")


@contextmanager
def faults_in(path: str | os.PathLike[str]) -> Iterator[None]:
    """Puts the file's name before any complaint about it."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{'standard input' if path == '-' else os.fspath(path)}: {error}") from None


def read_bytes(path: str | os.PathLike[str], member: str | None = None, notes: list[str] | None = None) -> bytes:
    """A file, or standard input for "-", unpacked if it is an archive."""
    try:
        if path == "-":
            data = sys.stdin.buffer.read(MAX_BYTES + 1)
        else:
            with open(path, "rb") as file:
                data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    return unpacked(data, member, [] if notes is None else notes)


def _unicode_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:200]
    if head[1::2].count(0) > len(head) // 4:
        return "utf-16-le"
    return "utf-16-be" if head[::2].count(0) > len(head) // 4 else "utf-8"


def _other_script(data: bytes) -> str | None:
    """The code page of text in another script than Latin. Between Latin code pages, guesses are mostly wrong."""
    runs = [len(run) for run in re.findall(rb"[\x80-\xff]+", data[:1_000_000])]
    if 2 * sum(length for length in runs if length > 2) <= sum(runs):
        return None
    from charset_normalizer import from_bytes

    guess = from_bytes(data, cp_isolation=_OTHER_SCRIPTS).best()
    return guess.encoding if guess else None


def _legacy_text(data: bytes) -> tuple[str, str]:
    """Text that is not valid UTF-8, and what it was read as.

    Bytes that Windows-1252 leaves undefined stay distinct, so that no two names fall together.
    """
    mixed = data.decode("utf-8", "surrogateescape")
    if len(_STRAY_BYTE.findall(mixed)) < len(re.findall("[\x80-\ud7ff]", mixed)) / 2:
        mended = _STRAY_BYTE.sub(lambda byte: bytes([ord(byte[0]) & 255]).decode("cp1252", "backslashreplace"), mixed)
        return mended, "UTF-8 with a few bytes of Windows-1252"
    guess = _other_script(data)
    return data.decode(guess or "cp1252", "backslashreplace"), guess or "Windows-1252"


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    chosen = encoding or _unicode_encoding(data)
    try:
        text = data.decode(chosen)
    except LookupError:
        raise InputError(f"unknown encoding {quoted(chosen)}") from None
    except UnicodeError as error:
        if encoding or chosen != "utf-8":
            raise InputError(f"it is not valid {chosen}: {error}") from None
        text, guess = _legacy_text(data)
        notes.append(f"The file is not UTF-8 and was read as {guess}; --encoding names another code page.")
    if "\0" in text:
        # Exports of fixed width pad a cell with these.
        text = re.sub(r'(?<=[^\0])\0++(?=[,;\t|"\r\n]|$)', "", text)
    if "\0" in text:
        raise InputError("it is not a text file")
    return text.lstrip("\ufeff").rstrip("\x1a")


def _unique_keys(members: list[tuple[str, Any]]) -> dict[str, Any]:
    merged = dict(members)
    if len(merged) != len(members):
        keys = [key for key, _ in members]
        raise InputError(f"the key {quoted(max(keys, key=keys.count))} appears twice in one object")
    return merged


_DECODER = json.JSONDecoder(
    parse_float=str,
    parse_constant=str,
    parse_int=lambda digits: int(digits) if len(digits) <= MAX_DIGITS else digits,
    object_pairs_hook=_unique_keys,
)
_ALL_BUT_BRACKETS = re.compile(r'(?:"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++)++', re.DOTALL)


def parse_json(text: str, first_line: int = 1) -> Any:
    """Decimals stay text, so that they never pass through a float."""
    if text.count("[") + text.count("{") > MAX_NESTING:
        brackets = _ALL_BUT_BRACKETS.sub("", text)
        if max(accumulate(1 if bracket in "[{" else -1 for bracket in brackets), default=0) > MAX_NESTING:
            raise InputError(f"the JSON is nested too deeply: the limit is {MAX_NESTING} levels")
    try:
        return _DECODER.decode(text)
    except json.JSONDecodeError as error:
        line = error.lineno + first_line - 1
        raise InputError(f"line {line}, column {error.colno}: not valid JSON: {error.msg}") from None


def without_code_fence(text: str) -> str:
    """Text that was copied from Markdown, with the lines of its fence left blank."""
    opening = re.match(r"(\s*)```\w*[ \t]*(?=[\r\n])", text)
    return opening[1] + re.sub(r"```(?=\s*$)", "", text[opening.end() :]) if opening else text


def without_json_extras(text: str) -> str:
    """JSON without comments, and without commas before a closing bracket. Its lines keep their numbers."""
    for extra in (r"//[^\r\n]*|/\*.*?(?:\*/|\Z)", r",(?=\s*[\]}])"):
        string_or_extra = re.compile(rf'("(?:[^"\\\n]++|\\.)*+"?|[\[{{]\s*,)|{extra}', re.DOTALL)
        text = string_or_extra.sub(lambda found: found[1] or re.sub(r"[^\r\n]", " ", found[0]), text)
    return text


def write_text(path: str | os.PathLike[str], text: str | Iterable[str]) -> None:
    """Replace the file in one step, so that an interruption leaves the old one whole."""
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        if target.exists() and not target.is_file():
            raise InputError(f"cannot write {path}: it is not a regular file")
        try:
            with open(temporary, "x", encoding="utf-8", errors="backslashreplace", newline="") as file:
                file.writelines([text] if isinstance(text, str) else text)
            os.replace(temporary, target)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None


def require_writable_folder(path: Path) -> None:
    """Fail before long work, not after it."""
    try:
        path.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=path).close()
    except OSError as error:
        raise InputError(f"cannot write in {path}: {error.strerror}") from None


def write_json(path: str | os.PathLike[str], document: object) -> None:
    write_text(path, json.dumps(document, indent=1, ensure_ascii=False) + "\n")
