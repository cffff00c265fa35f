import warnings

import pytest

import mpmd


@pytest.fixture
def read(write):
    """The (time, place) of each request of a log, in the order of time."""

    def requests(content, **options):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            instance = mpmd.load(write(content), mpmd.LogOptions(**options))
        return [(request.time, request.place) for request in instance.requests]

    return requests


@pytest.fixture
def gaps(read):
    """The times of a log's requests, from the first."""

    def since_first(content, **options):
        times = [time for time, _ in read(content, **options)]
        return [time - times[0] for time in times]

    return since_first
