"""A sheet of an xlsx workbook as rows of text."""

import io
import warnings
import zipfile
from datetime import timedelta

from ...model.errors import InputError, quoted
from ..archives import require_within_limit
from .table import Row, tidy_rows

MAX_SHEET_ROWS = 2**20
"""As many as a spreadsheet can hold."""


def is_workbook(data: bytes) -> bool:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("it is an old or encrypted workbook; save it as xlsx or CSV")
    return data.startswith(b"PK\x03\x04")


def _text(value: object) -> str:
    if isinstance(value, timedelta):
        return str(value.total_seconds())
    return "" if value is None else str(value)


def _sheets(data: bytes, wanted: str | None) -> dict[str, list[Row]]:
    from openpyxl import load_workbook

    require_within_limit(sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist()))
    book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    chosen = [sheet for sheet in book.worksheets if wanted is None or sheet.title.casefold() == wanted.casefold()]
    if not chosen:
        raise InputError(
            f"no sheet is called {quoted(wanted)}; the sheets are {', '.join(map(quoted, book.sheetnames))}"
        )
    sheets = {}
    for sheet in chosen:
        # Some programs record a wrong size, and the rows beyond it would be lost.
        sheet.reset_dimensions()
        rows = zip(range(1, MAX_SHEET_ROWS + 1), sheet.iter_rows(values_only=True), strict=False)
        sheets[sheet.title] = list(tidy_rows((line, map(_text, cells)) for line, cells in rows))
    return sheets


def read_sheets(data: bytes, wanted: str | None) -> dict[str, list[Row]]:
    """The sheets that hold anything, or the wanted one. A formula gives the value that was saved with it."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return {name: rows for name, rows in _sheets(data, wanted).items() if rows}
    except (InputError, MemoryError):
        raise
    except Exception as error:
        # openpyxl has no error type of its own for a damaged file.
        raise InputError(f"it is not an xlsx workbook that can be read: {quoted(error)}") from None
