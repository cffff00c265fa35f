"""Matchers as people write them: some correct with unusual tie orders, and many with one realistic fault."""

import heapq
import math
import random
import struct
from fractions import Fraction


def pairs_of(times, classes):
    return [(i, j) for j in range(len(times)) for i in range(j) if classes is None or classes[i] != classes[j]]


def greedy(events):
    """Events are (sort key, i, j, time)."""
    matched, matches = set(), []
    for _, i, j, time in sorted(events):
        if i not in matched and j not in matched:
            matched |= {i, j}
            matches.append((i, j, time))
    return matches


def tau(s, t, d, epsilon):
    return t + (d + t - s) / epsilon


def by_rule(rule=tau, key=lambda time, i, j: time, allowed=lambda i, j, times, distances: True):
    def match(times, distances, classes, epsilon):
        pairs = [(i, j) for i, j in pairs_of(times, classes) if allowed(i, j, times, distances)]
        due = [(i, j, rule(times[i], times[j], distances[i][j], epsilon)) for i, j in pairs]
        return greedy([(key(time, i, j), i, j, time) for i, j, time in due])

    return match


correct = by_rule()


def streaming(*, lookback=None, capacity=None, replan=True, check_both=True):
    """Each arrival plans a match with its best earlier partner."""

    def match(times, distances, classes, epsilon):
        waiting, queue, matches = [], [], []

        def plan(j):
            others = [i for i in waiting if i < j and (classes is None or classes[i] != classes[j])]
            for event in sorted(
                (tau(times[i], times[j], distances[i][j], epsilon), j, i) for i in others[-(lookback or 0) :]
            )[:1]:
                heapq.heappush(queue, event)

        for arrival, now in enumerate([*times, float("inf")]):
            while queue and queue[0][0] < now:
                time, j, i = heapq.heappop(queue)
                if j in waiting and (i in waiting or not check_both):
                    waiting[:] = [other for other in waiting if other not in (i, j)]
                    matches.append((i, j, time))
                elif j in waiting and replan:
                    plan(j)
            if arrival < len(times):
                waiting[:] = [*waiting, arrival][-(capacity or 0) :]
                plan(arrival)
        return matches

    return match


def on_integer_ticks(times, distances, classes, epsilon):
    """Steps a whole-number clock and fires on float equality. Ticks at which nothing could be due are skipped."""
    return greedy(
        [
            (time, i, j, time)
            for i, j in pairs_of(times, classes)
            if (time := tau(times[i], times[j], distances[i][j], epsilon)) == int(time)
        ]
    )


def single(number):
    return struct.unpack("f", struct.pack("f", number))[0]


def one_match_a_moment(times, distances, classes, epsilon):
    return list({time: (i, j, time) for i, j, time in correct(times, distances, classes, epsilon)}.values())


def stops_at_the_last_arrival(times, distances, classes, epsilon):
    return [match for match in correct(times, distances, classes, epsilon) if match[2] <= times[-1]]


def keyed_by_time_and_place(times, distances, classes, epsilon):
    """Keeps requests in a dict, so that a repeated one overwrites its twin."""

    def is_last_twin(i, *_):
        return not any(times[j] == times[i] and distances[i][j] == 0 for j in range(i + 1, len(times)))

    return by_rule(allowed=is_last_twin)(times, distances, classes, epsilon)


def byte_sized_ids(times, distances, classes, epsilon):
    return [(i % 256, j % 256, time) for i, j, time in correct(times, distances, classes, epsilon)]


def bounded_queue_per_class(times, distances, classes, epsilon):
    """Has room for 16 more of one class than of the other."""
    surplus, refused = 0, set()
    for index, side in enumerate(classes or []):
        surplus += 1 if side else -1
        if abs(surplus) > 16:
            refused.add(index)
    return by_rule(allowed=lambda i, j, *_: not {i, j} & refused)(times, distances, classes, epsilon)


def exact_fractions(times, distances, classes, epsilon):
    return correct([*map(Fraction, times)], [[*map(Fraction, row)] for row in distances], classes, Fraction(epsilon))


def chatty_and_reversed(times, distances, classes, epsilon):
    print("matching", len(times), "requests")
    return ([j, i, time] for i, j, time in reversed(correct(times, distances, classes, epsilon)))


CORRECT = {
    "earliest request first": correct,
    "latest request first": by_rule(key=lambda time, i, j: (time, -j, -i)),
    "widest pair first": by_rule(key=lambda time, i, j: (time, i - j)),
    "ties at random": by_rule(key=lambda time, i, j: (time, random.random())),
    "multiplies by 1/ε": by_rule(lambda s, t, d, epsilon: (1 / epsilon) * ((1 + epsilon) * t - s + d)),
    "streams with a heap": streaming(),
    "exact fractions": exact_fractions,
    "prints, and answers backwards": chatty_and_reversed,
}

BROKEN = {
    "leaves out ε and the time term": by_rule(lambda s, t, d, epsilon: t + d),
    "float equality with integer ticks": on_integer_ticks,
    "leaves out ε": by_rule(lambda s, t, d, epsilon: t + d + t - s),
    "leaves out the time term": by_rule(lambda s, t, d, epsilon: t + d / epsilon),
    "multiplies by ε": by_rule(lambda s, t, d, epsilon: t + (d + t - s) * epsilon),
    "grows forwards in time": by_rule(lambda s, t, d, epsilon: max(t, s + (d + t - s) / epsilon)),
    "grows from both requests": by_rule(lambda s, t, d, epsilon: t + (d + t - s) / (2 * epsilon)),
    "combines place and time by Pythagoras": by_rule(
        lambda s, t, d, epsilon: t + (d * d + (t - s) ** 2) ** 0.5 / epsilon
    ),
    "divides as integers": by_rule(lambda s, t, d, epsilon: t + (d + t - s) // epsilon),
    "matches one place at once": by_rule(lambda s, t, d, epsilon: tau(s, t, d, epsilon) if d else t),
    "clock starts at zero": by_rule(lambda s, t, d, epsilon: max(0, tau(s, t, d, epsilon))),
    "single-precision times": by_rule(lambda s, t, d, epsilon: single(tau(single(s), single(t), d, epsilon))),
    "32-bit time stamps": by_rule(
        lambda s, t, d, epsilon: tau(s, t, d, epsilon) % 2**32 if t > 0 else tau(s, t, d, epsilon)
    ),
    "relative tolerance on times": by_rule(key=lambda time, i, j: float(f"{time:.9e}")),
    "sorts times as text": by_rule(key=lambda time, i, j: str(time)),
    "ignores classes": lambda times, distances, classes, epsilon: correct(times, distances, None, epsilon),
    "only class 1 looks for a partner": lambda times, distances, classes, epsilon: by_rule(
        allowed=lambda i, j, *_: not classes or classes[j]
    )(times, distances, classes, epsilon),
    "needs a strictly earlier partner": by_rule(allowed=lambda i, j, times, distances: times[i] < times[j]),
    "takes distance 0 for no edge": by_rule(allowed=lambda i, j, times, distances: distances[i][j]),
    "takes 99,999 for infinity": by_rule(allowed=lambda i, j, times, distances: distances[i][j] < 99_999),
    "fires a stale queue entry": streaming(check_both=False),
    "drops a stale entry without planning again": streaming(replan=False),
    "looks at the latest 32 waiting": streaming(lookback=32),
    "room for 64 waiting": streaming(capacity=64),
    "room for 16 more of one class": bounded_queue_per_class,
    "one match a moment": one_match_a_moment,
    "stops at the last arrival": stops_at_the_last_arrival,
    "repeated requests overwrite each other": keyed_by_time_and_place,
    "ids fit in a byte": byte_sized_ids,
}


def on_arrival(times, distances, classes, epsilon):
    return greedy([((j, i), i, j, times[j]) for i, j in pairs_of(times, classes)])


def waits_at_random(times, distances, classes, epsilon):
    return [(i, j, time + random.choice((0, 1))) for i, j, time in on_arrival(times, distances, classes, epsilon)]


ONLINE = {
    "on arrival": on_arrival,
    "waits at random": waits_at_random,
    "time-blind": BROKEN["leaves out the time term"],
    "ALG": CORRECT["ties at random"],
}
NOT_ONLINE = {
    "offline greedy": lambda times, distances, classes, epsilon: greedy(
        [(distances[i][j] + times[j] - times[i], i, j, times[j]) for i, j in pairs_of(times, classes)]
    ),
    "waits for the last request": lambda times, *rest: [(i, j, times[-1]) for i, j, _ in on_arrival(times, *rest)],
    "matches before an arrival": by_rule(lambda s, t, d, epsilon: s + d / epsilon),
    "leaves requests over": stops_at_the_last_arrival,
}


def on_a_timer(tick, nearest=math.ceil):
    """Pairs are taken in their true order, but each only at a tick."""
    return lambda *question: [(i, j, tick * nearest(time / tick)) for i, j, time in correct(*question)]


def in_integers(times, distances, classes, epsilon):
    assert all(type(number) is int for number in (*times, *distances[0]))
    return by_rule(lambda s, t, d, epsilon: t + (d + t - s) // epsilon)(times, distances, classes, epsilon)


def from_places(times, distances, classes, epsilon, places):
    return correct(times, [[max(abs(x - u), abs(y - v)) for u, v in places] for x, y in places], classes, epsilon)


DEPLOYED = {
    "a tick of 0.05": (on_a_timer(0.05), {"tolerance": 0.05}),
    "a tick of 1/3": (on_a_timer(Fraction(1, 3)), {"tolerance": "1/3"}),
    "the nearest whole millisecond": (on_a_timer(1, round), {"tolerance": "1/2", "whole_numbers": True}),
    "integers": (in_integers, {"whole_numbers": True}),
    "single precision": (BROKEN["single-precision times"], {"max_time": 1000, "max_distance": 1000}),
    "reads places": (from_places, {"coordinates": True, "metric": "linf"}),
}
"""Each is correct under its options, and under those alone."""
