"""Algorithm 2's listing leaves time out of the distance."""

from ...algorithms import blind_later
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..paper import lemma_7, lemma_8
from ..priced_run import PricedRun, Setting
from ..shapes import at_one_point


def check(run: PricedRun, record: CheckRecord) -> None:
    lemma_8.check(run, record)
    lemma_7.check(run, record)


def examples(_: int) -> Examples:
    run = Setting(at_one_point(0, 3, 4, 7, classes="+-+-")).run(blind_later.ALGORITHM)
    return Examples("the printed rule on four requests at one point, ε = 1", [run])


CLAIM = Claim(
    id="erratum-algorithm-2",
    position=20,
    title="Algorithm 2 must measure time too",
    source="Algorithm 2",
    statement="ALG-B fires at t(p) + D(x(p),x(q))/ε, a distance between places alone, and Lemmas 7 and 8 hold for it.",
    formulas=(r"\tau(p,q)=t(p)+\frac{D(x(p),x(q))}{\varepsilon}",),
    check=check,
    expected="refuted",
    bipartite=True,
    about=(blind_later.ALGORITHM,),
    generated=False,
    examples=examples,
    printed="ALG-B measures between places only",
    correction="It fires at t(p) + D(p,q)/ε, as the paper's prose says. Then Lemmas 7 and 8 and Theorem 2 hold.",
    corrected_by=("lemma-7", "lemma-8", "theorem-2"),
)
