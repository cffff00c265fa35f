"""The true exponent at ε = 1, from below."""

from functools import partial

from ..claim import Claim
from ..lopsided_checks import check_lopsided, lopsided_examples

CLAIM = Claim(
    id="lopsided-lower-bound",
    position=40,
    title="At ε = 1 the exponent is at least 0.625",
    source="This project",
    statement="At ε = 1, in both problems and for every k, some instance of at most 2k requests has a valid run with "
    "ALG_OFF ≥ 0.574·k^0.625·OPT and ALG_OFF > 0.",
    check=partial(check_lopsided, 1, "0.574", "0.625"),
    generated=False,
    examples=partial(lopsided_examples, 1),
)
