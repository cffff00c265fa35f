"""The fast optimum is the optimum."""

from ..case import BIPARTITE, Case
from ..claim import Claim
from ..probe import Probe

MAX_REQUESTS = 100


def check(case: Case, probe: Probe) -> None:
    if case.problem.size > MAX_REQUESTS:
        probe.note = f"networkx is too slow beyond {MAX_REQUESTS} requests"
    else:
        probe.equal(case.setting.opt, case.setting.networkx_opt, "OPT by rustworkx = OPT by networkx")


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
    algorithms=None,
    per_instance=True,
    situations=(BIPARTITE,),
)
