import math

import mpmd


@mpmd.rule
def impatient(earlier, later, distance, epsilon):
    return later + min(distance, 2 * (later - earlier)) / epsilon


@mpmd.event_driven(uses_epsilon=False)
class Batches:
    """At each whole minute, pair off those who wait, the nearest first."""

    def __init__(self, world):
        self.world, self.waiting, self.alarm = world, [], None

    def arrive(self, request):
        self.waiting.append(request)
        self.alarm = 60 * math.ceil(request.time / 60)

    def next_event(self):
        return self.alarm

    def match(self, now):
        if now == self.alarm:
            self.alarm = None
            pairs = [(p, q) for p in self.waiting for q in self.waiting if self.world.can_pair(p, q)]
            for p, q in sorted(pairs, key=lambda pair: self.world.distance(*pair)):
                if p in self.waiting and q in self.waiting:
                    self.waiting.remove(p)
                    self.waiting.remove(q)
                    yield p, q


def within_five(run):
    return run.alg_on <= 5 * run.opt
