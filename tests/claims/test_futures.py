"""The other futures that `online-rule` tries. Too few of them would let a look ahead go unseen."""

from mpmd import Instance, Request
from mpmd.claims.futures import other_futures


def futures(requests):
    return [
        " ".join(f"{each.place[0]}@{each.time}{each.kind or ''}" for each in future.requests)
        for future in other_futures(Instance(requests))
    ]


def test_the_rest_is_added_to_postponed_moved_and_left_out():
    assert futures([Request(time, place) for time, place in [(1, 0), (2, 5), (4, 7), (4, 9)]]) == [
        "0@1 5@2 7@4 9@4 9@5 9@5",
        "0@1 5@2 7@4 9@4 9@20 9@20",
        "0@1 5@2 7@20 9@20",
        "0@1 5@2 5@4 5@4",
        "0@1 5@2",
    ]


def test_classes_stay_balanced():
    assert futures([Request(time, 0, kind=kind) for time, kind in zip([0, 0, 1, 1], "aabb", strict=True)]) == [
        "0@0a 0@0a 0@1b 0@1b 0@2a 0@2b",
        "0@0a 0@0a 0@1b 0@1b 0@9a 0@9b",
        "0@0a 0@0a 0@9b 0@9b",
        "0@0a 0@0a 0@1b 0@1b",
    ]


def test_a_long_instance_is_cut_early_in_the_middle_and_late():
    moved = [future for future in futures([Request(time, time) for time in range(10)]) if future.endswith("@9")]
    assert [future.split()[-1] for future in moved] == ["1@9", "4@9", "7@9"]
