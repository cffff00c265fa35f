"""Logs in which a row is a trip."""

import pytest

from mpmd import InputError

START, END = "2024-08-13 17:00:00", "2024-08-13 17:10:00"


@pytest.mark.parametrize(
    "header",
    [
        "started_at,ended_at,start_lat,start_lng,end_lat,end_lng",
        "starttime,stoptime,start station latitude,start station longitude,end station latitude,end station longitude",
        "Trip Start Timestamp,Trip End Timestamp,Pickup Centroid Latitude,Pickup Centroid Longitude,"
        "Dropoff Centroid Latitude,Dropoff Centroid Longitude",
        "Trip_Pickup_DateTime,Trip_Dropoff_DateTime,Start_Lat,Start_Lon,End_Lat,End_Lon",
        "Departure,Return,from_x,from_y,to_x,to_y",
        "departure_time,arrival_time,origin_lat,origin_lon,dest_lat,dest_lon",
        "request_time,dropOff_datetime,lat,lon,dropoff_lat,dropoff_lon",
    ],
)
def test_the_headers_of_trip_logs(read, header):
    (start, here), (end, there) = read(f"{header}\n{START},{END},1,2,3,4\n", trips=True)
    assert (end - start, here, there) == (600, (1, 2), (3, 4))


@pytest.mark.parametrize(
    ("name", "length", "options"),
    [
        ("trip_time_in_secs", "600", {}),
        ("Duration (ms)", "600000", {}),
        ("Trip Minutes", "10", {}),
        ("tripduration", "600", {}),
        ("duration", "10", {"duration_unit": "minutes"}),
        ("duration", "10:00", {"duration_unit": "minutes"}),
        ("ride_length", "0:10:00", {}),
        ("duration", "0 days 00:10:00", {}),
        ("duration", "0h 9m 60s", {}),
        ("duration", "PT10M", {}),
        ("took", "600", {"duration": "took"}),
    ],
)
def test_a_start_and_a_duration(gaps, name, length, options):
    assert gaps(f"start_time,wait_time,{name}\n{START},5,{length}\n", trips=True, **options) == [0, 600]


def test_a_duration_is_in_the_unit_of_plain_times(gaps):
    assert gaps("time,duration\n3,10\n", trips=True) == [0, 10]
    assert gaps("time_min,duration_sec\n3,600\n", trips=True) == [0, 10]
    assert gaps("time,duration_sec\n1700000000000,2\n", trips=True) == [0, 2000]


@pytest.mark.parametrize(
    ("columns", "cells", "message"),
    [
        ("duration", "10", "--duration-unit seconds or --duration-unit minutes"),
        ("duration", "10:00", "--duration-unit minutes or --duration-unit hours"),
        ("duration_s", "-5", "ends before it starts"),
        ("duration_s,trip_time", "5,6", "--duration duration_s or --duration trip_time"),
        ("wait_time", "600", "--dropoff-time COL, or give --duration COL"),
    ],
)
def test_a_doubtful_duration_is_refused(read, columns, cells, message):
    with pytest.raises(InputError, match=message):
        read(f"start_time,{columns}\n{START},{cells}\n", trips=True)


def test_a_trip_with_one_date_may_pass_midnight(gaps):
    assert gaps("date,start_time,end_time\n2024-08-13,23:55,00:05\n", trips=True) == [0, 600]
    with pytest.raises(InputError, match="ends before it starts"):
        gaps("date,start_time,end_time\n2024-08-13,10:05,10:00\n", trips=True)


def test_without_the_flag_both_readings_are_offered(read):
    trip = f"pickup_time,dropoff_time,pickup_x,dropoff_x\n{START},{END},1,2\n"
    with pytest.raises(InputError, match=r"--place pickup_x or --place dropoff_x, or .* --trips"):
        read(trip)
    (start, here), (end, there) = read(trip, time="pickup_time") + read(trip, place="dropoff_x")
    assert (end - start, here, there) == (600, (1,), (2,))


def test_both_ends_are_looked_up_among_the_stations(read, write):
    trips = f"Start Date,End Date,StartStation Id,EndStation Id\n{START},{END},7,12\n"
    ends = read(trips, trips=True, stations=write("id,x,y\n7,1,2\n12,3,4\n", "stations"))
    assert [place for _, place in ends] == [(1, 2), (3, 4)]


@pytest.mark.parametrize("command", ["run", "check", "compare"])
def test_riders_who_get_their_own_driver_are_counted(cli, write, tmp_path, command):
    flags = ["--trips", "--json", *(["--out", tmp_path] if command == "compare" else [])]
    header = "start_time,end_time,start_x,end_x\n"
    lonely = cli(command, write(header + "0,10,0,1\n1000,1010,0,500\n1011,1020,500,0\n"), *flags)
    assert "in 1 of 3 pairs a rider gets the driver that the rider's own trip frees" in lonely.err
    assert "in 1 of 3 pairs" in lonely.json["notes"][-1]
    assert cli(command, write(header + "0,10,0,500\n11,20,500,0\n"), *flags).err == ""
