"""Cells that hold both coordinates of a point, such as POINT (-87.6 41.9) or "(41.9, -87.6)"."""

import re

from .contents import Column, Content, describe_columns
from .names import halves_of_a_point
from .table import Table

_NUMBER = r"\s*([-+]?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)\s*"
_WELL_KNOWN_TEXT = re.compile(rf"(?:SRID=\d+;)?POINT\s*\({_NUMBER}\s{_NUMBER}\)", re.IGNORECASE)
_PAIR = re.compile(rf"[(\[]?{_NUMBER}[,;\s]{_NUMBER}[)\]]?")


def _axes(column: Column) -> tuple[re.Pattern[str], list[str]] | None:
    """How the column's cells spell a point, and names for its two halves."""
    if column.content is not Content.TEXT:
        return None
    for spelling in (_WELL_KNOWN_TEXT, _PAIR):
        points = [point for cell in column.values if (point := spelling.fullmatch(cell))]
        if 2 * len(points) <= len(column.values):
            continue
        if spelling is _PAIR:
            return spelling, halves_of_a_point(column.name)
        in_degrees = all(abs(float(point[1])) <= 180 and abs(float(point[2])) <= 90 for point in points)
        is_geographic = in_degrees and any("." in point[0] for point in points)
        return spelling, halves_of_a_point(column.name, ["lon", "lat"] if is_geographic else ["x", "y"])
    return None


def split_points(table: Table) -> dict[str, str]:
    """Adds two columns for each column of points. Returns the new names, with commas, by the old."""
    halves = {}
    for column in describe_columns(table):
        if not (found := _axes(column)):
            continue
        spelling, names = found
        if set(names) & set(table.header):
            continue
        width = len(table.header)
        for _, cells in table.rows:
            point = spelling.fullmatch(cells[column.index]) if column.index < len(cells) else None
            cells += [""] * (width - len(cells))
            cells[width:width] = point.groups() if point else ("", "")
        table.header += names
        table.derived.update(names)
        halves[column.name] = ",".join(names)
    return halves
