"""What ALG does on Appendix A's instance."""

from itertools import islice, product

from ...algorithms.validity import all_runs, run_fault
from ...model.families import appendix_a
from ..check_record import CheckRecord
from ..claim import Claim, Examples
from ..priced_run import TIES, PricedRun, Setting
from ..shapes import EPSILONS, appendix_a_shape, blue_run

STRICT = "θ < 1"
THETAS = ("1/3", "999/1000", "1")


def check(run: PricedRun, record: CheckRecord) -> None:
    problem = run.problem
    if not (shape := appendix_a_shape(problem)) or record.too_large():
        return
    blue = blue_run(problem)
    record.accept(run_fault(problem, blue), "The blue matching")
    if shape.ratio * (1 + problem.epsilon) < 1:
        record.seen.add(STRICT)
        runs = [sorted(steps) for steps in (run.steps, *islice(all_runs(problem), 2))]
        record.require(runs == [blue, blue], "the blue matching is the only valid run")


def examples(depth: int) -> Examples:
    most = 5 + depth
    members = product(range(2, most + 1), EPSILONS, THETAS)
    cases = (Setting(appendix_a(j, epsilon=epsilon, theta=theta)).run() for j, epsilon, theta in members)
    return Examples(f"4 to {2**most} requests, at {len(EPSILONS)} values of ε and θ = {', '.join(THETAS)}", cases)


CLAIM = Claim(
    id="lemma-11",
    position=150,
    title="ALG can be led to the blue matching",
    source="Lemma 11",
    statement="On Appendix A's 2^j requests, some valid run makes exactly the blue pairs (r₂,r₃), (r₄,r₅), …, "
    "(r₁,rₘ). With gaps aᵢ = θ·bᵢ/(1+ε) and 0 < θ < 1, every valid run does.",
    check=check,
    generated=False,
    examples=examples,
    situations=(STRICT, TIES),
)
