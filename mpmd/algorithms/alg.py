"""ALG(ε), which is ALG-B(ε) when the requests have classes. Its rule is the formula that the proofs are about."""

from fractions import Fraction

from ..model.bounds import constants
from ..model.families import appendix_a
from ..model.formulas import firing_time
from ..model.instance import Instance
from .algorithm import Family, rule
from .matcher.engine import at_the_nearest_time


def bound(instance: Instance) -> Fraction:
    """The better of the paper's theorem and the sharper exponent, rounded up."""
    proved = constants(max(len(instance.requests) // 2, 1), instance.epsilon)
    return min(proved.online, proved.sharper_online, key=lambda interval: interval.high).rounded_up()


def nested(requests: int) -> Instance:
    """The inner gaps are a little short, so that no tie order escapes."""
    return appendix_a(requests.bit_length() - 1, theta="99/100")


ALGORITHM = ALG = rule(
    firing_time,
    name="alg",
    titles=("ALG", "ALG-B"),
    source="Azar and Jacob-Fanani, 2018",
    soonest=at_the_nearest_time,
    bound=bound,
    bad_family=Family("Appendix A", nested),
    timeout=None,
)
