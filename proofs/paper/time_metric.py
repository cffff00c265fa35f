"""D is a metric."""

from ..library.logic import conclude
from ..library.metric import identity, symmetric, triangle
from ..trusted.model import x, y, z

PROOFS = {
    "time-metric": [
        conclude("time-metric", 1, symmetric(x, y), triangle(x, y, z)),
        conclude("time-metric", 2, identity(x, y)),
    ]
}
