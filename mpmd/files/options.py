"""How to read a log. Each field is the command-line flag of the same name; `kind` is --class."""

import os
from dataclasses import dataclass

from ..model.errors import InputError, quoted

DATE_ORDERS = ("mdy", "dmy", "ymd", "none")
DECIMAL_MARKS = ("point", "comma")
DURATION_UNITS = ("milliseconds", "seconds", "minutes", "hours")
QUOTE_RULES = ("stray", "multiline")
_TEXT_FIELDS = (
    *("time", "place", "kind", "id", "dropoff_time", "dropoff_place"),
    *("duration", "station_id", "encoding", "sheet", "member", "header"),
)


@dataclass(frozen=True, kw_only=True)
class LogOptions:
    time: str | None = None
    place: str | None = None
    kind: str | None = None
    id: str | None = None
    metric: str | None = None
    date_order: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    rows: int | None = None
    sheet: str | None = None
    skip_bad_rows: bool = False
    skip_zero_places: bool = False
    trips: bool = False
    dropoff_time: str | None = None
    dropoff_place: str | None = None
    distances: str | os.PathLike[str] | None = None
    closure: bool = False
    stations: str | os.PathLike[str] | None = None
    station_id: str | None = None
    duration: str | None = None
    duration_unit: str | None = None
    header: str | None = None
    member: str | None = None
    quotes: str | None = None

    def __post_init__(self) -> None:
        for name in _TEXT_FIELDS:
            if not isinstance(value := getattr(self, name), str | None):
                raise InputError(f"{name} must be text, with a comma between columns, not {quoted(value)}")
        for value, choices in (
            (self.date_order, DATE_ORDERS),
            (self.decimal, DECIMAL_MARKS),
            (self.duration_unit, DURATION_UNITS),
            (self.quotes, QUOTE_RULES),
        ):
            if value not in (None, *choices):
                raise InputError(f"{quoted(value)} is not one of {', '.join(choices)}")
        if (self.dropoff_time or self.dropoff_place) and not self.trips:
            raise InputError("--dropoff-time and --dropoff-place need --trips")
        if (self.duration or self.duration_unit) and not self.trips:
            raise InputError("--duration and --duration-unit need --trips")
        if self.duration and self.dropoff_time:
            raise InputError("--duration gives the time of the drop-off, so --dropoff-time cannot go with it")
        if self.stations and self.distances:
            raise InputError("--stations and --distances both say where the places are; give one")
        if self.station_id and not self.stations:
            raise InputError("--station-id needs --stations")
        if self.trips and self.kind:
            raise InputError("--trips makes the two classes itself, so --class cannot go with it")
        if self.distances and self.metric:
            raise InputError("--distances is the metric, so --metric cannot go with it")
        if self.rows is not None and (type(self.rows) is not int or self.rows < 0):
            raise InputError(f"rows must be a whole number that is not negative, not {quoted(self.rows)}")
