import gzip
from fractions import Fraction

import pytest

import mpmd
from mpmd import InputError, LogOptions

CLEAN = "id,time,x,y,class\nZoë,0.5,0,1,rider\nb,2,2.25,0,driver\n"
SAME_AS_CLEAN = {
    "mark": b"\xef\xbb\xbf" + CLEAN.encode(),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "code page": CLEAN.encode("cp1252"),
    "gzip": gzip.compress(CLEAN.encode()),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": CLEAN.replace(",", ";").replace(".", ","),
    "separator hint": "sep=;\n" + CLEAN.replace(",", ";"),
    "headers": CLEAN.replace("id,time,x,y,class", " ID , Time (s),X,Y , CLASS"),
    "title": "Requests by time\nExported,2024-01-01\n\n" + CLEAN,
    "blank rows and trailing separators": CLEAN.replace("\n", ",,\r\n,,,\n"),
    "old line ends": CLEAN.replace("\n", "\r"),
    "unsorted": "class,y,x,time,id\ndriver,0,2.25,2,b\nrider,1,0,.5,Zoë\n",
    "json lines": '{"id": "Zoë", "time": 0.5, "place": [0, 1], "class": "rider"}\n'
    '{"id": "b", "time": 2, "place": [2.25, 0], "class": "driver"}\n',
    "json records": '[{"id": "Zoë", "time": 0.5, "x": 0, "y": 1, "class": "rider"},\n'
    '{"id": "b", "time": 2, "x": 2.25, "y": 0, "class": "driver"}]',
}


@pytest.mark.parametrize("name", SAME_AS_CLEAN)
def test_a_file_as_people_save_it_reads_as_the_clean_one(write, name):
    expected = mpmd.Instance(
        [mpmd.Request("1/2", [0, 1], kind="rider", id="Zoë"), mpmd.Request(2, ["9/4", 0], kind="driver", id="b")]
    )
    assert mpmd.load(write(SAME_AS_CLEAN[name])) == mpmd.load(write(CLEAN)) == expected


MOMENT = 1410613500  # 2014-09-13 13:05:00 UTC


@pytest.mark.parametrize(
    "text",
    [
        "2014-09-13 13:05", "2014-09-13T13:05:00Z", "2014-09-13T15:05:00.000+02:00", "2014/09/13 08:05:00 -0500",
        "9/13/2014 1:05 PM", "13/09/14 13:05", "13.09.2014 13:05:00", "13-Sep-2014 13:05", "Sep 13, 2014, 1:05:00 p.m.",
        "Sat, 13 Sep 2014 13:05:00 GMT",
    ],
)  # fmt: skip
def test_spellings_of_a_moment(write, text):
    assert mpmd.load(write(f'time\n"{text}"\n')).requests[0].time == MOMENT


def test_a_date_and_a_clock_time_in_two_columns(write):
    assert mpmd.load(write("time,date\n13:05:00.25,2014-09-13\n")).requests[0].time == MOMENT + Fraction(1, 4)


def test_midnight_and_noon(write):
    assert [request.time for request in mpmd.load(write("time\n12:00 AM\n12:00 PM\n")).requests] == [0, 43200]


def test_the_date_order_flag_settles_an_ambiguous_file(write):
    path = write("time\n9/1/2014\n9/2/2014\n")
    assert [mpmd.optimum(mpmd.load(path, LogOptions(date_order=order))).cost for order in ("mdy", "dmy")] == [
        86400,
        31 * 86400,
    ]


def test_longitude_may_come_first(write):
    path = write("time,pickup_longitude,pickup_latitude\n0,-74,40\n")
    for options in (None, LogOptions(place="pickup_longitude,pickup_latitude")):
        assert mpmd.load(path, options).requests[0].place == (40, -74)


def test_repeated_rows_are_separate_requests(write):
    assert mpmd.load(write("id,time\na,1\na,1\na#2,1\n")).ids == ("a", "a#2", "a#2#2")


def test_class_names_ignore_case_and_padding(write):
    assert {request.kind for request in mpmd.load(write("time,side\n0,Rider\n1, rider \n2,DRIVER\n")).requests} == {
        "Rider",
        "DRIVER",
    }


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("time\n9/1/2014\n", "line 2: '9/1/2014' could have the day or the month first; give --date-order"),
        ("time\n13/1/2014\n1/13/2014\n", "on line 3 has the month first"),
        ("time\n2014-02-30\n", "line 2: there is no such date"),
        ("time\n2014-02-01\n5\n", "line 3: the time '5' is a number, but the usual time here is a date"),
        ("time\n2014-02-01 10:00\n2014-02-01 10:00Z\n", "line 3: .* with a zone"),
        ("start_time,created_at\n1,2\n", "choose with --time start_time or --time created_at"),
        ("when,x\n1,2\n", "no time column was found among 'when', 'x'"),
        ("time,from_lat,from_lon,to_lat,to_lon\n1,2,3,4,5\n", "choose with --place"),
        ("time,lat\n1,2\n", "choose with --place"),
        ("time;x\n1;1,234\n", "line 2: '1,234' could hold decimals or thousands; give --decimal"),
        ("time;x\n1;1,5\n2;2.5\n", "line 3: 'x' is '2.5', but the file's decimal mark is a comma"),
        ("time,x\n1,2\n\n3,\n", "line 4: 'x' is empty"),
        ("time,x\n1,NaN\n", "line 2: 'x' must be a finite number, not 'NaN'"),
        ("time,x\n1,2,5\n", "line 2: it has 3 values"),
        ('time,note\n1,"open\n2,b\n3,c\n', "line 2: a quotation mark is never closed"),
        ("time,lat,lon\n1,100,0\n", "line 2: .*latitude 100"),
        ("time\n", "no rows"),
    ],
)
def test_a_doubtful_or_bad_log_names_the_cause(write, content, message):
    with pytest.raises(InputError, match=message):
        mpmd.load(write(content))
