"""Which column is the time, and how its cells are read."""

from fractions import Fraction

import pytest

from mpmd import InputError

DAY = 86_400
MOMENT = 1410613500  # 2014-09-13 13:05:00 UTC
A, B, C = "2024-03-05 23:58:00", "2024-03-05 23:59:00", "2024-03-06 00:01:00"


def log(header, *columns):
    return "\n".join([header, *(",".join(map(str, row)) for row in zip(*columns, strict=True))])


STAMPS, DAYS, CLOCKS = [A, B, C], [each[:10] for each in (A, B, C)], [each[11:] for each in (A, B, C)]
LATER = ["2024-03-06 00:30:00", "2024-03-06 00:10:00", "2024-03-06 00:20:00"]
LENGTHS, SPOKEN = [700, 90, 400], ["00:11:40", "00:01:30", "00:06:40"]


@pytest.mark.parametrize(
    "content",
    [
        log("pickup,trip_time", STAMPS, LENGTHS),
        log("Talk Time,Call Start", SPOKEN, STAMPS),
        log("zeitpunkt,prep_time,cook_time", STAMPS, LENGTHS, LENGTHS),
        log("date,pickup", DAYS, STAMPS),
        log("date,timestamp", DAYS, STAMPS),
        log("Date,Hora,AvgTalkDuration", DAYS, CLOCKS, SPOKEN),
        log("Date,Wait Time,Call Time", DAYS, SPOKEN, CLOCKS),
        log("Date,UTCDate,UTCTime,TimeControl", ["2024.01.01"] * 3, DAYS, CLOCKS, ["180+0", "60", "300+3"]),
        log("Start Date,Start Time,End Date,End Time", DAYS, CLOCKS, DAYS, SPOKEN),
        log("date,time", [20240305, 20240305, 20240306], ["235800", "235900", "000100"]),
        log("date,vru_entry,vru_exit,ser_time", [990305, 990305, 990306], CLOCKS, SPOKEN, LENGTHS),
        log("date,time", [f"{day} 00:00:00" for day in DAYS], [f"1899-12-30 {clock}" for clock in CLOCKS]),
        log("Request timestamp,Drop timestamp", STAMPS, [LATER[0], "NA", ""]),
        log("request_datetime,on_scene_datetime,pickup_datetime,dropoff_datetime", STAMPS, LATER, LATER, LATER),
        log("starttime,stoptime,tripduration", STAMPS, LATER, LENGTHS),
        log("created_at,updated_at,birth_date", STAMPS, LATER, ["1990-01-01"] * 3),
        log("time_utc,time_local", STAMPS, ["2024-03-06 00:58:00", "2024-03-06 00:59:00", "2024-03-06 01:01:00"]),
        log("timestamp,datetime", [1709683080000, 1709683140000, 1709683260000], STAMPS),
        log("sim_time,service_time", [5, 65, 185], LENGTHS),
        log("arrival_time,interarrival_time", [65, 5, 185], LENGTHS),
        log("time,due_date", [5, 65, 185], DAYS[::-1]),
        log("time,exported_at", [5, 65, 185], LATER),
        log("date,hour,minute", DAYS, [23, 23, 0], [58, 59, 1]),
        log("created_at,started_at,paid_at", STAMPS, LATER, LATER),
        log("order_time,shipped_at,expire_time", STAMPS, LATER, LATER),
        log("sim_time,epoch,price_at_close", [65, 5, 185], [1, 2, 3], [1, 2, 3]),
        log("created_at,user.created_at", STAMPS, LATER),
        log("day,time_of_day", DAYS, CLOCKS),
        log("date,trip_time", DAYS, CLOCKS),
        log("pickup,Trip Time", STAMPS, SPOKEN),
        log("start,duration", [5, 65, 185], LENGTHS),
    ],
    ids=lambda content: content.partition("\n")[0],
)
def test_the_arrival_is_found_by_name_and_content(gaps, content):
    assert gaps(content) == [0, 60, 180]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (log("id,Talk Time", "abc", SPOKEN), "'Talk Time' looks like a length of time.*--time none"),
        (log("TimeControl,elo", [60, 180, 300], LENGTHS), "no time column"),
        (log("time_to_answer", [1, 2, 3]), "no time column"),
        (log("cook_time", LENGTHS), "could be a length of time.*--time cook_time"),
        (log("call_time", ["11:40", "04:30", "06:40"]), "could be a length of time"),
        (
            log("time,member since", CLOCKS, [DAYS[0], "2019-01-01", DAYS[2]]),
            "--time 'member since,time' or --time time",
        ),
        (log("white_clock", ["0:03:00", "0:02:50", "0:02:10"]), "could be a length of time"),
        (log("date,cook_time", ["2024-01-01", "2024-01-02", "2024-01-03"], SPOKEN), "--time date or --time date,cook"),
        (log("Travel Time", sorted(SPOKEN)), "could be a length of time"),
        (log("date,call time", DAYS[:1] * 3, SPOKEN), "--time date or --time 'date,call time'"),
        (log("time,pickup", LENGTHS, STAMPS), "--time time or --time pickup"),
        (log("time,logged", CLOCKS, STAMPS), "--time time or --time logged"),
        (log("date,signup_time", ["2025-01-01"] * 3, STAMPS), "--time signup_time or --time date"),
        (log("date,dropoff_time", DAYS, LATER), "--time dropoff_time or --time date"),
        (log("date,time", DAYS, [930, 1015, 845]), "--time date,time"),
        (log("created_at,pickup_time", STAMPS, LATER), "--time created_at or --time pickup_time"),
        (log("date,timestamp", DAYS, ["5th day 10h"] * 3), "timestamp|5th day"),
    ],
    ids=lambda value: value.partition("\n")[0],
)
def test_a_doubtful_time_is_refused_with_the_flags(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_the_flag_has_the_last_word(gaps):
    assert gaps(log("talk_time", LENGTHS), time="talk_time") == [0, 310, 610]
    assert gaps(log("date,time", DAYS, [930, 1015, 845]), time="date,time") == [0, 2700, DAY - 2700]
    assert gaps(log("time,x", STAMPS, LENGTHS), time="none") == [0, 0, 0]
    with pytest.raises(InputError, match="a date and a clock time"):
        gaps(log("a,b", LENGTHS, LENGTHS), time="a,b")


def test_a_date_and_an_hour(gaps):
    assert gaps(log("Date,Hour", DAYS, [22, 23, 0])) == [0, 3600, 7200]


@pytest.mark.parametrize(
    "text",
    [
        "September 13th, 2014 at 1:05 PM", "13th of Sept. 2014, 13:05", "Sat Sep 13 13:05:00 UTC 2014",
        "Sat Sep 13 13:05:00 +0000 2014", "Sat Sep 13 09:05:00 EDT 2014", "13/Sep/2014:06:05:00 -0700",
        "Sat Sep 13 2014 15:05:00 GMT+0200 (Central European Summer Time)", "2014-09-13 13:05:00 +0000 UTC",
        "13SEP2014:13:05:00", "13-SEP-14 01.05.00.000000 PM", "2014-Sep-13 13:05", "1:05 pm, Sep 13, 2014",
        "2014年9月13日 13:05", "20140913130500", "201409131305", "20140913130500000", "20140913T130500Z",
        "20140913-13:05:00.000", "20140913_130500", "2014-09-13T15:05+02:00[Europe/Paris]",
    ],
)  # fmt: skip
def test_more_spellings_of_a_moment(read, text):
    assert read(f'time\n"{text}"\n') == [(MOMENT, ())]


def test_no_digit_of_a_time_is_lost(gaps):
    assert gaps("time\n20240131-09:30:00.000000001\n20240131-09:30:00.000000003\n") == [0, Fraction(2, 10**9)]


@pytest.mark.parametrize("text", ["Sep 13 13:05", "September 2014", "2014-09-13 13:05 IST", "13 Marching 2014"])
def test_nothing_is_made_up_for_a_partial_date(read, text):
    with pytest.raises(InputError, match="line 2"):
        read(f"time\n{text}\n")


@pytest.mark.parametrize(
    ("content", "options", "gap"),
    [
        ("date\n20240131\n20240201", {}, DAY),
        ("t\n20240131.0\n20240201.0", {}, DAY),
        ("time\n2024013123\n2024020100", {}, 3600),
        ("date\n31012024\n01022024", {}, DAY),
        ("time\n20240131\n20240201", {"date_order": "none"}, 70),
        ("time\n20245000\n20245070", {}, 70),
        ("time\n1706659200\n1706659270", {}, 70),
        ("time\n240131\n240201", {}, 70),
        ("time\n240131\n240201", {"date_order": "ymd"}, DAY),
        ("time\n24-01-15\n24-01-16", {"date_order": "ymd"}, DAY),
        ("time\n15-01-24\n16-01-24", {}, DAY),
        ("time\n31.12.23\n01.01.24", {}, DAY),
        ("time\n240131235900\n240201000000", {"date_order": "ymd"}, 60),
        ("time,x\n240131 23:59:00,1\n240201 00:00:00,1", {"date_order": "ymd"}, 60),
        ("time\n095959\n100000", {}, 1),
        ("time\n095959\n100000", {"date_order": "none"}, 4041),
        ("time\n15-Jan-24\n16-Jan-24", {}, DAY),
        ("time\n24-Jan-15\n24-Jan-16", {"date_order": "ymd"}, DAY),
        ("time\n15/01/22\n20/01/24", {}, 735 * DAY),
        ("time\n99-01-31\n99-02-01", {}, DAY),
        ("time\n01/31/24\n02/01/24", {}, DAY),
    ],
)
def test_dates_without_separators_or_centuries(gaps, content, options, gap):
    assert gaps(content, **options) == [0, gap]


@pytest.mark.parametrize(
    "days",
    [
        "24-01-15 24-01-16",
        "23/12/31 24/01/01",
        "24-01-02 24-01-03",
        "24.01.15 24.02.20",
        "24-Jan-15 24-Jan-16",
        "240115080000 240116080000",
    ],
)
def test_a_year_that_may_come_first_is_not_guessed(read, days):
    with pytest.raises(InputError, match=r"--date-order ymd or .*--date-order dmy"):
        read("\n".join(["time", *days.split()]))


def test_one_day_with_two_digit_years_is_read_with_a_warning(cli, write):
    assert "--date-order ymd" in cli("run", write("time\n24-01-15 08:00\n24-01-15 09:00\n")).err
    assert cli("run", write("time\n24-01-2015 08:00\n24-01-2015 09:00\n")).err == ""


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("time\n240115\n240131\n240201\n240214", "If they are dates, give --date-order"),
        ("day,time\n1,08:00\n2,09:00", "'day' holds no dates and was ignored"),
    ],
)
def test_a_less_likely_reading_of_the_time_gets_a_warning(cli, write, content, warning):
    assert warning in cli("run", write(content)).err


def test_a_year_that_is_plainly_last_is_not_read_in_some_other_order(read):
    with pytest.raises(InputError, match="no such date"):
        read("time\n01/02/2024\n", date_order="ymd")


def test_an_impossible_packed_date_is_a_bad_row(read):
    with pytest.raises(InputError, match="line 3: there is no such date"):
        read("date\n20240228\n20240230\n20240301\n")
