"""Opens a file by what it holds, whatever its name."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ..model.errors import InputError, quoted
from ..model.finite_metrics import Matrix
from ..model.instance import Instance
from ..model.progress import Progress, unwatched
from .instance_file import WITNESS_KEYS, read_instance, tidy_keys
from .logs.columns import time_test
from .logs.distances import read_distances
from .logs.reading import read_log
from .logs.table import MAX_TITLE_ROWS, Table, header_position, read_delimited, read_records, table_under_header
from .logs.workbook import is_workbook, read_sheets
from .options import LogOptions
from .text import decode, faults_in, parse_json, read_bytes


@dataclass(frozen=True)
class Loaded:
    instance: Instance
    notes: list[str]
    """What was assumed in reading it."""
    dated: bool = False
    witness: Mapping[str, Any] = field(default_factory=dict)


def _record(line: str) -> object:
    """A broken line is one bad row."""
    try:
        return parse_json(line)
    except InputError as error:
        return InputError(str(error).removeprefix("line 1, "))


def _json_content(text: str) -> Table | dict[str, Any]:
    lines = [(number, line) for number, line in enumerate(re.split(r"\r\n?|\n", text), 1) if line.strip()]
    if len(lines) > 1 and lines[0][1].strip().startswith("{") and isinstance(_record(lines[0][1]), dict):
        return read_records((number, _record(line)) for number, line in lines)
    document = parse_json(text)
    if isinstance(document, list):
        return read_records(enumerate(document, 1))
    members = tidy_keys(document)
    is_record = "requests" not in members and "format" not in members and "time" in members
    return read_records([(1, document)]) if is_record else members


def _sheet_content(data: bytes, options: LogOptions, notes: list[str]) -> Table:
    sheets, is_time = read_sheets(data, options.sheet), time_test(options)
    logs = [name for name, rows in sheets.items() if header_position(rows[:MAX_TITLE_ROWS], is_time) is not None]
    if len(logs) > 1:
        raise InputError(f"the log could be on any of the sheets {', '.join(map(quoted, logs))}; choose with --sheet")
    name = next(iter(logs or sheets), "")
    if len(sheets) > 1:
        notes.append(f"Read the sheet {quoted(name)}; --sheet names another.")
    return table_under_header(sheets.get(name, []), is_time, notes)


def _content(data: bytes, options: LogOptions, notes: list[str]) -> Table | dict[str, Any]:
    if is_workbook(data):
        return _sheet_content(data, options, notes)
    if options.sheet:
        raise InputError("--sheet is for workbooks, and this is text")
    text = decode(data, options.encoding, notes)
    is_json = re.match(r"\s*(\{|\[\s*[\[\]{])", text) or re.search(r'"requests"\s*:', text[:10_000])
    return _json_content(text) if is_json else read_delimited(text, time_test(options), notes)


def _from_document(members: dict[str, Any], options: LogOptions, distances: Matrix | None, notes: list[str]) -> Loaded:
    if any((options.time, options.place, options.kind, options.id, options.trips, options.rows is not None)):
        raise InputError(
            "--time, --place, --class, --id, --trips and --rows are for logs, and this is an instance file"
        )
    if metric := distances or options.metric:
        members = members | {"metric": metric}
    witness = {key: members[key] for key in WITNESS_KEYS if key in members}
    return Loaded(read_instance(members, notes, closure=options.closure), notes, witness=witness)


def open_file(path: str | os.PathLike[str], options: LogOptions, progress: Progress = unwatched) -> Loaded:
    notes: list[str] = []
    distances = None
    if options.distances:
        with faults_in(options.distances):
            distances = read_distances(options, notes)
    with faults_in(path):
        content = _content(read_bytes(path), options, notes)
        if isinstance(content, dict):
            return _from_document(content, options, distances, notes)
        if options.closure and not distances:
            raise InputError("--closure needs a table of distances: give one with --distances")
        instance, dated = read_log(content, options, distances, notes, progress)
        return Loaded(instance, notes, dated)
