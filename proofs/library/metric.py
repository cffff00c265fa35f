"""D is a metric, and so is Φ, which lies between D and (1+ε)·D."""

from mpmd.model import formulas

from ..trusted.kernel import prove
from ..trusted.model import D, d, epsilon, t, x, y, z
from ..trusted.terms import And, Implies
from .arithmetic import product, scale
from .instances import metric_laws, parameters
from .quantities import Phi

triangle_of_places = prove("triangle-of-places", [x, y, z], d(x, z) <= d(x, y) + d(y, z), metric_laws(x, y, z))
places = prove("distance-of-places", [x, y], And(d(x, y) >= 0, d(x, y) == d(y, x), d(x, x) == 0), metric_laws(x, y, x))
symmetric = prove(
    "time-metric-symmetric", [x, y], And(D(x, y) >= 0, D(x, y) == D(y, x)), D.unfold(x, y), D.unfold(y, x), places(x, y)
)
identity = prove(
    "time-metric-identity",
    [x, y],
    And(D(x, x) == 0, (D(x, y) == 0) == And(d(x, y) == 0, t(x) == t(y))),
    [D.unfold(x, x), D.unfold(x, y), places(x, y)],
)
triangle = prove(
    "time-metric-triangle",
    [x, y, z],
    D(x, z) <= D(x, y) + D(y, z),
    [D.unfold(x, z), D.unfold(x, y), D.unfold(y, z), triangle_of_places(x, y, z)],
)

_xy, _yx, _yz, _xz = (formulas.gap(t(a), t(b)) for a, b in ((x, y), (y, x), (y, z), (x, z)))
phi_between = prove(
    "phi-between",
    [x, y],
    And(D(x, y) <= Phi(x, y), Phi(x, y) <= formulas.stretch(epsilon) * D(x, y)),
    [
        Phi.unfold(x, y),
        D.unfold(x, y),
        parameters,
        places(x, y),
        product(epsilon, _xy),
        product(epsilon, D(x, y) - _xy),
    ],
)
phi_symmetric = prove(
    "phi-symmetric",
    [x, y],
    And(Phi(x, y) >= 0, Phi(x, y) == Phi(y, x)),
    [Phi.unfold(x, y), Phi.unfold(y, x), places(x, y), parameters, product(epsilon, _xy), scale(epsilon, _xy, _yx)],
)
phi_triangle = prove(
    "phi-triangle",
    [x, y, z],
    Phi(x, z) <= Phi(x, y) + Phi(y, z),
    [Phi.unfold(x, z), Phi.unfold(x, y), Phi.unfold(y, z), triangle_of_places(x, y, z)],
    [parameters, product(epsilon, _xy + _yz - _xz)],
)
phi_in_order = prove(
    "phi-in-order",
    [x, y],
    Implies(t(x) <= t(y), Phi(x, y) == D(x, y) + epsilon * (t(y) - t(x))),
    [Phi.unfold(x, y), D.unfold(x, y), scale(epsilon, _xy, t(y) - t(x))],
)
