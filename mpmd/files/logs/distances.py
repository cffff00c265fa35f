"""A table of distances, with or without names, as a metric."""

from collections.abc import Sequence
from fractions import Fraction

from ...model.errors import InputError, quoted
from ...model.finite_metrics import Matrix
from ..options import LogOptions
from ..text import decode, read_bytes
from .numerals import is_numeral, read_numeral, settle_decimal_mark
from .table import DELIMITERS, Row, separator_hint, split_rows
from .workbook import is_workbook, read_sheets


def _rows(options: LogOptions, notes: list[str]) -> tuple[list[Row], bool]:
    """The cells, and whether decimal commas are likely."""
    data = read_bytes(options.distances or "-")
    if is_workbook(data):
        return next(iter(read_sheets(data, None).values()), []), False
    delimiter, text = separator_hint(decode(data, options.encoding, notes))
    last = text.strip().splitlines()[-1:]
    delimiter = delimiter or next((each for each in DELIMITERS for line in last if each in line), " ")
    return list(split_rows(text, delimiter)), delimiter == ";"


def _names_and_body(rows: list[Row]) -> tuple[list[str] | None, list[Row]]:
    """The shape tells which of the first row and the first column hold names, even if the names are numbers."""
    width = len(rows[-1][1])
    rows = rows[next(index for index, (_, cells) in enumerate(rows) if len(cells) >= min(max(width - 1, 2), width)) :]
    top = rows[0][1]
    corner = len(rows) == width and (len(top) < width or not is_numeral(top[0]))
    if corner or len(rows) == width + 1:
        above, rows = top[len(top) - len(rows) + 1 :], rows[1:]
    else:
        above = None
    if len(rows) != width - 1:
        return above, rows
    beside = [cells[0] for _, cells in rows]
    for column, row in zip(above or beside, beside, strict=False):
        if column.casefold() != row.casefold():
            raise InputError(
                f"the column {quoted(column)} stands where the rows have {quoted(row)}; give both one order"
            )
    return beside, [(line, cells[1:]) for line, cells in rows]


def _numbers(row: Row, size: int, mark: str) -> Sequence[Fraction]:
    line, cells = row
    try:
        if len(cells) != size:
            raise InputError(f"it has {len(cells)} distances, but the table has {size} rows")
        return [read_numeral(cell, mark, f"distance {position}") for position, cell in enumerate(cells, 1)]
    except InputError as error:
        raise InputError(f"line {line}: {error}") from None


def read_distances(options: LogOptions, notes: list[str]) -> Matrix:
    rows, commas_likely = _rows(options, notes)
    if not rows:
        raise InputError("it is empty")
    names, body = _names_and_body(rows)
    cells = ((line, cell) for line, row in body for cell in row)
    mark = options.decimal or settle_decimal_mark(cells, commas_likely=commas_likely)
    given = [_numbers(row, len(body), mark) for row in body]
    matrix = Matrix(given, names, closure=options.closure)
    notes.append(f"The distance table has {len(body):,} places, {'by name' if names else 'numbered from 0'}.")
    if options.closure:
        shortened = sum(
            new < old for rows in zip(matrix.rows, given, strict=True) for new, old in zip(*rows, strict=True)
        )
        notes.append(f"--closure shortened {shortened // 2:,} of its distances.")
    return matrix
