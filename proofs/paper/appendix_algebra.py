"""Appendix A's algebra as the paper prints it, by sympy, with the index and ε symbolic.

This is a second opinion beside the proof by induction. No verdict of `proved` rests on it.
"""

from typing import Any

import sympy

epsilon, m = sympy.symbols("epsilon m", positive=True)
i, j = sympy.symbols("i j", integer=True, positive=True)
growth = 2 + 1 / (1 + epsilon)


def a(index: Any) -> Any:
    return growth**index / (2 * epsilon + 3)


def b(index: Any) -> Any:
    return growth ** (index - 1)


def inner_gaps(levels: Any) -> Any:
    return growth ** (levels - 1) - 2 ** (levels - 1)


def exponent() -> Any:
    return sympy.log((3 + 2 * epsilon) / (2 + 2 * epsilon), 2)


def differences() -> dict[str, Any]:
    """Each identity's left side minus its right, or the logarithm of their quotient."""
    # With 2^(j−1) taken out, the sum is geometric in a ratio above 1, which sympy must be told.
    excess = sympy.Symbol("excess", positive=True)
    geometric = sympy.summation((1 + excess) ** i, (i, 1, j - 1)).subs(excess, growth / 2 - 1)
    ratio = growth ** (j - 1) / 2 ** (j - 1)
    return {
        "b₁ = 1": b(1) - 1,
        "aᵢ = bᵢ/(1+ε)": a(i) - b(i) / (1 + epsilon),
        "bᵢ₊₁ = 2bᵢ + aᵢ": b(i + 1) - 2 * b(i) - a(i),
        "the sum's terms": sympy.log(2 ** (j - 1 - i) * a(i) / (2 ** (j - 1) * (growth / 2) ** i / (2 * epsilon + 3))),
        "the geometric sum": 2 ** (j - 1) * geometric / (2 * epsilon + 3) - inner_gaps(j),
        "the exponent": sympy.log(ratio.subs(j, sympy.log(m, 2))) - sympy.log((m / 2) ** exponent()),
    }


def vanishes(difference: Any) -> bool:
    """Each power is first split over the factors of its base, and each logarithm too; `simplify` misses these."""

    def split(base: Any, power: Any) -> Any:
        numerator, denominator = sympy.fraction(sympy.factor(base))
        return sympy.expand_power_base(numerator**power) * sympy.expand_power_base(denominator**-power)

    factored = difference.replace(lambda term: term.is_Pow and term.exp.has(i, j), lambda term: split(*term.args))
    factored = factored.replace(sympy.log, lambda argument: sympy.log(sympy.factor(argument)))
    return bool(sympy.simplify(sympy.expand_log(factored)) == 0)
