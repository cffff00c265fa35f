"""The fast optimum is the optimum."""

from ..check_record import CheckRecord
from ..claim import Claim
from ..priced_run import BIPARTITE, PricedRun

MAX_REQUESTS = 100


def check(run: PricedRun, record: CheckRecord) -> None:
    if run.problem.size > MAX_REQUESTS:
        record.note = f"networkx is too slow beyond {MAX_REQUESTS} requests"
    elif run.setting.with_networkx:
        record.equal(run.setting.opt, run.setting.networkx_opt, "OPT by rustworkx = OPT by networkx")


CLAIM = Claim(
    id="optimum-routes",
    position=10,
    title="rustworkx and networkx agree on OPT",
    source="This project",
    statement="The fast route to OPT, by rustworkx, finds the same weight as networkx.",
    formulas=(r"\text{OPT}_{\text{rustworkx}}=\text{OPT}_{\text{networkx}}",),
    check=check,
    expected="bounded",
    limit="Both are libraries, and are judged by their output.",
    about=None,
    per_instance=True,
    situations=(BIPARTITE,),
)
