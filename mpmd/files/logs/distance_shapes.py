"""The shapes in which tables of distances come: square, triangular, or a pair of places on each line.

Names may be numbers too, so each shape is tried with and without names, and the zeros of the diagonal decide.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ...model.errors import InputError, quoted
from .contents import rough_number
from .named_places import folded
from .names import DROPOFF, LATITUDE, LONGITUDE, NAMED_PLACE, PICKUP, vocabulary, words
from .numerals import is_numeral
from .table import Row, is_missing

_DISTANCE = vocabulary("distance dist km kilometres kilometers m metres meters miles mi length")

Entry = tuple[int, int, int, str]
"""A line of the file, the numbers of two places, and the text of their distance."""


class Layout(NamedTuple):
    shape: str
    size: int
    names: list[str] | None
    entries: Callable[[], Iterable[Entry]]
    """They are made when asked for, since there may be millions."""


def _is_word(cell: str) -> bool:
    return not is_numeral(cell) and not is_missing(cell)


def _same_place(above: str, beside: str) -> bool:
    """In a header, R puts an X before a number, and a point in place of a space."""
    return folded(beside) in map(folded, (above, above.removeprefix("X"), above.replace(".", " ")))


@dataclass(frozen=True)
class _Grid:
    """One way to see rows of cells as all or half of a square."""

    above: list[str] | None
    beside: list[str] | None
    body: list[Row]
    size: int
    first_row: int
    """1 if the first place has no row, as in a lower triangle without its diagonal."""
    flush_right: bool
    """Whether short rows lack their first cells, as in an upper triangle."""

    @property
    def names(self) -> list[str] | None:
        if not (self.above and self.beside):
            return self.above or self.beside
        return self.above[: self.first_row] + self.beside + self.above[self.first_row + len(self.beside) :]

    def _placed_rows(self) -> Iterator[tuple[int, int, int, list[str]]]:
        """Each row's line, its place, the place of its first cell, and its cells."""
        for row, (line, cells) in enumerate(self.body, self.first_row):
            yield line, row, self.size - len(cells) if self.flush_right else 0, cells

    def _length_fault(self, *, short_rows_too: bool) -> str | None:
        lengths = [len(cells) for _, cells in self.body]
        is_triangle = self.flush_right or self.first_row or all(n <= row + 1 for row, n in enumerate(lengths))
        for line, row, _, cells in self._placed_rows():
            is_short = len(cells) < self.size and not is_triangle and not all(map(is_missing, cells[: row + 1]))
            if len(cells) > self.size or (short_rows_too and is_short and not len(cells) == row == self.size - 1):
                return f"line {line}: it has {len(cells)} distances, but the table has {self.size} rows"
        return None

    def faults(self) -> list[str | None]:
        """What is wrong with seeing the rows this way, the gravest first."""
        names = self.names
        count = order = diagonal = None
        if names and len(names) != self.size:
            count = f"it has {self.size} rows but {len(names)} names"
        elif names and len(set(names)) != self.size:
            count = f"the name {quoted(max(names, key=names.count))} stands for two places"
        for column, row in zip(self.above or [], names or [], strict=False):
            if not _same_place(column, row):
                order = (
                    order
                    or f"the column {quoted(column)} stands where the rows have {quoted(row)}; give both one order"
                )
        for line, place, first, cells in self._placed_rows():
            if (
                0 <= place - first < len(cells)
                and not is_missing(own := cells[place - first])
                and rough_number(own) != 0
            ):
                diagonal = diagonal or f"line {line}: the distance from a place to itself is {quoted(own)}, not 0"
        return [
            self._length_fault(short_rows_too=False),
            count,
            diagonal,
            order,
            self._length_fault(short_rows_too=True),
        ]

    def _entries(self) -> Iterator[Entry]:
        for line, row, first, cells in self._placed_rows():
            for column, text in enumerate(cells, first):
                if not is_missing(text):
                    yield line, row, column, text

    def layout(self) -> Layout:
        is_lower = (row > column for _, row, column, _ in self._entries() if row != column)
        first = next(is_lower, None)
        is_half = first is not None and all(each == first for each in is_lower)
        return Layout("triangle" if is_half else "square", self.size, self.names, self._entries)


def _grids(rows: list[Row]) -> Iterator[_Grid]:
    """Every way to see the rows, the plainest first."""
    top = rows[0][1]
    # An empty first cell is the corner above the names, unless the whole diagonal is empty.
    has_diagonal = len(rows) > 1 and any(rows[1][1][1:2])
    needs_above = (not top[0] and has_diagonal) or 2 * sum(map(_is_word, top[1:])) > len(top[1:])
    needs_beside = 2 * sum(_is_word(cells[0]) for _, cells in rows[1:]) > len(rows[1:])
    ways: list[tuple[list[str] | None, bool]] = [(None, False), (None, True), (top, False), (top, True)]
    if top[1:] and not is_numeral(top[0]):
        ways.insert(2, (top[1:], True))  # The header has a cell over the rows' names.
    for above, has_beside in ways:
        if (needs_above and not above) or (needs_beside and not has_beside):
            continue
        if _is_word(top[0]) and not above and not has_beside:
            continue
        if not (body := rows[1:] if above else rows):
            continue
        beside = [cells[0] for _, cells in body] if has_beside else None
        body = [(line, cells[1:]) for line, cells in body] if has_beside else body
        count, lengths = len(body), [len(cells) for _, cells in body]
        falling = count > 1 and lengths in (list(range(count, 0, -1)), list(range(count - 1, -1, -1)))
        yield _Grid(above, beside, body, count, 0, falling)
        if lengths == list(range(1, count + 1)) and any(rough_number(cells[-1]) for _, cells in body):
            yield _Grid(above, beside, body, count + 1, 1, False)
        if (falling and lengths[-1]) or (lengths[-1] == count + 1 and is_missing(body[-1][1][0])):
            yield _Grid(above, beside, body, count + 1, 0, falling)


def _pair_columns(header: list[str]) -> list[int] | None:
    """Where the two places and their distance are, if the header says so."""
    named = [position for position, name in enumerate(header) if name]
    starts, ends, lengths = (
        [position for position in named if not side.isdisjoint(words(header[position]))]
        for side in (PICKUP | {"source", "src"}, DROPOFF | {"target", "dst"}, _DISTANCE)
    )
    if not starts or not ends or starts[0] == ends[0]:
        is_three = len(named) == 3 and lengths == named[-1:] and len(header[lengths[0]]) > 1
        return named if is_three else None
    others = [position for position in named if position not in starts + ends]
    if len(lengths := [position for position in lengths if position in others] or others) != 1:
        names = ", ".join(quoted(header[position]) for position in lengths or named)
        raise InputError(f"no clear distance comes from {names}; keep only the two places and their distance")
    return [starts[0], ends[0], *lengths]


def _pairs(rows: list[Row], columns: list[int], width: int) -> Layout:
    names: dict[str, str] = {}
    numbers: dict[str, int] = {}
    entries = []
    for line, cells in rows:
        one, other, text = (cells[column] if column < len(cells) else "" for column in columns)
        if not one or not other or len(cells) > width:
            raise InputError(f"line {line}: it must have two places and their distance")
        for name in (one, other):
            if name not in numbers:
                # One column may have 12 where the other has 12.0.
                first_spelling = names.setdefault(name.removesuffix(".0"), name)
                numbers[name] = numbers.get(first_spelling, len(names) - 1)
        if not is_missing(text):
            entries.append((line, numbers[one], numbers[other], text))
    return Layout("list of pairs", len(names), list(names.values()), lambda: entries)


def _without_title(rows: list[Row]) -> list[Row]:
    """A title is a lone word, and so is the first row of a lower triangle without its diagonal."""
    while len(rows) > 1 and len(rows[0][1]) == 1 and _is_word(rows[0][1][0]):
        if len(second := rows[1][1]) == 2 and _is_word(second[0]) and rough_number(second[1]):
            break
        rows = rows[1:]
    return rows


def holds_coordinates(rows: list[Row]) -> bool:
    """Whether this is a table of stations, and not of distances at all."""
    header = {word for name in _without_title(rows)[0][1] for word in words(name)}
    names_its_rows = not header.isdisjoint({"id", "name", *NAMED_PLACE})
    has_axes = {"x", "y"} <= header and names_its_rows and all(cells[0].lower() != "x" for _, cells in rows[1:])
    return has_axes or bool(header & LATITUDE and header & LONGITUDE and "distance" not in header)


def find_layout(rows: list[Row]) -> Layout:
    rows = _without_title(rows)
    top = rows[0][1]
    judged = [(grid, grid.faults()) for grid in _grids(rows)]
    sound = next((grid for grid, faults in judged if not any(faults)), None)
    # Places may be called "Start" and "End" too, so only a word for distance tells pairs from a sound square.
    names_a_distance = len(top) == 3 and not _DISTANCE.isdisjoint(words(top[2]))
    if len(rows) > 1 and (not sound or names_a_distance) and (columns := _pair_columns(top)):
        return _pairs(rows[1:], columns, len(top))
    if sound:
        return sound.layout()
    if all(len(cells) == 3 for _, cells in rows):
        pairs = _pairs(rows if is_numeral(top[2]) else rows[1:], [0, 1, 2], 3)
        # A few rows are more likely a faulty square, unless they list each pair once.
        distinct = {frozenset(entry[1:3]) for entry in pairs.entries() if entry[1] != entry[2]}
        if len(rows) > 4 or len(distinct) == len(list(pairs.entries())) == pairs.size * (pairs.size - 1) // 2:
            return pairs
    nearest = min((faults for _, faults in judged), key=lambda faults: list(map(bool, faults)), default=[])
    raise InputError(next(filter(None, nearest), "it has no distances"))
