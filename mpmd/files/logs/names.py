"""What the name of a column suggests. Its cells have the other half of the say."""

import re
import shlex
from collections.abc import Iterable
from functools import lru_cache


def vocabulary(text: str) -> frozenset[str]:
    return frozenset(text.split())


TIME = vocabulary("time timestamp datetime date stamp ts at epoch fecha hora datum uhrzeit heure")
ARRIVAL = vocabulary(
    "arrival arrived created creation requested request submitted received booked placed entry entered joined opened"
)
PICKUP = vocabulary(
    "pickup pick pu start started starting begin origin from departure departed checkout inicio origen retiro"
)
DROPOFF = vocabulary(
    "dropoff drop do end ended ending stop destination dest to arrival return returned finish finished completed "
    "fin destino arribo"
)
LATITUDE = vocabulary("lat latitude latitud latitudine breitengrad breedtegraad широта 纬度 緯度 위도")
LONGITUDE = vocabulary(
    "lon lng long longitude longitud longitudine längengrad laengengrad lengtegraad долгота 经度 経度 경도"
)
NAMED_PLACE = vocabulary("place location city town station stop zone site node region kiosk dock terminal area")

SURELY_TIME = vocabulary("time timestamp datetime date arrival arrived created requested")
_FIRST_HALVES = (
    "start|stop|end|pickup|dropoff|drop|request|arrival|departure|return|trip|ride|talk|wait|hold|gps|geo|utc"
    "|station|zone|location|coord|pos|[xy](?=coord|pos)|(?:pu|do)(?=location)|lat(?=l[no])|(?:lon|lng)(?=lat)"
)
_SECOND_HALVES = "time|timestamp|datetime|date|duration|lat|latitude|lon|lng|long|longitude|station|location|id|[xy]"
_COMPOUND = re.compile(rf"({_FIRST_HALVES})({_SECOND_HALVES}|coord|pos|(?:station|location)id)")
_WORD_BREAK = re.compile(
    r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z])|(?<=\b[XY])(?=[A-Z][a-z])|(?<=[A-Za-z])(?=\d)|(?<=[PD][UO])(?=loc)"
)


def _halves(word: str) -> list[str]:
    compound = _COMPOUND.fullmatch(word)
    return [compound[1], *_halves(compound[2])] if compound else [word]


@lru_cache(maxsize=4096)
def words(name: str) -> tuple[str, ...]:
    """The words of a name, without a unit in brackets.

    >>> words("Pickup_Time (UTC)"), words("starttime"), words("PULocationID")
    (('pickup', 'time'), ('start', 'time'), ('pu', 'location', 'id'))
    """
    spaced = _WORD_BREAK.sub(" ", re.sub(r"[(\[].*?[)\]]", " ", name[:200]))
    return tuple([half for word in re.findall(r"[^\W_]+", spaced.lower()) for half in _halves(word)])


def suggests_time(name: str) -> bool:
    said = words(name)
    return said == ("t",) or said[-1:] == ("at",) or "ts" in said or not SURELY_TIME.isdisjoint(said)


def halves_of_a_point(name: str, axes: list[str] | None = None) -> list[str]:
    """Names for the two numbers of a point, after `axes` if they are known, and else as its own name lists them.

    >>> halves_of_a_point("start_latlng"), halves_of_a_point("place")
    (['start lat', 'start lng'], ['place 1', 'place 2'])
    """
    named = [word for word in words(name) if word in LATITUDE | LONGITUDE]
    stem = " ".join(word for word in words(name) if word not in named) if named else name
    return [f"{stem} {axis}".strip() for axis in axes or (named if len(named) == 2 else ["1", "2"])]


def same_name(name: str, given: str) -> bool:
    return name.casefold() == given.strip().casefold()


def flag_for(flag: str, names: Iterable[str]) -> str:
    """The flag that chooses these columns, as it is typed in a shell."""
    return f"{flag} {shlex.quote(','.join(names))}"
