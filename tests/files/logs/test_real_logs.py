import csv
import io
import zipfile
from datetime import datetime
from fractions import Fraction

import openpyxl
import pytest

import mpmd
from mpmd import InputError, LogOptions
from mpmd.files import archives


def xlsx(**sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


ROWS = [["Time", "x"], [datetime(2024, 1, 2, 3, 4, 5), 0.1], [], ["2024-01-02 03:04:06", "7"]]


def test_a_workbook_reads_as_the_clean_file(write):
    clean = mpmd.load(write("time,x\n2024-01-02 03:04:05,0.1\n2024-01-02 03:04:06,7\n"))
    assert mpmd.load(write(xlsx(About=[["made by us"]], Log=[["Rides"], [], *ROWS]))) == clean


def test_two_sheets_with_logs_need_the_flag(write):
    path = write(xlsx(May=ROWS, June=ROWS[:2]))
    with pytest.raises(InputError, match="'May', 'June'; choose with --sheet"):
        mpmd.load(path)
    assert len(mpmd.load(path, LogOptions(sheet="june")).requests) == 1
    with pytest.raises(InputError, match="no sheet is called 'July'"):
        mpmd.load(path, LogOptions(sheet="July"))


def test_a_workbook_that_is_damaged_or_too_large_is_refused(write, monkeypatch):
    with zipfile.ZipFile(archive := io.BytesIO(), "w") as other:
        other.writestr("[Content_Types].xml", "time")
    for content in (xlsx(Log=ROWS)[:500], archive.getvalue()):
        with pytest.raises(InputError, match="xlsx workbook"):
            mpmd.load(write(content))
    with pytest.raises(InputError, match="line 2: 'time' is empty"):
        mpmd.load(write(xlsx(Log=[["time", "x"], ["=1+1", 2]])))
    monkeypatch.setattr(archives, "MAX_BYTES", 10_000)
    with pytest.raises(InputError, match="unpacked"):
        mpmd.load(write(xlsx(Log=ROWS)))


@pytest.mark.parametrize(
    ("content", "line"),
    [
        ("time,x\n1,1\n2,\n3,3\n", 3),
        ("time,x\n7,1\n2024-01-01,2\n2024-01-02,3\n", 2),
        ("time,lat,lon\n1,40,1\n2,400,1\n3,40,1\n", 3),
        ("time,class\n0,ridr\n1,rider\n2,driver\n3,rider\n4,driver\n", 2),
        ('{"time": 1}\n{"time": 2}\n{"time": 3', 3),
        ('{"time": 1}\n[2]\n{"time": 3}', 2),
    ],
)
def test_a_bad_row_is_an_error_unless_it_is_skipped_aloud(cli, write, content, line):
    path = write(content)
    refused, skipped = cli("run", path), cli("run", path, "--skip-bad-rows", "--json")
    assert (refused.code, skipped.code) == (2, 0)
    assert f"line {line}:" in refused.err
    assert f"skipped 1 row (line {line})" in skipped.err
    assert len(skipped.json["matches"]) == (2 if "class" in content else 1)
    with pytest.warns(UserWarning, match="skipped 1 row"):
        mpmd.load(path, LogOptions(skip_bad_rows=True))


def test_skipping_every_row_is_an_error(write):
    with pytest.raises(InputError, match="every row is bad; line 2"):
        mpmd.load(write("time\nsoon\n"), LogOptions(skip_bad_rows=True))


def test_a_place_of_zero_is_suspect_only_when_it_is_far_from_the_rest(cli, write):
    far = write("time,lat,lon\n0,0,0\n1,40.7,-74\n2,40.8,-73.9\n")
    assert "kept 1 row (line 2) with a place of 0,0" in cli("run", far).err
    assert cli("run", far, "--skip-zero-places", "--json").json["matches"][0]["requests"] == ["1", "2"]
    near = write("time,x,y\n" + "".join(f"{p},{p},{p % 3}\n" for p in range(9)))
    assert cli("run", near, "--skip-zero-places").err == ""


TRIPS = "id,start time,end time,start x,end x\nA,0,10,1,2\nB,11,20,3,4\n"


def test_a_trip_is_a_rider_and_then_a_free_driver(write):
    expected = [("A_rider", 0, (1,)), ("A_driver", 10, (2,)), ("B_rider", 11, (3,)), ("B_driver", 20, (4,))]
    named = LogOptions(trips=True, time="a", dropoff_time="b", place="c", dropoff_place="d")
    for content, options in ((TRIPS, LogOptions(trips=True)), ("id,a,b,c,d" + TRIPS[TRIPS.index("\n") :], named)):
        instance = mpmd.load(write(content), options)
        assert [(each.id, each.time, each.place) for each in instance.requests] == expected
        assert [each.kind for each in instance.requests] == ["rider", "driver"] * 2


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (TRIPS.replace("0,10", "10,0"), "line 2: the trip ends before it starts"),
        (TRIPS.replace("end time", "b"), "no drop-off time .* --dropoff-time COL"),
        (TRIPS.replace("end x", "b"), "--place and --dropoff-place"),
    ],
)
def test_a_doubtful_trip_log_names_the_cause(write, content, message):
    with pytest.raises(InputError, match=message):
        mpmd.load(write(content), LogOptions(trips=True))


@pytest.mark.parametrize(
    ("table", "places"),
    [
        ("0,2,3\n2,0,1.5\n3,1.5,0\n", "12"),
        ("0 2  3\n2 0  1.5\n3 1.5 0\n", "12"),
        (",a,b,c\na,0,2,3\nb,2,0,1.5\nc,3,1.5,0\n", "bC"),
        ("Distances\n\nkm;a;b;c\na;0;2;3\nb;2;0;1,5\nc;3;1,5;0\n", "bc"),
        ("a,b,c\na,0,2,3\nb,2,0,1.5\nc,3,1.5,0\n", "bc"),
        ("a\tb\tc\n0\t2\t3\n2\t0\t1.5\n3\t1.5\t0\n", "bc"),
        ("a,0,2,3\nb,2,0,1.5\nc,3,1.5,0\n", "bc"),
        (",7,8,9\n7,0,2,3\n8,2,0,1.5\n9,3,1.5,0\n", "89"),
        (xlsx(D=[[None, *"abc"], ["a", 0, 2, 3], ["b", 2, 0, 1.5], ["c", 3, 1.5, 0]]), "bc"),
    ],
    ids=range(9),
)
def test_a_distance_table_with_or_without_names(write, table, places):
    log = write("time,city\n0,{}\n0,{}\n".format(*places))
    assert mpmd.run(mpmd.load(log, LogOptions(distances=write(table, "table")))).connection == Fraction(3, 2)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("0,1,9\n1,0,1\n9,1,0\n", r"table: .*d\(0, 2\) = 9 > d\(0, 1\) \+ d\(1, 2\) = 1 \+ 1; --closure"),
        ("0,1,2\n1,0,1\n1,1,0\n", "asymmetric"),
        ("0,1,2\n1,0\n2,1,0\n", "line 2: it has 2 distances"),
        ("0,1,2\n1,0,far\n2,1,0\n", "line 2: distance 3 must be a finite number"),
        (",a,b\nb,0,1\na,1,0\n", "the column 'a' stands where the rows have 'b'"),
        ("0,1\n1,0\n", "line 3: the metric has no place '2'"),
        ("", "table: it is empty"),
    ],
)
def test_a_bad_distance_table_names_the_cause(write, table, message):
    with pytest.raises(InputError, match=message):
        mpmd.load(write("time,place\n0,0\n0,2\n"), LogOptions(distances=write(table, "table")))


def test_the_closure_takes_shortest_paths(cli, write):
    rows = [[0, 1, 9], [1, 0, 1], [9, 1, 0]]
    log, table = write("time,place\n0,0\n0,2\n"), write("0,1,9\n1,0,1\n9,1,0\n", "table")
    document = write({"metric": {"matrix": rows}, "requests": [{"time": 0, "place": p} for p in (0, 2)]}, "instance")
    assert cli("run", log, "--distances", table, "--closure", "--json").json["connection"] == "2"
    assert cli("run", document, "--closure", "--json").json["connection"] == "2"
    with pytest.raises(InputError, match="asymmetric"):
        mpmd.Matrix([[0, 1], [2, 0]], closure=True)


def test_a_large_table_is_checked_too():
    rows = [[abs(p - q) for q in range(120)] for p in range(120)]
    assert mpmd.Matrix(rows).distance(3, 117) == 114
    rows[3][117] = rows[117][3] = 115
    with pytest.raises(InputError, match=r"d\((3, 117|117, 3)\) = 115"):
        mpmd.Matrix(rows)


def test_matches_are_safe_in_a_spreadsheet(cli, write, tmp_path):
    names = ["=1+1", "+x", " @cmd", "a;=b", "-2"]
    path = write({"requests": [{"id": name, "time": f"{p * p}/3"} for p, name in enumerate(names)]})
    assert cli("run", path, "--matches", tmp_path / "m.csv").code == 0
    text = (tmp_path / "m.csv").read_text("utf-8-sig")
    assert list(csv.reader(text.splitlines()))[1:] == [
        ["'=1+1", "'+x", "0.666666666666667", "0", "0.666666666666667", "0.333333333333333"],
        ["' @cmd", "a;=b", "4.66666666666667", "0", "3.33333333333333", "1.66666666666667"],
        ["'-2", "", "", "", "", ""],
    ]
    assert '"a;=b"' in text


@pytest.mark.parametrize(("command", "flag"), [("run", "--matches"), ("check", "--html")])
def test_no_output_replaces_the_input(cli, write, command, flag):
    path = write("time\n0\n1\n")
    assert (cli(command, path, flag, path).code, path.read_text()) == (2, "time\n0\n1\n")


def test_nesting_has_a_limit_that_strings_do_not_count_towards(write):
    assert mpmd.load(write({"requests": [{"time": 0, "id": '\\"[' * 500}]})).ids == ('\\"[' * 500,)
    with pytest.raises(InputError, match="limit is 100 levels"):
        mpmd.load(write('{"requests": ' + "[" * 101 + "]" * 101 + "}"))


@pytest.mark.parametrize(
    ("name", "flags", "matches", "pending"),
    [
        ("uber_sep14_head.csv", ["--date-order", "mdy"], 2195, 0),
        ("yellow_tripdata_2015-01.csv", ["--trips"], 999, 0),
        (
            "yellow_tripdata_2015-01.csv",
            ["--time", "tpep_pickup_datetime", "--place", "pickup_longitude,pickup_latitude"],
            499,
            1,
        ),
        ("green_tripdata_2013-09.csv", ["--trips"], 98, 0),
    ],
)
def test_the_public_logs(cli, public_data, name, flags, matches, pending):
    reply = cli("run", public_data / "logs" / name, *flags, "--json")
    assert (len(reply.json["matches"]), len(reply.json["pending"])) == (matches, pending)
    assert "0,0" in reply.err or "yellow" not in name


def test_the_public_distance_table(cli, write, public_data):
    words = ["check", write("time,place\n0,0\n0,8\n"), "--distances", public_data / "tables" / "eurodist.csv"]
    assert "triangle inequality" in cli(*words).err
    assert int(cli(*words, "--closure", "--json").json["opt"]) <= 817 + 2631
