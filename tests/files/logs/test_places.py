"""Which columns are the place, and places that are looked up in another table."""

import json
from fractions import Fraction

import pytest

import mpmd
from mpmd import InputError, LogOptions

HERE = (Fraction("41.8811"), Fraction("-87.6379"))


@pytest.mark.parametrize(
    "content",
    [
        "time,Longitud,Latitud\n0,-87.6379,41.8811",
        "time,GPSLongitude,GPSLatitude\n0,-87.6379,41.8811",
        "time,pickuplat,pickuplng\n0,41.8811,-87.6379",
        "time,经度,纬度\n0,-87.6379,41.8811",
        "time,location,lat,lon,long_name\n0,Loop,41.8811,-87.6379,The Loop",
        "time,Pickup Centroid Location\n0,POINT (-87.6379 41.8811)",
        'time,lat,lon,location\n0,41.8811,-87.6379,"(41.8811, -87.6379)"',
        'time,lat_lon\n0,"41.8811,-87.6379"',
        "X,time,lat,lon\n1,0,41.8811,-87.6379",
        '{"time": 0, "pickup": {"position": {"lng": -87.6379, "lat": 41.8811}}}',
        '{"time": 0, "location": {"type": "Point", "coordinates": [-87.6379, 41.8811]}}',
        '[{"time": 0, "stops": [{"lat": 41.8811, "lon": -87.6379}]}]',
        '{"time": 0, "latlng": [41.8811, -87.6379]}',
        '{"requests": [{"time": 0, "lat": 41.8811, "lon": -87.6379}]}',
        '{"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"time": 0},'
        '"geometry": {"type": "Point", "coordinates": [-87.6379, 41.8811]}}]}',
    ],
)
def test_coordinates_under_other_names(write, content):
    instance = mpmd.load(write(content))
    assert (instance.requests[0].place, instance.metric) == (HERE, mpmd.Instance([], "geo").metric)


@pytest.mark.parametrize(
    ("content", "place"),
    [
        ("time,posX,posY\n0,1,2", (1, 2)),
        ("time,Easting,Northing\n0,1,2", (1, 2)),
        ("time,x,y,z_score\n0,1,2,3", (1, 2)),
        ("time,station_x,station_y\n0,01,02", (1, 2)),
        ("time,point\n0,7", ()),
        ('{"time": 0, "pickup": [1, 2]}', (1, 2)),
        ("time,position\n0,7", (7,)),
        ("time,bid,ask\n0,101.0853,102.0855", ()),
        ('{"time": 0, "at": {"x": 1, "y": 2}}', (1, 2)),
        ('{"time": 0, "coords": [1, 2]}', (1, 2)),
    ],
)
def test_other_coordinates(read, content, place):
    assert read(content) == [(0, place)]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("time,PULocationID\n0,7", {"place": "PULocationID"}, "ids of places.*--distances.*--stations.*--metric l1"),
        ("time,start station id\n0,7.0", {"place": "start station id"}, "ids of places"),
        ("time,zone\n0,7", {"place": "zone"}, "ids of places"),
        ("time,place\n0,007\n1,120", {}, "ids of places"),
        ("time,location\n0,101\n1,205\n2,101", {}, "ids of places"),
        ("time,a,b\n0,41.8811,-87.6379", {}, "--place a,b --metric geo or --place b,a --metric geo; --place none"),
        ("time,a,n,b\n0,41.8811,2,-87.6379", {}, "--place a,b --metric geo"),
        ("time,px,py\n0,1,2", {}, "--place px,py or --place none"),
        ("time,a,b\n0,116.3193,39.9834", {}, "give --place b,a --metric geo; "),
        ("time,x,y\n0,-87.6379,41.8811", {"metric": "geo"}, "--place x,y --metric geo or --place y,x"),
        ('{"time": 0, "coordinates": [-87.6379, 41.8811]}', {}, "--place 'coordinates 2,coordinates 1' --metric geo"),
        ("time,x,y,lat,lon\n0,1,2,3,4", {}, "--place lat,lon or --place x,y"),
    ],
)
def test_a_doubtful_place_is_refused_with_the_flags(read, content, options, message):
    with pytest.raises(InputError, match=message):
        read(content, **options)


def test_flags_settle_those_doubts(read):
    assert read("time,zone\n0,7", place="zone", metric="l1") == [(0, (7,))]
    assert read("time,a,b\n0,41.8811,-87.6379", place="a,b", metric="geo") == [(0, HERE)]
    assert read("time,a,b\n0,41.8811,-87.6379", place="none") == [(0, ())]
    assert read('{"time": 0, "location": [41.8811, -87.6379]}', metric="geo") == [(0, HERE)]
    assert read("time,x,y\n0,116,39", metric="geo") == [(0, (39, 116))]
    assert read('time,at\n0,"(41.8811, -87.6379)"', place="at", metric="geo") == [(0, HERE)]


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("time,x,y\n0,-87.6379,41.8811", "look like degrees"),
        ("time,location\n0,7\n1,48", "positions on a line"),
        ("time,PULocationID\n0,7", "were ignored"),
    ],
)
def test_a_less_likely_reading_gets_a_warning(write, content, warning):
    with pytest.warns(UserWarning, match=warning):
        mpmd.load(write(content))


STATIONS = "row,station_id,name,lat,lon\n12,7,Loop,41.8811,-87.6379\n7,12,Pier,41.9,-87.6\n3,13,Depot,,\n"
FEED = {"data": {"stations": [{"station_id": "7", "name": "Loop", "lat": 41.8811, "lon": -87.6379}]}}


@pytest.mark.parametrize("stations", [STATIONS, json.dumps(FEED)])
@pytest.mark.parametrize(
    "content", ["time,station\n0,7.0", "time,where\n0,LOOP", "time,start_station_id,start_station_name\n0,7,Loop"]
)
def test_stations_give_their_coordinates(read, write, stations, content):
    assert read(content, stations=write(stations, "stations")) == [(0, HERE)]


@pytest.mark.parametrize(
    ("stations", "station", "message"),
    [
        (STATIONS, "8", "line 3: --stations has no '8' under 'station_id'"),
        (STATIONS, "13", "line 3: --stations has no coordinates"),
        (STATIONS + "4,12,Quay,41,-87\n", "12", "several places for '12'"),
        ("a,b,x,y\n7,12,0,0\n12,7,1,1\n", "12", "--station-id a or --station-id b"),
        ("id,name\n7,Loop\n", "7", "stations: it needs one set of coordinates"),
    ],
)
def test_a_station_that_cannot_be_placed_is_named(read, write, stations, station, message):
    with pytest.raises(InputError, match=message):
        read(f"time,station\n0,7\n1,{station}\n", stations=write(stations, "stations"))


def test_the_column_to_join_can_be_chosen(read, write):
    stations = write("a,b,x,y\n7,12,0,0\n12,7,1,1\n", "stations")
    assert read("time,station\n0,7", stations=stations, station_id="b") == [(0, (1, 1))]


def test_stations_may_be_given_as_the_distances(read, write):
    assert read("time,station\n0,7", distances=write(STATIONS, "stations")) == [(0, HERE)]
    assert read("time,place\n0,x", distances=write("place,x,y\nx,0,1\ny,1,0\n", "table")) == [(0, "x")]


def table_of(write, table, places="ab", **options):
    log = write("time,place\n" + "".join(f"0,{place}\n" for place in places))
    return mpmd.load(log, LogOptions(distances=write(table, "table"), **options)).metric


@pytest.mark.parametrize(
    "table",
    [
        ",a,b,c\na,0\nb,2,0\nc,3,4,0",
        ",a,b,c\na,0,2,3\nb,,0,4\nc,,,0",
        ",a,b,c\na,-,2,3\nb,2,-,4\nc,3,4,-",
        ",a,b,c\na,,2,3\nb,,,4\nc,,,",
        ",a,b,c\na,NA,NA,NA\nb,2,NA,NA\nc,3,4,NA",
        ",a,b,c\na,0,2,3\nb,0,0,4\nc,0,0,0",
        "  a b\nb 2\nc 3 4",
        "a\nb,2\nc,3,4",
        "a,0\nb,2,0\nc,3,4,0",
        "a,b,c\n0,2,3\n0,4\n0",
        "start,mid,end\n0,2,3\n2,0,4\n3,4,0",
        ",0,1,2\n0,-,2,3\n1,-,-,4\n2,-,-,-",
        "0\n2,0\n3,4,0",
        "2\n3 4",
        "2 3\n4",
        "from,to,distance\na,b,2\na,c,3\nb,c,4",
        "km,origin,destination,minutes\n2,a,b,9\n3,a,c,9\n4,c,b,9\n4,b,c,9\n0,a,a,0",
        ",Var1,Var2,dist\n0,a,b,2\n1,a,c,3\n2,b,c,4",
        "i,j,d\n0,1,2\n0,2,3\n1,2,4",
        "a,b,2\na,c,3\nb,c,4",
        "0,1,2\n0,2,3\n1,2,4",
        "from,to,d\n0,1.0,2\n0,2.0,3\n1,2.0,4",
    ],
)
def test_shapes_of_a_distance_table(write, table):
    assert table_of(write, table, "01").rows == ((0, 2, 3), (2, 0, 4), (3, 4, 0))


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("from,to,km\na,b,2\nb,c,4", "no distance between 'a' and 'c'; --closure"),
        ("from,to,km\na,b,2\nb,a,3", "asymmetric"),
        ("from,to,km\na,b,2\na,b,3", "line 3: an earlier line"),
        ("from,to,toll,minutes\na,b,2,3", "no clear distance comes from 'toll', 'minutes'"),
        (",a,b\na,1,2\nb,2,0", "line 2: the distance from a place to itself"),
        (",a,b", "no distances"),
        ("0,10,22\n10,0,10\n22,10,0", "triangle inequality"),
        ("0,1,3\n1,0,1\n3,1,0", "triangle inequality"),
        ("0,10.5,21.5\n10.5,0,10.5\n21.5,10.5,0", "triangle inequality"),
    ],
)
def test_a_table_that_is_no_metric_is_refused(write, table, message):
    with pytest.raises(InputError, match=message):
        table_of(write, table)


def test_the_closure_fills_in_missing_pairs(write):
    assert table_of(write, "from,to,km\na,b,2\nb,c,4", closure=True).distance("a", "c") == 6
    with pytest.raises(InputError, match="no way joins 'a' and 'c'"):
        table_of(write, "from,to,km\na,b,2\nc,d,4", closure=True)


@pytest.mark.parametrize(("side", "long", "repaired"), [("10", "21", "20"), ("1.04", "2.09", "52/25")])
def test_rounding_is_repaired_aloud(cli, write, side, long, repaired):
    table = write(f"0,{side},{long}\n{side},0,{side}\n{long},{side},0\n", "table")
    reply = cli("run", write("time,place\n0,0\n0,2\n"), "--distances", table, "--json").json
    assert reply["connection"] == repaired
    assert "repaired: 1 of its distances" in reply["notes"][-1]


def test_ids_match_however_the_number_is_spelled(read, write):
    table = write("zone,012,17.0\n012,0,5\n17.0,5,0\n", "table")
    assert read("time,zone\n0,12.0\n1,17\n", distances=table) == [(0, "012"), (1, "17.0")]
    with pytest.raises(InputError, match="no place '1'"):
        read("time,zone\n0,12\n1,1\n", distances=table)


def test_a_bare_list_of_places_keeps_its_first(read, write):
    options = {"time": "none", "distances": write(",a,b\na,0,1\nb,1,0\n", "table")}
    with pytest.raises(InputError, match="no header: 'a' is a place"):
        read("a\nb\n", **options)
    assert read("a\nb\n", header="place", **options) == [(0, "a"), (0, "b")]


def test_spellings_of_a_class_in_an_instance_file(write):
    def classes(*spellings):
        instance = mpmd.load(write({"requests": [{"time": 0, "class": each} for each in spellings]}))
        return [request.kind for request in instance.requests]

    assert classes("rider", "driver", " RIDER") == ["rider", "driver", "rider"]
    assert classes("a", "A") == ["a", "A"]


def test_the_class_is_the_column_that_holds_two_sides(write):
    orders = "time,type,side\n0,limit,buy\n1,market,sell\n"
    assert [request.kind for request in mpmd.load(write(orders), mpmd.LogOptions(place="none")).requests] == [
        "buy",
        "sell",
    ]
    with pytest.raises(InputError, match="--class type or --class side or --class none"):
        mpmd.load(write(orders.replace("buy", "east")))
