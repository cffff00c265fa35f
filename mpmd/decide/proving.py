"""`prove` as a whole: the shards size by size, and the verdict that they support."""

import shlex
import time
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from ..campaign.journal import Journal
from ..campaign.shards import Shard
from ..campaign.workers import Workers
from ..model.errors import InputError, UndecidedError, counted
from ..model.progress import Progress, unwatched
from ..search.explanation import label_of
from ..search.loop import ERROR
from ..search.statements import Conjecture
from ..user_code.source_files import Versions
from .conjecture_shard import ShardResult, decide_pieces
from .rules import require_rule
from .scope import MAX_REQUESTS, Scope
from .sharding import in_order, require_same_code, why_unfinished


@dataclass
class Decision:
    """What the shards have shown so far."""

    settled_up_to: int = 0
    """The conjecture holds on every run of at most this many requests."""
    queries: dict[str, str] = field(default_factory=dict)
    """Those that show it."""
    paths: int = 0
    applied: int = 0
    witness: dict[str, Any] | None = None
    unknown: str | None = None
    resumable: bool = False

    @property
    def verdict(self) -> str:
        if self.witness:
            return "refuted"
        return "unknown" if self.unknown else "bounded"


def is_settled(result: ShardResult) -> bool:
    return not result["unknown"] and not result["witness"]


class Prover:
    def __init__(
        self,
        conjecture: Conjecture,
        scope: Scope,
        workers: Workers,
        seconds: float,
        journal: Journal | None = None,
        progress: Progress = unwatched,
    ) -> None:
        self._conjecture, self._scope, self._workers, self._journal = conjecture, scope, workers, journal
        self._progress, self._seconds, self._deadline = progress, seconds, time.time() + seconds
        self._code: Versions = {}
        self.decision = Decision()

    def _shards(self, size: int) -> Iterator[tuple[str, Shard]]:
        for pieces in self._scope.shards(size):
            yield pieces[0].name, partial(decide_pieces, self._conjecture, self._scope, pieces, self._deadline)

    def _decide_size(self, size: int) -> None:
        """After a path that cannot be encoded it goes on, since another path may still give a witness."""
        decision, pieces = self.decision, self._scope.count_pieces(size)
        queries: dict[str, str] = {}
        result: ShardResult
        with closing(in_order(self._shards(size), self._workers, self._journal, self._deadline)) as results:
            for result in results:
                decision.paths += result["paths"]
                decision.applied += result["applied"]
                queries |= result["queries"]
                require_same_code(self._code, result["code"])
                if result["witness"]:
                    decision.witness = result["witness"]
                    return
                if result["stuck"]:
                    raise UndecidedError(result["unknown"])
                decision.unknown = decision.unknown or result["unknown"]
                self._progress(len(queries), pieces, f"m = {size}")
        if not decision.unknown:
            if len(queries) != pieces:
                raise UndecidedError(f"only {len(queries)} of {pieces} pieces were decided, which is a fault in mpmd")
            decision.settled_up_to = size
            decision.queries |= {"rule": str(result["rule_query"]), **queries}

    def decide(self, max_requests: int) -> Decision:
        decision, algorithm = self.decision, self._scope.algorithm
        if not self._scope.problems:
            raise InputError(f"{algorithm.name} takes only the problem {algorithm.problem}")
        try:
            require_rule(algorithm)
            for size in range(2, max_requests + 1, 2):
                if algorithm.max_requests is not None and size > algorithm.max_requests:
                    raise UndecidedError(f"{algorithm.name} takes at most {algorithm.max_requests:,} requests")
                if size > MAX_REQUESTS:
                    raise UndecidedError(f"more than {MAX_REQUESTS} requests cannot be encoded")
                self._decide_size(size)
                if decision.witness:
                    break
        except (KeyboardInterrupt, UndecidedError) as error:
            reason = why_unfinished(error, self._seconds, self._deadline)
            decision.unknown, decision.resumable = decision.unknown or reason, True

        if decision.witness and decision.witness["subject"]["kind"] == ERROR:
            explanation = decision.witness["explanation"]
            raise InputError(f"{explanation} That is a fault in the conjecture, not a counterexample to it.")
        if decision.verdict == "bounded" and not decision.applied:
            decision.unknown = "its assumptions hold on none of these runs, so nothing was shown of its conclusion"
        return decision


def _explanation(decision: Decision, subject: str, scope: Scope) -> str:
    if decision.witness:
        return str(decision.witness["explanation"])
    runs = f"every run of {label_of(scope.algorithm)} on up to {decision.settled_up_to} requests: {scope}"
    if not decision.unknown:
        return (
            f"{subject} holds on {runs}. It takes {counted(decision.paths, 'path')} through the function, and z3 shows "
            "that no run takes another. Nothing is claimed of more requests, or of another ε."
        )
    settled = f"It is settled, with no counterexample, for {runs}." if decision.settled_up_to else "No size is settled."
    return f"{subject} is not decided: {decision.unknown.removesuffix('.')}. {settled}"


def decision_document(
    decision: Decision, conjecture: Conjecture, scope: Scope, max_requests: int, file: Path | None
) -> dict[str, Any]:
    """`file` is where the witness is saved."""
    return {
        "subject": conjecture.name,
        "verdict": decision.verdict,
        "explanation": _explanation(decision, conjecture.name, scope),
        "scope": {
            "algorithm": scope.algorithm.name,
            "epsilon": str(scope.epsilon),
            "problems": ["mbpmd" if bipartite else "mpmd" for bipartite in scope.problems],
            "space": scope.space,
            "max_requests": max_requests,
        },
        "settled_up_to": decision.settled_up_to,
        "unknown": None if decision.witness else decision.unknown,
        "paths": decision.paths,
        "applied": decision.applied,
        "witness": decision.witness,
        "file": file and str(file),
        "replay": file and shlex.join(["mpmd", "check", str(file), *conjecture.replay_flags]),
    }
