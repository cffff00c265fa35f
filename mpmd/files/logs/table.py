"""Delimited text and JSON records as a header with rows of text."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import islice, pairwise
from types import MappingProxyType
from typing import Any, NamedTuple

from ...model.errors import InputError, quoted
from .dates import moment_parts
from .numerals import is_numeral

Row = tuple[int, list[str]]
"""A line number and its cells, without padding or trailing empty cells."""

DELIMITERS = "\t;,|"
MAX_TITLE_ROWS = 100


class Table(NamedTuple):
    header: list[str]
    rows: list[Row]
    commas_likely: bool = False
    """Semicolons suggest a locale with decimal commas."""
    faults: Mapping[int, str] = MappingProxyType({})
    """Why each of these lines could not be split into cells."""


def tidy_rows(rows: Iterable[tuple[int, Iterable[str]]]) -> Iterator[Row]:
    for line, raw in rows:
        cells = [cell.strip() for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield line, cells


def split_rows(text: str, delimiter: str) -> Iterator[Row]:
    def numbered() -> Iterator[tuple[int, list[str]]]:
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
        line = 1
        try:
            for cells in reader:
                if reader.line_num > line and any(cell.count(delimiter) > 1 and "\n" in cell for cell in cells):
                    _require_closed_quotes(text, line, reader.line_num)
                yield line, cells
                line = reader.line_num + 1
        except csv.Error as error:
            raise InputError(f"line {line}: {error}") from None

    return tidy_rows(numbered())


def _require_closed_quotes(text: str, first: int, last: int) -> None:
    # An unclosed quote would swallow the rows after it without a word.
    if sum(line.count('"') for line in islice(io.StringIO(text, newline=""), first - 1, last)) % 2:
        raise InputError(f"line {first}: a quotation mark is never closed")


def header_position(rows: list[Row], is_time: Callable[[str], bool]) -> int | None:
    """The row that names a time column, preferring one with a time right under that name."""
    named = [index for index, (_, cells) in enumerate(rows) if any(map(is_time, cells))]
    above_data = [
        index
        for index, ((_, names), (_, values)) in enumerate(pairwise(rows))
        if any(is_time(n) and (is_numeral(v) or moment_parts(v)) for n, v in zip(names, values, strict=False))
    ]
    return next(iter(above_data or named), None)


def table_under_header(rows: list[Row], is_time: Callable[[str], bool], notes: list[str]) -> Table:
    if not rows:
        raise InputError("it is empty")
    position = header_position(rows[:MAX_TITLE_ROWS], is_time) or 0
    if position:
        notes.append(f"The header is on line {rows[position][0]}; the lines above it were taken as a title.")
    return Table(rows[position][1], rows[position + 1 :])


def separator_hint(text: str) -> tuple[str | None, str]:
    """The separator that a first line such as `sep=;` names, and the text with that line left blank."""
    hint = re.match(r'"?sep=(.)"?\r?\n', text)
    return (hint[1], "\n" + text[hint.end() :]) if hint else (None, text)


def read_delimited(text: str, is_time: Callable[[str], bool], notes: list[str]) -> Table:
    def header_width(delimiter: str) -> tuple[bool, int]:
        try:
            rows = list(islice(split_rows(text[:1_000_000], delimiter), MAX_TITLE_ROWS))
        except InputError:
            rows = list(tidy_rows(enumerate(line.split(delimiter) for line in text[:10_000].splitlines())))
        position = header_position(rows, is_time)
        return position is not None, len(rows[position or 0][1]) if rows else 0

    delimiter, text = separator_hint(text)
    delimiter = delimiter or max(DELIMITERS, key=lambda candidate: header_width(candidate)[::-1])
    table = table_under_header(list(split_rows(text, delimiter)), is_time, notes)
    return table._replace(commas_likely=delimiter == ";")


def read_records(records: Iterable[tuple[int, Any]]) -> Table:
    """JSON objects as rows. A list under "place" becomes the columns "place 1", "place 2", …

    A record may be the InputError that reading it raised.
    """
    columns: dict[str, int] = {}
    rows, faults = [], {}
    for line, record in records:
        if not isinstance(record, dict):
            shape = f'a record must be an object such as {{"time": 0}}, not {quoted(record)}'
            faults[line], record = str(record) if isinstance(record, InputError) else shape, {}
        cells: dict[int, str] = {}
        for key, value in record.items():
            items = enumerate(value, 1) if isinstance(value, list) else [(0, value)]
            for number, item in items:
                column = columns.setdefault(f"{key.strip()} {number}" if number else key.strip(), len(columns))
                cells[column] = "" if item is None else str(item).strip()
        rows.append((line, [cells.get(column, "") for column in range(len(columns))]))
    if faults and not columns:
        raise InputError("line {}: {}".format(*next(iter(faults.items()))))
    return Table(list(columns), rows, faults=faults)
