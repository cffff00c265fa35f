"""A table of stations and their coordinates, to be joined to a log that gives only their ids or names."""

from collections import defaultdict
from fractions import Fraction

from ...model.errors import InputError, quoted
from ..options import LogOptions
from .contents import Column, Content, describe_columns, listed, one_column
from .coordinates import place_candidates
from .named_places import Spellings
from .names import NAMED_PLACE, flag_for
from .numerals import read_numeral, settle_decimal_mark
from .points import split_points
from .table import Table

Point = tuple[Fraction, ...]


class _Index:
    """The stations by one of their columns."""

    def __init__(self, column: Column, table: Table, points: list[Point | None]) -> None:
        self.column = column
        self.points: defaultdict[str, set[Point | None]] = defaultdict(set)
        for (_, cells), point in zip(table.rows, points, strict=True):
            if column.index < len(cells) and cells[column.index]:
                self.points[cells[column.index]].add(point)
        self._spellings = Spellings(self.points)

    def find(self, cell: str) -> set[Point | None]:
        name = self._spellings.find(cell)
        return set() if name is None else self.points[name]

    def known(self, column: Column) -> int:
        return sum(bool(self.find(cell)) for cell in column.values)


class Stations:
    flag = "--stations"

    def __init__(self, table: Table, options: LogOptions) -> None:
        if table.faults:
            raise InputError("{} {}: {}".format(table.noun, *next(iter(table.faults.items()))))
        split_points(table)
        columns = describe_columns(table, "none")
        places = [
            place
            for place in place_candidates(columns, table.derived)
            if place.columns[0].content is Content.NUMBER and (len(place.columns) == 2 or not place.geographic)
        ]
        places = [place for place in places if place.geographic] or places
        if len(places) != 1 or (options.metric == "geo" and not places[0].geographic):
            raise InputError(f"it needs one set of coordinates, called lat and lon or x and y, among {listed(columns)}")
        self.place = places[0]
        points = self._points(table, options)
        given = options.station_id and one_column(columns, options.station_id, "--station-id")
        keys = [given] if given else [column for column in columns if column not in self.place.columns]
        self._indexes = [_Index(column, table, points) for column in keys]
        if not self._indexes:
            raise InputError("it has no column for the stations' ids or names")
        self._chosen: dict[Column, _Index] = {}

    def _points(self, table: Table, options: LogOptions) -> list[Point | None]:
        """Each row's coordinates. A station that lacks them is an error only if the log names it."""
        rows = [
            (line, [cells[axis.index] if axis.index < len(cells) else "" for axis in self.place.columns])
            for line, cells in table.rows
        ]
        numerals = ((line, cell) for line, cells in rows for cell in cells)
        mark = options.decimal or settle_decimal_mark(numerals, commas_likely=table.commas_likely, noun=table.noun)
        points: list[Point | None] = []
        for (_, cells), (_, whole_row) in zip(rows, table.rows, strict=True):
            try:
                point = tuple([read_numeral(cell, mark, "a coordinate") for cell in cells])
                points.append(point if len(whole_row) <= len(table.header) else None)
            except InputError:
                points.append(None)
        return points

    def _index_for(self, column: Column) -> _Index:
        """The stations' column that has most of this column's values. Names decide between those that have as many."""
        if column not in self._chosen:
            known = {index: index.known(column) for index in self._indexes}
            best = [index for index, count in known.items() if count == max(known.values())]
            best = [index for index in best if index.column.says({"id", "code", "name", *NAMED_PLACE})] or best
            shared = {index: len(set(index.column.words) & set(column.words)) for index in best}
            best = [index for index in best if shared[index] == max(shared.values())]
            if any(index.find(cell) != best[0].find(cell) for index in best for cell in column.values):
                flags = " or ".join(flag_for("--station-id", [index.column.name]) for index in best)
                raise InputError(f"{quoted(column.name)} matches several columns of --stations; choose with {flags}")
            self._chosen[column] = best[0]
        return self._chosen[column]

    def key_for(self, column: Column) -> Column:
        return self._index_for(column).column

    def share_known(self, column: Column) -> float:
        return max(index.known(column) for index in self._indexes) / max(len(column.values), 1)

    def locate(self, column: Column, cell: str) -> object:
        index = self._index_for(column)
        points = index.find(cell)
        if not points:
            raise InputError(f"--stations has no {quoted(cell)} under {quoted(index.column.name)}")
        if len(points) > 1 or None in points:
            problem = "several places" if len(points) > 1 else "no coordinates that can be read"
            raise InputError(f"--stations has {problem} for {quoted(cell)}")
        return next(iter(points))
