"""A table as an instance, with an account of every row that did not become a request."""

from collections import Counter
from collections.abc import Sequence

from ...model.errors import InputError, quoted
from ...model.finite_metrics import Matrix
from ...model.instance import Instance, as_metric
from ...model.progress import Progress
from ..options import LogOptions
from .columns import Columns, find_columns, find_trip_columns
from .rows import TIME_UNITS, RowReader
from .suspects import Requests, lines_without_a_fix, misreadings
from .table import Table

WARNING = "Warning: "
"""Starts a note about rows that were left out or look wrong."""
TRIP_KINDS = ("rider", "driver")
_LISTED_LINES = 5


def _summary(table: Table, columns: Columns, reader: RowReader, metric: str, *, trips: bool) -> str:
    def names(*chosen: int) -> str:
        return " and ".join(quoted(table.header[column]) for column in chosen)

    order = {"mdy": ", month first", "dmy": ", day first", None: ""}[reader.date_order]
    parts = [f"Time from {names(*columns.time)} ({TIME_UNITS[reader.time_style]}{order})"]
    if columns.place:
        parts.append(f"place from {names(*columns.place)} ({'geo, in metres' if metric == 'geo' else metric})")
    else:
        parts.append("no place column, so all requests share one place (see --place)")
    if columns.kind is not None:
        parts.append(f"class from {names(columns.kind)} (only {' with '.join(map(quoted, reader.classes))})")
    elif not trips:
        parts.append("no class column, so any two may be paired (see --class)")
    if columns.id is not None:
        parts.append(f"id from {names(columns.id)}")
    return "; ".join(parts) + "."


def _lines(lines: Sequence[int]) -> str:
    listed = ", ".join(map(str, lines[:_LISTED_LINES])) + (", …" if len(lines) > _LISTED_LINES else "")
    return f"1 row (line {listed})" if len(lines) == 1 else f"{len(lines):,} rows (lines {listed})"


def _read_rows(
    table: Table, ends: Sequence[Columns], reader: RowReader, options: LogOptions, notes: list[str], progress: Progress
) -> Requests:
    by_line: Requests = {}
    faults: dict[int, InputError] = {}
    uses: Counter[str] = Counter()
    kinds = TRIP_KINDS if options.trips else (None,)
    for position, (line, cells) in enumerate(table.rows):
        progress(position, len(table.rows), "reading")
        try:
            if line in table.faults:
                raise InputError(table.faults[line])
            name = given = str(position) if ends[0].id is None else reader.value(cells, ends[0].id)
            repeat = uses[given]
            while name in uses:
                repeat += 1
                name = f"{given}#{repeat}"
            by_line[line] = [
                reader.request(cells, end, f"{name}_{kind}" if kind else name, kind)
                for end, kind in zip(ends, kinds, strict=True)
            ]
            if by_line[line][-1].time < by_line[line][0].time:
                del by_line[line]
                raise InputError("the trip ends before it starts")
            uses[given], uses[name] = repeat, 1
        except InputError as error:
            if not options.skip_bad_rows:
                raise InputError(f"line {line}: {error} (--skip-bad-rows goes on without such rows)") from None
            faults[line] = error
    if faults:
        first = "line {}: {}".format(*next(iter(faults.items())))
        if not by_line:
            raise InputError(f"every row is bad; {first}")
        notes.append(f"{WARNING}skipped {_lines(list(faults))} as bad; {first}.")
    if repeats := uses.total() - len(uses):
        notes.append(f"{repeats} rows repeat an earlier id. Each is a request of its own, marked #2, #3, …")
    return by_line


def read_log(
    table: Table, options: LogOptions, distances: Matrix | None, notes: list[str], progress: Progress
) -> tuple[Instance, bool]:
    """The instance, and whether its times are dates."""
    ends = find_trip_columns(table, options) if options.trips else [find_columns(table, options)]
    if not table.rows:
        raise InputError("it has a header but no rows")
    name = "the distance table" if distances else options.metric or ("geo" if ends[0].geographic else "l1")
    metric = distances or as_metric(name)
    reader = RowReader(table, ends, metric, options)
    for end, who in zip(ends, ("Riders: ", "Drivers: ") if options.trips else ("",), strict=True):
        notes.append(who + _summary(table, end, reader, name, trips=options.trips))
    taken = table._replace(rows=table.rows[: options.rows])
    if len(taken.rows) < len(table.rows):
        notes.append(f"Took the first {len(taken.rows):,} of {len(table.rows):,} rows.")
    by_line = _read_rows(taken, ends, reader, options, notes, progress)
    if by_line:
        notes += [WARNING + doubt for doubt in misreadings(taken, by_line, reader.time_style)]
    if by_line and (lost := lines_without_a_fix(by_line, geographic=name == "geo")):
        what = f"{_lines(lost)} with a place of 0,0, far from all the others"
        if options.skip_zero_places:
            notes.append(f"{WARNING}skipped {what}.")
            for line in lost:
                del by_line[line]
        else:
            notes.append(f"{WARNING}kept {what}. That often means no fix; --skip-zero-places leaves such rows out.")
    return Instance([request for row in by_line.values() for request in row], metric), "date" in reader.time_style
