"""Places that a log gives by a name or an id, to be looked up in a table of distances or of stations."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Protocol
from unicodedata import normalize

from ...model.errors import InputError, quoted
from ...model.finite_metrics import Matrix
from .contents import Column, Content, listed
from .names import DROPOFF, NAMED_PLACE, PICKUP, flag_for
from .numerals import is_numeral


def folded(name: str) -> str:
    """One spelling for those that differ in letter case, in a last full stop, or as 12, 012 and 12.0 do."""
    name = normalize("NFKC", name).casefold()
    if number := re.fullmatch(r"(\d+)(?:\.(\d*))?", name):
        return f"{number[1].lstrip('0') or 0}.{(number[2] or '').rstrip('0')}".rstrip(".")
    return name.rstrip(".") or name


class Spellings:
    """Finds a name as it is spelled or, failing that, the only one that is spelled nearly so."""

    def __init__(self, names: Iterable[str]) -> None:
        self._exact = set(names)
        self._near: defaultdict[str, list[str]] = defaultdict(list)
        for name in self._exact:
            self._near[folded(name)].append(name)

    def find(self, given: str) -> str | None:
        if given in self._exact:
            return given
        near = self._near.get(folded(given), [])
        return near[0] if len(near) == 1 else None


class Gazetteer(Protocol):
    """A table in which the places of a column are looked up."""

    flag: str

    def share_known(self, column: Column) -> float:
        """The share of the column's cells that name a place of the table."""

    def locate(self, column: Column, cell: str) -> object:
        """The place that a cell names. Raises InputError if there is none."""


class DistanceNames:
    """The places of a table of distances, by name or by the number of their row."""

    flag = "--distances"

    def __init__(self, matrix: Matrix) -> None:
        self._matrix = matrix
        names = list(map(str, matrix.names))
        self._spellings = Spellings(names)
        # Among ids such as 12 and 17, a 3 is an id that the table lacks, and not its fourth row.
        self._rows_count = not any(map(is_numeral, names))

    def _place(self, cell: str) -> object:
        if (name := self._spellings.find(cell)) is not None:
            return self._matrix.place(name)
        number = folded(cell)
        is_row = self._rows_count and re.fullmatch(r"\d{1,9}", number) and int(number) < len(self._matrix.names)
        return self._matrix.place(number) if is_row else None

    def share_known(self, column: Column) -> float:
        return sum(self._place(cell) is not None for cell in column.values) / max(len(column.values), 1)

    def locate(self, column: Column, cell: str) -> object:
        if (place := self._place(cell)) is None:
            raise InputError(f"the metric has no place {quoted(cell)}")
        return place


def place_name_candidates(pool: Sequence[Column], table: Gazetteer) -> list[Column]:
    """The columns that may name a place of the table, less those that only repeat another."""
    named = [column for column in pool if column.says(NAMED_PLACE) or set(column.words) <= PICKUP | DROPOFF]
    named = [column for column in named if column.words and column.content in (Content.NUMBER, Content.TEXT)]
    # Any column of small numbers would match a table's ids, so numbers need a fitting name too.
    texts = [column for column in pool if column.content is Content.TEXT]
    known = [column for column in named if table.share_known(column) > 1 / 2]
    known = known or [column for column in texts if table.share_known(column) > 1 / 2] or named
    known = [column for column in known if len(column.words) == 1 and column.says(NAMED_PLACE)] or known
    distinct: list[Column] = []
    for column in sorted(known, key=table.share_known, reverse=True):
        if not any(_name_the_same_places(column, kept, table) for kept in distinct):
            distinct.append(column)
    return distinct


def _name_the_same_places(one: Column, other: Column, table: Gazetteer) -> bool:
    """As a station's id and its name do."""
    agreed = 0
    for cell, other_cell in zip(one.sample, other.sample, strict=True):
        try:
            if table.locate(one, cell) != table.locate(other, other_cell):
                return False
            agreed += 1
        except InputError:
            continue
    return agreed > 0


def find_place_name(pool: Sequence[Column], table: Gazetteer, flag: str, advice: str = "") -> Column:
    found = place_name_candidates(pool, table)
    if not found:
        raise InputError(f"{table.flag} needs a column of places among {listed(pool)}; name it with {flag} COL")
    if len(found) > 1:
        flags = " or ".join(flag_for(flag, [column.name]) for column in found)
        raise InputError(f"the place could be in any of {listed(found)}; choose with {flags}{advice}")
    return found[0]
