"""A table of distances as a metric."""

from fractions import Fraction
from itertools import combinations, islice
from math import gcd

from ...model.errors import InputError, counted, quoted
from ...model.finite_metrics import MAX_PLACES, Matrix, worst_shortcut
from ...model.numbers import common_denominator, decimal, whole
from ..options import LogOptions
from ..text import decode, read_bytes, without_code_fence
from .delimited import DELIMITERS, separator_hint, split_rows
from .distance_shapes import Layout, find_layout
from .names import LATITUDE, LONGITUDE, words
from .numerals import read_numeral, settle_decimal_mark
from .parquet import is_parquet, read_parquet
from .table import Row
from .workbook import is_workbook, read_sheets

Square = list[list[Fraction]]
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


def _known_distances(layout: Layout, mark: str) -> dict[tuple[int, int], Fraction]:
    known: dict[tuple[int, int], Fraction] = {}
    for line, row, column, text in layout.entries:
        try:
            distance = read_numeral(text, mark, f"distance {column + 1}")
            if distance < 0:
                raise InputError(f"distance {column + 1} must not be negative, but is {quoted(text)}")
            if known.setdefault((row, column), distance) != distance:
                raise InputError("an earlier line gives these two places another distance")
        except InputError as error:
            raise InputError(f"line {line}: {error}") from None
    # Some programs fill the unused half of a triangle with zeros.
    halves = {row > column for (row, column), distance in known.items() if distance and row != column}
    if len(halves) == 1 and layout.size > 2 and layout.shape == "square":
        return {
            (row, column): distance
            for (row, column), distance in known.items()
            if distance or row == column or (row > column) in halves
        }
    return known


def _square(layout: Layout, known: dict[tuple[int, int], Fraction], *, closure: bool) -> tuple[Square, Fraction]:
    """Each distance that is given one way stands for both. Those never given get a length that no way can reach."""
    places = range(layout.size)
    missing = (pair for pair in combinations(places, 2) if pair not in known and pair[::-1] not in known)
    if not closure:
        for pair in islice(missing, 1):
            one, other = (quoted(layout.names[place] if layout.names else place) for place in pair)
            raise InputError(f"it has no distance between {one} and {other}; --closure takes the shortest way instead")
    beyond = layout.size * max(known.values(), default=Fraction(0)) + 1

    def distance(row: int, column: int) -> Fraction:
        given = known.get((row, column))
        return given if given is not None else known.get((column, row), Fraction(0) if row == column else beyond)

    return [[distance(row, column) for column in places] for row in places], beyond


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


def read_distances(options: LogOptions, notes: list[str]) -> Matrix:
    rows, commas_likely = _rows(options, notes)
    if not rows:
        raise InputError("it is empty")
    header = {word for name in rows[0][1] for word in words(name)}
    if (header & LATITUDE and header & LONGITUDE) or ({"x", "y"} <= header and len(rows) > len(rows[0][1]) + 1):
        raise InputError("it holds coordinates, not distances; give it with --stations")
    layout = find_layout(rows)
    if layout.size > MAX_PLACES:
        raise InputError(f"it has {layout.size:,} places, and the limit is {MAX_PLACES:,}")
    cells = ((line, text) for line, _, _, text in layout.entries)
    known = _known_distances(layout, options.decimal or settle_decimal_mark(cells, commas_likely=commas_likely))
    given, beyond = _square(layout, known, closure=options.closure)
    matrix = _metric(given, layout.names, closure=options.closure)
    cuts = []
    for row, column in combinations(range(layout.size), 2):
        if (distance := matrix.rows[row][column]) >= beyond:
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
