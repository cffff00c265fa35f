import math


def match(times, distances, classes, epsilon):
    """ALG(ε) by sorting every pair by the time at which it would fire."""
    events = sorted(
        (times[j] + (distances[i][j] + times[j] - times[i]) / epsilon, i, j)
        for j in range(len(times))
        for i in range(j)
        if classes is None or classes[i] != classes[j]
    )
    matched, matches = set(), []
    for time, i, j in events:
        if i not in matched and j not in matched:
            matched |= {i, j}
            matches.append((i, j, time))
    return matches


def forgets_time(times, distances, classes, epsilon):
    """A common mistake: it measures between places only."""
    everyone = range(len(times))
    shorter = [[distances[i][j] - abs(times[i] - times[j]) for j in everyone] for i in everyone]
    return match(times, shorter, classes, epsilon)


def every_five_seconds(times, distances, classes, epsilon):
    """Correct, but it wakes on a timer: each match waits for the next tick."""
    return [(i, j, 5 * math.ceil(time / 5)) for i, j, time in match(times, distances, classes, epsilon)]
