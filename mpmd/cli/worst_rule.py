"""`mpmd worst --algorithm`, for a firing rule other than ALG's."""

import argparse
from typing import Any

from ..campaign.journal import short_hash
from ..decide.scope import Scope
from ..files.text import write_json
from ..model.numbers import positive
from ..report.decisions import rule_lines, rule_page
from ..suite.verdicts import EXPECTED, UNDECIDED
from ..user_code.algorithms import resolve_algorithm
from ..worst.question import Question
from .common import Answer, open_workers, progress_bar, write_page
from .prove import file_stem, write_queries


def execute(arguments: argparse.Namespace) -> Answer:
    from ..decide.ratios import is_closed, ratio_document, worst_ratios
    from ..decide.sharding import open_journal

    epsilon = positive(arguments.epsilon, "--epsilon")
    question = Question(arguments.requests, epsilon, arguments.bipartite, arguments.space)
    algorithm = resolve_algorithm(arguments.algorithm)
    scope = Scope(algorithm=algorithm, epsilon=epsilon, bipartite=question.bipartite, space=question.space)
    notes: list[str] = []
    with open_workers(arguments, isolated=True) as workers, progress_bar("Solving") as progress:
        journal = open_journal(arguments.out, ["worst", repr(scope)], is_closed, notes, resume=arguments.resume)
        unfinished = False
        try:
            answers = worst_ratios(scope, question.requests, workers, arguments.timeout, journal, progress)
            unfinished = any(worst.unknown for worst in answers.values())
        finally:
            if not (unfinished and journal.finished):
                journal.discard()

    def saved(cost: str) -> dict[str, Any]:
        part = ratio_document(answers[cost])
        stem = f"worst-{file_stem(algorithm.name)}-{cost.replace('_', '-')}-m{question.requests}"

        def save(witness: dict[str, Any]) -> str:
            file = arguments.out / "witnesses" / f"{stem}.{short_hash(witness)}.json"
            write_json(file, witness)
            return str(file)

        return part | {
            "file": part["witness"] and save(part["witness"]),
            "growing": [example | {"file": save(example["witness"])} for example in part["growing"]],
            "queries": write_queries(arguments.out, stem, answers[cost].queries),
        }

    document = {
        "algorithm": algorithm.name,
        "requests": question.requests,
        "epsilon": str(epsilon),
        "bipartite": question.bipartite,
        "space": question.space,
        **saved("alg_off"),
        "online": saved("alg_on"),
        "notes": notes,
    }
    lines = rule_lines(document) + write_page(arguments, lambda: rule_page(document))
    undecided = document["unknown"] or document["online"]["unknown"]
    return Answer(UNDECIDED if undecided else EXPECTED, document, "\n\n".join(lines))
