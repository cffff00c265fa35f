"""The claims about the true exponent, from the stored certificates."""

from fractions import Fraction

from mpmd.model.certificates import stored

from .norm_checks import upper_bound
from .pattern_checks import lower_bound

_one, _hundred = stored()[Fraction(1)], stored()[Fraction(100)]

PROOFS = {
    "norm-upper-bound": [upper_bound("norm-at-1", _one.norm)[1]],
    "lopsided-lower-bound": [lower_bound("pattern-at-1", _one.pattern)],
    "superlinear-lower-bound": [lower_bound("pattern-at-100", _hundred.pattern)],
}
