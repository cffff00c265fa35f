"""A Parquet file as a table of text."""

import io
from typing import Any

from ...model.errors import InputError, quoted
from ..archives import require_within_limit
from .table import Row, Table

_BATCH_ROWS = 1024


def is_parquet(data: bytes) -> bool:
    return data.startswith(b"PAR1") and (data.endswith(b"PAR1") or b"\0" in data[:100])


def _texts(column: Any) -> list[str]:
    """Arrow writes the shortest decimal of a float, and every digit of a time stamp."""
    import pyarrow

    kind, suffix = column.type, ""
    if pyarrow.types.is_timestamp(kind) and kind.tz:
        column, suffix = column.cast(pyarrow.timestamp(kind.unit)), "Z"
    elif pyarrow.types.is_duration(kind):
        suffix = f" {kind.unit}"
    try:
        values = column.cast(pyarrow.large_string()).to_pylist()
    except (pyarrow.ArrowNotImplementedError, pyarrow.ArrowInvalid):
        values = column.to_pylist()
    return ["" if value is None else str(value).strip() + suffix for value in values]


def _size(column: Any) -> int:
    """A value that is repeated takes room in the file once, but in the table each time."""
    import pyarrow
    from pyarrow import compute

    size = 0
    for chunk in column.chunks:
        size += chunk.nbytes
        if pyarrow.types.is_dictionary(chunk.type):
            lengths = compute.binary_length(chunk.dictionary).take(chunk.indices)
            size += (compute.sum(lengths).as_py() or 0) - chunk.dictionary.nbytes
    return size


def _table(data: bytes, wanted_rows: int | None) -> Table:
    import pyarrow
    from pyarrow.parquet import ParquetFile

    def flat(table: Any) -> Any:
        while any(map(pyarrow.types.is_struct, table.schema.types)):
            table = table.flatten()
        return table

    about = ParquetFile(io.BytesIO(data)).metadata
    texts = [column.path for column in about.schema if column.physical_type == "BYTE_ARRAY" and "." not in column.path]
    file = ParquetFile(io.BytesIO(data), read_dictionary=texts)
    require_within_limit(sum(about.row_group(group).total_byte_size for group in range(about.num_row_groups)))
    if wanted_rows is None:
        require_within_limit(about.num_rows * about.num_columns)
    rows: list[Row] = []
    size = 0
    for batch in file.iter_batches(_BATCH_ROWS):
        columns = flat(pyarrow.Table.from_batches([batch])).columns
        size += sum(map(_size, columns))
        require_within_limit(size)
        rows += enumerate(map(list, zip(*map(_texts, columns), strict=True)), len(rows) + 1)
        if wanted_rows is not None and len(rows) >= wanted_rows:
            break
    header = [name.strip() for name in flat(file.schema_arrow.empty_table()).column_names]
    return Table(header, rows, "row", unread=about.num_rows - len(rows))


def read_parquet(data: bytes, wanted_rows: int | None) -> Table:
    """Reading stops soon after `wanted_rows`, since a month of taxi trips has millions."""
    try:
        from pyarrow import ArrowException
    except ImportError:
        raise InputError("it is a Parquet file, and reading one needs pip install 'mpmd[parquet]'") from None
    try:
        return _table(data, wanted_rows)
    except (InputError, MemoryError):
        raise
    except (ArrowException, OSError, ValueError, OverflowError) as error:
        raise InputError(f"it is not a Parquet file that can be read: {quoted(error)}") from None
