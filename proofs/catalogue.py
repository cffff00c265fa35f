"""Which theorems make up each claim, and the evidence that checking them gives."""

from collections.abc import Sequence

from mpmd.solvers.process import TIMEOUT_SECONDS
from mpmd.suite.evidence import Evidence, Kind, Proofs, ProofStep, Status, Trusted

from . import (
    appendix_a,
    appendix_b,
    base,
    components,
    four_requests,
    greedy,
    lemma_1,
    lemma_2,
    lemma_3,
    lemma_4,
    lemma_5,
    lemma_6,
    lemma_9,
    nested_line,
    nested_runs,
    observation_1,
    polygon,
    powers,
    sharper,
    sharper_root,
    side_paths,
    theorems,
    time_metric,
)
from .checking import Checked, check, steps_behind
from .kernel import Step, Theorem

_LOCALITY = [lemma_4.splice_is_perfect, lemma_4.optimal_on_part, lemma_4.valid_on_part]
_STEPS_OF_LEMMA_6 = [
    lemma_6.equation_1,
    polygon.covered_by_vertices,
    polygon.holds_the_vertices,
    polygon.none_is_spare,
    *_LOCALITY,
    side_paths.is_a_part,
    side_paths.ends_are_left,
    side_paths.closes,
]

THEOREMS: dict[str, list[Theorem]] = {
    "time-metric": [time_metric.symmetric, time_metric.identity, time_metric.triangle],
    "lemma-1": [lemma_1.no_cheaper, lemma_1.prompt_is_a_schedule, lemma_1.reached],
    "lemma-2": [lemma_2.lemma_2],
    "observation-1": [
        observation_1.closes,
        observation_1.repeats,
        observation_1.simple,
        observation_1.holds_both_edges,
        observation_1.disjoint,
    ],
    "lemma-3": [lemma_3.lemma_3, lemma_3.free_part],
    "lemma-4": [*_LOCALITY, lemma_4.complete_on_part, lemma_4.same_steps, lemma_4.no_other_steps],
    "lemma-5": [lemma_5.lemma_5, lemma_5.equal_at_powers_of_two, powers.convex],
    "lemma-6": [lemma_6.lemma_6, *_STEPS_OF_LEMMA_6],
    "lemma-7": [theorems.pair_by_pair, theorems.lemma_7],
    "theorem-1": [theorems.theorem_1, theorems.thresholds],
    "lemma-8": [lemma_2.lemma_8],
    "lemma-9": [lemma_9.at_any_join, lemma_9.at_the_last_pairs, components.has_two_ends],
    "lemma-10": [lemma_6.lemma_10, *_STEPS_OF_LEMMA_6],
    "theorem-2": [theorems.theorem_2],
    "lemma-11": [appendix_a.lemma_11, nested_runs.blue_is_perfect, lemma_6.ledger.nothing_is_left],
    "appendix-a": [
        nested_line.closed_forms,
        nested_runs.red_is_perfect,
        appendix_a.opt,
        appendix_a.weight,
        appendix_a.exponent,
    ],
    "appendix-b": [
        appendix_b.makes_blue,
        appendix_b.rule_pays,
        appendix_b.red_is_perfect,
        appendix_b.red_total,
        appendix_b.linear_ratio,
        lemma_1.reached,
    ],
    "sharper-exponent": [
        sharper.offline,
        sharper.online,
        sharper_root.positive,
        sharper_root.equation,
        sharper_root.below_the_paper,
        sharper_root.sublinear,
    ],
    "greedy-lower-bound": [greedy.is_greedy, nested_runs.red_is_perfect, greedy.lower_bound, greedy.above_the_appendix],
    "four-requests": [four_requests.upper, four_requests.spread_is_reached, four_requests.stretch_is_reached],
    "ledger": [lemma_6.ledger.invariant, lemma_6.length_within_growth],
}

PARTIAL: dict[str, tuple[str, list[Theorem]]] = {
    "corollary-1": (
        "at every size, some cycle is at least as bad as the whole, and is an instance of its own",
        [lemma_3.some_part_is_as_bad, *_LOCALITY, lemma_4.complete_on_part],
    ),
}
"""Theorems that cover only some of a claim. They never make it `proved`."""

_IN_GENERAL = "the whole statement but its decimal approximations, each step accepted by both z3 and cvc5"


def _proof_evidence(kind: Kind, scope: str, chosen: Sequence[Theorem], checked: dict[Step, Checked]) -> Evidence:
    steps = steps_behind(chosen)
    trouble = next((checked[step] for step in steps if checked[step].status != "passed"), None)
    evidence = Evidence(
        kind=kind,
        status=trouble.status if trouble else "passed",
        scope=scope,
        theorems=[theorem.step.name for theorem in chosen if theorem.step],
        obligations=len(steps),
        rests_on=sorted({name for theorem in chosen for name in theorem.rests_on}),
    )
    if trouble:
        evidence["detail"] = trouble.reason
    return evidence


def _algebra_evidence() -> Evidence:
    from .appendix_algebra import differences, vanishes

    identities = differences()
    unsettled = [name for name, difference in identities.items() if not vanishes(difference)]
    status: Status = "unknown" if unsettled else "passed"
    evidence = Evidence(
        kind="algebra",
        status=status,
        scope=f"by sympy, as printed, with the index and ε symbolic: {'; '.join(identities)}",
    )
    if unsettled:
        evidence["detail"] = f"sympy did not confirm {'; '.join(unsettled)}"
    return evidence


def gather(claims: Sequence[str], timeout: float = TIMEOUT_SECONDS) -> Proofs:
    wanted: dict[str, tuple[Kind, str, list[Theorem]]] = {
        **{name: ("proof", _IN_GENERAL, THEOREMS[name]) for name in claims if name in THEOREMS},
        **{name: ("partial proof", *PARTIAL[name]) for name in claims if name in PARTIAL},
    }
    checked = check([theorem for *_, chosen in wanted.values() for theorem in chosen], timeout)
    evidence = {name: [_proof_evidence(*proof, checked)] for name, proof in wanted.items()}
    if "appendix-a" in evidence:
        evidence["appendix-a"].append(_algebra_evidence())
    statements = base.PRINCIPLES | {name: words for name, (_, _, words) in base.AXIOMS.items()}
    return Proofs(
        evidence=evidence,
        steps=[
            ProofStep(
                name=step.name,
                uses=sorted(used.name for used in step.uses),
                status=result.status,
                answers=result.answers,
            )
            for step, result in checked.items()
        ],
        smtlib={step.name: result.query for step, result in checked.items() if result.status == "passed"},
        trusted_base=[Trusted(name=name, statement=words) for name, words in statements.items()] if wanted else [],
    )
