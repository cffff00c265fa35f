"""Everything that the proofs assume: ten laws of real powers, and the principles that the kernel's rules embody."""

from types import MappingProxyType

from .terms import REAL, And, Exists, Implies, Symbol, variables

u, v, p, q, r = variables("u v p q r", REAL)
power, log2 = Symbol("power", (), (u, p), REAL), Symbol("log2", (), (u,), REAL)

_AXIOMS = {
    "power-positive": ([u, p], Implies(u > 0, power(u, p) > 0), "u^p > 0 for u > 0."),
    "power-one": ([u], Implies(u > 0, power(u, 1) == u), "u^1 = u for u > 0."),
    "power-of-product": (
        [u, v, p],
        Implies(And(u > 0, v > 0), power(u * v, p) == power(u, p) * power(v, p)),
        "(uv)^p = u^p·v^p for u, v > 0.",
    ),
    "power-of-sum": (
        [u, p, q],
        Implies(u > 0, power(u, p + q) == power(u, p) * power(u, q)),
        "u^(p+q) = u^p·u^q for u > 0.",
    ),
    "power-of-power": (
        [u, p, q],
        Implies(u > 0, power(power(u, p), q) == power(u, p * q)),
        "(u^p)^q = u^(pq) for u > 0.",
    ),
    "power-grows-with-base": (
        [u, v, p],
        Implies(And(u > 0, u < v, p > 0), power(u, p) < power(v, p)),
        "u^p < v^p for 0 < u < v and p > 0.",
    ),
    "power-grows-with-exponent": (
        [u, p, q],
        Implies(And(u > 1, p < q), power(u, p) < power(u, q)),
        "u^p < u^q for u > 1 and p < q.",
    ),
    "bernoulli": (
        [u, p],
        Implies(And(u > 0, p <= 0), power(u, p) >= 1 + p * (u - 1)),
        "Bernoulli's inequality: u^p ≥ 1 + p(u − 1) for u > 0 and p ≤ 0.",
    ),
    "logarithm": ([u], Implies(u > 0, power(2, log2(u)) == u), "2^log u = u for u > 0."),
    "root": (
        [u, v],
        Implies(And(u > 0, u < 1, v > 0, v < 1), Exists([r], And(r > 0, power(u, r) + power(v, r) == 1))),
        "For u and v between 0 and 1, some r > 0 has u^r + v^r = 1: the sum falls continuously from 2 to 0.",
    ),
}
AXIOMS = MappingProxyType(_AXIOMS)

PRINCIPLES = {
    "induction": "A claim holds for every whole number n if it follows from its cases at 0 ≤ n′ < n.",
    "recursion": "A function may be defined at n > 0 by its values at n − 1 and ⌊n/2⌋.",
    "choice": "If something exists, it may be given a name.",
}
