"""`make bench`, or `python -m tests.benchmarks [NAME…]`. Exits 1 if a target is missed."""

import sys

from . import algorithms, core, hunts, offline, prove, scale, worst

BENCHMARKS = {
    function.__name__: function
    for function in (
        core.checking,
        core.matcher,
        core.optimum,
        hunts.cores,
        hunts.near_the_bound,
        hunts.limits,
        hunts.zoo,
        worst.worst,
        prove.prove,
        algorithms.own_rule,
        algorithms.rivals,
        scale.million,
        scale.memory,
        scale.crowds,
        offline.exact,
        offline.two_classes,
        offline.repeated_places,
        offline.large_two_classes,
        offline.large_no_classes,
    )
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(BENCHMARKS):
        sys.exit(f"unknown benchmark {', '.join(unknown)}; choose from {', '.join(BENCHMARKS)}")
    missed = False
    for name in sys.argv[1:] or BENCHMARKS:
        for result in BENCHMARKS[name]():
            print(result, flush=True)
            missed |= not getattr(result, "met", True)
    sys.exit(missed)
