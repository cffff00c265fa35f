"""Opens a file by what it holds, whatever its name."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ..model.errors import InputError
from ..model.instance import Instance
from .columns import time_test
from .instance_file import WITNESS_KEYS, read_instance, tidy_keys
from .log import read_log
from .options import LogOptions
from .table import Table, read_delimited, read_records
from .text import decode, parse_json, read_bytes


@dataclass(frozen=True)
class Loaded:
    instance: Instance
    notes: list[str]
    """What was assumed in reading it."""
    dated: bool = False
    witness: Mapping[str, Any] = field(default_factory=dict)


def _json_content(text: str) -> Table | dict[str, Any]:
    lines = [(number, line) for number, line in enumerate(re.split(r"\r\n?|\n", text), 1) if line.strip()]
    if len(lines) > 1 and all(line.strip().startswith("{") and line.strip().endswith("}") for _, line in lines[:1]):
        return read_records((number, parse_json(line, number)) for number, line in lines)
    document = parse_json(text)
    if isinstance(document, list):
        return read_records(enumerate(document, 1))
    members = tidy_keys(document)
    return members if "requests" in members or "time" not in members else read_records([(1, document)])


def _from_document(members: dict[str, Any], options: LogOptions, notes: list[str]) -> Loaded:
    if any((options.time, options.place, options.kind, options.id, options.rows is not None)):
        raise InputError("--time, --place, --class, --id and --rows are for logs, and this is an instance file")
    if options.metric:
        members = members | {"metric": options.metric}
    witness = {key: members[key] for key in WITNESS_KEYS if key in members}
    return Loaded(read_instance(members, notes), notes, witness=witness)


def open_file(path: str | os.PathLike[str], options: LogOptions) -> Loaded:
    notes: list[str] = []
    try:
        data = read_bytes(path)
        if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            raise InputError("it is a workbook or an archive; save it as CSV")
        text = decode(data, options.encoding, notes)
        is_json = re.match(r"\s*(\{|\[\s*[\[\]{])", text) or re.search(r'"requests"\s*:', text[:10_000])
        content = _json_content(text) if is_json else read_delimited(text, time_test(options), notes)
        if isinstance(content, dict):
            return _from_document(content, options, notes)
        instance, dated = read_log(content, options, notes)
        return Loaded(instance, notes, dated)
    except InputError as error:
        raise InputError(f"{'standard input' if path == '-' else os.fspath(path)}: {error}") from None
