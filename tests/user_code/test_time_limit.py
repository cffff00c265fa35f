import re
import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest

from mpmd.user_code.time_limit import OutOfTime, within


def spins():
    while True:
        pass


def catches_exceptions():
    while True:
        with suppress(Exception):
            spins()


def catches_everything():
    while True:
        try:
            time.sleep(1000)
        except BaseException:
            continue


def backtracks():
    re.fullmatch("(a+)+b", "a" * 100)


def gives_up_with_an_answer():
    try:
        spins()
    except BaseException:
        return False


@pytest.mark.parametrize("task", [spins, backtracks, catches_exceptions, catches_everything, gives_up_with_an_answer])
def test_a_task_is_ended_and_nothing_is_left_changed(task):
    before = signal.getsignal(signal.SIGURG), sys.gettrace()
    with pytest.raises(OutOfTime):
        within(0.01, task)
    assert (signal.getsignal(signal.SIGURG), sys.gettrace()) == before
    assert within(1000, lambda: 7) == 7


def test_it_works_outside_the_main_thread():
    with ThreadPoolExecutor(1) as pool:
        assert isinstance(pool.submit(within, 0.01, spins).exception(), OutOfTime)


def test_each_of_two_nested_limits_is_its_own():
    def inner_runs_out():
        with suppress(OutOfTime):
            within(0.01, spins)
        return "went on"

    def outer_runs_out():
        with suppress(OutOfTime):
            within(1000, spins)
        reached.append(True)

    reached = []
    assert within(1000, inner_runs_out) == "went on"
    with pytest.raises(OutOfTime):
        within(0.01, outer_runs_out)
    assert not reached
