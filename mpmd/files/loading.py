"""Opens a file by what it holds, whatever its name."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ..model.errors import InputError, quoted
from ..model.finite_metrics import Matrix
from ..model.instance import Instance
from ..model.progress import Progress, unwatched
from .instance_file import WITNESS_KEYS, read_instance, tidy_keys
from .logs.delimited import read_delimited
from .logs.distances import read_distances
from .logs.named_places import folded
from .logs.names import LATITUDE, words
from .logs.parquet import is_parquet, read_parquet
from .logs.reading import read_log
from .logs.records import json_table, read_records
from .logs.stations import Stations
from .logs.table import Table, table_under_header, time_header_position
from .logs.workbook import is_workbook, read_sheets
from .options import LogOptions
from .text import decode, faults_in, parse_json, read_bytes, without_code_fence, without_json_extras

_JSON_START = re.compile(r"(?:\s|//[^\n]*+|/\*(?s:.*?)\*/)*+(?:\{|\[\s*[\[\]{])")


@dataclass(frozen=True)
class Loaded:
    instance: Instance
    notes: list[str]
    """What was assumed in reading it."""
    dated: bool = False
    witness: Mapping[str, Any] = field(default_factory=dict)
    trips: bool = False
    """Whether each row gave a rider and a driver."""


def _record(line: str) -> object:
    """A broken line is one bad row."""
    try:
        return parse_json(line)
    except InputError as error:
        return InputError(str(error).removeprefix("line 1, "))


def _json_lines(text: str) -> Table | None:
    lines = list(enumerate(re.split(r"\r\n?|\n", text.rstrip()), 1))
    filled = [(number, line) for number, line in lines if line.strip()]
    records = [(number, line) for number, line in filled if not line.lstrip().startswith("//")]
    if len(records) < 2 or not records[0][1].strip().startswith("{") or not isinstance(_record(records[0][1]), dict):
        return None
    table = read_records(((number, _record(line)) for number, line in records), "line")
    table.set_aside.update(blank=len(lines) - len(filled), comment=len(filled) - len(records))
    return table


def _json_document(text: str, notes: list[str]) -> Any:
    try:
        return parse_json(text)
    except InputError:
        if (plain := without_json_extras(text)) == text:
            raise
    notes.append("The JSON has comments or trailing commas, which were passed over.")
    return parse_json(plain)


def _is_instance_file(document: dict[str, Any]) -> bool:
    """A bare list of "requests" that have coordinates of their own is a log."""
    members = {key.strip().lower(): value for key, value in document.items()}
    if "requests" not in members:
        # In the layouts of pandas these could be columns, which are lists or objects.
        settings = [members[key] for key in ("format", "epsilon", "metric", "wait_cost") if key in members]
        return any(not isinstance(setting, list | dict) for setting in settings)
    if not members.keys().isdisjoint({"format", "epsilon", "metric", "wait_cost", *WITNESS_KEYS}):
        return True
    requests = document.get("requests")
    if not (isinstance(requests, list) and requests and isinstance(requests[0], dict)):
        return True
    names = {word for name in read_records([(1, requests[0])]).header for word in words(name)}
    return isinstance(requests[0].get("place"), list) or names.isdisjoint(LATITUDE | {"x"})


def _json_content(text: str, options: LogOptions, notes: list[str]) -> Table | dict[str, Any]:
    if table := _json_lines(text):
        return table
    document = _json_document(text, notes)
    if not isinstance(document, list | dict):
        raise InputError("it is neither a table nor an instance file")
    if isinstance(document, dict) and _is_instance_file(document):
        return tidy_keys(document)
    return json_table(document, options, notes) or tidy_keys(dict(document))


def _sheet_content(data: bytes, options: LogOptions, notes: list[str]) -> Table:
    sheets = read_sheets(data, options.sheet)
    logs = [name for name, rows in sheets.items() if time_header_position(rows, options) is not None]
    logs = logs or [name for name, rows in sheets.items() if len(rows) > 1]
    if len(logs) > 1:
        raise InputError(f"the log could be on any of the sheets {', '.join(map(quoted, logs))}; choose with --sheet")
    name = next(iter(logs or sheets), "")
    if len(sheets) > 1:
        notes.append(f"Read the sheet {quoted(name)}; --sheet names another.")
    rows = sheets.get(name, [])
    table = table_under_header(rows, options, "line")
    table.set_aside["blank"] = rows[-1][0] - len(rows)
    return table


def _content(path: str | os.PathLike[str], options: LogOptions, notes: list[str]) -> Table | dict[str, Any]:
    """A table, or the members of an instance file."""
    data = read_bytes(path, options.member, notes)
    if is_workbook(data):
        return _sheet_content(data, options, notes)
    if options.sheet:
        raise InputError("--sheet is for workbooks, and this is not one")
    if is_parquet(data):
        return read_parquet(data, options.rows)
    text = without_code_fence(decode(data, options.encoding, notes))
    is_json = _JSON_START.match(text) or re.search(r'"requests"\s*:', text[:10_000])
    return _json_content(text, options, notes) if is_json else read_delimited(text, options)


def _with_classes_respelled(members: dict[str, Any], notes: list[str]) -> dict[str, Any]:
    """Joins spellings such as "rider" and "Rider ", but only where they would otherwise be a third class."""
    requests = members.get("requests")
    if not isinstance(requests, list):
        return members
    kinds = [request.get("class") if isinstance(request, dict) else None for request in requests]
    spellings = list(dict.fromkeys(kind for kind in kinds if isinstance(kind, str)))
    standard = {folded(spelling.strip()): spelling for spelling in reversed(spellings)}
    if len(spellings) <= 2 or len(standard) != 2:
        return members
    notes.append(f"The spellings {', '.join(map(quoted, spellings[:10]))} were read as two classes.")
    respelled = [
        request | {"class": standard[folded(kind.strip())]} if isinstance(kind, str) else request
        for request, kind in zip(requests, kinds, strict=True)
    ]
    return members | {"requests": respelled}


def _from_document(members: dict[str, Any], options: LogOptions, distances: Matrix | None, notes: list[str]) -> Loaded:
    log_flags = (options.time, options.place, options.kind, options.id, options.trips, options.stations, options.header)
    if any(log_flags) or options.rows is not None:
        raise InputError(
            "--time, --place, --class, --id, --trips, --stations, --header and --rows are for logs, "
            "and this is an instance file"
        )
    if metric := distances or options.metric:
        members = members | {"metric": metric}
    members = _with_classes_respelled(members, notes)
    witness = {key: members[key] for key in WITNESS_KEYS if key in members}
    return Loaded(read_instance(members, notes, closure=options.closure), notes, witness=witness)


def _read_stations(path: str | os.PathLike[str], options: LogOptions, notes: list[str]) -> Stations:
    table = _content(path, LogOptions(encoding=options.encoding), notes)
    if isinstance(table, dict):
        raise InputError("it is not a table of stations")
    return Stations(table, options)


def open_file(path: str | os.PathLike[str], options: LogOptions, progress: Progress = unwatched) -> Loaded:
    notes: list[str] = []
    distances = stations = None
    if options.distances:
        with faults_in(options.distances):
            distances = read_distances(options, notes)
        if distances is None:
            options = replace(options, distances=None, stations=options.distances)
    if options.stations:
        with faults_in(options.stations):
            stations = _read_stations(options.stations, options, notes)
    with faults_in(path):
        content = _content(path, options, notes)
        if isinstance(content, dict):
            return _from_document(content, options, distances, notes)
        if options.closure and not distances:
            raise InputError("--closure needs a table of distances: give one with --distances")
        instance, dated = read_log(content, options, distances or stations, notes, progress)
        return Loaded(instance, notes, dated, trips=options.trips)
