"""Logs that can be read in a way that their author did not mean."""

import numpy
import pytest

from mpmd import InputError, LogOptions, Request


@pytest.mark.parametrize(
    ("times", "warning"),
    [
        ("46083.25 46083.5", "--wait-cost 86400"),
        ("1700000000000 1700000005000", "milliseconds since 1970. If so, --wait-cost 1e-3"),
        ("1700000000000000000 1700000005000000000", "--wait-cost 1e-9"),
        ("23:59:50 00:00:10", "midnight"),
        ("46083 46084", ""),
        ("0.5 46084", ""),
        ("1700000000 1700000005", ""),
        ("09:00 08:00", ""),
    ],
)
def test_times_in_an_unlikely_unit_get_a_warning(cli, write, times, warning):
    reply = cli("run", write("\n".join(["time", *times.split()])))
    assert (reply.code, bool(reply.err)) == (0, bool(warning))
    assert warning in " ".join(reply.err.split())


@pytest.mark.parametrize(
    ("content", "warning", "meant"),
    [
        ("time,breite,laenge\n0,52.5,13.4\n1,52.6,13.5\n", "'breite', 'laenge' went unused", "--place"),
        ("time,from,to\n0,Soho,Bow\n1,Bow,Soho\n", "every distance is 0", "--place"),
        ("time,x,who\n0,1,rider\n1,2,driver\n", "--class who pairs only across them", "--class"),
    ],
)
def test_ignoring_what_may_be_a_place_or_a_class_gets_a_warning(cli, write, content, warning, meant):
    assert warning in " ".join(cli("run", write(content)).err.split())
    assert cli("run", write(content), meant, "none")[::2] == (0, "")


def test_a_row_of_totals_gets_a_warning(cli, write):
    totalled = write("id,time\na,1\nb,2\nTotal:,3\n")
    assert "line 4 looks like a row of totals, but was kept. --rows 2" in cli("run", totalled).err
    assert cli("run", totalled, "--rows", "2").err == ""


def test_the_notes_say_who_may_be_paired(cli, write):
    log = write("time,type\n0,X\n1,Black\n")
    assert "class from 'type' (only 'X' with 'Black')" in cli("run", log, "--json").json["notes"][0]
    assert "any two may be paired" in cli("run", log, "--class", "none", "--json").json["notes"][0]


@pytest.mark.parametrize(
    ("content", "flags", "advice"),
    [
        ("time,type\n0,X\n1,XL\n2,Pool\n", [], "commonest, 'X' and 'XL'; --class none"),
        ("time,type,x\n0,,1\n1,,2\n", [], "--class none"),
        ("time,role\n0,rider\n1,rider\n", ["--trim"], "would drop every request"),
        ("time,place\n0,Soho\n1,Bow\n", [], "--distances FILE"),
        ("time,north,east\n0,52.5,13.4\n1,52.6,13.5\n", [], "for degrees, give --place LATITUDE,LONGITUDE"),
        ("time\n0\n1\n", ["--matches", "out.xlsx"], "end it in .csv"),
    ],
)
def test_an_error_names_the_flag_that_helps(cli, write, content, flags, advice):
    reply = cli("run", write(content), *flags)
    assert (reply.code, advice in reply.err) == (2, True)


def test_values_from_a_data_frame():
    assert Request(numpy.float32(0.1)) == Request("1/10")
    with pytest.raises(InputError, match="a comma between columns"):
        LogOptions(place=["lat", "lon"])
