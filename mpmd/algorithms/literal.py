"""ALG(ε) and ALG-B(ε) as the paper defines them."""

from collections.abc import Iterable

from ..model.problem import Step
from .matcher.ties import Priority


def literal_run(queue: Iterable[Step], priority: Priority) -> list[Step]:
    """Go through every eligible pair in the order in which they fire, and match each that is still unmatched."""
    run = []
    matched: set[int] = set()
    for step in sorted(queue, key=lambda pair: (pair.time, priority(pair.earlier, pair.later))):
        if step.earlier not in matched and step.later not in matched:
            run.append(step)
            matched.update(step[:2])
    return run
