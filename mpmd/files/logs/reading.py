"""A table as an instance, with an account of every row that did not become a request."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ...model.errors import InputError
from ...model.finite_metrics import Matrix
from ...model.instance import Instance, as_metric
from ...model.progress import Progress
from ..options import LogOptions
from .account import columns_account, lines_account
from .columns import ColumnFinder, Columns
from .contents import describe_columns
from .named_places import DistanceNames, Gazetteer
from .points import split_points
from .rows import RowReader
from .stations import Stations
from .suspects import Requests, column_doubts, is_totals, lines_without_a_fix, misreadings
from .table import Table

WARNING = "Warning: "
"""Starts a note about rows that were left out or look wrong."""
_LISTED_LINES = 5


def _lines(lines: Sequence[int], noun: str) -> str:
    listed = ", ".join(map(str, lines[:_LISTED_LINES])) + (", …" if len(lines) > _LISTED_LINES else "")
    return f"1 row ({noun} {listed})" if len(lines) == 1 else f"{len(lines):,} rows ({noun}s {listed})"


def _read_rows(
    table: Table, columns: Columns, reader: RowReader, options: LogOptions, notes: list[str], progress: Progress
) -> Requests:
    """Counts in `table.set_aside` the rows that give no request."""
    by_line: Requests = {}
    faults: dict[int, InputError] = {}
    uses: Counter[str] = Counter()
    for position, (line, cells) in enumerate(table.rows):
        progress(position, len(table.rows), "reading")
        try:
            if line in table.faults:
                raise InputError(table.faults[line])
            name = given = str(position) if columns.id is None else reader.value(cells, columns.id)
            repeat = uses[given]
            while name in uses:
                repeat += 1
                name = f"{given}#{repeat}"
            by_line[line] = reader.requests(cells, name)
            uses[given], uses[name] = repeat, 1
        except InputError as error:
            if by_line and position == len(table.rows) - 1 and is_totals(cells):
                table.set_aside["totals"] += 1
            elif options.skip_bad_rows:
                faults[line] = error
            else:
                raise InputError(f"{table.noun} {line}: {error} (--skip-bad-rows goes on without such rows)") from None
    if faults:
        first = "{} {}: {}".format(table.noun, *next(iter(faults.items())))
        if not by_line:
            raise InputError(f"every row is bad; {first}")
        notes.append(f"{WARNING}skipped {_lines(list(faults), table.noun)} as bad; {first}.")
        table.set_aside["bad"] += len(faults)
    if repeats := uses.total() - len(uses):
        notes.append(f"{repeats} rows repeat an earlier id. Each is a request of its own, marked #2, #3, …")
    return by_line


def _settle_zero_places(table: Table, by_line: Requests, metric: str, options: LogOptions, notes: list[str]) -> None:
    if not (lost := lines_without_a_fix(by_line, geographic=metric == "geo")):
        return
    what = f"{_lines(lost, table.noun)} with a place of 0,0, far from all the others"
    if not options.skip_zero_places:
        notes.append(f"{WARNING}kept {what}. That often means no fix; --skip-zero-places leaves such rows out.")
        return
    notes.append(f"{WARNING}skipped {what}.")
    table.set_aside["at 0,0"] += len(lost)
    for line in lost:
        del by_line[line]


def _with_points_split(table: Table, options: LogOptions) -> LogOptions:
    """A flag that names a column of points then names its two halves."""
    if options.distances or options.stations:
        return options
    halves = {name.casefold(): both for name, both in split_points(table).items()}
    place, dropoff = (given and halves.get(given.casefold(), given) for given in (options.place, options.dropoff_place))
    return replace(options, place=place, dropoff_place=dropoff)


def read_log(
    table: Table, options: LogOptions, lookup: Matrix | Stations | None, notes: list[str], progress: Progress
) -> tuple[Instance, bool]:
    """The instance, and whether its times are dates. The first of the notes becomes the account of the reading."""
    if not table.rows:
        raise InputError("it has a header but no rows")
    options = _with_points_split(table, options)
    columns = describe_columns(table, options.date_order)
    places: Gazetteer | None = DistanceNames(lookup) if isinstance(lookup, Matrix) else lookup
    finder = ColumnFinder(columns, table.derived, places, options)
    ends = finder.of_trip() if options.trips else [finder.of_request()]
    geographic = (lookup if isinstance(lookup, Stations) else ends[0]).place.geographic
    name = "the distance table" if isinstance(lookup, Matrix) else options.metric or ("geo" if geographic else "l1")
    metric = lookup if isinstance(lookup, Matrix) else as_metric(name)
    reader = RowReader(table, ends, metric, places, options)
    how = columns_account(ends, reader, name, places)

    taken = replace(table, rows=table.rows[: options.rows], set_aside=table.set_aside.copy())
    taken.set_aside["beyond --rows"] = len(table.rows) - len(taken.rows) + table.unread
    by_line = _read_rows(taken, ends[0], reader, options, notes, progress)
    if by_line:
        doubts = [*column_doubts(columns, ends[0], options), *misreadings(taken, by_line, reader.time_style)]
        notes += [WARNING + doubt for doubt in doubts]
        _settle_zero_places(taken, by_line, name, options, notes)
    notes.insert(0, f"{lines_account(len(by_line), taken.set_aside, table.noun)}: {how}.")
    return Instance([request for row in by_line.values() for request in row], metric), "date" in reader.time_style
