"""Streaming services as people deploy them: correct ones with odd ticks and units, and others with one fault each.

`python service_zoo.py NAME` serves one.
"""

import json
import math
import sys
from decimal import Decimal


class Service:
    """ALG, woken exactly when a pair is due."""

    def __init__(self, start):
        self.epsilon, self.range = start["epsilon"], start["range"]
        self.waiting, self.pairs = {}, []

    def distances(self, request):
        return request["distances"]

    def near(self, distance):
        return self.range is None or distance <= self.range

    def due(self, earlier, later, distance):
        return later + (distance + later - earlier) / self.epsilon

    def wake(self, now):
        return self.pairs[0][0] if self.pairs else None

    def is_awake(self, now):
        return True

    def arrive(self, request):
        for i, distance in self.distances(request):
            other = self.waiting.get(i)
            if other and self.near(distance) and (request["class"] is None or request["class"] != other["class"]):
                self.pairs.append((self.due(other["time"], request["time"], distance), request["id"], i))
        self.pairs.sort()
        self.waiting[request["id"]] = request

    def leave(self, i):
        self.waiting.pop(i, None)
        self.pairs = [pair for pair in self.pairs if i not in pair[1:]]

    def cancel(self, message):
        self.leave(message["id"])

    def matched(self, i, j):
        self.leave(i)
        self.leave(j)

    def fire(self, now):
        matches = []
        while self.pairs and self.pairs[0][0] <= now:
            matches.append(self.pairs.pop(0)[1:])
            self.matched(*matches[-1])
        return matches

    def clock(self, message):
        now = message["time"]
        return {"matches": self.fire(now) if self.is_awake(now) else [], "next": self.wake(now)}


def timer(tick, phase=0, *, sleeps=False):
    """Looks at its pairs only at each tick. One that `sleeps` skips the ticks at which nothing is due."""

    class Timer(Service):
        alarm = None

        def is_awake(self, now):
            return self.alarm is not None and now >= self.alarm

        def wake(self, now):
            if sleeps and not self.pairs:
                self.alarm = None
            elif sleeps:
                self.alarm = phase + tick * (math.floor((max(self.pairs[0][0], now) - phase) / tick) + 1)
            elif self.alarm is None or now >= self.alarm:
                self.alarm = now + tick
            return self.alarm

    return Timer


class Integers(Service):
    def due(self, earlier, later, distance):
        assert {type(earlier), type(later), type(distance)} == {int}
        return later + int((distance + later - earlier) // self.epsilon)


class Integers32(Integers):
    def due(self, *numbers):
        return (super().due(*numbers) + 2**31) % 2**32 - 2**31


class Milliseconds(Service):
    """It is told seconds, and keeps whole milliseconds."""

    def due(self, *numbers):
        return float(Decimal(math.ceil(super().due(*numbers) * 1000)) / 1000)


class Eager(Service):
    """Matches at every line, even the one that cancels."""

    def arrive(self, request):
        super().arrive(request)
        return {"matches": self.fire(request["time"])}

    def cancel(self, message):
        matches = self.fire(message["time"])
        super().cancel(message)
        return {"matches": matches}


class OneMatchALine(Service):
    def fire(self, now):
        if not self.pairs or self.pairs[0][0] > now:
            return []
        self.matched(*(pair := self.pairs[0][1:]))
        return [pair]


def measures(between):
    class Measuring(Service):
        def distances(self, request):
            x, y = request["place"]
            return [(i, between(x - other["place"][0], y - other["place"][1])) for i, other in self.waiting.items()]

    return Measuring


class OnArrival(Service):
    def due(self, earlier, later, distance):
        return later


class IgnoresCancellations(Service):
    def cancel(self, message):
        pass


class KeepsCancelledPairs(Service):
    def cancel(self, message):
        del self.waiting[message["id"]]


class CancelsThePartnerToo(Service):
    def cancel(self, message):
        planned = next((pair[1:] for pair in self.pairs if message["id"] in pair[1:]), [message["id"]])
        for i in planned:
            self.leave(i)


class KeepsTheEarlierRequest(Service):
    def matched(self, later, earlier):
        self.leave(later)


class OpenRange(Service):
    def near(self, distance):
        return distance < self.range


class NoRange(Service):
    def near(self, distance):
        return True


class LooksAtTheNewest(Service):
    def distances(self, request):
        return request["distances"][-1:]


class TicksButStarves(LooksAtTheNewest, timer(5)):
    pass


class ForgetsToWake(Service):
    def wake(self, now):
        return None


class OneMatchATick(OneMatchALine, timer(5)):
    pass


class WaitsUntilPastDue(Service):
    def is_awake(self, now):
        return bool(self.pairs) and now > self.pairs[0][0]


SMALL = {"max_time": 200, "max_distance": 100}
LEAVING = {"cancellations": True, "range": 7}
CORRECT = {
    "exact": (Service, LEAVING),
    "a tick of 7/3": (timer(7 / 3), {"tolerance": "7/3", **SMALL, **LEAVING}),
    "a tick of 0.1, from 0.03": (timer(0.1, 0.03, sleeps=True), {"tolerance": 0.1, "max_time": 10**9}),
    "a tick of 250 ms": (timer(250, sleeps=True), {"tolerance": 250, "whole_numbers": True, "cancellations": True}),
    "integers": (Integers, {"whole_numbers": True, **LEAVING}),
    "integers that round down": (Integers, {"whole_numbers": True, "tolerance": 1, "epsilon": 3}),
    "32 bits": (Integers32, {"whole_numbers": True, "max_time": 10**7, "max_distance": 10**6}),
    "whole milliseconds": (Milliseconds, {"tolerance": "0.001", "epsilon": "0.3"}),
    "matches at every line": (Eager, LEAVING),
    "one match a line": (OneMatchALine, {}),
    "city blocks": (measures(lambda x, y: abs(x) + abs(y)), {"coordinates": True, **LEAVING}),
    "Euclid": (measures(math.hypot), {"coordinates": True, "metric": "l2", "tolerance": "1e-6", "range": 5}),
    "on arrival": (OnArrival, {"any_rule": True, "max_wait": 0, **LEAVING}),
    "a timer under any rule": (timer(50), {"any_rule": True, **SMALL, "epsilon": 1}),
}
ANY_RULE = {"any_rule": True, **LEAVING}
BROKEN = {
    "ignores cancellations": (IgnoresCancellations, ANY_RULE, "after it cancelled"),
    "keeps a cancelled request's pairs": (KeepsCancelledPairs, {"tolerance": 40, **LEAVING}, "after it cancelled"),
    "cancels the partner too": (CancelsThePartnerToo, ANY_RULE, "left waiting for ever"),
    "keeps a matched request": (KeepsTheEarlierRequest, ANY_RULE, "is matched twice"),
    "leaves out the edge of its range": (OpenRange, {"range": 1234}, "left waiting for ever"),
    "ignores its range": (NoRange, ANY_RULE, "out of range"),
    "looks at the newest only": (LooksAtTheNewest, {"any_rule": True}, "left waiting for ever"),
    "ticks, but starves a pair": (TicksButStarves, {"any_rule": True, "max_wait": 5000, **SMALL}, "still waiting"),
    "forgets to ask for a wake": (ForgetsToWake, {}, "left waiting for ever"),
    "one match a tick": (OneMatchATick, {"tolerance": 5, **SMALL}, "were due at time"),
    "a slower tick than promised": (timer(1001, sleeps=True), {"tolerance": 1000}, "were due at time"),
    "overflows 32 bits": (Integers32, {"whole_numbers": True}, "were due at time"),
    "measures as the crow flies": (measures(math.hypot), {"coordinates": True, "tolerance": 30}, "were due at time"),
    "waits until past due": (WaitsUntilPastDue, {}, "keeps the clock at"),
}

if __name__ == "__main__":
    kind = (CORRECT | BROKEN)[sys.argv[1]][0]
    for line in sys.stdin:
        message = json.loads(line)
        if message["event"] == "start":
            service, answer = kind(message), None
        else:
            answer = getattr(service, message["event"])(message)
        print(json.dumps(answer or {}), flush=True)
