"""One row of a log as a request, under conventions that are settled once for the whole table."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from re import Match
from unicodedata import normalize

from ...model.errors import InputError, quoted
from ...model.finite_metrics import Matrix
from ...model.instance import Request
from ...model.metrics import Metric
from ..options import LogOptions
from .columns import Columns
from .dates import moment_parts, seconds_of, settle_date_order
from .numerals import is_numeral, read_numeral, settle_decimal_mark
from .table import Table

TIME_UNITS = {
    "a number": "plain numbers, in the unit that --wait-cost prices",
    "a clock time": "seconds since midnight",
    "a date without a zone": "dates, in seconds since 1970",
    "a date with a zone": "dates with zones, in seconds since 1970 UTC",
}
_SAMPLE_ROWS = 1000


def _style(parts: Match[str] | None) -> str:
    if not parts:
        return "a number"
    return f"a date {'with' if parts['zone'] else 'without'} a zone" if parts["day"] else "a clock time"


def _folded(name: str) -> str:
    return normalize("NFKC", name).casefold()


class RowReader:
    """`ends` are the columns of each request in a row: one, or a trip's two."""

    def __init__(self, table: Table, ends: Sequence[Columns], metric: Metric, options: LogOptions) -> None:
        self._table, self._metric = table, metric
        self.date_order = options.date_order or settle_date_order(self._cells([end.time[0] for end in ends]))
        self._places = {_folded(str(name)): name for name in metric.names} if isinstance(metric, Matrix) else None
        numeric = [column for end in ends for column in end.time + ([] if self._places else end.place)]
        self._mark = options.decimal or settle_decimal_mark(self._cells(numeric), commas_likely=table.commas_likely)
        # The majority sets the conventions, so that a bad first row cannot make the good ones look bad.
        sample = [" ".join(cells[c] for c in ends[0].time if c < len(cells)) for _, cells in table.rows[:_SAMPLE_ROWS]]
        styles = Counter(_style(parts) for text in sample if (parts := moment_parts(text)) or is_numeral(text))
        self.time_style = max(styles, key=styles.__getitem__, default="a number")
        self._kinds: dict[str, str] = {}
        counts: Counter[str] = Counter()
        for _, kind in self._cells([] if ends[0].kind is None else [ends[0].kind]):
            counts[self._kinds.setdefault(_folded(kind), kind)] += bool(kind)
        self.classes = [kind for kind, count in counts.most_common(2) if count]

    def _cells(self, columns: Sequence[int]) -> Iterator[tuple[int, str]]:
        return ((line, cells[column]) for line, cells in self._table.rows for column in columns if column < len(cells))

    def value(self, cells: list[str], column: int) -> str:
        if column >= len(cells) or not cells[column]:
            raise InputError(f"{quoted(self._table.header[column])} is empty")
        return cells[column]

    def _time(self, cells: list[str], columns: Columns) -> Fraction:
        text = " ".join([self.value(cells, column) for column in columns.time])
        if parts := moment_parts(text):
            try:
                time = seconds_of(parts, self.date_order)
            except ValueError:
                raise InputError(f"there is no such date or time as {quoted(text)}") from None
        else:
            time = read_numeral(text, self._mark, "a time that is not a date")
        if (style := _style(parts)) != self.time_style:
            raise InputError(f"the time {quoted(text)} is {style}, but the usual time here is {self.time_style}")
        return time

    def _place(self, cells: list[str], columns: Columns) -> object:
        if self._places:
            name = self.value(cells, columns.place[0])
            exact = isinstance(self._metric, Matrix) and name in self._metric.names
            return self._metric.place(name if exact else self._places.get(_folded(name), name))
        header = self._table.header
        try:
            point = [read_numeral(self.value(cells, c), self._mark, quoted(header[c])) for c in columns.place]
        except InputError as error:
            if len(columns.place) == 1 and self.value(cells, columns.place[0])[0].isalpha():
                raise InputError(f"{error}; named places need --distances FILE") from None
            raise
        return self._metric.place(point)

    def _kind(self, cells: list[str], columns: Columns) -> str | None:
        if columns.kind is None:
            return None
        try:
            kind = self._kinds[_folded(self.value(cells, columns.kind))]
            if kind not in self.classes:
                commonest = " and ".join(map(quoted, self.classes))
                raise InputError(f"{quoted(kind)} is a third class, after the two commonest, {commonest}")
        except InputError as error:
            raise InputError(f"{error}; --class none ignores that column") from None
        return kind

    def request(self, cells: list[str], columns: Columns, name: str, kind: str | None) -> Request:
        if len(cells) > (width := len(self._table.header)):
            raise InputError(f"it has {len(cells)} values, but the header names only {width} columns")
        return Request(
            self._time(cells, columns), self._place(cells, columns), kind=kind or self._kind(cells, columns), id=name
        )
