"""Has the solvers check a certificate of the exponent at any ε, as they check a claim."""

from mpmd.model.certificates import Norm
from mpmd.model.patterns import Pattern
from mpmd.suite.evidence import CheckedBound

from .beyond.norm_checks import upper_bound
from .beyond.pattern_checks import lower_bound
from .catalogue import unreviewed
from .trusted.checking import check, doubt, mismatch
from .trusted.statements import grows_at_least, grows_at_most


def check_certificate(certificate: Pattern | Norm) -> CheckedBound:
    if isinstance(certificate, Pattern):
        words, like = grows_at_least, "lopsided-lower-bound"
        constant, theorem = certificate.constant, lower_bound("pattern", certificate)
    else:
        words, like = grows_at_most, "norm-upper-bound"
        constant, theorem = upper_bound("norm", certificate)
    statement = words(certificate.epsilon, constant, certificate.exponent)
    # The claim at ε = 1 is made of the same words, so its fingerprint stands for them here too.
    if fault := unreviewed(like) or mismatch([statement], [theorem]):
        return CheckedBound(certificate.exponent, constant, fault, {})
    checked = check([theorem])
    trouble = doubt([theorem], checked)
    smtlib = {step.name: result.query for step, result in checked.items() if result.status == "passed"}
    return CheckedBound(certificate.exponent, constant, trouble.reason if trouble else None, smtlib)
