"""Delimited text as a table: its separator, its quotation marks, and the row names that R writes."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from statistics import median_high

from ...model.errors import InputError
from ..options import LogOptions
from .table import (
    MAX_TITLE_ROWS,
    Row,
    Table,
    header_position,
    is_value,
    table_under_header,
    tidy_rows,
    time_header_position,
    value_positions,
)

DELIMITERS = "\t;,|"
_STRAY_ADVICE = "--quotes stray reads each line as a row"


def _cells(lines: list[str], delimiter: str) -> list[str] | None:
    """The one row that these lines spell, or None if their quotation marks break the rules of CSV."""
    unpadded = [re.sub(rf'" +(?={re.escape(delimiter)}|\s*$)', '"', line) for line in lines]
    try:
        return next(csv.reader(unpadded, delimiter=delimiter, skipinitialspace=True, strict=True), [])
    except csv.Error:
        return None


def _cells_of_line(line: str, delimiter: str) -> list[str]:
    """A quotation mark that does not enclose a cell within the line is text."""
    cells = _cells([line], delimiter)
    if cells is not None:
        return cells
    mark = re.escape(delimiter)
    pieces = re.findall(rf' *(?:"((?:[^"]|"")*+)" *(?={mark})|([^{mark}]*)){mark}', line.rstrip() + delimiter)
    return [enclosed.replace('""', '"') or bare for enclosed, bare in pieces]


def _require_one_row(lines: list[str], first: int, delimiter: str) -> None:
    """A quoted cell may hold line breaks, but a stray quotation mark would swallow rows in just that way."""
    last = first + len(lines) - 1
    if (cells := _cells(lines, delimiter)) is None:
        raise InputError(f"line {first}: a quotation mark is never closed at the end of a cell; {_STRAY_ADVICE}")
    own, *others = [_cells_of_line(line, delimiter) for line in lines]
    values, width = set(value_positions([cell.strip(' "') for cell in own])), min(len(cells), len(own))
    for other in others:
        if len(other) >= width and values.intersection(value_positions([cell.strip(' "\r\n') for cell in other])):
            raise InputError(
                f"line {first}: quotation marks make one row of lines {first} to {last}, which look like rows of their "
                f"own; {_STRAY_ADVICE}, and --quotes multiline keeps them as one"
            )


def _raw_rows(text: str, delimiter: str, quotes: str | None, counts: Counter[str]) -> Iterator[Row]:
    source = io.StringIO(text, newline="")
    if quotes == "stray":
        yield from enumerate((_cells_of_line(line, delimiter) for line in source), 1)
        return
    lines_of_row: list[str] = []

    def remembered() -> Iterator[str]:
        for line in source:
            lines_of_row.append(line)
            yield line

    number = 1
    try:
        for cells in csv.reader(remembered(), delimiter=delimiter, skipinitialspace=True):
            if len(lines_of_row) > 1:
                counts["continued"] += len(lines_of_row) - 1
                if quotes != "multiline":
                    _require_one_row(lines_of_row, number, delimiter)
            yield number, cells
            number += len(lines_of_row)
            lines_of_row.clear()
    except csv.Error as error:
        advice = f"; if a quotation mark is never closed, {_STRAY_ADVICE}" if len(lines_of_row) > 1 else ""
        raise InputError(f"line {number}: {error}{advice}") from None


def split_rows(text: str, delimiter: str, quotes: str | None = None) -> tuple[list[Row], Counter[str]]:
    """The rows that hold anything, and the counts of the other lines."""
    counts: Counter[str] = Counter()
    if delimiter == " ":
        text = text.replace("\t", " ")
    raw = list(_raw_rows(text, delimiter, quotes, counts))
    rows = list(tidy_rows(raw))
    counts["blank"] = len(raw) - len(rows)
    return rows, counts


def separator_hint(text: str) -> tuple[str | None, str]:
    """The separator that a first line such as `sep=;` names, and the text with that line left blank.

    A separator that cannot be one, or that the text does not have, is passed over.
    """
    hint = re.match(r' *"?sep ?=([^\r\n]*)', text, re.IGNORECASE)
    if not hint:
        return None, text
    named, rest = hint[1].replace("\\t", "\t"), text[hint.end() :]
    separator = (named.strip(" \"'") or named)[:1]
    usable = separator not in "\"'\\." and not separator.isalnum() and separator in rest
    return separator if usable else None, rest


def _delimiter(text: str, options: LogOptions) -> str:
    lines = [line for line in islice(io.StringIO(text[:1_000_000], newline=""), 3 * MAX_TITLE_ROWS) if line.strip()]
    if not lines:
        return ","

    def rows_by(delimiter: str) -> list[Row]:
        return list(tidy_rows(enumerate(_cells_of_line(line, delimiter) for line in lines)))

    def fit(delimiter: str) -> tuple[bool, bool, int]:
        """Whether it shows a time column, whether it shows values at all, and how many columns it gives."""
        rows = rows_by(delimiter)
        if not rows or (position := header_position(rows, options)) is None:
            return False, False, 0
        if (width := len(rows[position][1])) == 1:
            return False, False, 1
        body = [cells for _, cells in rows[position + 1 :]] or [rows[position][1]]
        has_values = 2 * sum(any(map(is_value, cells)) for cells in body) >= len(body)
        return time_header_position(rows, options) is not None, has_values, min(width, median_high(map(len, body)) + 1)

    best = max(DELIMITERS, key=fit)
    if not options.header and fit(best)[2] > 1:
        return best
    whole_lines = [line.strip().strip('"') for line in lines]
    later = whole_lines[len(lines) // 2 :]
    names_one_column = not is_value(whole_lines[0])
    if options.header and not options.header.isdecimal():
        names_one_column = "," not in options.header
    if names_one_column and 10 * sum(map(is_value, later)) >= 9 * len(later):
        return "\t"
    for delimiter in DELIMITERS + " ":
        if delimiter == "," and fit(" ")[1] and not options.header:
            return " "
        if 2 * sum(delimiter in line for line in later) > len(later):
            return delimiter
    return "\t"


def _join_dates_and_clocks(table: Table) -> None:
    """Where spaces separate the cells, a time stamp without quotation marks has fallen into two."""
    for _, cells in table.rows:
        for position in reversed(range(1, len(cells))):
            stamp = f"{cells[position - 1]} {cells[position]}"
            if len(cells) > len(table.header) and re.fullmatch(r"\d+[-/.]\d+[-/.]\d+ \d\d?:\d\d\S*", stamp):
                cells[position - 1 : position + 1] = [stamp]


def _has_row_names(table: Table, text: str, delimiter: str) -> bool:
    """R begins each row with its name, and gives that column no name in the header."""
    if not table.rows or any(len(cells) != len(table.header) + 1 for _, cells in table.rows[:MAX_TITLE_ROWS]):
        return False
    names = [cells[0] for _, cells in table.rows]
    is_quoted = re.search(rf'^"{re.escape(names[0])}"', text[:1_000_000], re.MULTILINE) and text.startswith('"')
    # With commas, a row that is too long more likely has a decimal comma.
    counts_rows = delimiter != "," and names == [str(number) for number in range(1, len(names) + 1)]
    return counts_rows or bool(is_quoted and len(set(names)) == len(names))


def read_delimited(text: str, options: LogOptions) -> Table:
    delimiter, unhinted = separator_hint(text)
    delimiter = delimiter or _delimiter(unhinted, options)
    rows, other_lines = split_rows(unhinted, delimiter, options.quotes)
    if delimiter == " " and rows and rows[0][1][0] == "#" and len(rows[0][1]) == len(rows[-1][1]) + 1:
        del rows[0][1][0]  # NumPy writes the header as a comment.
    table = table_under_header(rows, options)
    if unhinted != text:
        other_lines.update({"blank": -1, "sep=": 1})
    table.set_aside += other_lines
    table.commas_likely = delimiter == ";"
    if delimiter == " ":
        _join_dates_and_clocks(table)
    if _has_row_names(table, unhinted, delimiter):
        table.header = ["row name", *table.header]
    return table
