"""JSON as a table: records, the layouts of pandas, GeoJSON, and a list of records inside an envelope."""

import re
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from typing import Any

from ...model.errors import InputError, quoted
from ..options import LogOptions
from .names import halves_of_a_point, suggests_time
from .table import Table, is_value, table_under_header, tidy_rows

_LONGEST_PLACE = 100
"""A longer list is no place, and would only widen the table."""
_ENVELOPE_DEPTH = 3
_MILLISECONDS = re.compile(r"(?:9\d|[12]\d\d)\d{10}")
"""The years 1998 to 2065, in milliseconds since 1970."""


def _text(value: object) -> str:
    return "" if value is None else str(value).strip()


def _flattened(name: str, value: Any) -> Iterator[tuple[str, str]]:
    """The cells of a value. Nested keys are joined as in "pickup.lat", and a list gives "place 1", "place 2", …"""
    if isinstance(value, dict):
        if value.get("type") == "Point" and isinstance(value.get("coordinates"), list):
            value = dict(zip(("lon", "lat"), value["coordinates"], strict=False))
        for key, member in value.items():
            yield from _flattened(f"{name}.{key.strip()}" if name else key.strip(), member)
    elif isinstance(value, list) and len(value) <= _LONGEST_PLACE and _all_are(dict, value):
        for number, item in enumerate(value, 1):
            yield from _flattened(f"{name} {number}", item)
    elif isinstance(value, list) and len(value) == 2:
        yield from zip(halves_of_a_point(name), map(_text, value), strict=True)
    elif isinstance(value, list) and (name == "place" or len(value) <= _LONGEST_PLACE):
        for number, item in enumerate(value, 1):
            yield f"{name} {number}", _text(item)
    else:
        yield name, _text(value)


def _without_feature_wrapping(record: dict[str, Any]) -> dict[str, Any]:
    if record.get("type") != "Feature" or not isinstance(record.get("properties"), dict):
        return record
    return {key: record[key] for key in ("id", "geometry") if key in record} | dict(record["properties"])


def read_records(records: Iterable[tuple[int, Any]], noun: str = "record") -> Table:
    """JSON objects as rows. A record may be the InputError that reading it raised."""
    columns: dict[str, int] = {}
    rows, faults = [], {}
    for line, record in records:
        if not isinstance(record, dict):
            shape = f'a record must be an object such as {{"time": 0}}, not {quoted(record)}'
            faults[line], record = str(record) if isinstance(record, InputError) else shape, {}
        cells = {
            columns.setdefault(name, len(columns)): cell
            for name, cell in _flattened("", _without_feature_wrapping(record))
        }
        rows.append((line, [cells.get(column, "") for column in range(len(columns))]))
    if faults and not columns:
        raise InputError("{} {}: {}".format(noun, *next(iter(faults.items()))))
    return Table(list(columns), rows, noun, faults=faults)


def _all_are(kind: type, values: Iterable[object]) -> bool:
    return {type(value) for value in values} == {kind}


def _pandas_records(document: dict[str, Any]) -> list[dict[str, Any]] | None:
    """The rows of DataFrame.to_json in the layouts "split", "columns" and "index"."""
    names, data = document.get("columns"), document.get("data")
    if isinstance(names, list) and isinstance(data, list) and _all_are(list, data):
        if any(len(row) != len(names) for row in data):
            raise InputError(f'"columns" has {len(names)} names, but a row of "data" has another number of values')
        records = [dict(zip(map(str, names), row, strict=True)) for row in data]
        index = document.get("index")
        if not isinstance(index, list) or len(index) != len(data):
            return records
        return [{"index": label} | record for label, record in zip(index, records, strict=True)]
    if not _all_are(dict, document.values()):
        return None
    inner = list(dict.fromkeys(key for members in document.values() for key in members))
    if all(map(is_value, document)) or (any(map(suggests_time, inner)) and not any(map(suggests_time, document))):
        return [{"index": label} | record for label, record in document.items()]
    if not all(map(is_value, inner)) and not all(list(members) == inner for members in document.values()):
        return None
    return [{"index": label} | {name: cells.get(label) for name, cells in document.items()} for label in inner]


def _spell_out_pandas_dates(table: Table, notes: list[str]) -> None:
    """Unless it is told otherwise, pandas writes a date as milliseconds since 1970."""
    for position, name in enumerate(table.header):
        filled = [cells for _, cells in table.rows if position < len(cells) and cells[position]]
        is_id = re.search(r"(?<![a-z])id\b|Id\b|ID\b|number", name)
        if filled and not is_id and all(_MILLISECONDS.fullmatch(cells[position]) for cells in filled):
            for cells in filled:
                cells[position] = str(datetime(1970, 1, 1) + timedelta(milliseconds=int(cells[position])))
            notes.append(
                f"{quoted(name)} was read as pandas writes dates, in milliseconds; --date-order none keeps the numbers."
            )


def _lists_of_records(document: dict[str, Any], path: str, depth: int) -> Iterator[tuple[str, list[Any]]]:
    for key, value in document.items():
        if isinstance(value, list) and value and isinstance(value[0], dict):
            yield path + key, value
        elif isinstance(value, dict) and depth > 1 and key != "schema":
            yield from _lists_of_records(value, f"{path}{key}.", depth - 1)


def _enveloped_records(document: dict[str, Any], options: LogOptions, notes: list[str]) -> list[Any] | None:
    lists = dict(_lists_of_records(document, "", _ENVELOPE_DEPTH))
    if not lists:
        return None
    chosen = [path for path in lists if options.member in (None, path)]
    if len(chosen) != 1:
        flags = " or ".join(f"--member {quoted(path)}" for path in lists)
        raise InputError(f"the log could be any of its lists; choose with {flags}")
    notes.append(f"Read the list under {quoted(chosen[0])}.")
    return lists[chosen[0]]


def json_table(document: list[Any] | dict[str, Any], options: LogOptions, notes: list[str]) -> Table | None:
    """The table that a JSON document holds, if it has the shape of one."""
    if isinstance(document, list):
        if _all_are(list, document):
            rows = tidy_rows(enumerate((map(_text, row) for row in document), 1))
            return table_under_header(list(rows), options, "record")
        return read_records(enumerate(document, 1))
    is_record = any(key.strip().lower() == "time" and isinstance(value, str | int) for key, value in document.items())
    has_list = any(_lists_of_records(document, "", _ENVELOPE_DEPTH))
    if is_record and not has_list:
        return read_records([(1, document)])
    is_by_column = _all_are(list, document.values()) and len(document) > sum(
        1 for _ in _lists_of_records(document, "", 1)
    )
    if not has_list and (records := _pandas_records(document)):
        table = read_records(enumerate(records, 1))
        if options.date_order != "none":
            _spell_out_pandas_dates(table, notes)
        return table
    if is_by_column and len(set(map(len, document.values()))) == 1:
        rows_of_values = zip(*document.values(), strict=True)
        return read_records(enumerate((dict(zip(document, row, strict=True)) for row in rows_of_values), 1))
    if is_by_column and not has_list:
        raise InputError("its lists differ in length, so they are not the columns of a table")
    enveloped = _enveloped_records(document, options, notes)
    return None if enveloped is None else read_records(enumerate(enveloped, 1))
