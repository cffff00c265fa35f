"""Containers and layouts, and the account of every line."""

import bz2
import gzip
import io
import json
import lzma
import sys
import zipfile
from datetime import UTC, datetime, timedelta
from fractions import Fraction
from pathlib import Path

import pyarrow
import pytest
from pyarrow import parquet

import mpmd
from mpmd import InputError
from mpmd.files import archives

CLEAN = "time,x\n3,10\n21,58\n"
REQUESTS = [(3, (10,)), (21, (58,))]


def zipped(files):
    with zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return saved.getvalue()


def as_parquet(**columns):
    parquet.write_table(pyarrow.table(columns), saved := io.BytesIO())
    return saved.getvalue()


FORMS = {
    "zip": zipped({"a/rides.csv": CLEAN, "__MACOSX/a/._rides.csv": "\0", "README.txt": "Hello", "a/": ""}),
    "gzip in zip": zipped({"rides.csv.gz": gzip.compress(CLEAN.encode())}),
    "bzip2": bz2.compress(CLEAN.encode()),
    "xz": lzma.compress(CLEAN.encode()),
    "parquet": as_parquet(time=[3, 21], at=[{"x": 10.0}, {"x": 58.0}], blob=[b"\xff", None]),
    "pandas columns": '{"time":{"0":3,"1":21},"x":{"1":58,"0":10}}',
    "pandas index": '{"0":{"time":3,"x":10},"1":{"time":21,"x":58}}',
    "pandas split": '{"columns":["time","x"],"index":[0,1],"data":[[3,10],[21,58]]}',
    "pandas table": '{"schema":{"fields":[{"name":"x"}]},"data":[{"time":3,"x":10},{"time":21,"x":58}]}',
    "lists": '{"time":[3,21],"x":[10,58]}',
    "rows": '[["time","x"],[3,10],[21,58]]',
    "envelope": '{"time": 0, "result": {"rides": [{"time":3,"x":10},{"time":21,"x":58}]}}',
    "commented json": '// made by hand\n[{"time":3,"x":10,"url":"a//b,]"}, /* two */ {"time":21,"x":58,},]',
    "R": '"time" "x"\n"1" 3 10\n"2" 21 58\n',
    "R with commas": '"time","x"\n"a",3,10\n"b",21,58\n',
    "R without quotes": "time\tx\n1\t3\t10\n2\t21\t58\n",
    "R printed": "  time  x\n1    3 10\n2   21 58\n",
    "numpy": "# time x\n3.0e+00 1.0e+01\n2.1e+01 5.8e+01\n",
    "markdown": "| time | x |\n|---|--:|\n| 3 | 10 |\n| 21 | 58 |\n",
    "psql": " time | x\n------+----\n    3 | 10\n   21 | 58\n(2 rows)\n",
    "fence": f"```csv\n{CLEAN}```\n",
    "units": CLEAN.replace("x\n", "x\ns,[m]\n"),
    "totals": CLEAN + "Total,68\n",
    "joined files": "time,x\n3,10\ntime,x\n21,58\n",
    "wide digits": CLEAN.replace("58", "５８"),
    "padding": CLEAN.replace("10", "10\0\0"),
    "line break in a cell": 'time,note,x\n3,"Soho, W1\nLondon, UK",10\n21,5" box,58\n',
    "commas in a cell": "time\tx\tnote\n3\t10\ta,b,c,d,e\n21\t58\tf,g,h,i,j\n",
    **{f"hint {hint!r}": f"{hint}\n{CLEAN}" for hint in ('sep="', "sep=", "sep=;", "sep=,,,", '"sep=,"', "SEP=ab")},
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_reads_as_the_clean_file(read, form):
    assert read(FORMS[form]) == REQUESTS


def test_time_stamps_with_spaces(gaps):
    assert gaps('"time" "x"\n"1" 2024-01-01 10:00:00 1\n"2" 2024-01-01 10:00:05 2\n') == [0, 5]
    assert gaps("my time\n2024-01-01 10:00:00\n2024-01-01 10:00:05\n", time="my time") == [0, 5]


def test_the_dates_of_pandas_are_milliseconds(gaps):
    document = '{"time":{"0":1704067200000,"1":1704067201500}}'
    assert gaps(document) == gaps('{"x":{"1704067200000":1,"1704067201500":2}}') == [0, Fraction(3, 2)]
    assert gaps(document, date_order="none") == [0, 1500]


def test_the_account_covers_every_line(cli, write):
    lines = [
        "sep=,",
        "Rides",
        "",
        "time,x,note",
        "s,m",
        '1,1,"two',
        'lines"',
        "# late",
        "2,oops",
        "3,3",
        "4,4",
        "Total,8",
    ]
    notes = cli("run", write("\n".join(lines)), "--skip-bad-rows", "--json").json["notes"]
    assert notes[0].startswith(
        "Read 3 of 12 lines (the rest: 1 title, 1 header, 1 comment, 1 units, 1 continued, 1 blank, 1 sep=, "
        "1 totals, 1 bad): time from 'time'"
    )


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("3,10\n21,58\n", {}),
        ("3\n21\n", {"time": "3"}),
        ("3,10\n21,58\n", {"time": "3", "place": "10"}),
        ("3;10\n21;58\n", {"time": "none"}),
        ("2024-01-01 10:00,on time,bus\n2024-01-01 10:05,late,bus\n", {}),
        ("a,rider,3\nb,driver,21\n", {"time": "3"}),
        ("Rides\n3,10,1\n21,58,1\n", {}),
        ("[[3,10],[21,58]]", {}),
    ],
)
def test_a_first_row_of_data_is_not_taken_for_a_header(read, content, options):
    with pytest.raises(InputError, match=r"no header.*--header time"):
        read(content, **options)


def test_the_header_can_be_given(read):
    for content in ("3,10\n21,58\n", "3 10\n21 58\n", "3;10,0\n21;58,0\n", "[[3,10],[21,58]]"):
        assert read(content, header="time,x") == REQUESTS
    assert read("7,8\n3,10\n21,58\n", header="1", time="7", place="8") == REQUESTS
    assert read("0,1\n3,10\n21,58\n", time="0", place="1") == REQUESTS


@pytest.mark.parametrize(
    "content",
    [
        'time,x,note\n3,10,"side door\n21,58,the 12" box\n',
        'time,x,note\n3,10,"side door\n21,58,12"\n',
        'time,note,x\n3,"side door,10\n21,12",58\n',
        'time\tx\tnote\n3\t10\t"\n21\t58\t"\n',
        'time,x,note\n3,10,"side door\n21,58,"a, b"\n',
    ],
)
def test_a_stray_quote_swallows_no_row(read, content):
    with pytest.raises(InputError, match=r"line 2: .*quotation.*--quotes stray"):
        read(content)
    assert read(content, quotes="stray") == REQUESTS


def test_a_cell_may_hold_what_looks_like_a_row(read):
    assert read('time,x,note\n3,10,"was:\n2,9,late"\n21,58,\n', quotes="multiline") == REQUESTS


@pytest.mark.parametrize(
    ("content", "member"),
    [
        (zipped({"may.csv": "time\n1\n", "2024/june.csv": CLEAN}), "june.csv"),
        ('{"may": [{"time": 1}], "june": [{"time":3,"x":10},{"time":21,"x":58}], "n": 3}', "june"),
    ],
    ids=["zip", "json"],
)
def test_one_of_several_tables_must_be_chosen(read, content, member):
    with pytest.raises(InputError, match=r"--member 'may.* or --member"):
        read(content)
    assert read(content, member=member) == REQUESTS


def test_a_misspelt_instance_file_is_not_taken_for_a_log(read):
    with pytest.raises(InputError, match='needs a list under "requests"'):
        read('{"epsilon": 2, "request": [{"time": 1}]}')


LONG = "time,note\n" + f"1,{'a' * 1000}\n" * 200


@pytest.mark.parametrize(
    "content",
    [
        zipped({"a.csv": LONG}),
        zipped({"a.gz": gzip.compress(LONG.encode())}),
        bz2.compress(LONG.encode()),
        lzma.compress(LONG.encode()),
        as_parquet(time=[1] * 200, note=["a" * 1000] * 200),
    ],
    ids=["zip", "nested", "bzip2", "xz", "parquet"],
)
def test_the_limit_holds_for_what_a_file_unpacks_to(read, monkeypatch, content):
    assert len(content) < 10_000
    assert len(read(content)) == 200
    monkeypatch.setattr(archives, "MAX_BYTES", 100_000)
    with pytest.raises(InputError, match="more than the limit"):
        read(content)


@pytest.mark.parametrize("form", ["zip", "bzip2", "xz", "parquet"])
def test_a_file_that_was_cut_short_is_refused(read, form):
    with pytest.raises(InputError, match=r"damaged|Parquet file that can be read"):
        read(FORMS[form][:-12])


def test_parquet_keeps_its_types(read):
    start = pyarrow.array([datetime(1970, 1, 1, 0, 0, 1, 5, UTC)], pyarrow.timestamp("ns", "America/New_York"))
    content = as_parquet(start=start, duration=[timedelta(minutes=1)], start_x=[0.1], end_x=[1e-7])
    time = Fraction("1.000005")
    assert read(content, trips=True) == [(time, (Fraction("0.1"),)), (time + 60, (Fraction("1e-7"),))]


def test_parquet_is_read_only_as_far_as_it_is_wanted(cli, write):
    reply = cli("run", write(as_parquet(time=list(range(5000)))), "--rows", 2, "--json")
    assert reply.json["notes"][0].startswith("Read 2 of 5,000 rows (the rest: 4,998 beyond --rows)")


def test_the_missing_extra_is_named(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(InputError, match=r"mpmd\[parquet\]"):
        read(FORMS["parquet"])


def test_other_scripts_and_stray_bytes(write):
    russian = "id,time\nПассажир у вокзала,0\nВодитель на площади,1\n"
    assert mpmd.load(write(russian.encode("cp1251"))).ids == ("Пассажир у вокзала", "Водитель на площади")
    mixed = "id,time\nZoë Müller Ångström,0\n".encode() + "René,1\n".encode("cp1252")
    assert mpmd.load(write(mixed)).ids == ("Zoë Müller Ångström", "René")


def test_the_collected_cases(cli, public_data, monkeypatch):
    monkeypatch.chdir(public_data.parent / "cases" / "logs")
    for case in json.loads(Path("cases.json").read_text()):
        reply, expected = cli("run", case["file"], *case["args"], "--json"), case["expect"]
        if reply.code == 0:
            assert reply.json["alg_on"] == expected.get("alg_on"), case["name"]
        else:
            named = expected.get("refusal_naming") or expected["or_refusal_naming"]
            assert any(word.lower() in reply.err.replace(case["file"], "").lower() for word in named), case["name"]
