"""The exponent does not stay below 1."""

from functools import partial

from ..claim import Claim
from ..lopsided_checks import check_lopsided, lopsided_examples

CLAIM = Claim(
    id="superlinear-lower-bound",
    position=50,
    title="At ε = 100 the ratio grows faster than m",
    source="This project",
    statement="At ε = 100, in both problems and for every k, some instance of at most 2k requests has a valid run "
    "with ALG_OFF ≥ 0.0231·k^1.1515·OPT and ALG_OFF > 0.",
    check=partial(check_lopsided, 100, "0.0231", "1.1515"),
    generated=False,
    examples=partial(lopsided_examples, 100),
)
