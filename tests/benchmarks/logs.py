"""Made-up logs of a city: places that repeat, and places that do not."""

from random import Random

from mpmd import Instance, Request


def city(size, *, stations=None, metric="l1", bipartite=False, minutes=None, seed=0):
    """Times are in seconds, to the minute, over `minutes` (default: two requests a minute), in a square of 5 km."""
    random = Random(seed)

    def anywhere():
        x, y = random.randrange(5000), random.randrange(5000)
        return [f"40.{700_000 + 9 * x}", f"-73.{900_000 + 12 * y}"] if metric == "geo" else [x, y]

    places = [anywhere() for _ in range(stations or size)]
    return Instance(
        [
            Request(
                60 * random.randrange(minutes or size // 2),
                random.choice(places) if stations else places[p],
                kind=p % 2 if bipartite else None,
            )
            for p in range(size)
        ],
        metric,
    )
