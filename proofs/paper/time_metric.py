"""D is a metric, and so is Φ, which lies between D and (1+ε)·D."""

from z3 import And, Implies

from mpmd.model import formulas

from .arithmetic import product, scale
from .base import d, epsilon, t, x, y, z
from .kernel import axiom, prove
from .quantities import D, Phi

parameters, triangle_of_places = axiom("parameters"), axiom("metric-triangle")

places = prove(
    "distance-of-places",
    [x, y],
    And(d(x, y) >= 0, d(x, y) == d(y, x)),
    [axiom("metric-zero")(x), axiom("metric-symmetry")(x, y), triangle_of_places(x, y, x)],
)
symmetric = prove(
    "time-metric-symmetric", [x, y], And(D(x, y) >= 0, D(x, y) == D(y, x)), D.unfold(x, y), D.unfold(y, x), places(x, y)
)
identity = prove(
    "time-metric-identity",
    [x, y],
    And(D(x, x) == 0, (D(x, y) == 0) == And(d(x, y) == 0, t(x) == t(y))),
    [D.unfold(x, x), D.unfold(x, y), places(x, y), axiom("metric-zero")(x)],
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
