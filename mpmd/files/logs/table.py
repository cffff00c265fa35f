"""A header with rows of text, which is what every format becomes, and how the header is found."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ...model.errors import InputError, quoted
from ..options import LogOptions
from .dates import moment_parts
from .names import same_name, suggests_time, vocabulary
from .numerals import is_numeral

Row = tuple[int, list[str]]
"""A line number and its cells, without padding or trailing empty cells."""

MAX_TITLE_ROWS = 100
_MISSING = vocabulary(r"na n/a nan nat null none #n/a \n -")
_UNIT = re.compile(
    r"[(\[].*[)\]]|-*|[mµun]?s|secs?|seconds|min|minutes|h|hours|k?m|met(?:re|er)s|mi|miles|°[ne]?|deg(?:rees)?\w*|utc|%"
    r"|[ymdhs]{2,4}(?:[-/:. ][ymdhs]{2,4})+"
)


@dataclass
class Table:
    header: list[str]
    rows: list[Row]
    noun: str = "line"
    """What the rows' numbers count: lines of text, rows of a sheet, or records."""
    set_aside: Counter[str] = field(default_factory=Counter)
    """How many of the file's lines are not rows, by what they are instead."""
    commas_likely: bool = False
    """Semicolons suggest a locale with decimal commas."""
    faults: dict[int, str] = field(default_factory=dict)
    """Why each of these lines could not be split into cells."""
    derived: set[str] = field(default_factory=set)
    """The names of the columns that were made by splitting a column of points."""
    unread: int = 0
    """Rows that --rows made it needless to read."""


def is_missing(cell: str) -> bool:
    return not cell or cell.lower() in _MISSING


def is_value(cell: str) -> bool:
    """Whether this is a number, a date or a clock time, as a column's name hardly ever is."""
    return is_numeral(cell) or moment_parts(cell) is not None


def value_positions(cells: Sequence[str]) -> tuple[int, ...]:
    return tuple([position for position, cell in enumerate(cells) if is_value(cell)])


def tidy_rows(rows: Iterable[tuple[int, Iterable[str]]]) -> Iterator[Row]:
    for line, raw in rows:
        cells = [cell.strip() for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield line, cells


def _time_test(options: LogOptions) -> Callable[[str], bool]:
    given = [options.time, *options.time.split(",")] if options.time else []
    return lambda name: (suggests_time(name) or any(same_name(name, each) for each in given)) and not is_value(name)


def time_header_position(rows: Sequence[Row], options: LogOptions) -> int | None:
    """The first row that names a time column and has a time right under that name."""
    is_time = _time_test(options)
    for position, ((_, names), (_, cells)) in enumerate(pairwise(rows[: MAX_TITLE_ROWS + 1])):
        if any(is_time(name) and is_value(cell) for name, cell in zip(names, cells, strict=False)):
            # A row of data may have a word such as "on time" where the next has a number.
            shared = set(value_positions(names)) & set(value_positions(cells))
            if position == 0 or not shared:
                return position
    return None


def _has_numbered_columns(cells: list[str], options: LogOptions) -> bool:
    """pandas calls columns 0, 1, 2, … if they have no names. Only --time can tell that from a row of data."""
    names = [name for name in cells if name]
    return len(names) > 1 and names == [str(number) for number in range(len(names))] and options.time in names


def _could_be_names(cells: list[str], data_shape: tuple[int, ...]) -> bool:
    """A few names may be numbers, such as years. Data would have a date, or a value where its first value stands."""
    shape = value_positions(cells)
    has_few_numbers = 2 * len(shape) < sum(map(bool, cells))
    return has_few_numbers and shape[:1] != data_shape[:1] and not any(map(moment_parts, cells))


def header_position(rows: Sequence[Row], options: LogOptions) -> int | None:
    """Which row names the columns, or None if the rows begin with data.

    A row's shape is where it has values. The data begin at the first row of the commonest shape, and the header is
    the fullest row of words above that.
    """
    if (position := time_header_position(rows, options)) is not None:
        return position
    if _has_numbered_columns(rows[0][1], options):
        return 0
    top, is_time = [cells for _, cells in rows[: 2 * MAX_TITLE_ROWS]], _time_test(options)
    shapes = list(map(value_positions, top))
    if not any(shapes):
        return 0
    ((data_shape, _),) = Counter(filter(None, shapes)).most_common(1)
    above_data = range(min(shapes.index(data_shape), MAX_TITLE_ROWS))
    choices = [index for index in above_data if not shapes[index]]
    choices = choices or [index for index in above_data if _could_be_names(top[index], data_shape)]
    if not choices:
        return None
    position = max(choices, key=lambda index: (sum(map(bool, top[index])), any(map(is_time, top[index]))))
    is_title = 2 * len(top[position]) < len(data_shape)
    return None if is_title else position


def _missing_header(row: Row, noun: str) -> InputError:
    line, cells = row
    time = next((position for position, cell in enumerate(cells) if moment_parts(cell)), 0)
    names = ["time" if position == time else f"c{position + 1}" for position in range(min(len(cells), 40))]
    return InputError(
        f"it has no header: {noun} {line} holds values, {quoted(', '.join(cells))}. Name the columns, as in --header "
        f"{','.join(names)} (with x,y or lat,lon for a place), or give --header {line} if these are their names"
    )


def _what_else(cells: list[str], header: list[str]) -> str | None:
    """What a line under the header is, if it is plainly not a row."""
    if cells == header:
        return "repeated header"
    if not cells[0] or cells[0][0] in "-=:+":
        is_rule = all(re.fullmatch(r"(?::?[-=+][-=+ ]+:?)?", cell) for cell in cells)
        return "rule" if is_rule else None
    if re.match(r"#(?:$|[ #]|[A-Za-z][a-z])|//", cells[0]):
        return "comment" if cells[0] == "#" or not value_positions(cells) else None
    return "row count" if len(cells) == 1 and re.fullmatch(r"\(\d+ rows?(?: affected)?\)", cells[0]) else None


def table_under_header(rows: list[Row], options: LogOptions, noun: str = "line") -> Table:
    """Finds the header, or takes it from --header, and counts the lines that are not rows."""
    if not rows:
        raise InputError("it is empty")
    set_aside: Counter[str] = Counter()
    if options.header and not options.header.isdecimal():
        header, body = [name.strip() for name in options.header.split(",")], rows
    else:
        if options.header:
            position = next((index for index, (line, _) in enumerate(rows) if str(line) == options.header), None)
            if position is None:
                raise InputError(f"--header: there is nothing on {noun} {options.header}")
        elif (position := header_position(rows, options)) is None:
            raise _missing_header(next((row for row in rows if value_positions(row[1])), rows[0]), noun)
        header, body = rows[position][1], rows[position + 1 :]
        set_aside.update({"title": position, "header": 1})
    kept = []
    for row in body:
        if other := _what_else(row[1], header):
            set_aside[other] += 1
        else:
            kept.append(row)
    if len(kept) > 1 and all(_UNIT.fullmatch(cell.lower()) and not re.search(r"\d", cell) for cell in kept[0][1]):
        set_aside["units"] += 1
        del kept[0]
    return Table(header, kept, noun, set_aside)
