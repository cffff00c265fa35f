"""Has the solvers check certificates of the exponent at any ε, as they check a claim."""

from collections.abc import Sequence
from fractions import Fraction

from mpmd.model.certificates import Norm
from mpmd.model.patterns import Pattern
from mpmd.suite.evidence import CheckedBound

from .beyond.norm_checks import upper_bound
from .beyond.pattern_checks import lower_bound
from .catalogue import unreviewed
from .trusted.checking import check, doubt, mismatch, steps_behind
from .trusted.kernel import Theorem
from .trusted.statements import grows_at_least, grows_at_most


def _theorem(certificate: Pattern | Norm) -> tuple[Fraction, Theorem, str | None]:
    """Its constant, its theorem, and why that would not count even if the solvers accept every step."""
    if isinstance(certificate, Pattern):
        words, like = grows_at_least, "lopsided-lower-bound"
        constant, theorem = certificate.constant, lower_bound("pattern", certificate)
    else:
        words, like = grows_at_most, "norm-upper-bound"
        constant, theorem = upper_bound("norm", certificate)
    statement = words(certificate.epsilon, constant, certificate.exponent)
    # The claim at ε = 1 is made of the same words, so its fingerprint stands for them here too.
    return constant, theorem, unreviewed(like) or mismatch([statement], [theorem])


def check_certificates(certificates: Sequence[Pattern | Norm]) -> list[CheckedBound]:
    """Together, so that the steps of the general theorems are checked once."""
    built = [_theorem(certificate) for certificate in certificates]
    checked, bounds = check([theorem for _, theorem, _ in built]), []
    for certificate, (constant, theorem, fault) in zip(certificates, built, strict=True):
        trouble = doubt([theorem], checked)
        passed = [step for step in steps_behind([theorem]) if checked[step].status == "passed"]
        smtlib = {step.name: checked[step].query for step in passed}
        bounds.append(CheckedBound(certificate.exponent, constant, trouble.reason if trouble else fault, smtlib))
    return bounds
