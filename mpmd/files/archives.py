"""Takes a file out of gzip, bzip2, xz and zip, within the limit on size."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Callable

from ..model.errors import InputError, quoted

MAX_BYTES = 2**30
_MAX_LAYERS = 3
_NOT_DATA = re.compile(
    r"(?:^|/)(?:__MACOSX/|\.[^./]|~\$|readme|licen[cs]e|thumbs\.db$)|(?:/|\.(?:pdf|md|html?|docx?|png|jpe?g))$",
    re.IGNORECASE,
)
_LISTED_MEMBERS = 12
_STREAMS: dict[str, tuple[bytes, Callable[[io.BytesIO], io.BufferedIOBase]]] = {
    "gzip": (rb"\x1f\x8b", gzip.open),
    "bzip2": (rb"BZh\d1AY&SY", bz2.open),
    "xz": (rb"\xfd7zXZ\0", lzma.open),
}
"""How the data of each format begins, and what opens it."""
_DAMAGE = (OSError, EOFError, ValueError, NotImplementedError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)


def require_within_limit(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(f"unpacked, it holds more than the limit of {MAX_BYTES // 2**20:,} MiB")


def _chosen_member(archive: zipfile.ZipFile, wanted: str | None) -> zipfile.ZipInfo:
    members = [member for member in archive.infolist() if not _NOT_DATA.search(member.filename)]
    chosen = members
    if wanted:
        chosen = [member for member in archive.infolist() if member.filename == wanted]
        chosen = chosen or [member for member in members if member.filename.rpartition("/")[2] == wanted]
    if len(chosen) == 1:
        return chosen[0]
    if not members:
        raise InputError("the zip archive holds no table")
    flags = " or ".join(f"--member {quoted(member.filename)}" for member in members[:_LISTED_MEMBERS])
    problem = f"no single file called {quoted(wanted)}" if wanted else f"{len(members):,} files"
    raise InputError(f"the zip archive holds {problem}; unpack it, or choose the log with {flags}")


def _unzipped(data: bytes, wanted: str | None, notes: list[str]) -> bytes | None:
    archive = zipfile.ZipFile(io.BytesIO(data))
    if "[Content_Types].xml" in archive.namelist():
        return None  # A workbook is a zip archive too.
    if "mimetype" in archive.namelist():
        raise InputError("it is an OpenDocument file; save it as xlsx or CSV")
    member = _chosen_member(archive, wanted)
    require_within_limit(member.file_size)
    if member.flag_bits & 1:
        raise InputError("the zip archive needs a password; unpack it first")
    # zipfile unpacks the other methods without a bound on memory.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("the zip archive is compressed by another method than deflate; unpack it first")
    notes.append(f"Read {quoted(member.filename)} from the zip archive.")
    return archive.open(member).read(member.file_size + 1)


def _one_layer(data: bytes, member: str | None, notes: list[str]) -> bytes | None:
    """What the data unpacks to, or None if it is not packed."""
    stream = next((name for name, (mark, _) in _STREAMS.items() if re.match(mark, data)), None)
    try:
        if stream:
            _, opened = _STREAMS[stream]
            return opened(io.BytesIO(data)).read(MAX_BYTES + 1)
        if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            return _unzipped(data, member, notes)
    except InputError:
        raise
    except _DAMAGE as error:
        what = f"{stream} data" if stream else "zip archive or xlsx workbook"
        raise InputError(f"the {what} is damaged: {error}") from None
    if re.match(rb"\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a|(?s:.{257})ustar *\0", data):
        raise InputError("it is a tar, zstd, 7z or rar archive; unpack it first")
    return None


def unpacked(data: bytes, member: str | None, notes: list[str]) -> bytes:
    """The innermost file. `member` chooses among the files of a zip archive."""
    for _ in range(_MAX_LAYERS + 1):
        require_within_limit(len(data))
        if (inner := _one_layer(data, member, notes)) is None:
            return data
        data = inner
    raise InputError(f"it is packed more than {_MAX_LAYERS} times over")
