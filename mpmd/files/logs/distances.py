"""A table of distances as a metric."""

from fractions import Fraction
from itertools import combinations
from math import gcd

from ...model.errors import InputError, counted, quoted
from ...model.finite_metrics import MAX_PLACES, Matrix, worst_shortcut
from ...model.numbers import common_denominator, decimal, whole
from ..options import LogOptions
from ..text import decode, read_bytes, without_code_fence
from .delimited import DELIMITERS, separator_hint, split_rows
from .distance_shapes import Layout, find_layout, holds_coordinates
from .numerals import read_numeral, settle_decimal_mark
from .parquet import is_parquet, read_parquet
from .table import Row
from .workbook import is_workbook, read_sheets

Square = list[list[Fraction]]
Partial = list[list[Fraction | None]]
_FEWEST_STEPS = 10
"""In a table whose distances are all below so many steps of its last digit, one step is no mere rounding."""
_FLOAT_ERROR = Fraction(1, 10**12)


def _rows(options: LogOptions, notes: list[str]) -> tuple[list[Row], bool]:
    """The cells, and whether decimal commas are likely."""
    data = read_bytes(options.distances or "-", notes=notes)
    if is_parquet(data):
        table = read_parquet(data, None)
        return [(0, table.header), *table.rows], False
    if is_workbook(data):
        return next(iter(read_sheets(data, None).values()), []), False
    delimiter, text = separator_hint(without_code_fence(decode(data, options.encoding, notes)))
    # The last lines, since a title may have a comma and a triangle may end in one cell.
    last = text.strip().splitlines()[-2:]
    delimiter = delimiter or next((each for each in DELIMITERS for line in last if each in line), " ")
    return split_rows(text, delimiter)[0], delimiter == ";"


def _known_distances(layout: Layout, mark: str) -> Partial:
    known: Partial = [[None] * layout.size for _ in range(layout.size)]
    for line, row, column, text in layout.entries():
        try:
            distance = read_numeral(text, mark, f"distance {column + 1}")
            if distance.numerator < 0:
                raise InputError(f"distance {column + 1} must not be negative, but is {quoted(text)}")
            if known[row][column] not in (None, distance):
                raise InputError("an earlier line gives these two places another distance")
        except InputError as error:
            raise InputError(f"line {line}: {error}") from None
        known[row][column] = distance
    if layout.shape == "square" and layout.size > 2:
        _forget_a_half_of_zeros(known)
    return known


def _forget_a_half_of_zeros(known: Partial) -> None:
    """Some programs write a triangle as a square whose other half is zeros."""
    is_lower = not any(any(distances[row + 1 :]) for row, distances in enumerate(known))
    is_upper = not any(any(distances[:row]) for row, distances in enumerate(known))
    if is_lower != is_upper:
        for one, other in combinations(range(len(known)), 2):
            row, column = (one, other) if is_lower else (other, one)
            known[row][column] = None


def _square(known: Partial, names: list[str] | None, beyond: Fraction | None) -> Square:
    """A distance that is given one way stands for both. One that is not given becomes `beyond`, if there is that."""

    def distance(row: int, column: int) -> Fraction:
        for choice in (known[row][column], known[column][row], Fraction(0) if row == column else beyond):
            if choice is not None:
                return choice
        one, other = (quoted(names[place] if names else place) for place in (row, column))
        raise InputError(f"it has no distance between {one} and {other}; --closure takes the shortest way instead")

    return [[distance(row, column) for column in range(len(known))] for row in range(len(known))]


def _is_off_by_rounding(given: Square) -> bool:
    """Rounding the three sides of a triangle to the last digit can leave one too long by a step, and by no more."""
    scale = common_denominator(distance for row in given for distance in row)
    digits = next((digits for digits in range(30) if 10**digits % scale == 0), None)
    if digits is None:
        return False
    scaled = [[whole(distance, 10**digits) for distance in row] for row in given]
    step, factor, longest = 1, gcd(*(gcd(*row) for row in scaled)), max(max(row) for row in scaled)
    # A few distances may all end in 0 by chance.
    while len(given) > 4 and factor and factor % (10 * step) == 0:
        step *= 10
    return longest >= _FEWEST_STEPS * step and 0 < worst_shortcut(scaled) <= max(Fraction(step), longest * _FLOAT_ERROR)


def _metric(given: Square, names: list[str] | None, *, closure: bool) -> Matrix:
    try:
        return Matrix(given, names, closure=closure)
    except InputError:
        if closure or not _is_off_by_rounding(given):
            raise
    return Matrix(given, names, closure=True)


def read_distances(options: LogOptions, notes: list[str]) -> Matrix | None:
    """None if the file holds the coordinates of stations instead."""
    rows, commas_likely = _rows(options, notes)
    if not rows:
        raise InputError("it is empty")
    if holds_coordinates(rows):
        return None
    layout = find_layout(rows)
    if not layout.size:
        raise InputError("it has no distances")
    if layout.size > MAX_PLACES:
        raise InputError(f"it has {layout.size:,} places, and the limit is {MAX_PLACES:,}")
    cells = ((line, text) for line, _, _, text in layout.entries())
    known = _known_distances(layout, options.decimal or settle_decimal_mark(cells, commas_likely=commas_likely))
    beyond = None
    if options.closure:
        longest = max(max(filter(None, row), default=Fraction(0)) for row in known)
        beyond = layout.size * longest + 1  # Longer than any way through the distances that are known.
    given = _square(known, layout.names, beyond)
    matrix = _metric(given, layout.names, closure=options.closure)
    cuts = []
    for row, column in combinations(range(layout.size), 2):
        if (distance := matrix.rows[row][column]) == beyond:
            raise InputError(f"no way joins {quoted(matrix.names[row])} and {quoted(matrix.names[column])}")
        if distance != given[row][column]:
            cuts.append(given[row][column] - distance)
    naming = "by name" if layout.names else "numbered from 0"
    notes.append(f"The distance table is a {layout.shape} with {counted(layout.size, 'place')}, {naming}.")
    if options.closure:
        notes.append(f"--closure shortened or filled in {len(cuts):,} of its distances.")
    elif cuts:
        notes.append(
            f"Its rounding broke the triangle inequality. That was repaired: {len(cuts):,} of its distances "
            f"became the shortest way through the table, and none changed by more than {decimal(max(cuts))}."
        )
    return matrix
