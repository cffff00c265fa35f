"""ALG(ε) as a service, in the streaming protocol of `mpmd conform`. With --faulty it has a typical fault."""

import heapq
import json
import sys


class Service:
    def __init__(self, epsilon, largest_distance):
        self.epsilon, self.largest_distance = epsilon, largest_distance
        self.waiting = {}
        self.queue = []  # (due, later id, earlier id) for each pair that has waited together

    def arrive(self, request):
        for other_id, distance in request["distances"]:
            other = self.waiting[other_id]
            same_class = request["class"] is not None and request["class"] == other["class"]
            too_far = self.largest_distance is not None and distance > self.largest_distance
            if not same_class and not too_far:
                due = request["time"] + (distance + request["time"] - other["time"]) / self.epsilon
                heapq.heappush(self.queue, (due, request["id"], other_id))
        self.waiting[request["id"]] = request

    def cancel(self, request_id):
        del self.waiting[request_id]

    def advance(self, now):
        matches = []
        while self.queue:
            due, later, earlier = self.queue[0]
            if earlier in self.waiting and later in self.waiting:
                if due > now:
                    return {"matches": matches, "next": due}
                del self.waiting[earlier], self.waiting[later]
                matches.append([earlier, later])
            heapq.heappop(self.queue)
        return {"matches": matches, "next": None}


class FaultyService(Service):
    def cancel(self, request_id):
        """It marks the request, but `advance` never looks at the mark."""
        self.waiting[request_id]["cancelled"] = True


def serve(kind):
    for line in sys.stdin:
        message, answer = json.loads(line), {}
        if message["event"] == "start":
            service = kind(message["epsilon"], message["range"])
        elif message["event"] == "arrive":
            service.arrive(message)
        elif message["event"] == "cancel":
            service.cancel(message["id"])
        else:
            answer = service.advance(message["time"])
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    serve(FaultyService if "--faulty" in sys.argv else Service)
