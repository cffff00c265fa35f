"""`mpmd prove`."""

import argparse
import re
from pathlib import Path

from ..campaign.journal import short_hash
from ..decide.scope import OTHER_NAMES, SPACES, Scope
from ..files.text import write_text
from ..model.errors import InputError, quoted
from ..model.numbers import positive
from ..report.decisions import decision_lines, decision_page
from ..search.region import PROBLEMS
from ..search.saved_witnesses import SavedWitnesses
from ..search.statements import Conjecture
from ..suite.verdicts import EXPECTED, UNDECIDED, VIOLATION
from ..user_code.algorithms import resolve_algorithm
from .common import (
    Answer,
    add_campaign_arguments,
    add_page_argument,
    counting_number,
    open_workers,
    progress_bar,
    seconds,
    write_page,
)

HELP = "decide a conjecture of your own on every instance up to a size"
_CODES = {"bounded": EXPECTED, "refuted": VIOLATION, "unknown": UNDECIDED}


def add_rule_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--algorithm",
        metavar="NAME",
        help="a piecewise linear firing rule: a built-in one, or your own as FILE.py:NAME (default: alg)",
    )


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("conjecture", metavar="FILE.py:FUNCTION", help="a function of one run, as for `falsify`")
    add("--max-requests", type=counting_number, default=4, metavar="M", help="default: 4")
    add("--epsilon", default="1", metavar="E", help="default: 1")
    add_rule_argument(parser)
    add("--problem", choices=PROBLEMS, default="both", help="mbpmd is the bipartite one (default: both)")
    add("--space", choices=[*SPACES, *OTHER_NAMES], default="any", help="default: any metric")
    add("--timeout", "--budget", type=seconds, default=1800.0, metavar="SECONDS", help="for all of it (default: 1800)")
    add_page_argument(parser)
    add_campaign_arguments(parser, seeded=False)


def file_stem(name: str) -> str:
    """A user's FILE.py:NAME as part of a file's name."""
    return re.sub(r"[^A-Za-z0-9]+", "-", name.rpartition("/")[2]).strip("-")[-60:]


def write_queries(out: Path, stem: str, queries: dict[str, str]) -> list[str]:
    """The files are named after the whole set, so that two questions' queries never mix."""
    start = out / "obligations" / f"{stem}.{short_hash(queries)}"
    files = {f"{start}.{name}.smt2": query for name, query in queries.items()}
    for file, query in files.items():
        write_text(file, query)
    return list(files)


def execute(arguments: argparse.Namespace) -> Answer:
    from ..decide.proving import Prover, decision_document, is_settled
    from ..decide.sharding import open_journal

    if ":" not in arguments.conjecture:
        raise InputError(
            f"expected FILE.py:FUNCTION, not {quoted(arguments.conjecture)}; `mpmd verify` checks the built-in claims"
        )
    scope = Scope(
        algorithm=resolve_algorithm(arguments.algorithm or "alg"),
        epsilon=positive(arguments.epsilon, "--epsilon"),
        bipartite=PROBLEMS[arguments.problem],
        space=OTHER_NAMES.get(arguments.space, arguments.space),
    )
    most = arguments.max_requests
    conjecture = Conjecture(arguments.conjecture, scope.region(2, most), scope.algorithm)
    notes: list[str] = []
    with open_workers(arguments, isolated=True) as workers, progress_bar("Proving") as progress:
        question = ["prove", conjecture.name, repr(scope)]
        journal = open_journal(arguments.out, question, is_settled, notes, resume=arguments.resume)
        prover = Prover(conjecture, scope, workers, arguments.timeout, journal, progress)
        try:
            decision = prover.decide(most)
        finally:
            if not (prover.decision.resumable and journal.finished):
                journal.discard()
    file = SavedWitnesses(arguments.out, conjecture.name).save(decision.witness) if decision.witness else None
    document = decision_document(decision, conjecture, scope, most, file) | {
        "queries": write_queries(arguments.out, f"prove-{file_stem(conjecture.name)}", decision.queries),
        "notes": notes,
    }
    lines = decision_lines(document) + write_page(arguments, lambda: decision_page(document))
    return Answer(_CODES[decision.verdict], document, "\n\n".join(lines))
