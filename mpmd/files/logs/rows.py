"""One row of a log as a request, under conventions that are settled once for the whole table."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from ...model.errors import InputError, quoted
from ...model.instance import Request
from ...model.metrics import Metric
from ..options import LogOptions
from .columns import Columns
from .contents import Column
from .date_order import ORDER_IN_WORDS, settle_date_order
from .dates import DAY
from .named_places import Gazetteer, folded
from .numerals import read_numeral, settle_decimal_mark
from .table import Table
from .times import NUMBER, read_time

TRIP_KINDS = ("rider", "driver")


class RowReader:
    """`ends` are the columns of each request in a row: one, or a trip's two."""

    def __init__(
        self, table: Table, ends: Sequence[Columns], metric: Metric, places: Gazetteer | None, options: LogOptions
    ) -> None:
        self._table, self._ends, self._metric, self._places = table, ends, metric, places
        times = [end.time for end in ends if end.time]
        self.time_style = times[0].usual_style() if times else NUMBER
        self.date_order = options.date_order if options.date_order in ORDER_IN_WORDS else None
        if not self.date_order and "date" in self.time_style:
            self.date_order = settle_date_order(self._cells({time.columns[0]: None for time in times}), table.noun)
        numeric = [time.columns[0] for time in times if self.time_style == NUMBER]
        numeric += [column for end in ends if not places for column in end.place.columns]
        numeric += [end.duration.column for end in ends if end.duration]
        self._mark = options.decimal or settle_decimal_mark(
            self._cells(numeric), commas_likely=table.commas_likely, noun=table.noun
        )
        self._kinds: dict[str, str] = {}
        """The first spelling of each class, by each of its spellings."""
        self.classes = self._commonest_classes(ends[0].kind) if ends[0].kind else []
        days = [time.columns[0] for time in times if len(time.columns) == 2 and not ends[-1].duration]
        self._one_date_for_both_ends = len(days) == 2 and days[0] is days[1]

    def _cells(self, columns: Iterable[Column]) -> Iterator[tuple[int, str]]:
        for line, cells in self._table.rows:
            for column in columns:
                if column.index < len(cells):
                    yield line, column.spelled_out(cells[column.index])

    def _commonest_classes(self, column: Column) -> list[str]:
        spellings = Counter(cells[column.index] for _, cells in self._table.rows if column.index < len(cells))
        first_spelling: dict[str, str] = {}
        counts: Counter[str] = Counter()
        for spelling, count in spellings.items():
            if spelling:
                self._kinds[spelling] = first_spelling.setdefault(folded(spelling), spelling)
                counts[self._kinds[spelling]] += count
        return [kind for kind, _ in counts.most_common(2)]

    def value(self, cells: list[str], column: Column) -> str:
        if column.index >= len(cells) or not cells[column.index]:
            raise InputError(f"{quoted(column.name)} is empty")
        return cells[column.index]

    def _time(self, cells: list[str], columns: Columns) -> Fraction:
        if columns.time is None:
            return Fraction(0)
        text = columns.time.text([self.value(cells, column) for column in columns.time.columns])
        time, style = read_time(text, self.date_order, self._mark)
        if style != self.time_style:
            raise InputError(f"the time {quoted(text)} is {style}, but the usual time here is {self.time_style}")
        if columns.duration:
            return time + columns.duration.read(self.value(cells, columns.duration.column), self._mark)
        return time

    def _place(self, cells: list[str], columns: Columns) -> object:
        axes = columns.place.columns
        if self._places:
            return self._metric.place(self._places.locate(axes[0], self.value(cells, axes[0])))
        return self._metric.place(
            [read_numeral(self.value(cells, axis), self._mark, quoted(axis.name)) for axis in axes]
        )

    def _kind(self, cells: list[str], columns: Columns) -> str | None:
        if columns.kind is None:
            return None
        try:
            kind = self._kinds[self.value(cells, columns.kind)]
            if kind not in self.classes:
                commonest = " and ".join(map(quoted, self.classes))
                raise InputError(f"{quoted(kind)} is a third class, after the two commonest, {commonest}")
        except InputError as error:
            raise InputError(f"{error}; --class none ignores that column") from None
        return kind

    def requests(self, cells: list[str], name: str) -> list[Request]:
        """The row's request, or a trip's rider and driver."""
        if len(cells) > (width := len(self._table.header)):
            raise InputError(f"it has {len(cells)} values, but the header names only {width} columns")
        if len(self._ends) == 1:
            (end,) = self._ends
            return [Request(self._time(cells, end), self._place(cells, end), kind=self._kind(cells, end), id=name)]
        start, finish = (self._time(cells, end) for end in self._ends)
        if self._one_date_for_both_ends and start - finish > DAY // 2:
            finish += DAY  # The trip passes midnight.
        if finish < start:
            raise InputError("the trip ends before it starts")
        return [
            Request(time, self._place(cells, end), kind=kind, id=f"{name}_{kind}")
            for time, end, kind in zip((start, finish), self._ends, TRIP_KINDS, strict=True)
        ]
