"""The line that says how a log was read: what became of each of its lines, and which columns gave what."""

from collections import Counter
from collections.abc import Sequence

from ...model.errors import counted, quoted
from .columns import Columns
from .contents import Column
from .date_order import ORDER_IN_WORDS
from .named_places import Gazetteer
from .rows import RowReader
from .stations import Stations
from .times import TIME_UNITS


def _names(columns: Sequence[Column]) -> str:
    return " and ".join(quoted(column.name) for column in columns)


def _times(ends: Sequence[Columns], reader: RowReader) -> str:
    first, last = ends[0], ends[-1]
    if first.time is None:
        return "no time, so all requests arrive at once"
    sources = _names(first.time.columns)
    if last.duration:
        unit = f" in {last.duration.unit}" if last.duration.unit else ""
        sources += f", then {_names([last.duration.column])}{unit} later"
    elif last.time and len(ends) == 2:
        sources += f", then {_names(last.time.columns)}"
    order = f", {ORDER_IN_WORDS[reader.date_order]}" if reader.date_order else ""
    packed = ", not plain numbers: see --date-order" if first.time.columns[0].is_packed else ""
    return f"time from {sources} ({TIME_UNITS[reader.time_style]}{order}{packed})"


def _places(ends: Sequence[Columns], metric: str, places: Gazetteer | None) -> str:
    if not ends[0].place.columns:
        return "no place column, so all requests share one place (see --place)"
    sources = ", then ".join(_names(end.place.columns) for end in ends)
    if isinstance(places, Stations):
        key = places.key_for(ends[0].place.columns[0])
        sources += f", joined by the stations' {_names([key])} to their {_names(places.place.columns)}"
    return f"place from {sources} ({'geo, in metres' if metric == 'geo' else metric})"


def _classes(ends: Sequence[Columns], reader: RowReader) -> str:
    if len(ends) == 2:
        return "each row is a rider, then a free driver"
    if ends[0].kind:
        return f"class from {_names([ends[0].kind])} (only {' with '.join(map(quoted, reader.classes))})"
    return "no class column, so any two may be paired (see --class)"


def lines_account(rows: int, others: Counter[str], noun: str) -> str:
    """
    >>> lines_account(8, Counter({"header": 1, "blank": 2, "title": 0}), "line")
    'Read 8 of 11 lines (the rest: 1 header, 2 blank)'
    """
    rest = ", ".join(f"{count:,} {what}" for what, count in others.items() if count)
    return f"Read {rows:,} of {counted(rows + others.total(), noun)}" + (f" (the rest: {rest})" if rest else "")


def columns_account(ends: Sequence[Columns], reader: RowReader, metric: str, places: Gazetteer | None) -> str:
    parts = [_times(ends, reader), _places(ends, metric, places), _classes(ends, reader)]
    if ends[0].id:
        parts.append(f"id from {_names([ends[0].id])}")
    return "; ".join(parts)
